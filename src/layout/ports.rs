//! Chooses the columns at which edges leave and meet the labels on either side of one gap.
//!
//! Sliding a port along its label removes a small jog, or keeps two lines from touching.

use petgraph::graph::{EdgeIndex, NodeIndex};

use super::layered::{Layered, Role};

const BEND: i32 = 6;
/// A sidestep of one column, too short to show its dash.
const JOG: i32 = 24;
/// Two wires that need one column, so that one must turn above the other.
const STACKED: i32 = 12;
const TOUCHING: i32 = 9;
/// Two wires that each need to turn above the other.
const DEADLOCK: i32 = 20;
const ROUNDS: usize = 3;

const UPPER: usize = 0;
const LOWER: usize = 1;

/// Where a line meets the row above or below. Pins of one row are at least two columns apart.
struct Pin {
    x: i32,
    /// The pins of the other row that it is linked to.
    peers: Vec<usize>,
}

/// The one or two pins of a block on one side of the gap.
struct Socket {
    side: usize,
    block: NodeIndex,
    first: usize,
    count: usize,
}

struct Ports<'a> {
    layered: &'a Layered<'a>,
    columns: &'a [i32],
    /// For each side, from left to right.
    pins: [Vec<Pin>; 2],
}

/// The columns at which each of `links` starts and ends.
pub(super) fn choose(layered: &Layered, columns: &[i32], links: &[EdgeIndex]) -> Vec<[i32; 2]> {
    let mut ports = Ports { layered, columns, pins: Default::default() };
    let mut sockets = Vec::new();
    let pin_of = [UPPER, LOWER].map(|side| ports.add_pins(side, links, &mut sockets));
    for (&upper, &lower) in pin_of[UPPER].iter().zip(&pin_of[LOWER]) {
        ports.pins[UPPER][upper].peers.push(lower);
        ports.pins[LOWER][lower].peers.push(upper);
    }
    for _ in 0..ROUNDS {
        if !ports.improve(&sockets) {
            break;
        }
    }
    let ends = |link: usize| [UPPER, LOWER].map(|side| ports.pins[side][pin_of[side][link]].x);
    (0..links.len()).map(ends).collect()
}

impl Ports<'_> {
    /// Returns each link's pin on `side`.
    fn add_pins(
        &mut self,
        side: usize,
        links: &[EdgeIndex],
        sockets: &mut Vec<Socket>,
    ) -> Vec<usize> {
        let ends = links.iter().enumerate().map(|(at, &link)| {
            let ((from, to), link) = (self.layered.ends(link), &self.layered.graph[link]);
            let (block, port) = [(from, link.from_port), (to, link.to_port)][side];
            (self.columns[block.index()] + port, block, at)
        });
        let mut ends: Vec<_> = ends.collect();
        ends.sort_unstable();
        let mut pin_of = vec![0; links.len()];
        let pins = &mut self.pins[side];
        for at_block in ends.chunk_by(|a, b| a.1 == b.1) {
            let (block, first) = (at_block[0].1, pins.len());
            for at_pin in at_block.chunk_by(|a, b| a.0 == b.0) {
                at_pin.iter().for_each(|&(_, _, link)| pin_of[link] = pins.len());
                pins.push(Pin { x: at_pin[0].0, peers: Vec::new() });
            }
            if self.layered.graph[block].role != Role::Trunk {
                sockets.push(Socket { side, block, first, count: pins.len() - first });
            }
        }
        pin_of
    }

    /// Makes the best single move first, so that the cheapest port gives way.
    fn improve(&mut self, sockets: &[Socket]) -> bool {
        let mut gains: Vec<(i32, usize)> = (0..sockets.len())
            .map(|at| (-self.best(&sockets[at]).0, at))
            .filter(|&(loss, _)| loss < 0)
            .collect();
        gains.sort_unstable();
        for &(_, at) in &gains {
            let socket = &sockets[at];
            let (_, columns) = self.best(socket);
            for (pin, x) in
                self.pins[socket.side][socket.first..][..socket.count].iter_mut().zip(columns)
            {
                pin.x = x;
            }
        }
        !gains.is_empty()
    }

    /// The best columns for a socket's pins, and how much better they are than the present ones.
    fn best(&self, socket: &Socket) -> (i32, [i32; 2]) {
        let (centre, block) =
            (self.columns[socket.block.index()], &self.layered.graph[socket.block]);
        let (least, most) = (-block.body.left.min(3), block.body.right.min(3));
        let cost = |pin: usize, offset: i32| {
            let home = if socket.count == 1 { 0 } else { 2 * pin as i32 - 1 };
            let on_bracket =
                offset != home && (offset == -block.body.left || offset == block.body.right);
            (offset - home).abs() * (1 + i32::from(block.role != Role::Inner))
                + 2 * i32::from(on_bracket)
                + self.cost(socket.side, socket.first + pin, centre + offset)
        };
        let last = socket.count - 1;
        let now = [0, last].map(|pin| self.pins[socket.side][socket.first + pin].x);
        let before: i32 = (0..socket.count).map(|pin| cost(pin, now[pin] - centre)).sum();
        let mut best = (0, now);
        let mut left_best = (i32::MAX, 0);
        for offset in least + 2 * last as i32..=most {
            let mut total = cost(last, offset);
            if last == 1 {
                left_best = left_best.min((cost(0, offset - 2), offset - 2));
                total += left_best.0;
            } else {
                left_best.1 = offset;
            }
            if before - total > best.0 {
                best = (before - total, [centre + left_best.1, centre + offset]);
            }
        }
        best
    }

    /// What it costs the wires if this pin stands at `x`.
    fn cost(&self, side: usize, pin: usize, x: i32) -> i32 {
        let (own, facing) = (&self.pins[side], &self.pins[1 - side]);
        let peers = &own[pin].peers;
        let mut cost = 0;
        for &peer in peers {
            cost += match (facing[peer].x - x).abs() {
                0 => 0,
                1 => JOG,
                _ => BEND,
            };
        }
        let near = facing.partition_point(|other| other.x < x - 1);
        for (at, other) in
            facing.iter().enumerate().skip(near).take_while(|(_, other)| other.x <= x + 1)
        {
            if peers.contains(&at) {
                continue;
            }
            cost += if other.x == x { STACKED } else { TOUCHING };
            let mirrored =
                |&theirs: &usize| peers.iter().any(|&peer| facing[peer].x == own[theirs].x);
            if other.x == x && other.peers.iter().any(mirrored) {
                cost += DEADLOCK;
            }
        }
        cost
    }
}
