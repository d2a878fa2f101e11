//! Routes the links in one gap between rows.
//!
//! Links that end in the same column form a wire: each comes down to the wire's track, runs along
//! it and goes down again. Wires share a track where their spans, or their lifetimes, stay apart.
//!
//! ```text
//!   │   ╎     │
//!   └───╎──┬──┘     track 0
//!   ╭╌╌╌╯  │        track 1
//! ```

use super::Lifetime;
use super::diagram::{hull, overlap};

/// A link to be routed.
pub(super) struct Request {
    pub from: i32,
    pub to: i32,
    pub life: Lifetime,
    /// Whether its first cell carries a mark, which must touch no other line.
    pub is_marked: bool,
    /// Whether it is a whole edge, which must show its kind in this gap.
    pub is_whole: bool,
}

/// A sideways run on a track, to the column `to`.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub track: usize,
    pub to: i32,
}

pub(super) struct Channel {
    pub height: usize,
    pub crossings: usize,
    /// The runs of each request: one, or two if it had to sidestep.
    pub runs: Vec<(Run, Option<Run>)>,
}

struct Wire {
    /// Sorted.
    tops: Vec<i32>,
    bottom: i32,
    left: i32,
    right: i32,
    life: Lifetime,
    track: usize,
    /// The wire that takes over at `bottom`.
    sequel: Option<usize>,
}

impl Wire {
    fn new(tops: Vec<i32>, bottom: i32, life: Lifetime) -> Wire {
        let (left, right) = (bottom.min(tops[0]), bottom.max(tops[tops.len() - 1]));
        Wire { tops, bottom, left, right, life, track: 0, sequel: None }
    }

    fn passes(&self, x: i32) -> bool {
        self.left < x && x < self.right
    }

    fn is_near(&self, other: &Wire) -> bool {
        self.left <= other.right + 1
            && other.left <= self.right + 1
            && overlap(&self.life, &other.life)
    }

    /// The crossings between the two if this wire's track is the higher.
    fn crossings_above(&self, other: &Wire) -> usize {
        other.tops.iter().filter(|&&top| self.passes(top)).count()
            + usize::from(other.passes(self.bottom))
    }
}

/// `through` holds the sorted columns of the trunks that pass the whole gap.
pub(super) fn route(requests: &[Request], through: &[i32]) -> Channel {
    let (mut wires, wire_of) = gather(requests);
    break_deadlocks(&mut wires, through);
    let mut height = assign_tracks(&mut wires).max(1);
    while requests.iter().zip(&wire_of).any(|(request, &wire)| {
        let has_upright = height > 1 + usize::from(request.is_marked);
        (request.is_marked && is_mark_crowded(request, wire, &wires))
            || (request.is_whole && !has_upright && !shows_kind(request, height, &wires, through))
    }) {
        wires.iter_mut().for_each(|wire| wire.track += 1);
        height += 1;
    }
    let run = |wire: usize| Run { track: wires[wire].track, to: wires[wire].bottom };
    let runs = wire_of.iter().map(|&wire| (run(wire), wires[wire].sequel.map(run))).collect();
    Channel { height, crossings: count_crossings(&wires, through), runs }
}

/// The wires by rising bottom column, and the wire of each request.
fn gather(requests: &[Request]) -> (Vec<Wire>, Vec<usize>) {
    let mut sorted: Vec<usize> = (0..requests.len()).collect();
    sorted.sort_unstable_by_key(|&at| (requests[at].to, requests[at].from));
    let mut wires = Vec::new();
    let mut wire_of = vec![0; requests.len()];
    for group in sorted.chunk_by(|&a, &b| requests[a].to == requests[b].to) {
        let first = &requests[group[0]];
        let life =
            group.iter().fold(first.life.clone(), |life, &at| hull(&life, &requests[at].life));
        group.iter().for_each(|&at| wire_of[at] = wires.len());
        wires.push(Wire::new(group.iter().map(|&at| requests[at].from).collect(), first.to, life));
    }
    (wires, wire_of)
}

/// A wire that starts in the column where another ends must turn above it. Where such demands form
/// a ring, one wire is cut in two that meet in a free column.
fn break_deadlocks(wires: &mut Vec<Wire>, through: &[i32]) {
    #[derive(Clone, Copy, PartialEq)]
    enum State {
        New,
        Open,
        Done,
    }
    let bottoms: Vec<i32> = wires.iter().map(|wire| wire.bottom).collect();
    let mut states = vec![State::New; wires.len()];
    let mut stuck = Vec::new();
    for start in 0..wires.len() {
        let mut path = vec![(start, 0)];
        while let Some((wire, next)) = path.pop().filter(|&(wire, _)| states[wire] != State::Done) {
            states[wire] = State::Open;
            let Some(top) = wires[wire].tops.get(next) else {
                states[wire] = State::Done;
                continue;
            };
            path.push((wire, next + 1));
            match bottoms.binary_search(top).ok().filter(|&below| below != wire) {
                Some(below) if states[below] == State::New => path.push((below, 0)),
                Some(below) if states[below] == State::Open => stuck.push(below),
                _ => {}
            }
        }
    }
    stuck.sort_unstable();
    stuck.dedup();
    for wire in stuck {
        let Wire { tops, bottom, left, right, life, .. } = &wires[wire];
        let column = free_column(wires, through, *left, *right);
        let lower = Wire::new(vec![column], *bottom, life.clone());
        wires[wire] =
            Wire { sequel: Some(wires.len()), ..Wire::new(tops.clone(), column, life.clone()) };
        wires.push(lower);
    }
}

