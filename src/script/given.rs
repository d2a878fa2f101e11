//! Which expressions and lines of a program stand for a diagram that is given by its nodes.

use std::sync::{Arc, LazyLock};

use super::eval::{Script, Subject};
use super::node_rows::NodeRows;
use super::program::{BuiltInId, Expr, ExprId, LineId, Program};
use crate::bdd::{GivenDiagram, NodeId, Order};

/// The diagrams of 0 and of 1, which have no rows.
static CONSTANTS: LazyLock<[Arc<GivenDiagram>; 2]> = LazyLock::new(|| {
    [NodeId::FALSE, NodeId::TRUE].map(|root| Arc::new(GivenDiagram::new(Vec::new(), root)))
});

impl Script {
    /// The rows that `subject` is drawn as, if it is given by its nodes and they follow `order`.
    pub(crate) fn given_rows(&self, subject: &Subject, order: &Order) -> Option<NodeRows> {
        let diagram =
            self.program.given_by(subject.line()).filter(|diagram| diagram.follows(order))?;
        let name = self.line_name(subject.line());
        Some(NodeRows::of_given(&name, diagram, &self.program.variables, order))
    }
}

impl Program {
    /// The diagram of an expression that is `nodes(..)` or a constant, or the name of one.
    pub(super) fn given(&self, mut id: ExprId) -> Option<&Arc<GivenDiagram>> {
        loop {
            match self.expr(id) {
                Expr::Nodes(diagram) => return Some(diagram),
                Expr::Constant(value) => return Some(&CONSTANTS[usize::from(*value)]),
                Expr::Defined(line) => id = self.body(*line)?,
                _ => return None,
            }
        }
    }

    /// As [`Program::given`], but only for a diagram that has rows.
    pub(super) fn given_rows(&self, id: ExprId) -> Option<&Arc<GivenDiagram>> {
        self.given(id).filter(|diagram| !diagram.nodes().is_empty())
    }

    /// The diagram that a line is drawn as, if it is one given by its nodes or the review of one.
    pub(crate) fn given_by(&self, line: LineId) -> Option<&Arc<GivenDiagram>> {
        let body = self.body(line)?;
        match self.expr(body) {
            Expr::Call(call) if call.built_in == BuiltInId::REVIEW => {
                self.given_rows(call.formulas[0])
            }
            _ => self.given_rows(body),
        }
    }
}
