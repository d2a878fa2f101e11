//! What makes one placement look worse than another, as a sum of small local terms.

use petgraph::Direction::Incoming;
use petgraph::graph::{EdgeIndex, NodeIndex};

use super::layered::{BlockKind, Layered, Link};
use crate::bdd::Branch;

const BEND: i32 = 16;
/// A bend at either end of a long edge.
const TRUNK_BEND: i32 = 22;
/// A port moved by one column, which saves a bend.
const SLIDE: i32 = 6;
/// The same where neither port has room to move.
const JOG: i32 = 40;
/// Each row that a gap takes.
const TRACK: i32 = 44;
/// Two wires that could share a track if they kept apart.
const CROWDING: i32 = 6;
/// A gap with more links than this is judged by its neighbouring pairs alone.
const MOST_LINKS_JUDGED: usize = 14;

/// A point in a gap's upper or lower edge: a block's column, plus an offset.
#[derive(Clone, Copy)]
pub(super) struct Anchor {
    block: usize,
    offset: i32,
}

impl Anchor {
    fn at(self, columns: &[i32]) -> i32 {
        columns[self.block] + self.offset
    }
}

pub(super) enum Blemish {
    /// A link that is long or bent. `stacks` if two labels in one column look as good as straight.
    Slant { ends: [Anchor; 2], bend: i32, slide: i32, stacks: bool },
    /// A node that is not midway between two others. Being off at all costs `penalty`.
    Lopsided { middle: usize, sides: [usize; 2], penalty: i32 },
    /// Neighbouring wires that reach into each other's span.
    Overlap { left: [Anchor; 2], right: [Anchor; 2], penalty: i32 },
    /// The tracks that the links of one gap need. They are sorted by their lower ends.
    Tracks(Vec<[Anchor; 2]>),
}

impl Blemish {
    pub(super) fn for_each_block(&self, mut visit: impl FnMut(usize)) {
        let anchors: &[Anchor] = match self {
            Blemish::Slant { ends, .. } => ends,
            Blemish::Lopsided { middle, sides, .. } => {
                return [*middle, sides[0], sides[1]].into_iter().for_each(visit);
            }
            Blemish::Overlap { left, right, .. } => &[left[0], left[1], right[0], right[1]],
            Blemish::Tracks(links) => links.as_flattened(),
        };
        anchors.iter().for_each(|anchor| visit(anchor.block));
    }

    /// The step by which `block` alone would remove the blemish.
    pub(super) fn cure(&self, block: usize, columns: &[i32]) -> i32 {
        let signed = |step: i32, is_forward: bool| if is_forward { step } else { -step };
        match *self {
            Blemish::Slant { ends: [from, to], .. } => {
                signed(to.at(columns) - from.at(columns), block == from.block)
            }
            Blemish::Lopsided { middle, sides: [a, b], .. } => {
                let off = 2 * columns[middle] - columns[a] - columns[b];
                if block == middle { -off / 2 } else { off }
            }
            Blemish::Tracks(_) => 0,
            Blemish::Overlap { left, right, .. } => {
                signed(overlap(left, right, columns), right.iter().any(|end| end.block == block))
            }
        }
    }

    pub(super) fn cost(&self, columns: &[i32]) -> i32 {
        match *self {
            Blemish::Slant { ends: [from, to], bend, slide, stacks } => {
                match (to.at(columns) - from.at(columns)).abs() {
                    0 => i32::from(stacks && columns[from.block] != columns[to.block]),
                    1 if stacks && columns[from.block] == columns[to.block] => 0,
                    1 => slide,
                    length => bend + 2 * length + length.min(64) * length / 8,
                }
            }
            Blemish::Lopsided { middle, sides: [a, b], penalty } => {
                match (2 * columns[middle] - columns[a] - columns[b]).abs() {
                    0 => 0,
                    1 => penalty / 3,
                    off => penalty + off.min(16) * penalty / 16,
                }
            }
            Blemish::Tracks(ref links) => TRACK * (tracks(links, columns) - 1).max(0),
            Blemish::Overlap { left, right, penalty } => match overlap(left, right, columns) {
                ..=0 => 0,
                depth => penalty * (2 + depth.min(6)) / 4,
            },
        }
    }
}

/// By how many columns two links fail to leave a blank between them.
fn overlap(left: [Anchor; 2], right: [Anchor; 2], columns: &[i32]) -> i32 {
    if is_straight(left, columns) || is_straight(right, columns) {
        return 0;
    }
    let reach = |a: Anchor, b: Anchor| a.at(columns) + 2 - b.at(columns);
    reach(left[0], right[1]).max(reach(left[1], right[0]))
}