/// The column nearest the middle of a span in which no line goes down, if possible with room around.
fn free_column(wires: &[Wire], through: &[i32], left: i32, right: i32) -> i32 {
    let pins = wires.iter().flat_map(|wire| wire.tops.iter().copied().chain([wire.bottom]));
    let mut taken: Vec<i32> = pins.chain(through.iter().copied()).collect();
    taken.sort_unstable();
    let is_free = |x: i32| taken.binary_search(&x).is_err();
    let middle = left.midpoint(right);
    let outwards = || (0..).flat_map(|step| [middle + step, middle - step]);
    let roomy =
        outwards().take((right - left + 6) as usize).find(|&x| (x - 1..=x + 1).all(is_free));
    roomy.or_else(|| outwards().find(|&x| is_free(x))).unwrap_or(middle)
}

/// The wires that one wire should turn above, and how many it should itself turn below.
#[derive(Clone, Default)]
struct Precedence {
    must_precede: Vec<usize>,
    should_precede: Vec<usize>,
    must_wait: usize,
    should_wait: usize,
}

fn precedences(wires: &[Wire], by_left: &[usize]) -> Vec<Precedence> {
    let mut all = vec![Precedence::default(); wires.len()];
    for (at, &a) in by_left.iter().enumerate() {
        for &b in by_left[at + 1..].iter().take_while(|&&b| wires[b].left <= wires[a].right) {
            if !overlap(&wires[a].life, &wires[b].life) {
                continue;
            }
            let must = |upper: usize, lower: usize| match wires[lower].sequel {
                Some(_) => false,
                None => {
                    wires[upper].sequel == Some(lower)
                        || wires[upper].tops.contains(&wires[lower].bottom)
                }
            };
            if let Some((upper, lower)) = [(a, b), (b, a)].into_iter().find(|&(a, b)| must(a, b)) {
                all[upper].must_precede.push(lower);
                all[lower].must_wait += 1;
                continue;
            }
            let (a_above, b_above) =
                (wires[a].crossings_above(&wires[b]), wires[b].crossings_above(&wires[a]));
            if a_above != b_above {
                let (upper, lower) = if a_above < b_above { (a, b) } else { (b, a) };
                all[upper].should_precede.push(lower);
                all[lower].should_wait += 1;
            }
        }
    }
    all
}

/// Fills one track after another from the left, and returns how many it took.
fn assign_tracks(wires: &mut [Wire]) -> usize {
    let mut waiting: Vec<usize> =
        (0..wires.len()).filter(|&at| wires[at].left < wires[at].right).collect();
    waiting.sort_unstable_by_key(|&at| wires[at].left);
    let mut order = precedences(wires, &waiting);
    let mut tracks = 0;
    while !waiting.is_empty() {
        // Wishes can form a ring, and then the fewest possible are overruled.
        let free = waiting.iter().filter(|&&at| order[at].must_wait == 0);
        let overruled = free.map(|&at| order[at].should_wait).min().unwrap_or(0);
        let mut placed: Vec<usize> = Vec::new();
        waiting.retain(|&at| {
            let fits = order[at].must_wait == 0
                && order[at].should_wait <= overruled
                && !placed.iter().rev().any(|&other| wires[other].is_near(&wires[at]));
            placed.extend(fits.then_some(at));
            !fits
        });
        assert!(!placed.is_empty(), "every ring of demands has been cut");
        for at in placed {
            wires[at].track = tracks;
            for lower in std::mem::take(&mut order[at].must_precede) {
                order[lower].must_wait -= 1;
            }
            for lower in std::mem::take(&mut order[at].should_precede) {
                order[lower].should_wait -= 1;
            }
        }
        tracks += 1;
    }
    tracks
}

fn is_mark_crowded(request: &Request, own: usize, wires: &[Wire]) -> bool {
    let on_top_track = |wire: &Wire| wire.track == 0 && wire.passes(request.from);
    let wire = &wires[own];
    wires.iter().any(on_top_track)
        || (wire.track == 0 && wire.tops.len() > 1 && wire.bottom == request.from)
}

/// Whether an edge in a low gap has a cell that is no corner, join, crossing or mark.
fn shows_kind(request: &Request, height: usize, wires: &[Wire], through: &[i32]) -> bool {
    let is_plain = |x: i32| {
        through.binary_search(&x).is_err()
            && !wires.iter().any(|wire| wire.bottom == x || wire.tops.contains(&x))
    };
    let (left, right) = (request.from.min(request.to), request.from.max(request.to));
    if left == right {
        height > usize::from(request.is_marked)
    } else {
        (left + 1..right).any(is_plain)
    }
}

fn count_crossings(wires: &[Wire], through: &[i32]) -> usize {
    let mut by_left: Vec<&Wire> = wires.iter().collect();
    by_left.sort_unstable_by_key(|wire| wire.left);
    let mut crossings = 0;
    for (at, a) in by_left.iter().enumerate() {
        let inside = &through
            [through.partition_point(|&x| x <= a.left)..through.partition_point(|&x| x <= a.right)];
        crossings += inside.iter().filter(|&&x| x != a.bottom).count();
        for b in by_left[at + 1..].iter().take_while(|b| b.left < a.right) {
            if overlap(&a.life, &b.life) {
                crossings +=
                    if a.track <= b.track { a.crossings_above(b) } else { b.crossings_above(a) };
            }
        }
    }
    crossings
}
