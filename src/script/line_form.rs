//! The question that a line asks, for callers that do not yet take its [`Answer`](super::Answer).

use super::program::{self, LineId, Program};
use crate::bdd::VarId;

pub(crate) enum Expr<'a> {
    Count(()),
    Probability(()),
    Influence((), &'a VarId),
    Evaluate(()),
    Other,
}

impl Program {
    pub(crate) fn body_of(&self, line: LineId) -> Option<Expr<'_>> {
        let program::Expr::Call(call) = self.expr(self.body(line)?) else { return None };
        Some(match call.built_in.row().name {
            "count" => Expr::Count(()),
            "probability" => Expr::Probability(()),
            "influence" => Expr::Influence((), &call.vars[0]),
            "eval" => Expr::Evaluate(()),
            _ => Expr::Other,
        })
    }
}