/// The most wires that pass one column, which is the least number of tracks.
fn tracks(links: &[[Anchor; 2]], columns: &[i32]) -> i32 {
    let mut spans = [(0, 0); MOST_LINKS_JUDGED];
    let mut count = 0;
    let mut previous = None;
    for &link in links.iter().filter(|&&link| !is_straight(link, columns)) {
        let [top, bottom] = link.map(|end| end.at(columns));
        if previous.replace(bottom) != Some(bottom) {
            spans[count] = (bottom, bottom);
            count += 1;
        }
        let (left, right) = &mut spans[count - 1];
        (*left, *right) = (top.min(*left), top.max(*right));
    }
    let passing = |x: i32| {
        spans[..count].iter().filter(|&&(left, right)| left <= x && x <= right + 1).count()
    };
    spans[..count].iter().map(|&(left, _)| passing(left) as i32).max().unwrap_or(0)
}

/// Whether a link needs no track, once its ports have slid.
fn is_straight([from, to]: [Anchor; 2], columns: &[i32]) -> bool {
    (to.at(columns) - from.at(columns)).abs() <= 1
}

/// Redirected edges have no say, so that the first picture is the tidy one.
pub(super) fn list(layered: &Layered, columns: &[i32]) -> Vec<Blemish> {
    let mut blemishes = Vec::new();
    for mut links in layered.links_by_gap() {
        links.retain(|&link| !layered.graph[link].is_redirect);
        blemishes.extend(links.iter().map(|&link| slant(layered, link)));
        add_crowding(layered, &links, columns, &mut blemishes);
    }
    for block in layered.graph.node_indices() {
        blemishes.extend(fork(layered, block).into_iter().chain(confluence(layered, block)));
    }
    blemishes
}

fn anchors(layered: &Layered, link: EdgeIndex) -> [Anchor; 2] {
    let ((from, to), link) = (layered.ends(link), &layered.graph[link]);
    [(from, link.from_port), (to, link.to_port)]
        .map(|(block, offset)| Anchor { block: block.index(), offset })
}

fn slant(layered: &Layered, link: EdgeIndex) -> Blemish {
    let (from, to) = layered.ends(link);
    let roles = [from, to].map(|block| layered.graph[block].role);
    let bend = if roles.contains(&BlockKind::Trunk) { TRUNK_BEND } else { BEND };
    let has_room = |block: NodeIndex, port: i32| layered.graph[block].body.left > port.abs();
    let Link { from_port, to_port, .. } = layered.graph[link];
    let slide = if has_room(from, from_port) || has_room(to, to_port) { SLIDE } else { JOG };
    Blemish::Slant {
        ends: anchors(layered, link),
        bend,
        slide,
        stacks: roles == [BlockKind::Inner; 2],
    }
}

/// A parent belongs midway over two children of one sort.
fn fork(layered: &Layered, block: NodeIndex) -> Option<Blemish> {
    let [low, high] = Branch::BOTH.map(|branch| layered.first_child(block, branch));
    let sides = [low?, high?];
    let has_own_parent =
        |child: NodeIndex| layered.graph.neighbors_directed(child, Incoming).nth(1).is_none();
    let penalty = match sides.map(|child| layered.graph[child].role) {
        [BlockKind::Trunk, _] | [_, BlockKind::Trunk] => return None,
        [BlockKind::Inner, BlockKind::Inner]
            if layered.graph.neighbors_directed(block, Incoming).next().is_none() =>
        {
            48
        }
        [BlockKind::Inner, BlockKind::Inner] if sides.into_iter().all(has_own_parent) => 32,
        [BlockKind::Inner, BlockKind::Inner] => 16,
        [BlockKind::Inner, _] | [_, BlockKind::Inner] => return None,
        _ if sides.into_iter().all(has_own_parent) => 32,
        _ => 6,
    };
    Some(Blemish::Lopsided { middle: block.index(), sides: sides.map(NodeIndex::index), penalty })
}

/// A node with just two parents, both in the row above, belongs midway below them.
fn confluence(layered: &Layered, block: NodeIndex) -> Option<Blemish> {
    let graph = &layered.graph;
    let mut parents = layered.first_parents(block);
    let sides = [parents.next()?, parents.next()?];
    let are_nodes =
        sides.into_iter().chain([block]).all(|block| graph[block].role == BlockKind::Inner);
    (are_nodes && parents.next().is_none()).then(|| Blemish::Lopsided {
        middle: block.index(),
        sides: sides.map(NodeIndex::index),
        penalty: 8,
    })
}

fn add_crowding(
    layered: &Layered,
    links: &[EdgeIndex],
    columns: &[i32],
    blemishes: &mut Vec<Blemish>,
) {
    let mut links: Vec<[Anchor; 2]> = links.iter().map(|&link| anchors(layered, link)).collect();
    links.sort_by_key(|ends| ends.map(|end| end.at(columns)));
    let bottom = |ends: &[Anchor; 2]| ends[1].at(columns);
    let is_planar = links.is_sorted_by_key(bottom);
    let penalty = if is_planar { TRACK } else { CROWDING };
    let pairs = links.windows(2).filter(|pair| bottom(&pair[0]) < bottom(&pair[1]));
    blemishes.extend(pairs.map(|pair| Blemish::Overlap { left: pair[0], right: pair[1], penalty }));
    if !is_planar && links.len() <= MOST_LINKS_JUDGED {
        links.sort_by_key(bottom);
        blemishes.push(Blemish::Tracks(links));
    }
}
