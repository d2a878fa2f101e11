//! Searches for an order in rounds of rising effort, until the diagram is small for its variables.

use rayon::prelude::*;

use super::clauses::{Cnf, IndependentPart};
use super::multilevel::{Arranger, EstimatedOrder};
use super::simplify::{Simplified, simplify};
use super::ties::ties;
use crate::bdd::{Bdd, Control, Manager, Netlist, Order, Stop, VarId, Wire};
use crate::limits::Limit;
use crate::reorder::circuit::NetlistProblem;
use crate::reorder::structure::Structure;
use crate::reorder::task::OrderSearch;
use crate::reorder::{Found, Problem};

/// With fewer variables than this, any order builds at once and sifting does better than a model.
const FEWEST_VARIABLES: usize = 24;
/// A round on a large formula is cut down to about this many cycles times literals.
const ROUND_EFFORT: usize = 1 << 21;
/// Any build may hold this many nodes, if the limit allows.
const FEW_NODES: usize = 1 << 16;
/// A build may pass through this many times the size that it is to end with.
const HEADROOM: usize = 4;
/// A part gets one fresh start for every so many variables, if the round has that many.
const VARIABLES_PER_START: usize = 8;
/// A part with more variables than this stays as it is written if that is narrow already.
const LARGE_PART: usize = 2048;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::reorder) enum Effort {
    Quick,
    /// Runs the rounds of `Quick` and perhaps more, so it never ends larger.
    Thorough,
}

#[derive(Clone, Copy)]
struct SearchRound {
    /// Orders that are arranged from nothing, and the cycles of refinement that each gets.
    starts: usize,
    cycles: usize,
    /// How many of them are built, after further cycles.
    finalists: usize,
    final_cycles: usize,
    /// How far a block may move at once.
    reach: usize,
    /// A diagram with no more nodes a variable than this is not worth the next round's time.
    enough: usize,
    /// The node limit over what one build may hold.
    thrift: usize,
}

#[rustfmt::skip]
const ROUNDS: [SearchRound; 3] = [
    SearchRound { starts: 2, cycles: 1, finalists: 1, final_cycles: 3, reach: 48, enough: 64, thrift: 16 },
    SearchRound { starts: 8, cycles: 3, finalists: 2, final_cycles: 10, reach: 96, enough: 4096, thrift: 4 },
    SearchRound { starts: 24, cycles: 6, finalists: 3, final_cycles: 24, reach: 192, enough: usize::MAX, thrift: 1 },
];

impl SearchRound {
    fn scaled_to(self, literals: usize) -> SearchRound {
        let cycles = self.starts * (1 + self.cycles) + self.finalists * self.final_cycles;
        let excess = (cycles * literals).div_ceil(ROUND_EFFORT).max(1);
        let (starts, final_cycles) = (self.starts.div_ceil(excess), self.final_cycles / excess);
        SearchRound { starts, final_cycles, ..self }
    }

    fn is_content_with(self, size: usize, variables: usize, effort: Effort) -> bool {
        let enough = if effort == Effort::Quick { self.enough } else { self.enough / 16 };
        size <= enough.saturating_mul(variables)
    }
}

/// `None` unless the problem is one conjunction of clauses over enough variables.
pub(in crate::reorder) fn build(
    task: &OrderSearch,
    structure: &Structure,
    effort: Effort,
) -> Result<Option<Found>, Stop> {
    let start = task.problem.order();
    let [output] = structure.outputs[..] else { return Ok(None) };
    let Some(cnf) = Cnf::read(&structure.netlist, output, start.len()) else { return Ok(None) };
    let variables = structure.variables_read();
    if variables < FEWEST_VARIABLES {
        return Ok(None);
    }
    let formula = simplify(cnf, task.control)?;
    let simpler = Restated { original: task.problem, simpler: formula.to_cnf().problem() };
    let task = OrderSearch { problem: &simpler, ..*task };
    let planner = OrderPlanner::new(&formula, start, task.control);
    let mut best: Option<Found> = None;
    for (number, round) in ROUNDS.into_iter().enumerate() {
        let round = round.scaled_to(formula.rest.literals());
        match build_finalists(&task, round, planner.orders(round, number), variables, &mut best) {
            Err(Stop::Cancelled) if best.is_some() => break,
            outcome => outcome?,
        }
        if best.as_ref().is_some_and(|found| round.is_content_with(found.size, variables, effort)) {
            break;
        }
    }
    if best.is_none() {
        task.control.give_up("orders that keep each clause's variables close, after simplifying");
        return Err(task.limits.breach(Limit::Nodes).into());
    }
    Ok(best)
}

