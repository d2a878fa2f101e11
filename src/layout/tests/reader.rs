//! Recovers the edges of a drawing by following its glyphs down from each label.

use std::collections::{BTreeMap, BTreeSet};

use crate::bdd::Branch;
use crate::layout::Charset;

/// The labels at the two ends of an edge, its branch and whether it is complemented.
pub(super) type Read = (String, Branch, String, bool);

type At = (usize, usize);

#[derive(Clone, Copy, PartialEq, Debug)]
enum Heading {
    Down,
    Left,
    Right,
}

use Heading::{Down, Left, Right};

struct Page {
    cells: Vec<Vec<char>>,
    labels: BTreeMap<At, String>,
    charset: Charset,
    visited: BTreeSet<At>,
}

/// Panics at a loose end, at a line of no plain kind and at a glyph that belongs to no edge.
pub(super) fn read(text: &str, charset: Charset) -> BTreeSet<Read> {
    let cells: Vec<Vec<char>> = text.lines().map(|line| line.chars().collect()).collect();
    let mut labels = BTreeMap::new();
    for (y, line) in cells.iter().enumerate() {
        for start in (0..line.len()).filter(|&x| "([".contains(line[x])) {
            let end = (start..).find(|&x| ")]".contains(line[x])).unwrap();
            let label: String = line[start..=end].iter().collect();
            labels.extend((start..=end).map(|x| ((y, x), label.clone())));
        }
    }
    let mut page = Page { cells, labels: labels.clone(), charset, visited: BTreeSet::new() };
    let mut edges = BTreeSet::new();
    for ((y, x), source) in labels {
        if page.starts_edge((y + 1, x)) {
            let (branch, target, complemented) = page.follow((y + 1, x), text);
            assert!(edges.insert((source, branch, target, complemented)), "an edge twice\n{text}");
        }
    }
    for (y, line) in page.cells.iter().enumerate() {
        let is_gap = page.labels.range((y, 0)..(y + 1, 0)).next().is_none();
        for x in (0..line.len()).filter(|&x| is_line(line[x]) && (is_gap || !line[x].is_ascii())) {
            assert!(page.visited.contains(&(y, x)), "a stray glyph at {y},{x}\n{text}");
        }
    }
    edges
}

fn is_line(glyph: char) -> bool {
    "╎╌╭╮╰╯│─┌┐└┘├┤┬┴┼:.|-/\\+^v".contains(glyph)
}

fn is_vertical(glyph: char) -> bool {
    "╎│:|".contains(glyph)
}

impl Page {
    fn glyph(&self, (y, x): At) -> char {
        self.cells.get(y).and_then(|line| line.get(x)).copied().unwrap_or(' ')
    }

    /// Whether the line in a cell below a label has an arm that points up.
    fn starts_edge(&self, at: At) -> bool {
        match self.glyph(at) {
            '/' => self.leads_on(at, Left) && !self.leads_on(at, Right),
            '\\' => self.leads_on(at, Right) && !self.leads_on(at, Left),
            glyph => "╎│╰╯└┘├┤┴┼●:|^+o".contains(glyph),
        }
    }

    /// Whether a horizontal line meets `at` on one side, perhaps behind some verticals.
    fn leads_on(&self, at: At, heading: Heading) -> bool {
        let mut next = step(at, heading);
        while is_vertical(self.glyph(next)) {
            next = step(next, heading);
        }
        let facing = if heading == Left {
            "╌─╭╰┌└├┬┴┼●"
        } else {
            "╌─╮╯┐┘┤┬┴┼●"
        };
        let glyph = self.glyph(next);
        facing.contains(glyph) || (self.charset == Charset::Ascii && ".-/\\+^v".contains(glyph))
    }

    /// Whether the line through `at` goes down somewhere on one side.
    fn descends(&self, mut at: At, heading: Heading) -> bool {
        while self.leads_on(at, heading) {
            at = step(at, heading);
            while is_vertical(self.glyph(at)) {
                at = step(at, heading);
            }
            let turns_down = if heading == Left { "╭┌/" } else { "╮┐\\" };
            match self.glyph(at) {
                glyph if turns_down.contains(glyph) || "├┤┬┼+v".contains(glyph) => {
                    return true;
                }
                '╌' | '─' | '.' | '-' | '┴' | '^' => {}
                _ => return false,
            }
        }
        false
    }

    fn follow(&mut self, mut at: At, text: &str) -> (Branch, String, bool) {
        let (mut heading, mut glyphs) = (Down, String::new());
        while !self.labels.contains_key(&at) {
            let glyph = self.glyph(at);
            if heading == Down || !is_vertical(glyph) {
                self.visited.insert(at);
                glyphs.push(glyph);
                heading = match (heading, glyph) {
                    (Down, '╎' | '│' | ':' | '|' | '├' | '┤' | '┼' | '+') => Down,
                    (Down, '╯' | '┘' | '/') => Left,
                    (Down, '╰' | '└' | '\\') => Right,
                    (Down, '┴' | '^' | '●' | 'o') if self.descends(at, Left) => Left,
                    (Down, '┴' | '^' | '●' | 'o') if self.descends(at, Right) => Right,
                    (Down, '●' | 'o') => Down,
                    (Left | Right, '╌' | '─' | '.' | '-' | '┴' | '^') => heading,
                    (Left | Right, '┬' | '┼' | '+' | 'v') => Down,
                    (Left, '╭' | '┌' | '├' | '/') | (Right, '╮' | '┐' | '┤' | '\\') => {
                        Down
                    }
                    _ => panic!("a loose end at {at:?}\n{text}"),
                };
            }
            at = step(at, heading);
        }
        let shows = |set: &str| glyphs.contains(|glyph| set.contains(glyph));
        assert_eq!(heading, Down, "{text}");
        assert!(!(shows("╎╌╭╮╰╯:.") && shows("│─┌┐└┘|-")), "mixed kinds at {at:?}\n{text}");
        let branch = match (shows("╎╌:."), shows("│─|-")) {
            (true, _) => Branch::Low,
            (_, true) => Branch::High,
            // An edge that drops straight into a join has the kind of the line that joins it.
            _ => self
                .kind_beside((at.0 - 1, at.1))
                .unwrap_or_else(|| panic!("no kind at {at:?}\n{text}")),
        };
        (branch, self.labels[&at].clone(), shows("●o"))
    }

    fn kind_beside(&self, join: At) -> Option<Branch> {
        [Left, Right].into_iter().filter(|&side| self.leads_on(join, side)).find_map(|side| {
            let run = std::iter::successors(Some(step(join, side)), |&at| Some(step(at, side)));
            run.map(|at| self.glyph(at)).take_while(|&glyph| glyph != ' ').find_map(|glyph| {
                match glyph {
                    '╌' | '.' => Some(Branch::Low),
                    '─' | '-' => Some(Branch::High),
                    _ => None,
                }
            })
        })
    }
}

fn step((y, x): At, heading: Heading) -> At {
    match heading {
        Down => (y + 1, x),
        Left => (y, x.wrapping_sub(1)),
        Right => (y, x + 1),
    }
}
