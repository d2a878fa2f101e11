//! The cost of an order of blocks, and the move of one block to its best place.
//!
//! All blocks stand in one list, and a row's order is the list's. Trunks therefore never cross, and
//! moving one moves a whole long edge. Crossings are counted between wires rather than edges,
//! because edges that have joined are crossed only once.

use std::cmp::{max_by_key, min_by_key};
use std::ops::Range;

use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;
use rand::{Rng, RngExt};

use super::layered::{BlockKind, Layered, Link};
use crate::bdd::Branch;

/// The habits below give way to a crossing, so it costs more than several of them together.
pub(super) const CROSSING: i32 = 32;
/// A low edge that leaves to the right of the high edge.
const SWAP: i32 = 2;
/// Terminals or roots out of their natural order. It outweighs three low edges on the wrong side.
const DISORDER: i32 = 7;

/// Which parts of a graph count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum CountedParts {
    /// The first edges, with each repeated terminal taken as a part of its parent.
    Skeleton,
    FirstEdges,
    Everything,
}

/// The links in one gap that end at the same port, or a trunk with the links that join it.
struct Bundle {
    gap: usize,
    /// Within [`Sifter::tops`].
    tops: Range<usize>,
    bottom: usize,
}

/// The ranks of a wire's leftmost top, rightmost top and bottom.
#[derive(Clone, Copy)]
struct BundleExtent {
    first: i32,
    last: i32,
    bottom: i32,
}

/// It costs `weight` unless `left` comes before `right`.
#[derive(Clone, Copy)]
struct Wish {
    left: usize,
    right: usize,
    weight: i32,
}

pub(super) struct Sifter {
    wires: Vec<Bundle>,
    tops: Vec<usize>,
    /// The wires of each gap.
    gaps: Vec<Range<usize>>,
    /// For each block, the wires that it is a part of.
    touching: Vec<Vec<usize>>,
    wishes: Vec<Vec<Wish>>,
    list: Vec<usize>,
    rank: Vec<i32>,
    /// Each wire's leftmost top, rightmost top and bottom.
    corners: Vec<[u32; 3]>,
    /// The cost of each place for the block being moved.
    prices: Vec<i32>,
}

impl Sifter {
    pub(super) fn new(layered: &Layered, scope: CountedParts) -> Sifter {
        let blocks = layered.graph.node_count();
        let mut sifter = Sifter {
            wires: Vec::new(),
            tops: Vec::new(),
            gaps: vec![0..0; layered.rows - 1],
            touching: vec![Vec::new(); blocks],
            wishes: vec![Vec::new(); blocks],
            list: Vec::new(),
            rank: vec![0; blocks],
            corners: Vec::new(),
            prices: Vec::new(),
        };
        let mut strands = strands(layered, scope);
        strands.sort_unstable();
        strands.dedup();
        for wire in strands.chunk_by(|a, b| layered.joins_links && a.0 == b.0) {
            let ((gap, bottom, _), _) = wire[0];
            sifter.add_wire(gap, wire.iter().map(|&(_, top)| top), bottom);
        }
        for wish in wishes(layered, scope) {
            sifter.wishes[wish.left].push(wish);
            sifter.wishes[wish.right].push(wish);
        }
        sifter
    }

    fn add_wire(&mut self, gap: usize, tops: impl Iterator<Item = usize>, bottom: usize) {
        let (wire, start) = (self.wires.len(), self.tops.len());
        self.tops.extend(tops);
        for &block in self.tops[start..].iter().filter(|&&top| top != bottom).chain([&bottom]) {
            self.touching[block].push(wire);
        }
        let first = if self.gaps[gap].is_empty() { wire } else { self.gaps[gap].start };
        self.gaps[gap] = first..wire + 1;
        self.wires.push(Bundle { gap, tops: start..self.tops.len(), bottom });
    }

    pub(super) fn list(&self) -> &[usize] {
        &self.list
    }

    /// `list` holds every block that is in scope.
    pub(super) fn start_from(&mut self, list: &[usize]) {
        list.clone_into(&mut self.list);
        for (at, &block) in list.iter().enumerate() {
            self.rank[block] = at as i32;
        }
        self.corners = (0..self.wires.len()).map(|wire| self.find_corners(wire)).collect();
    }

    /// Roughly the steps that moving every block once takes.
    pub(super) fn work(&self) -> usize {
        let pairs =
            self.touching.iter().flatten().map(|&wire| self.gaps[self.wires[wire].gap].len());
        pairs.sum::<usize>() + self.rank.len() * (self.rank.len() / 4 + 16)
    }

    pub(super) fn cost(&self) -> i64 {
        let mut crossings = 0;
        for gap in &self.gaps {
            let spreads: Vec<BundleExtent> = gap.clone().map(|wire| self.spread(wire)).collect();
            for (at, a) in spreads.iter().enumerate() {
                let crosses = |b: &&BundleExtent| {
                    (a.bottom > b.bottom || a.last > b.first)
                        && (a.bottom < b.bottom || a.first < b.last)
                };
                crossings += spreads[..at].iter().filter(crosses).count() as i64;
            }
        }
        crossings * i64::from(CROSSING) + self.broken_wishes(|left, right| left > right)
    }

