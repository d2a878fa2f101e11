//! A debugger's ways of moving through a trace, each in both directions.

use super::{Step, StepId, Trace};
use crate::bdd::{Event, NodeId, Operation, SiftStep, VarId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Backward,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stride {
    /// One step, into any call.
    Into,
    /// One step, with a whole call counting as one.
    Over,
    /// To the edge of the call that is open.
    Out,
    NewNode,
    CacheHit,
    Operation,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Breakpoint {
    Node(NodeId),
    Var(VarId),
}

impl Trace {
    /// Where a move from `at` ends. `None` if there is nowhere to go.
    pub(crate) fn stride(
        &self,
        at: StepId,
        stride: Stride,
        direction: Direction,
    ) -> Option<StepId> {
        let forward = direction == Direction::Forward;
        let neighbour = if forward { at.next().min(self.last()) } else { at.previous() };
        // The steps at which a call is entered and left, when travelling this way.
        let ends = |call| {
            let record = self.record(call);
            let (start, end) = (record.start, record.end.min(self.last()));
            if forward { (start, end) } else { (end, start) }
        };
        let crossing = |from| self.call_at(from).map(ends).filter(|ends| ends.0 == from);
        let target = match stride {
            Stride::Into => neighbour,
            Stride::Over => {
                crossing(at).or_else(|| crossing(neighbour)).map_or(neighbour, |ends| ends.1)
            }
            Stride::Out => {
                let mut calls = std::iter::successors(self.call_at(at), |&call| self.parent(call));
                match calls.find(|&call| ends(call).1 != at) {
                    Some(call) => ends(call).1,
                    None => return self.stride(at, Stride::Operation, direction),
                }
            }
            Stride::NewNode => nearest(&self.births, at, direction, |birth| *birth)?,
            Stride::CacheHit => nearest(&self.hits, at, direction, |hit| hit.0)?,
            Stride::Operation => nearest(&self.acts, at, direction, |act| act.steps.start)
                .unwrap_or(if forward { self.last() } else { StepId(0) }),
            Stride::End if forward => self.last(),
            Stride::End => StepId(0),
        };
        (target != at).then_some(target)
    }

    /// The nearest step beyond `at` that touches any of `breakpoints`.
    pub(crate) fn run_to(
        &self,
        at: StepId,
        breakpoints: &[Breakpoint],
        direction: Direction,
    ) -> Option<StepId> {
        let touches = |&step: &StepId| breakpoints.iter().any(|&point| self.touches(step, point));
        match direction {
            Direction::Forward => (at.0 + 1..=self.last().0).map(StepId).find(touches),
            Direction::Backward => (0..at.0).map(StepId).rfind(touches),
        }
    }

    pub(crate) fn touches(&self, at: StepId, breakpoint: Breakpoint) -> bool {
        let step = self.step(at);
        match breakpoint {
            Breakpoint::Node(id) => match step {
                Step::Event(Event::Call(call)) => super::state::call_nodes(call).any(|u| u == id),
                _ => self.focus(at) == Some(id) || self.partner(at) == Some(id),
            },
            Breakpoint::Var(var) => self.var_at(at) == Some(var),
        }
    }

    /// The variable that a step tests, splits on or moves.
    pub(crate) fn var_at(&self, at: StepId) -> Option<VarId> {
        let graph = self.graph();
        let level = match self.step(at) {
            Step::Split | Step::Event(Event::Call(_)) => self.level_of(self.call_at(at)?)?,
            Step::Event(Event::Mk(mk)) | Step::Enter(_, mk) => mk.node.level,
            Step::Event(Event::Pruned(level, _)) => level,
            Step::Event(Event::Value(id) | Event::Walk(id, _)) => graph.node(id).level,
            Step::Event(Event::Edit(_)) => self.act_at(at)?.draft_level(self.focus(at)?)?,
            Step::Event(Event::Swap(_)) => match self.act_at(at)?.operation {
                Operation::Swap(_, upper) => upper,
                _ => return None,
            },
            Step::Event(Event::Sift(
                SiftStep::Pick { var, .. }
                | SiftStep::Move { var, .. }
                | SiftStep::Settle { var, .. },
            )) => return Some(var),
            _ => return None,
        };
        Some(graph.order.var(level))
    }
}

/// The first of the sorted `list` that lies strictly beyond `at`.
fn nearest<T>(
    list: &[T],
    at: StepId,
    direction: Direction,
    step: impl Fn(&T) -> StepId,
) -> Option<StepId> {
    let index = match direction {
        Direction::Forward => list.partition_point(|item| step(item) <= at),
        Direction::Backward => list.partition_point(|item| step(item) < at).checked_sub(1)?,
    };
    list.get(index).map(step)
}