fn build_finalists(
    task: &OrderSearch,
    round: SearchRound,
    orders: Vec<Order>,
    variables: usize,
    best: &mut Option<Found>,
) -> Result<(), Stop> {
    for order in orders {
        let wanted = best.as_ref().map_or(round.enough.saturating_mul(variables), |best| best.size);
        let nodes = wanted.saturating_mul(HEADROOM).min(task.limits.nodes / round.thrift);
        match (task.try_build(order, nodes.max(FEW_NODES), None)?, &best) {
            // The others have worse estimates, so they are unlikely to fit either.
            (None, None) => break,
            (Some(found), _) if best.as_ref().is_none_or(|best| found.size < best.size) => {
                *best = Some(found);
            }
            _ => {}
        }
    }
    Ok(())
}

/// A problem, and an equivalent of its structure that is quicker to build.
struct Restated<'a> {
    original: &'a dyn Problem,
    simpler: NetlistProblem,
}

impl Problem for Restated<'_> {
    fn order(&self) -> Order {
        self.original.order()
    }

    fn structure(&self) -> (Netlist, Vec<Wire>) {
        self.simpler.structure()
    }

    fn build(&self, manager: &mut Manager) -> Result<Vec<Bdd>, Stop> {
        self.original.build_restated(manager, &self.simpler)
    }
}

/// Makes whole orders from orders of the independent parts.
struct OrderPlanner<'a> {
    start: Order,
    backbone: Vec<usize>,
    /// For each variable that stands for others: itself, and then those.
    classes: Vec<Vec<usize>>,
    /// The formula's number for each of a part's variables, and the search on that part.
    parts: Vec<(Vec<usize>, Arranger<'a>)>,
}

impl<'a> OrderPlanner<'a> {
    fn new(formula: &Simplified, start: Order, control: &'a Control) -> OrderPlanner<'a> {
        let classes = formula.classes();
        let arranged = |IndependentPart { vars, cnf }| {
            let sizes = vars.iter().map(|&var| classes[var].len() as f64).collect();
            (vars, Arranger::new(sizes, ties(&cnf), control))
        };
        let parts = formula.rest.independent_parts().into_iter().map(arranged).collect();
        let backbone = formula.backbone.iter().map(|lit| lit.var()).collect();
        OrderPlanner { start, backbone, classes, parts }
    }

    /// The most promising first.
    fn orders(&self, round: SearchRound, number: usize) -> Vec<Order> {
        let finalists: Vec<Vec<EstimatedOrder>> = (self.parts.par_iter())
            .map(|(vars, arranger)| self.finalists(vars, arranger, round, (number as u64) << 32))
            .collect();
        let order = |place: usize| {
            let parts = self.parts.iter().zip(&finalists).flat_map(|((vars, _), orders)| {
                orders[place.min(orders.len() - 1)].vars.iter().map(|&var| vars[var])
            });
            let others = self.start.vars().iter().map(|var| var.index());
            let leaders = parts.chain(self.backbone.iter().copied()).chain(others);
            self.start.led_by(leaders.flat_map(|var| &self.classes[var]).copied().map(VarId::new))
        };
        let mut orders: Vec<Order> = (0..round.finalists).map(order).collect();
        orders.dedup();
        orders
    }

    /// The order as written competes with the fresh starts.
    fn finalists(
        &self,
        vars: &[usize],
        arranger: &Arranger,
        round: SearchRound,
        seed: u64,
    ) -> Vec<EstimatedOrder> {
        let refined = |order, cycles, at: usize| {
            arranger.refine(order, cycles, round.reach, seed + at as u64)
        };
        let mut written: Vec<usize> = (0..vars.len()).collect();
        written.sort_by_key(|&var| self.start.level(VarId::new(vars[var])));
        let written = arranger.estimated(written);
        if vars.len() > LARGE_PART && arranger.is_narrow(&written) {
            return vec![written];
        }
        let starts = round.starts.min(vars.len().div_ceil(VARIABLES_PER_START));
        let fresh = |at| refined(arranger.arrange(round.reach, seed + at as u64), round.cycles, at);
        let mut orders: Vec<EstimatedOrder> = (0..starts).into_par_iter().map(fresh).collect();
        orders.insert(0, written);
        orders.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        orders.truncate(round.finalists);
        let finished = |(at, order)| refined(order, round.final_cycles, starts + at);
        orders = orders.into_par_iter().enumerate().map(finished).collect();
        orders.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        orders
    }
}
