//! Chooses the columns at which edges leave and meet the labels on either side of one gap.
//!
//! Sliding a port along its label removes a small jog, or keeps two lines from touching. A terminal
//! has no other gap to mind, so it may move along with its ports.

use std::ops::Range;
use std::rc::Rc;

use petgraph::graph::{EdgeIndex, NodeIndex};
use rustc_hash::FxHashMap;

use super::layered::{BlockKind, Layered, Reach};
use super::placement::Placement;

const BEND: i32 = 6;
/// A sidestep of one column, too short to show its dash.
const JOG: i32 = 40;
/// Two wires that need two tracks only because their ends meet.
const EXTRA_TRACK: i32 = 24;
/// Two crossing wires that go down in neighbouring columns.
const TOUCHING: i32 = 18;
/// Two crossing wires that share a column, which settles which is on top.
const STACKED: i32 = 4;
/// Two wires that each need to turn above the other.
const DEADLOCK: i32 = 40;
/// For each column that a port stands from its usual place.
const SLIDE: i32 = 2;
const ON_BRACKET: i32 = 2;
const ROUNDS: usize = 3;
/// In a gap with more links than this, sockets move only one at a time.
const MOST_LINKS_FOR_PAIRS: usize = 24;

const MOST_SETTINGS_TRIED: usize = 6;

const UPPER: usize = 0;
const LOWER: usize = 1;

/// Where a line meets the row above or below. Pins of one row are at least two columns apart.
struct Pin {
    x: i32,
    socket: usize,
    /// The pins of the other row that it is linked to.
    peers: Vec<usize>,
}

/// The one or two pins of a block on one side of the gap.
struct Socket {
    side: usize,
    block: NodeIndex,
    centre: i32,
    pins: Range<usize>,
    /// The pins of the other row that ours may come close to.
    near: Range<usize>,
    /// The first and last column that a pin can reach.
    span: [i32; 2],
    /// The usual one first, then by rising cost.
    settings: Rc<[Setting]>,
    chosen: usize,
}

/// Offsets for a socket's first and last pin and for its block, and how odd that looks.
#[derive(Clone, Copy)]
struct Setting {
    pins: [i32; 2],
    block: i32,
    cost: i32,
}

/// The settings for each number of pins, size of label and room to move, made when first needed.
#[derive(Default)]
pub(super) struct Catalogue(FxHashMap<(usize, Reach, Reach), Rc<[Setting]>>);

#[derive(Default)]
struct Ports {
    /// For each side, from left to right.
    pins: [Vec<Pin>; 2],
    sockets: Vec<Socket>,
}

/// The columns at which each of `links` starts and ends.
pub(super) fn choose(
    layered: &Layered,
    placement: &mut Placement,
    links: &[EdgeIndex],
    catalogue: &mut Catalogue,
) -> Vec<[i32; 2]> {
    let mut ports = Ports::default();
    let pin_of =
        [UPPER, LOWER].map(|side| ports.add_side(layered, placement, side, links, catalogue));
    for (&upper, &lower) in pin_of[UPPER].iter().zip(&pin_of[LOWER]) {
        ports.pins[UPPER][upper].peers.push(lower);
        ports.pins[LOWER][lower].peers.push(upper);
    }
    ports.find_near_pins();
    for _ in 0..ROUNDS {
        if !ports.move_singly() {
            break;
        }
    }
    if links.len() <= MOST_LINKS_FOR_PAIRS {
        (0..ports.sockets.len()).for_each(|socket| ports.move_with_partners(socket));
    }
    for socket in ports.sockets.iter().filter(|socket| socket.side == LOWER) {
        placement.columns[socket.block.index()] += socket.settings[socket.chosen].block;
    }
    let ends = |link: usize| [UPPER, LOWER].map(|side| ports.pins[side][pin_of[side][link]].x);
    (0..links.len()).map(ends).collect()
}

