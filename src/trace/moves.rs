//! A debugger's ways of moving through a trace, each in both directions.

use super::log::Trace;
use super::step::{CallId, Step, StepId};
use crate::bdd::{Event, NodeId, VarId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Backward,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stride {
    /// One step, into any call.
    Into,
    /// One step, with a whole call or a whole nested operation counting as one.
    Over,
    /// To the edge of the call, or else of the nested operation, that is open.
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

/// The steps at which a call or an operation is entered and left, for one direction of travel.
#[derive(Clone, Copy)]
struct Crossing {
    entry: StepId,
    exit: StepId,
}

impl Direction {
    fn crossing(self, first: StepId, last: StepId) -> Crossing {
        match self {
            Direction::Forward => Crossing { entry: first, exit: last },
            Direction::Backward => Crossing { entry: last, exit: first },
        }
    }
}

impl Trace {
    /// Where a move from `at` ends. `None` if there is nowhere to go.
    pub(crate) fn stride(
        &self,
        at: StepId,
        stride: Stride,
        direction: Direction,
    ) -> Option<StepId> {
        let (neighbour, far_end) = match direction {
            Direction::Forward => (at.next().min(self.last()), self.last()),
            Direction::Backward => (at.previous(), StepId(0)),
        };
        let target = match stride {
            Stride::Into => neighbour,
            Stride::Over => self.over(at, neighbour, direction).unwrap_or(neighbour),
            Stride::Out => {
                let calls = self.open_calls(at).map(|call| self.call_crossing(call, direction));
                let mut around = calls.chain(self.nested_crossings(at, direction));
                match around.find(|crossing| crossing.exit != at) {
                    Some(crossing) => crossing.exit,
                    None => return self.stride(at, Stride::Operation, direction),
                }
            }
            Stride::NewNode => nearest(&self.births, at, direction, |birth| *birth)?,
            Stride::CacheHit => nearest(&self.hits, at, direction, |hit| hit.0)?,
            Stride::Operation => {
                nearest(&self.operations, at, direction, |operation| operation.steps.start)
                    .unwrap_or(far_end)
            }
            Stride::End => far_end,
        };
        (target != at).then_some(target)
    }

    /// The far end of the smallest thing that is entered at `at`, or else of the largest thing that
    /// is entered at its neighbour.
    fn over(&self, at: StepId, neighbour: StepId, direction: Direction) -> Option<StepId> {
        let is_entered =
            |from| move |crossing: &Crossing| crossing.entry == from && crossing.exit != at;
        // Passing over an operation that is the whole line would only repeat Home or End.
        let is_part = |crossing: &Crossing| {
            crossing.entry.index().abs_diff(crossing.exit.index()) + 2 < self.len()
        };
        let operations =
            |from| self.nested_crossings(from, direction).filter(is_entered(from)).filter(is_part);
        let call = |from| {
            let crossing = self.call_at(from).map(|call| self.call_crossing(call, direction));
            crossing.filter(is_entered(from))
        };
        let here = operations(at).next().or_else(|| call(at));
        let crossing = here.or_else(|| operations(neighbour).last()).or_else(|| call(neighbour));
        crossing.map(|crossing| crossing.exit)
    }

    /// A call that never returns is left at the first step after its operation.
    fn call_crossing(&self, call: CallId, direction: Direction) -> Crossing {
        let record = self.record(call);
        let after = self.operation_at(record.start).map_or(self.last(), |within| within.steps.end);
        direction.crossing(record.start, record.end.min(after))
    }

    /// For the open operations that hold others or are held, from the innermost outwards.
    fn nested_crossings(&self, at: StepId, direction: Direction) -> impl Iterator<Item = Crossing> {
        let nested =
            self.open_operations(at).filter(|open| open.holds_operations || open.holder.is_some());
        nested.map(move |open| direction.crossing(open.steps.start, open.steps.end.previous()))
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
                Step::Event(Event::Call(call)) => call.subproblem.nodes().any(|u| u == id),
                _ => self.focus(at) == Some(id) || self.partner(at) == Some(id),
            },
            Breakpoint::Var(var) => self.var_at(at) == Some(var),
        }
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
