//! FORCE (Aloul, Markov and Sakallah): gates pull what they connect towards their centre.
//!
//! Variables and gates stand in a line. Each gate forms a net with its inputs. In a round, each
//! moves to the mean of its nets' centres, and the line is sorted again.

use super::structure::Structure;
use crate::bdd::{Control, Order, Stop, VarId};

/// Rounds without a shorter total span after which to stop.
const PATIENCE: usize = 8;
const MOST_ROUNDS: usize = 200;
/// Large netlists get fewer rounds, so that all rounds together visit about this many pins.
const EFFORT: usize = 20_000_000;

/// Places `0..n` are the variables, and gate `g` is place `n + g`.
type Hyperedge = Vec<usize>;

/// The arrangement with the shortest nets that is reached from `start`.
pub(super) fn force(
    structure: &Structure,
    start: &Order,
    control: &Control,
) -> Result<Order, Stop> {
    let (nets, mut positions) = nets(structure, start);
    let mut degrees = vec![0u32; positions.len()];
    nets.iter().flatten().for_each(|&place| degrees[place] += 1);
    let mut line: Vec<usize> = (0..positions.len()).filter(|&place| degrees[place] > 0).collect();
    let pins: usize = nets.iter().map(Vec::len).sum();
    let rounds = (EFFORT / pins.max(1)).clamp(PATIENCE, MOST_ROUNDS);
    let (mut shortest, mut best, mut best_round) = (f64::INFINITY, Vec::new(), 0);
    for round in 0..rounds {
        control.check()?;
        control.report(round, rounds);
        line.sort_by(|&a, &b| positions[a].total_cmp(&positions[b]));
        line.iter().enumerate().for_each(|(rank, &place)| positions[place] = rank as f64);
        let total: f64 = nets.iter().map(|net| span(net, &positions)).sum();
        if total < shortest {
            (shortest, best, best_round) = (total, line.clone(), round);
        } else if round >= best_round + PATIENCE {
            break;
        }
        let mut pulls = vec![0.0; positions.len()];
        for net in &nets {
            let centre = centre(net, &positions);
            net.iter().for_each(|&place| pulls[place] += centre / f64::from(degrees[place]));
        }
        positions = pulls;
    }
    Ok(start.led_by(best.into_iter().filter(|&place| place < start.len()).map(VarId::new)))
}

/// The nets, and a first position for every place: a gate starts amid its inputs.
///
/// A gate that joins the whole formula, like the conjunction of a CNF, says nothing of what belongs
/// together and would only draw everything to the middle. So an output's net is left out unless it
/// reads a variable, and a gate that no net reads takes no place in its own.
fn nets(structure: &Structure, start: &Order) -> (Vec<Hyperedge>, Vec<f64>) {
    let gates = structure.walk(|_| 0);
    let place = |gate| structure.variable(gate).map_or(start.len() + gate.index(), VarId::index);
    let inputs = |gate| structure.netlist.gate(gate).inputs().iter().map(|wire| place(wire.gate));
    let mut positions = vec![0.0; start.len() + structure.netlist.gates().len()];
    start.vars().iter().enumerate().for_each(|(level, var)| positions[var.index()] = level as f64);
    for &gate in gates.iter().filter(|&&gate| inputs(gate).len() > 0) {
        positions[place(gate)] = centre(&inputs(gate).collect::<Hyperedge>(), &positions);
    }
    let (mut is_read, mut is_in_net) = (vec![false; positions.len()], vec![false; positions.len()]);
    let mut nets = Vec::new();
    for &gate in gates.iter().rev() {
        let mut net: Hyperedge = inputs(gate).collect();
        net.iter().for_each(|&input| is_read[input] = true);
        let joins_all = !is_read[place(gate)] && (structure.outputs.len() == 1 || net.len() > 3);
        let joins_all = joins_all && net.iter().any(|&input| input >= start.len());
        if !net.is_empty() && !joins_all {
            net.iter().for_each(|&input| is_in_net[input] = true);
            net.extend(is_in_net[place(gate)].then_some(place(gate)));
            nets.push(net);
        }
    }
    (nets, positions)
}

fn centre(net: &[usize], positions: &[f64]) -> f64 {
    net.iter().map(|&place| positions[place]).sum::<f64>() / net.len() as f64
}

fn span(net: &[usize], positions: &[f64]) -> f64 {
    let positions = net.iter().map(|&place| positions[place]);
    positions.clone().fold(f64::MIN, f64::max) - positions.fold(f64::MAX, f64::min)
}
