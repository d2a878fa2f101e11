//! Build: Shannon expansion of a formula over every variable, to full depth.

use crate::bdd::store::manager::{Halt, Solved};
use crate::bdd::{
    BaseCase, Bdd, Call, CallRole, Graph, Level, Manager, NodeId, Observer, Operation, Stop,
    Subproblem, Term, TermId, Terms,
};

/// Rows are numbered in 32 bits, whatever the user's limit.
const WIDEST: usize = 30;

/// Writes a formula into `Terms`, reading ids and levels as they stand when it is called.
pub(crate) trait Formula: Fn(&mut Terms, Graph<'_>) -> TermId {}

impl<F: Fn(&mut Terms, Graph<'_>) -> TermId> Formula for F {}

/// A formula's value in every row, the top variable most significant.
pub(in crate::bdd) struct TruthTable(Vec<u64>);

impl TruthTable {
    pub(in crate::bdd) fn get(&self, row: u32) -> bool {
        self.0[row as usize / 64] >> (row % 64) & 1 == 1
    }
}

impl Manager {
    pub(crate) fn build(
        &mut self,
        formula: impl Formula,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        self.run(observer, |manager, observer| {
            let table = manager.tabulate(&formula, Operation::Build, observer)?;
            manager.expand(&table, 0, 0, CallRole::Outermost, observer)
        })
    }

    fn expand(
        &mut self,
        table: &TruthTable,
        depth: u32,
        row: u32,
        role: CallRole,
        observer: &mut impl Observer,
    ) -> Solved {
        let is_leaf = depth as usize == self.order.len();
        let level = if is_leaf { Level::TERMINAL } else { Level(depth) };
        observer.call(|| Call { subproblem: Subproblem::Expand { depth, part: row }, role, level });
        let base = is_leaf.then(|| (NodeId::terminal(table.get(row)), BaseCase::Terminal));
        self.answer(base, observer, |manager, observer| {
            let low = manager.expand(table, depth + 1, row * 2, CallRole::LOW, observer)?;
            let high = manager.expand(table, depth + 1, row * 2 + 1, CallRole::HIGH, observer)?;
            manager.mk(level, low, high, observer)
        })
    }

    /// Begins an operation that needs every row, and evaluates the formula 64 rows at a time.
    pub(in crate::bdd) fn tabulate(
        &mut self,
        formula: impl Formula,
        operation: fn(TermId) -> Operation,
        observer: &mut impl Observer,
    ) -> Result<TruthTable, Halt> {
        let count = self.order.len();
        if count > self.limits().expansion.min(WIDEST) {
            return Err(Halt::TooWide);
        }
        let mut terms = Terms::new();
        let root = formula(&mut terms, self.graph());
        self.begin(observer, [], || operation(root));
        let mut words = Vec::new();
        let mut values = Vec::new();
        for first_row in (0..1u32 << count).step_by(64) {
            self.count_miss()?;
            values.clear();
            for term in terms.iter() {
                values.push(word(self.graph(), term, &values, first_row));
            }
            words.push(values[root.index()]);
        }
        observer.terms(terms);
        Ok(TruthTable(words))
    }
}

/// The values of `term` in 64 rows, given those of the terms before it.
fn word(graph: Graph<'_>, term: &Term, values: &[u64], first_row: u32) -> u64 {
    let of = |id: &TermId| values[id.index()];
    let bit = |row: u32, level: Level| row >> (graph.order.len() - 1 - level.index()) & 1 == 1;
    let by_row = |value: &dyn Fn(u32) -> bool| {
        (0..64).fold(0, |word, at| word | u64::from(value(first_row + at)) << at)
    };
    match term {
        Term::Constant(value) => u64::from(*value).wrapping_neg(),
        Term::Var(level) => by_row(&|row| bit(row, *level)),
        Term::Node(id) => {
            by_row(&|row| graph.evaluate(*id, |var| bit(row, graph.order.level(var))))
        }
        Term::Not(operand) => !of(operand),
        Term::Binary(op, [left, right]) => op.evaluate_words(of(left), of(right)),
        Term::Chain(op, operands) => {
            operands[1..].iter().fold(of(&operands[0]), |word, id| op.evaluate_words(word, of(id)))
        }
        Term::Ite([test, then, other]) => of(test) & of(then) | !of(test) & of(other),
    }
}
