//! At least, at most or exactly k of some functions are true.
//!
//! What the later operands must do depends only on how many of the earlier ones are true. So there
//! is one cell for each operand and each such tally, and the cells are filled from the last operand up.
//!
//! ```text
//!          (x1)
//!         ╎    │          at least 2 of 3
//!      (x2)    (x2)
//!     ╎    │  ╎    │
//!    0     (x3)     1
//! ```

use std::ops::Range;

use crate::bdd::{Bdd, Cardinality, Event, Manager, NodeId, Observer, Operation, Stop};

/// The detail of a step: the cell for when `tally` operands are true and `left` are still to come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TallyCell {
    pub left: usize,
    pub tally: usize,
    /// The cells for when the next operand is false, and true.
    pub children: [NodeId; 2],
}

impl Cardinality {
    pub(crate) fn bound(self) -> usize {
        let (Cardinality::AtLeast(k) | Cardinality::AtMost(k) | Cardinality::Exactly(k)) = self;
        k
    }

    fn holds(self, tally: usize) -> bool {
        match self {
            Cardinality::AtLeast(k) => tally >= k,
            Cardinality::AtMost(k) => tally <= k,
            Cardinality::Exactly(k) => tally == k,
        }
    }

    /// The tallies of `seen` operands at which the `left` others still matter.
    fn open_tallies(self, seen: usize, left: usize) -> Range<usize> {
        let above = self.bound().saturating_add(1);
        let (start, end) = match self {
            Cardinality::AtLeast(k) => (k, k),
            Cardinality::AtMost(_) => (above, above),
            Cardinality::Exactly(k) => (k, above),
        };
        start.saturating_sub(left)..end.min(seen + 1)
    }

    /// Fills the cells for `count` operands. `choose` gets an operand's number, a tally and the
    /// two cells that can follow.
    fn fill<T: Clone, E>(
        self,
        count: usize,
        constants: [T; 2],
        mut choose: impl FnMut(usize, usize, [T; 2]) -> Result<T, E>,
    ) -> Result<T, E> {
        let cell = |(tallies, cells): &(Range<usize>, Vec<T>), tally: usize| {
            let open = tally.checked_sub(tallies.start).and_then(|at| cells.get(at));
            open.unwrap_or(&constants[usize::from(self.holds(tally))]).clone()
        };
        let mut row = (0..0, Vec::new());
        for operand in (0..count).rev() {
            let tallies = self.open_tallies(operand, count - operand);
            let cells = (tallies.clone())
                .map(|tally| choose(operand, tally, [cell(&row, tally), cell(&row, tally + 1)]));
            row = (tallies, cells.collect::<Result<_, E>>()?);
        }
        Ok(cell(&row, 0))
    }
}

impl Manager {
    /// Literals of distinct variables take one `mk` for each cell, and other operands one `ite`.
    pub(crate) fn cardinality(
        &mut self,
        wanted: Cardinality,
        operands: &[Bdd],
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        let mut operands: Vec<&Bdd> = operands.iter().collect();
        let node = |f: &Bdd| self.node(f.id());
        operands.sort_by_key(|f| node(f).level);
        let is_literal = |f: &&Bdd| {
            f.constant().is_none() && node(f).low.is_terminal() && node(f).high.is_terminal()
        };
        let are_distinct = operands.array_windows().all(|[f, g]| node(f).level != node(g).level);
        match are_distinct && operands.iter().all(is_literal) {
            true => self.tally_literals(wanted, &operands, observer),
            false => self.tally_functions(wanted, &operands, observer),
        }
    }

    fn tally_literals(
        &mut self,
        wanted: Cardinality,
        literals: &[&Bdd],
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        let count = literals.len();
        self.run(observer, |manager, observer| {
            manager.begin(observer, [], || Operation::Cardinality(wanted, count));
            let mut tests: Vec<_> = literals.iter().map(|f| manager.node(f.id())).collect();
            tests.sort_by_key(|test| test.level);
            wanted.fill(count, [NodeId::FALSE, NodeId::TRUE], |operand, tally, children| {
                let (test, left) = (tests[operand], count - operand);
                let note = Event::Note { node: None, var: Some(manager.order.var(test.level)) };
                observer.step_with(note, || TallyCell { left, tally, children });
                manager.count_miss()?;
                manager.mk(
                    test.level,
                    children[test.low.index()],
                    children[test.high.index()],
                    observer,
                )
            })
        })
    }

    fn tally_functions(
        &mut self,
        wanted: Cardinality,
        operands: &[&Bdd],
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        let (count, constants) = (operands.len(), [false, true].map(|value| self.constant(value)));
        let operation = || Operation::Cardinality(wanted, count);
        self.run_parts(observer, &[], operation, |manager, observer| {
            wanted.fill(count, constants, |operand, tally, [without, with]| {
                let (left, children) = (count - operand, [without.id(), with.id()]);
                let note = Event::Note { node: None, var: None };
                observer.step_with(note, || TallyCell { left, tally, children });
                manager.ite_observed([operands[operand], &with, &without], observer)
            })
        })
    }
}