    /// Reverses the list if that grants more wishes. It leaves the crossings as they are, and no
    /// sequence of single moves would find it.
    pub(super) fn mirror_if_better(&mut self) {
        if self.broken_wishes(|left, right| left < right)
            < self.broken_wishes(|left, right| left > right)
        {
            let mirrored: Vec<usize> = self.list.iter().rev().copied().collect();
            self.start_from(&mirrored);
        }
    }

    fn broken_wishes(&self, is_broken: impl Fn(i32, i32) -> bool) -> i64 {
        let wishes = self.wishes.iter().flatten();
        let broken = wishes.filter(|wish| is_broken(self.rank[wish.left], self.rank[wish.right]));
        // Each wish is listed for both its blocks.
        broken.map(|wish| i64::from(wish.weight)).sum::<i64>() / 2
    }

    fn find_corners(&self, wire: usize) -> [u32; 3] {
        let Bundle { tops, bottom, .. } = &self.wires[wire];
        let (mut first, mut last) = (self.tops[tops.start], self.tops[tops.start]);
        for &top in &self.tops[tops.start + 1..tops.end] {
            first = min_by_key(first, top, |&top| self.rank[top]);
            last = max_by_key(last, top, |&top| self.rank[top]);
        }
        [first, last, *bottom].map(|block| block as u32)
    }

    #[inline]
    fn spread(&self, wire: usize) -> BundleExtent {
        let [first, last, bottom] = self.corners[wire];
        let rank = |block: u32| self.rank[block as usize];
        BundleExtent { first: rank(first), last: rank(last), bottom: rank(bottom) }
    }

    /// The spread of a wire's other tops, and whether `block` is a top too.
    fn spread_without(&self, wire: usize, block: usize) -> (BundleExtent, bool) {
        let mut spread = BundleExtent { first: i32::MAX, last: i32::MIN, ..self.spread(wire) };
        let mut is_top = false;
        for &top in &self.tops[self.wires[wire].tops.clone()] {
            if top == block {
                is_top = true;
            } else {
                spread.first = spread.first.min(self.rank[top]);
                spread.last = spread.last.max(self.rank[top]);
            }
        }
        (spread, is_top)
    }

    /// Moves `block` to the cheapest place, and among those towards the blocks that it is linked
    /// to. Returns the gain.
    pub(super) fn sift(&mut self, block: usize) -> i32 {
        self.sift_towards(block, self.middle_of_neighbours(block))
    }

    /// Moves `block` only if that is cheaper.
    pub(super) fn sift_in_place(&mut self, block: usize) {
        self.sift_towards(block, self.rank[block] as usize);
    }

    /// Moves `block` to a random place that costs at most `slack` more than the cheapest.
    pub(super) fn jostle(&mut self, block: usize, slack: i32, rng: &mut impl Rng) {
        let limit = self.price_places(block) + slack;
        let mut places = (0..=self.list.len()).filter(|&place| self.prices[place] <= limit);
        let chosen = places.clone().count();
        if let Some(place) = places.nth(rng.random_range(0..chosen)) {
            self.shift(block, place);
        }
    }

    fn sift_towards(&mut self, block: usize, aim: usize) -> i32 {
        let least = self.price_places(block);
        let gain = self.prices[self.rank[block] as usize] - least;
        let places = (0..=self.list.len()).filter(|&place| self.prices[place] == least);
        if let Some(place) = places.min_by_key(|place| place.abs_diff(aim)) {
            self.shift(block, place);
        }
        gain
    }

    /// The blocks at the far ends of a block's links.
    pub(super) fn linked(&self, block: usize) -> impl Iterator<Item = usize> {
        let ends = self.touching[block].iter().flat_map(move |&wire| {
            let Bundle { tops, bottom, .. } = &self.wires[wire];
            if *bottom == block { &self.tops[tops.clone()] } else { std::slice::from_ref(bottom) }
        });
        ends.copied().filter(move |&other| other != block)
    }

    fn middle_of_neighbours(&self, block: usize) -> usize {
        let own = (self.rank[block] as usize, 1);
        let (sum, weight) = self.linked(block).fold(own, |(sum, weight), other| {
            (sum + 4 * self.rank[other] as usize + 2, weight + 4)
        });
        (sum + weight / 2) / weight
    }

    /// Puts `block` just before the block that now has the rank `place`.
    fn shift(&mut self, block: usize, place: usize) {
        let from = self.rank[block] as usize;
        let moved = if place <= from {
            self.list[place..=from].rotate_right(1);
            place..from + 1
        } else {
            self.list[from..place].rotate_left(1);
            from..place
        };
        for at in moved {
            self.rank[self.list[at]] = at as i32;
        }
        for &wire in &self.touching[block] {
            self.corners[wire] = self.find_corners(wire);
        }
    }

