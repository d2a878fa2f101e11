//! A script with every name resolved: what the parser makes and the evaluator runs.

use std::ops::Range;
use std::sync::Arc;

use super::Circuit;
use crate::bdd::{Operator, VarId, Wire};

/// Byte offsets into the script's text.
pub(crate) type Span = Range<usize>;

/// A remark on a place in the script: an error's cause, or a note on how it was read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Remark {
    pub span: Span,
    pub message: String,
}

/// Why a script was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ScriptError {
    pub remark: Remark,
    /// A limit was reached, as opposed to the script being at fault.
    pub is_limit: bool,
}

/// An index into [`Program::exprs`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ExprId(pub u32);

/// An index into [`Program::lines`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct LineId(pub usize);

/// A way to get from a formula to its diagram other than by apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Construction {
    Build,
    Decompose,
    Reduce,
}

/// A variable and a value: a literal, or one part of an assignment.
pub(crate) type Literal = (VarId, bool);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Expr {
    Constant(bool),
    Var(VarId),
    /// The function of an earlier [`Statement::Function`].
    Defined(LineId),
    /// An output or gate of an earlier [`Statement::Load`].
    Signal {
        load: LineId,
        wire: Wire,
    },
    Not(ExprId),
    /// Implies, iff, nand or nor.
    Binary(Operator, ExprId, ExprId),
    /// Two or more operands joined by and, or or xor.
    Chain(Operator, Vec<ExprId>),
    /// Condition, then, else.
    Ite([ExprId; 3]),
    Construct(Construction, ExprId),
    /// `buildconj`: its literals as written, repeats and contradictions included.
    Conjunction(Vec<Literal>),
    /// The variables of an assignment or a quantifier are distinct.
    Restrict(ExprId, Vec<Literal>),
    Eliminate(ExprId, Vec<Literal>),
    Diff(ExprId, VarId),
    Exists(ExprId, Vec<VarId>),
    Forall(ExprId, Vec<VarId>),
    Compose(ExprId, Vec<(VarId, ExprId)>),
    /// `m(..)` or `table(..)`: the distinct rows that are 1, rising, with `vars[0]` most
    /// significant. There are at most 64 variables.
    Minterms {
        vars: Vec<VarId>,
        rows: Vec<u64>,
    },
    /// `probability(e)`, `count(e)`: `e` itself, traced as a bottom-up pass.
    Probability(ExprId),
    Count(ExprId),
    /// `eval(e, a=1, ..)` or `eval(e, 0110)`: the constant at the end of a walk.
    Evaluate(ExprId, Vec<Literal>),
    /// `influence(e, a)`: the Boolean difference, followed by its probability pass.
    Influence(ExprId, VarId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Statement {
    /// Already part of [`Program::variables`].
    Order,
    SetCache(bool),
    SetShortcuts(bool),
    /// `vars` gives the script's variable for each of the circuit's.
    Load {
        circuit: Arc<Circuit>,
        vars: Vec<VarId>,
    },
    /// A definition, or a bare expression, which has no name.
    Function {
        name: Option<String>,
        body: ExprId,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Line {
    /// Without its comment and surrounding blanks.
    pub span: Span,
    pub statement: Statement,
    /// It defines a name that starts with `_` and is not in quotes.
    pub is_helper: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Program {
    /// Indexed by `VarId`, and in the script's own order: declared ones, then those of loaded
    /// files, then the rest in natural order.
    pub variables: Vec<String>,
    /// Operands come before the expressions that use them.
    pub exprs: Vec<Expr>,
    /// The text of each of `exprs`, without enclosing brackets.
    pub spans: Vec<Span>,
    /// Blank lines and comments have no entry.
    pub lines: Vec<Line>,
    pub notes: Vec<Remark>,
}

impl Program {
    pub(crate) fn expr(&self, id: ExprId) -> &Expr {
        &self.exprs[id.0 as usize]
    }

    pub(crate) fn span(&self, id: ExprId) -> Span {
        self.spans[id.0 as usize].clone()
    }

    pub(crate) fn line(&self, id: LineId) -> &Line {
        &self.lines[id.0]
    }

    pub(super) fn add(&mut self, expr: Expr, span: Span) -> ExprId {
        self.exprs.push(expr);
        self.spans.push(span);
        ExprId(self.exprs.len() as u32 - 1)
    }

    /// Replaces each variable `v` of the expressions and loads by `new_ids[v]`.
    pub(super) fn renumber(&mut self, new_ids: &[VarId]) {
        let renumber = |var: &mut VarId| *var = new_ids[var.index()];
        for expr in &mut self.exprs {
            match expr {
                Expr::Var(var) | Expr::Diff(_, var) | Expr::Influence(_, var) => renumber(var),
                Expr::Exists(_, vars) | Expr::Forall(_, vars) | Expr::Minterms { vars, .. } => {
                    vars.iter_mut().for_each(renumber);
                }
                Expr::Conjunction(literals)
                | Expr::Restrict(_, literals)
                | Expr::Eliminate(_, literals)
                | Expr::Evaluate(_, literals) => literals.iter_mut().for_each(|(v, _)| renumber(v)),
                Expr::Compose(_, replaced) => replaced.iter_mut().for_each(|(v, _)| renumber(v)),
                Expr::Constant(_)
                | Expr::Defined(_)
                | Expr::Signal { .. }
                | Expr::Not(_)
                | Expr::Binary(..)
                | Expr::Chain(..)
                | Expr::Ite(_)
                | Expr::Construct(..)
                | Expr::Probability(_)
                | Expr::Count(_) => {}
            }
        }
        for line in &mut self.lines {
            if let Statement::Load { vars, .. } = &mut line.statement {
                vars.iter_mut().for_each(renumber);
            }
        }
    }
}