/// Every way to set one or two pins on a label that may move by `play`.
fn settings(count: usize, body: Reach, play: Reach) -> Rc<[Setting]> {
    let (least, most) = (-body.left.min(3), body.right.min(3));
    let is_bracket = |offset: i32| offset == -body.left || offset == body.right;
    let mut settings = Vec::new();
    for first in least..=most {
        for last in if count == 1 { first..=first } else { first + 2..=most } {
            let cost = if count == 1 {
                first.abs() * SLIDE + i32::from(is_bracket(first)) * 2 * ON_BRACKET
            } else {
                let strayed = |offset: i32, home: i32| {
                    (offset - home).abs() * SLIDE
                        + i32::from(offset != home && is_bracket(offset)) * ON_BRACKET / 2
                };
                strayed(first, -1) + strayed(last, 1) + (first + last).abs()
            };
            settings.extend((-play.left..=play.right).map(|step| Setting {
                pins: [first, last].map(|offset| step + offset),
                block: step,
                cost: cost + step.abs() * SLIDE * 2,
            }));
        }
    }
    settings.sort_by_key(|setting| setting.cost);
    settings.into()
}

impl Ports {
    /// Returns each link's pin on `side`.
    fn add_side(
        &mut self,
        layered: &Layered,
        placement: &Placement,
        side: usize,
        links: &[EdgeIndex],
        catalogue: &mut Catalogue,
    ) -> Vec<usize> {
        let ends = links.iter().enumerate().map(|(at, &link)| {
            let ((from, to), link) = (layered.ends(link), &layered.graph[link]);
            let (block, port) = [(from, link.from_port), (to, link.to_port)][side];
            (placement.columns[block.index()] + port, block, at)
        });
        let mut ends: Vec<_> = ends.collect();
        ends.sort_unstable();
        let mut pin_of = vec![0; links.len()];
        let pins = &mut self.pins[side];
        for at_block in ends.chunk_by(|a, b| a.1 == b.1) {
            let (block, first) = (at_block[0].1, pins.len());
            for at_pin in at_block.chunk_by(|a, b| a.0 == b.0) {
                at_pin.iter().for_each(|&(_, _, link)| pin_of[link] = pins.len());
                pins.push(Pin { x: at_pin[0].0, socket: self.sockets.len(), peers: Vec::new() });
            }
            let is_terminal =
                matches!(layered.graph[block].role, BlockKind::Terminal(_) | BlockKind::Leaf(_));
            let play = if is_terminal { placement.play[block.index()] } else { Reach::default() };
            let centre = placement.columns[block.index()];
            let (body, count) = (layered.graph[block].body, pins.len() - first);
            let settings = catalogue
                .0
                .entry((count, body, play))
                .or_insert_with(|| settings(count, body, play));
            self.sockets.push(Socket {
                side,
                block,
                centre,
                pins: first..pins.len(),
                near: 0..0,
                span: [centre - body.left - play.left, centre + body.right + play.right],
                settings: Rc::clone(settings),
                chosen: 0,
            });
        }
        pin_of
    }

    fn find_near_pins(&mut self) {
        for at in 0..self.sockets.len() {
            let Socket { side, span: [left, right], .. } = self.sockets[at];
            let (facing, span) = (&self.pins[1 - side], |pin: &Pin| self.sockets[pin.socket].span);
            self.sockets[at].near = facing.partition_point(|pin| span(pin)[1] < left - 1)
                ..facing.partition_point(|pin| span(pin)[0] <= right + 1);
        }
    }

    fn set(&mut self, socket: usize, setting: usize) {
        let socket = &mut self.sockets[socket];
        socket.chosen = setting;
        for (pin, offset) in self.pins[socket.side][socket.pins.clone()]
            .iter_mut()
            .zip(socket.settings[setting].pins)
        {
            pin.x = socket.centre + offset;
        }
    }

