//! The engine. It knows no text: variables are numbers, and an observer is called for every step.

mod analysis;
mod api;
mod circuit;
mod ops;
mod store;

#[cfg(feature = "probes")]
#[path = "../../benches/probes/observer.rs"]
pub mod observer;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use analysis::backbone::LevelFinding;
#[cfg(feature = "probes")]
pub(crate) use analysis::kinds::Kinds;
pub(crate) use analysis::kinds::{DiagramKind, KindView, Oversized};
pub(crate) use analysis::measure::{Subgraph, reduction_rate};
pub use analysis::optimize::Optimum;
pub(crate) use analysis::optimize::WeighedNode;
pub(crate) use analysis::paths::Path;
pub(crate) use analysis::satisfy::MOST_PATHS_SHOWN;
pub(crate) use analysis::wide::WideFloat;
pub(crate) use circuit::netlist::{Gate, Netlist};
pub(crate) use ops::cardinality::TallyCell;
pub(crate) use ops::label::LabelledNode;
pub(crate) use store::collect::Parts;
pub use store::control::Stop;
pub(crate) use store::control::{Control, Progress};
pub use store::cubes::Cubes;
pub(crate) use store::cubes::ListProgress;
pub(crate) use store::event::{
    BaseCase, Call, CallRole, Edit, Event, Mk, Outcome, SiftPhase, SiftStep, Subproblem, SwapStep,
};
pub(crate) use store::findings::{
    Blame, Counterexample, NeedlessNode, ReductionRule, Review, ReviewStep,
};
pub(crate) use store::given::{GivenDiagram, GivenIds, GivenNode};
pub(crate) use store::graph::{Graph, Snapshot};
pub use store::handle::Bdd;
pub use store::manager::Manager;
pub(crate) use store::manager::Reorderer;
pub use store::node::VarId;
pub(crate) use store::node::{Branch, Level, Literal, Node, NodeId};
pub(crate) use store::observer::{Label, Numbering, Observer, Silent, Style};
pub(crate) use store::operation::{
    Cardinality, CareMethod, Connective, Measure, Operation, Quantifier, Renumbering, VarList,
};
pub use store::operator::Operator;
pub(crate) use store::order::Order;
pub(crate) use store::system_operation::{FixpointKind, IterationId, SetRole, SystemOperation};
pub(crate) use store::terms::{Term, TermId, Terms};
pub(crate) use store::unreduced::UnreducedDiagram;
pub(crate) use store::watch::BuildWatcher;
pub(crate) use store::weights::{Goal, VarWeights};
pub(crate) use store::wire::{GateId, Wire};