    /// What each place would cost `block`, up to a constant. Place `n` lies just before rank `n`.
    pub(super) fn prices(&mut self, block: usize) -> &[i32] {
        self.price_places(block);
        &self.prices
    }

    /// Works out what each place would cost `block`, up to a constant, and returns the least.
    fn price_places(&mut self, block: usize) -> i32 {
        let mut steps = std::mem::take(&mut self.prices);
        steps.clear();
        steps.resize(self.list.len() + 2, 0);
        let end = self.list.len() as i32;
        // Adds to the cost of every place right of the block with this rank.
        let mut past = |rank: i32, cost: i32| steps[(rank.clamp(-1, end) + 1) as usize] += cost;
        for wish in &self.wishes[block] {
            let (other, sign) = if wish.left == block { (wish.right, 1) } else { (wish.left, -1) };
            past(self.rank[other], sign * wish.weight);
        }
        let here = self.rank[block];
        for &wire in &self.touching[block] {
            let (own, is_top) = self.spread_without(wire, block);
            for other in self.gaps[self.wires[wire].gap].clone() {
                let mut theirs = self.spread(other);
                if other == wire || theirs.bottom == here {
                    continue;
                } else if theirs.first == here || theirs.last == here {
                    theirs = self.spread_without(other, block).0;
                }
                // A wire that ends left of another crosses it if it has a top right of one of the
                // other's, and the reverse. Its fixed tops may do that already.
                let (reaches_right, reaches_left) =
                    (own.last > theirs.first, own.first < theirs.last);
                if !is_top {
                    past(
                        theirs.bottom,
                        CROSSING * (i32::from(reaches_left) - i32::from(reaches_right)),
                    );
                    continue;
                }
                let right_from = if reaches_right { -1 } else { theirs.first };
                let left_until = if reaches_left { end } else { theirs.last };
                if own.bottom == here {
                    past(right_from.min(theirs.bottom), CROSSING);
                    past(left_until.max(theirs.bottom), -CROSSING);
                } else {
                    past(right_from, CROSSING * i32::from(own.bottom <= theirs.bottom));
                    past(left_until, -CROSSING * i32::from(own.bottom >= theirs.bottom));
                }
            }
        }
        let (mut price, mut least) = (0, i32::MAX);
        for step in &mut steps[..=self.list.len()] {
            price += *step;
            *step = price;
            least = least.min(price);
        }
        self.prices = steps;
        least
    }
}

fn counts(link: &Link, scope: CountedParts) -> bool {
    scope == CountedParts::Everything || !link.is_redirect
}

/// Pairs of a wire, known by its gap, bottom and branch, and one of its tops.
fn strands(layered: &Layered, scope: CountedParts) -> Vec<((usize, usize, Branch), usize)> {
    let graph = &layered.graph;
    let mut strands = Vec::new();
    for link in graph.edge_references().filter(|link| counts(link.weight(), scope)) {
        let (top, bottom) = (link.source().index(), link.target().index());
        let (source, branch) = (&graph[link.source()], link.weight().branch);
        if scope == CountedParts::Skeleton && graph[link.target()].role.is_leaf() {
            strands.push(((source.bottom, top, Branch::Low), top));
        } else {
            strands.push(((source.bottom, bottom, branch), top));
        }
        strands.extend((source.top..source.bottom).map(|gap| ((gap, top, branch), top)));
    }
    strands
}

fn wishes(layered: &Layered, scope: CountedParts) -> Vec<Wish> {
    let graph = &layered.graph;
    let wish = |left: NodeIndex, right: NodeIndex, weight| Wish {
        left: left.index(),
        right: right.index(),
        weight,
    };
    let mut wishes = Vec::new();
    for block in graph.node_indices() {
        let [low, high] = Branch::BOTH.map(|branch| {
            let child = layered.first_child(block, branch)?;
            (scope != CountedParts::Skeleton || !graph[child].role.is_leaf()).then_some(child)
        });
        wishes.extend(
            low.zip(high)
                .filter(|(low, high)| low != high)
                .map(|(low, high)| wish(low, high, SWAP)),
        );
    }
    let only = |value| {
        let mut terminals =
            graph.node_indices().filter(|&block| graph[block].role == BlockKind::Terminal(value));
        terminals.next().filter(|_| terminals.next().is_none())
    };
    wishes.extend(only(false).zip(only(true)).map(|(zero, one)| wish(zero, one, DISORDER)));
    let rivals = layered
        .roots
        .windows(2)
        .filter(|pair| pair[0] != pair[1] && graph[pair[0]].top == graph[pair[1]].top);
    wishes.extend(rivals.map(|pair| wish(pair[0], pair[1], DISORDER)));
    wishes
}
