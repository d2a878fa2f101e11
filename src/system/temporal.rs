//! The operators of CTL, each as its fixpoint.
//!
//! | Operator | Fixpoint |
//! |---|---|
//! | `EF q`, `AF q` | `mu Z. q \| EX Z`, `mu Z. q \| AX Z` |
//! | `EG p`, `AG p` | `nu Z. p & EX Z`, `nu Z. p & AX Z` |
//! | `E[p U q]`, `A[p U q]` | `mu Z. q \| p & EX Z`, `mu Z. q \| p & AX Z` |
//!
//! A path chooses its inputs. So an operand that reads inputs must hold for some of them under `E`
//! and for all of them under `A`, and the step that follows is taken with those same inputs.

use std::ops::ControlFlow;

use super::fixpoint::{FixpointRun, Interruption};
use super::image::TransitionSystem;
use super::partition::InputUse;
use super::space::{LabelledSet, introduce, is_empty};
use crate::bdd::{
    Bdd, FixpointKind, Manager, Observer, Operator, Quantifier, SetRole, Silent, Stop,
};

/// What a CTL operator says of a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Modality {
    Next,
    Finally,
    Globally,
    Until,
}

/// One iteration gives `goal | hold & X Z`, where `X` follows only the steps that satisfy `guard`.
#[derive(Default)]
struct Recurrence {
    goal: Option<LabelledSet>,
    hold: Option<LabelledSet>,
    guard: Option<Bdd>,
}

impl TransitionSystem {
    /// The states that satisfy an operator. Until has two operands, and the others have one.
    ///
    /// The iteration ends early once it adds or drops one of the `decisive` states.
    pub(crate) fn satisfying<O: Observer>(
        &self,
        manager: &mut Manager,
        paths: Quantifier,
        modality: Modality,
        operands: &[LabelledSet],
        decisive: Option<&Bdd>,
        observer: &mut O,
    ) -> Result<Bdd, Interruption> {
        let (first, last) = (&operands[0], &operands[operands.len() - 1]);
        let (kind, hold, goal) = match modality {
            Modality::Next => return Ok(self.next(manager, paths, first, observer)?),
            Modality::Finally => (FixpointKind::Finally(paths), None, Some(last)),
            Modality::Globally => (FixpointKind::Globally(paths), Some(first), None),
            Modality::Until => (FixpointKind::Until(paths), Some(first), Some(last)),
        };
        let recurrence = match paths {
            Quantifier::Exists => self.on_some_path(manager, hold, goal)?,
            Quantifier::Forall => self.on_all_paths(manager, hold, goal)?,
        };
        let start = LabelledSet::in_role(manager.constant(kind.shrinks()), SetRole::Iterate);
        let operands: Vec<&LabelledSet> = operands.iter().collect();
        let run = FixpointRun::begin(manager, &self.space, kind, &operands, start, observer);
        run.complete(manager, observer, |run, manager, observer| {
            run.open_iteration(manager, observer)?;
            let next = self.iterate(manager, paths, &recurrence, run.set(), observer)?;
            run.close_iteration(manager, next, observer)?;
            let met = decisive.map(|states| manager.apply(Operator::AND, states, run.change()));
            let is_decided = met.transpose()?.is_some_and(|met| !is_empty(&met));
            Ok(if is_decided { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
        })
    }

    /// `EX` or `AX`.
    fn next(
        &self,
        manager: &mut Manager,
        paths: Quantifier,
        operand: &LabelledSet,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        let set = self.as_states(manager, paths, operand)?;
        match paths {
            Quantifier::Exists => {
                self.predecessors(manager, set.introduced(observer), None, observer)
            }
            Quantifier::Forall => self.confined(manager, set.introduced(observer), None, observer),
        }
    }

    /// The states in which a condition holds for some inputs, or for all.
    fn as_states(
        &self,
        manager: &mut Manager,
        inputs: Quantifier,
        condition: &LabelledSet,
    ) -> Result<LabelledSet, Stop> {
        let set = match inputs {
            Quantifier::Exists => self.where_possible(manager, &condition.set, &mut Silent)?,
            Quantifier::Forall => self.where_certain(manager, &condition.set)?,
        };
        Ok(LabelledSet { set, label: condition.label.clone() })
    }

    fn on_some_path(
        &self,
        manager: &mut Manager,
        hold: Option<&LabelledSet>,
        goal: Option<&LabelledSet>,
    ) -> Result<Recurrence, Stop> {
        let goal =
            goal.map(|goal| self.as_states(manager, Quantifier::Exists, goal)).transpose()?;
        Ok(match hold {
            Some(hold) if self.input_use(manager, &hold.set) == InputUse::Read => {
                Recurrence { goal, hold: None, guard: Some(hold.set.clone()) }
            }
            _ => Recurrence { goal, hold: hold.cloned(), guard: None },
        })
    }

    fn on_all_paths(
        &self,
        manager: &mut Manager,
        hold: Option<&LabelledSet>,
        goal: Option<&LabelledSet>,
    ) -> Result<Recurrence, Stop> {
        let mut recurrence = Recurrence::default();
        let mut hold = hold.cloned();
        match goal {
            // Only a step whose inputs miss the goal has to lead into the set, and to keep `hold`.
            Some(goal) if self.input_use(manager, &goal.set) == InputUse::Read => {
                recurrence.guard = Some(manager.not(&goal.set)?);
                if let Some(hold) = &mut hold {
                    hold.set = manager.apply(Operator::OR, &hold.set, &goal.set)?;
                }
            }
            _ => recurrence.goal = goal.cloned(),
        }
        recurrence.hold =
            hold.map(|hold| self.as_states(manager, Quantifier::Forall, &hold)).transpose()?;
        Ok(recurrence)
    }

    fn iterate(
        &self,
        manager: &mut Manager,
        paths: Quantifier,
        recurrence: &Recurrence,
        set: &Bdd,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        let guard = recurrence.guard.as_ref();
        let (stepped, role) = match paths {
            Quantifier::Exists => {
                (self.predecessors(manager, set, guard, observer)?, SetRole::Predecessors)
            }
            Quantifier::Forall => {
                (self.confined(manager, set, guard, observer)?, SetRole::Confined)
            }
        };
        let mut next = LabelledSet::in_role(stepped, role);
        for (op, operand) in [(Operator::AND, &recurrence.hold), (Operator::OR, &recurrence.goal)] {
            let Some(operand) = operand else { continue };
            // The first label after an operation names its result, so `next` comes first.
            let (right, left) = (next.introduced(observer), operand.introduced(observer));
            let joined = manager.apply_observed(op, left, right, observer)?;
            next = LabelledSet::in_role(joined, SetRole::Partial);
        }
        introduce(observer, &next.set, SetRole::Iterate);
        Ok(next.set)
    }
}
