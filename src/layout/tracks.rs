//! Gives each wire of a gap its track, with few tracks and few crossings.
//!
//! Wires share a track where their spans, or their lifetimes, stay apart.

use std::collections::BTreeSet;

use petgraph::graph::DiGraph;
use petgraph::visit::{DfsEvent, depth_first_search};

use super::Lifetime;
use super::diagram::overlap;

/// Lines that come down at `tops`, run along one track and go down together at `bottom`.
#[derive(Clone)]
pub(super) struct TrackSegment {
    /// Sorted.
    pub tops: Vec<i32>,
    pub bottom: i32,
    pub left: i32,
    pub right: i32,
    pub life: Lifetime,
    is_late: bool,
    pub track: usize,
    /// The wire that takes over at `bottom`.
    pub sequel: Option<usize>,
    is_sequel: bool,
}

impl TrackSegment {
    pub(super) fn new(tops: Vec<i32>, bottom: i32, life: Lifetime, is_late: bool) -> TrackSegment {
        let (left, right) = (bottom.min(tops[0]), bottom.max(tops[tops.len() - 1]));
        TrackSegment {
            tops,
            bottom,
            left,
            right,
            life,
            is_late,
            track: 0,
            sequel: None,
            is_sequel: false,
        }
    }

    /// A stretch of the same wire.
    pub(super) fn part(&self, tops: Vec<i32>, bottom: i32) -> TrackSegment {
        TrackSegment::new(tops, bottom, self.life.clone(), self.is_late)
    }

    /// The wire cut in two that meet in `column`. The second is to have the index `sequel`.
    pub(super) fn cut(&self, column: i32, sequel: usize) -> [TrackSegment; 2] {
        [
            TrackSegment { sequel: Some(sequel), ..self.part(self.tops.clone(), column) },
            TrackSegment { is_sequel: true, ..self.part(vec![column], self.bottom) },
        ]
    }

    pub(super) fn passes(&self, x: i32) -> bool {
        self.left < x && x < self.right
    }

    fn is_near(&self, other: &TrackSegment) -> bool {
        self.left <= other.right + 1
            && other.left <= self.right + 1
            && overlap(&self.life, &other.life)
    }

    /// The crossings between the two if this wire's track is the higher.
    pub(super) fn crossings_above(&self, other: &TrackSegment) -> usize {
        other.tops.iter().filter(|&&top| self.passes(top)).count()
            + usize::from(other.passes(self.bottom))
    }
}

/// A wire that starts in the column where another ends must turn above it. Where such demands form
/// a ring, one wire is cut in two that meet in a free column. `wires` are sorted by their bottoms.
pub(super) fn break_deadlocks(wires: &mut Vec<TrackSegment>, through: &[i32]) {
    let mut demands = DiGraph::<(), ()>::default();
    for (upper, wire) in wires.iter().enumerate() {
        for &top in wire.tops.iter().filter(|&&top| top != wire.bottom) {
            let first = wires.partition_point(|other| other.bottom < top);
            let lower = (first..wires.len()).take_while(|&lower| wires[lower].bottom == top);
            demands.extend_with_edges(lower.map(|lower| (upper as u32, lower as u32)));
        }
    }
    let mut stuck = BTreeSet::new();
    depth_first_search(&demands, demands.node_indices(), |event| {
        if let DfsEvent::BackEdge(_, lower) = event {
            stuck.insert(lower.index());
        }
    });
    for at in stuck {
        let wire = &wires[at];
        let column = free_column(wires, through, wire.left, wire.right);
        let [upper, lower] = wire.cut(column, wires.len());
        wires[at] = upper;
        wires.push(lower);
    }
}

/// The column nearest the middle of a span in which no line goes down, if possible with room around.
fn free_column(wires: &[TrackSegment], through: &[i32], left: i32, right: i32) -> i32 {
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
    /// Each with the crossings that are at stake.
    should_precede: Vec<(usize, usize)>,
    must_wait: usize,
    should_wait: usize,
}

fn precedences(wires: &[TrackSegment], by_left: &[usize]) -> Vec<Precedence> {
    let mut all = vec![Precedence::default(); wires.len()];
    for (at, &a) in by_left.iter().enumerate() {
        for &b in by_left[at + 1..].iter().take_while(|&&b| wires[b].left <= wires[a].right) {
            if !overlap(&wires[a].life, &wires[b].life) {
                continue;
            }
            let must = |upper: usize, lower: usize| {
                let TrackSegment { tops, bottom, sequel, .. } = &wires[upper];
                let TrackSegment { bottom: end, sequel: None, .. } = &wires[lower] else {
                    return false;
                };
                *sequel == Some(lower) || (end != bottom && tops.contains(end))
            };
            if let Some((upper, lower)) = [(a, b), (b, a)].into_iter().find(|&(a, b)| must(a, b)) {
                all[upper].must_precede.push(lower);
                all[lower].must_wait += 1;
                continue;
            }
            let cost_above =
                |upper: &TrackSegment, lower| (upper.is_late, upper.crossings_above(lower));
            let (a_above, b_above) =
                (cost_above(&wires[a], &wires[b]), cost_above(&wires[b], &wires[a]));
            if a_above != b_above {
                let (upper, lower) = if a_above < b_above { (a, b) } else { (b, a) };
                let stake = a_above.1.abs_diff(b_above.1).max(1);
                all[upper].should_precede.push((lower, stake));
                all[lower].should_wait += stake;
            }
        }
    }
    all
}

/// Fills one track after another from the left, and returns how many it took.
pub(super) fn assign_tracks(wires: &mut [TrackSegment]) -> usize {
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
            for (lower, stake) in std::mem::take(&mut order[at].should_precede) {
                order[lower].should_wait -= stake;
            }
        }
        tracks += 1;
    }
    tracks
}

pub(super) fn count_crossings(wires: &[TrackSegment], through: &[i32]) -> usize {
    let mut by_left: Vec<&TrackSegment> = wires.iter().collect();
    by_left.sort_unstable_by_key(|wire| wire.left);
    let mut crossings = 0;
    for (at, a) in by_left.iter().enumerate() {
        let inside = &through
            [through.partition_point(|&x| x <= a.left)..through.partition_point(|&x| x <= a.right)];
        crossings += inside.iter().filter(|&&x| x != a.bottom).count();
        for b in by_left[at + 1..].iter().take_while(|b| b.left < a.right) {
            if overlap(&a.life, &b.life) {
                let (upper, lower) = if a.track <= b.track { (a, b) } else { (b, a) };
                // The line from a wire down to its sequel counts once, and only where it runs.
                let reaches = upper.sequel.is_none_or(|sequel| wires[sequel].track > lower.track);
                let tops = lower.tops.iter().filter(|&&top| !lower.is_sequel && upper.passes(top));
                crossings += tops.count() + usize::from(reaches && lower.passes(upper.bottom));
            }
        }
    }
    crossings
}
