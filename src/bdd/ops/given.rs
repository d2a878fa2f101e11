//! A given diagram: entering it in the unique table, and reducing it one rule at a time.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::bdd::{Bdd, Edit, Event, GivenDiagram, Manager, NodeId, Observer, Operation, Stop};

impl Manager {
    /// The function of `diagram`. Its nodes are made in the sequence of its rows.
    pub(crate) fn enter_given(
        &mut self,
        diagram: &Arc<GivenDiagram>,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        if !diagram.follows(&self.order) {
            return self.rebuild_given(diagram, observer);
        }
        self.run(observer, |manager, observer| {
            manager.begin(observer, [], || Operation::Given(diagram.clone()));
            if observer.style().is_some() {
                observer.unreduced(&diagram.unreduced(&manager.order));
            }
            let mut rows: FxHashMap<_, _> =
                [NodeId::FALSE, NodeId::TRUE].map(|id| (id, id)).into_iter().collect();
            for node in diagram.nodes() {
                manager.count_miss()?;
                observer.step(Event::Edit(Edit::Enter(node.id)));
                let level = manager.order.level(node.var);
                let row = manager.mk(level, rows[&node.low], rows[&node.high], observer)?;
                rows.insert(node.id, row);
            }
            Ok(rows[&diagram.root()])
        })
    }

    /// Under an order that the diagram does not follow, each node is an if-then-else.
    fn rebuild_given(
        &mut self,
        diagram: &Arc<GivenDiagram>,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        let operation = || Operation::Given(diagram.clone());
        self.run_parts(observer, &[], operation, |manager, observer| {
            let terminal = |value| (NodeId::terminal(value), manager.constant(value));
            let mut functions: FxHashMap<_, _> = [false, true].map(terminal).into_iter().collect();
            for node in diagram.nodes() {
                let test = manager.variable(node.var, observer)?;
                let operands = [&test, &functions[&node.high], &functions[&node.low]];
                let function = manager.ite_observed(operands, observer)?;
                functions.insert(node.id, function);
            }
            Ok(functions[&diagram.root()].clone())
        })
    }

    /// Shows how `diagram` reduces to `function`, which is its function. Under an order that the
    /// diagram does not follow there is nothing to show.
    pub(crate) fn reduce_given(
        &mut self,
        diagram: &Arc<GivenDiagram>,
        function: &Bdd,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        if observer.style().is_none() || !diagram.follows(&self.order) {
            return Ok(function.clone());
        }
        self.run(observer, |manager, observer| {
            manager.begin(observer, [function.id()], || Operation::ReduceGiven(diagram.clone()));
            let copy = diagram.unreduced(&manager.order);
            observer.unreduced(&copy);
            manager.canonise(&copy, observer)
        })
    }
}
