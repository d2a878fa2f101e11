//! The observer of a run. Each algorithm is written once, against this trait.

use std::any::Any;
use std::ops::Range;
use std::sync::Arc;

use super::control::Stop;
use super::event::{Call, Event};
use super::given::GivenDiagram;
use super::graph::Graph;
use super::handle::Bdd;
use super::node::{Literal, NodeId};
use super::operation::Operation;
use super::system_operation::{IterationId, SetRole};
use super::terms::Terms;
use super::unreduced::UnreducedDiagram;
use super::wire::Wire;

/// How a watched recursion runs. An unwatched one always has the cache and the short cuts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Style {
    pub cache: bool,
    pub shortcuts: bool,
}

impl Default for Style {
    fn default() -> Self {
        Style { cache: true, shortcuts: false }
    }
}

/// How often a manager has given its nodes new ids. Ids keep their meaning while this stays the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Numbering {
    /// Only the collections that found garbage count.
    pub collections: u64,
    pub reorderings: u64,
}

/// An observer is called for every step of a run. What only a watcher needs is passed as a closure
/// or an iterator, so that an unwatched run does not compute it.
pub(crate) trait Observer {
    /// `None` once no more steps are wanted, which lets the run take every short cut.
    fn style(&self) -> Option<Style> {
        None
    }

    /// An operation starts on the unique table `graph`. If another has begun and not ended, that
    /// one holds it.
    fn begin(
        &mut self,
        _graph: Graph<'_>,
        _numbering: Numbering,
        _operands: impl IntoIterator<Item = NodeId>,
        _operation: impl FnOnce() -> Operation,
    ) {
    }

    /// The innermost open operation has finished.
    fn end(&mut self, _result: NodeId) {}

    /// The innermost open operation stops without a result, and will begin again.
    fn abandon(&mut self) {}

    /// Opens a call, which one `CacheHit`, `Base` or `Return` closes.
    fn call(&mut self, _call: impl FnOnce() -> Call) {}

    fn step(&mut self, _event: Event) {}

    /// A step with a detail of the algorithm's own type, which its explanation reads back.
    fn step_with<T: Any + Send + Sync>(&mut self, event: Event, _detail: impl FnOnce() -> T) {
        self.step(event);
    }

    /// From here on, `id` is known to the user as `label`.
    fn label(&mut self, _id: NodeId, _label: Label) {}

    /// The diagram on which the current operation's edits work.
    fn unreduced(&mut self, _diagram: &UnreducedDiagram) {}

    /// The formulas that the current operation's steps refer to.
    fn terms(&mut self, _terms: Terms) {}

    /// The numbering went from `before` to `after`. `moves` has each live function's old and new id.
    fn renumbered(&mut self, _before: Numbering, _after: Numbering, _moves: &[(NodeId, NodeId)]) {}

    /// The rest of a long chain is joined in several sequences at once, which cannot be watched.
    fn stop_watching(&mut self) {}

    /// An iteration of a fixpoint is about to begin. The observer may ignore its steps, by having
    /// no style until [`Observer::leave_iteration`], or end the run here.
    fn enter_iteration(&mut self) -> Result<IterationId, Stop> {
        Ok(IterationId::default())
    }

    fn leave_iteration(&mut self) {}

    /// A fixpoint was stopped when it had come to `set`. Those that hold it follow.
    fn interrupted(&mut self, _set: &Bdd) {}
}

/// The observer that compiles to nothing.
pub(crate) struct Silent;

impl Observer for Silent {}

/// Where a function came from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Label {
    /// A stretch of the source, and a number for the round of a loop that it was read in.
    Span(Range<usize>, u32),
    /// This many operands of a chain, joined.
    FirstOperands(usize),
    Wire(Wire),
    /// It has this label, and was given as this diagram.
    Given(Box<Label>, Arc<GivenDiagram>),
    /// The operand of the operation that gave it, with one variable fixed.
    Cofactor(Literal),
    Set(SetRole),
}
