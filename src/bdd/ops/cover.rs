//! An irredundant sum of prime implicants, by Minato and Morreale's recursion.
//!
//! A call gets the inputs that its cubes must cover, and those that they may cover. It finds the
//! cubes that need x = 0, then those that need x = 1, and covers the rest with cubes that lack x.

use rustc_hash::FxHashMap;

use crate::bdd::store::cubes::ListId;
use crate::bdd::store::manager::{Halt, Solved};
use crate::bdd::{
    BaseCase, Bdd, Call, CallRole, Cubes, Event, ListProgress, Manager, NodeId, Observer,
    Operation, Operator, Silent, Stop, Subproblem,
};
use crate::limits::with_stack;

/// The inputs that must be covered, and the inputs that may be.
type Bounds = [NodeId; 2];

/// Some cubes, and the function that their sum is.
#[derive(Clone, Copy)]
struct PartialCover {
    list: ListId,
    function: NodeId,
}

struct CoverSearch<'a> {
    manager: &'a mut Manager,
    cubes: Cubes,
    /// It must forget nothing, since the lists are not rows of the unique table.
    solved: FxHashMap<Bounds, PartialCover>,
    found: u64,
}

impl Manager {
    /// A cover that agrees with `f` wherever `care` holds, or everywhere if there is none.
    pub(crate) fn cover_observed(
        &mut self,
        f: &Bdd,
        care: Option<&Bdd>,
        observer: &mut impl Observer,
    ) -> Result<Cubes, Stop> {
        let mut cubes = Cubes::new();
        self.run(observer, |manager, observer| {
            let operands = [f.id(), care.map_or(NodeId::TRUE, Bdd::id)];
            // The applies within a call are not steps of this algorithm. An unwatched run makes
            // their nodes first, so that a watcher knows every node that the calls are given.
            let unwatched = CoverSearch::run(manager, operands, &mut Silent);
            let shown = operands.into_iter().take(1 + usize::from(care.is_some()));
            manager.begin(observer, shown, || Operation::Cover);
            let function;
            (cubes, function) = unwatched?;
            if observer.style().is_some() {
                CoverSearch::run(manager, operands, observer)?;
            }
            Ok(function)
        })?;
        Ok(cubes)
    }
}

impl CoverSearch<'_> {
    fn run(
        manager: &mut Manager,
        [f, care]: [NodeId; 2],
        observer: &mut impl Observer,
    ) -> Result<(Cubes, NodeId), Halt> {
        let mut search =
            CoverSearch { manager, cubes: Cubes::new(), solved: FxHashMap::default(), found: 0 };
        let bounds =
            [search.apply(Operator::AND, f, care)?, search.apply(Operator::IMPLIES, care, f)?];
        let whole = search.call(bounds, CallRole::Outermost, observer)?;
        Ok((search.cubes.finished(whole.list), whole.function))
    }

    fn call(
        &mut self,
        bounds @ [must, may]: Bounds,
        role: CallRole,
        observer: &mut impl Observer,
    ) -> Result<PartialCover, Halt> {
        let level = self.manager.node(must).level.min(self.manager.node(may).level);
        observer.call(|| Call { subproblem: Subproblem::Own(must, Some(may)), role, level });
        let (before, has_cache) = (self.found, observer.style().is_none_or(|style| style.cache));
        let base = |list, function| {
            (PartialCover { list, function }, Event::Base(function, BaseCase::Immediate))
        };
        let (cover, event) = match self.solved.get(&bounds) {
            _ if must == NodeId::FALSE => base(ListId::EMPTY, NodeId::FALSE),
            _ if may == NodeId::TRUE => base(ListId::UNIT, NodeId::TRUE),
            Some(&cover) if has_cache => (cover, Event::CacheHit(cover.function)),
            _ => {
                let cover = with_stack(|| self.split(bounds, observer))?;
                self.solved.insert(bounds, cover);
                (cover, Event::Return(cover.function))
            }
        };
        let added = self.cubes.len_of(cover.list);
        self.found = before.saturating_add(added);
        observer.step_with(event, || ListProgress { added, found: self.found });
        Ok(cover)
    }

    fn split(
        &mut self,
        [must, may]: Bounds,
        observer: &mut impl Observer,
    ) -> Result<PartialCover, Halt> {
        self.manager.count_miss()?;
        if self.solved.len() > self.manager.limits().nodes {
            return Err(Halt::Full);
        }
        let graph = self.manager.graph();
        let level = graph.node(must).level.min(graph.node(may).level);
        let (var, (must0, must1), (may0, may1)) =
            (graph.order.var(level), graph.cofactors(must, level), graph.cofactors(may, level));
        let only_low = self.without(must0, may1)?;
        let low = self.call([only_low, may0], CallRole::LOW, observer)?;
        let only_high = self.without(must1, may0)?;
        let high = self.call([only_high, may1], CallRole::HIGH, observer)?;
        let left = [self.without(must0, low.function)?, self.without(must1, high.function)?];
        let rest =
            [self.apply(Operator::OR, left[0], left[1])?, self.apply(Operator::AND, may0, may1)?];
        let either = self.call(rest, CallRole::Join, observer)?;
        let if_low = self.apply(Operator::OR, low.function, either.function)?;
        let if_high = self.apply(Operator::OR, high.function, either.function)?;
        Ok(PartialCover {
            list: self.cubes.add(var, [low.list, high.list, either.list]),
            function: self.manager.mk(level, if_low, if_high, &mut Silent)?,
        })
    }

    fn without(&mut self, u: NodeId, v: NodeId) -> Solved {
        self.apply(Operator::from_fn(|u, v| u && !v), u, v)
    }

    fn apply(&mut self, op: Operator, u: NodeId, v: NodeId) -> Solved {
        self.manager.apply_nodes(op, u, v, CallRole::Join, &mut Silent)
    }
}