    /// Takes the best moves first, so that the cheapest port gives way.
    fn move_singly(&mut self) -> bool {
        let mut changes: Vec<(i32, usize)> =
            (0..self.sockets.len()).map(|socket| (self.best(socket).0, socket)).collect();
        changes.retain(|&(change, _)| change < 0);
        changes.sort_unstable();
        for &(_, socket) in &changes {
            let (_, setting) = self.best(socket);
            self.set(socket, setting);
        }
        !changes.is_empty()
    }

    /// Tries every setting of an upper socket in trouble, letting the sockets below it answer.
    fn move_with_partners(&mut self, socket: usize) {
        let Socket { side, near, .. } = &self.sockets[socket];
        if *side == LOWER || self.cost(socket) <= BEND {
            return;
        }
        let mut group = vec![socket];
        group.extend(self.pins[LOWER][near.clone()].iter().map(|pin| pin.socket));
        group.dedup();
        let chosen = |ports: &Ports| {
            group.iter().map(|&member| ports.sockets[member].chosen).collect::<Vec<_>>()
        };
        let restore = |ports: &mut Ports, settings: &[usize]| {
            group.iter().zip(settings).for_each(|(&member, &setting)| ports.set(member, setting));
        };
        let (original, before) = (chosen(self), self.cost(socket));
        let mut best = (0, original.clone());
        for setting in 0..self.sockets[socket].settings.len().min(MOST_SETTINGS_TRIED) {
            self.set(socket, setting);
            let mut change = self.cost(socket) - before;
            for &partner in &group[1..] {
                let (answered, answer) = self.best(partner);
                self.set(partner, answer);
                change += answered;
            }
            if change < best.0 {
                best = (change, chosen(self));
            }
            restore(self, &original);
        }
        restore(self, &best.1);
    }

    /// The change in cost that a socket's best setting would bring, and that setting.
    fn best(&mut self, socket: usize) -> (i32, usize) {
        let (original, before) = (self.sockets[socket].chosen, self.cost(socket));
        let mut best = (before, original);
        for setting in 0..self.sockets[socket].settings.len() {
            if self.sockets[socket].settings[setting].cost >= best.0 {
                break;
            }
            self.set(socket, setting);
            let cost = self.cost(socket);
            if cost < best.0 {
                best = (cost, setting);
            }
        }
        self.set(socket, original);
        (best.0 - before, best.1)
    }

    /// Leaves out the bends that no setting avoids, so a socket with nothing to gain costs 0.
    fn cost(&self, socket: usize) -> i32 {
        let Socket { side, pins, near, settings, chosen, .. } = &self.sockets[socket];
        let mut cost = settings[*chosen].cost;
        for pin in &self.pins[*side][pins.clone()] {
            for other in near.clone() {
                cost += match (
                    (self.pins[1 - side][other].x - pin.x).abs(),
                    pin.peers.contains(&other),
                ) {
                    (0, true) | (2.., false) => 0,
                    (1, true) => JOG,
                    (_, true) => BEND,
                    (_, false) => self.clash(*side, pin, &self.pins[1 - side][other]),
                };
            }
        }
        cost
    }

    /// The cost of another wire that meets the facing row within a column of `pin`.
    fn clash(&self, side: usize, pin: &Pin, other: &Pin) -> i32 {
        let (own, facing) = (&self.pins[side], &self.pins[1 - side]);
        let is_mirrored =
            |&theirs: &usize| pin.peers.iter().any(|&peer| facing[peer].x == own[theirs].x);
        let heads_right = |from: &Pin, row: &[Pin]| row[from.peers[0]].x > from.x;
        if other.x == pin.x && other.peers.iter().any(is_mirrored) {
            DEADLOCK
        } else if heads_right(pin, facing) != heads_right(other, own) {
            EXTRA_TRACK
        } else if other.x == pin.x {
            STACKED
        } else {
            TOUCHING
        }
    }
}
