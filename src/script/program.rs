//! A script with every name resolved: what elaboration makes and evaluation runs.

use std::sync::Arc;

use super::circuit::Circuit;
use super::remark::{Remark, Span};
use super::scope::{Integers, Scope};
use crate::bdd::{FixpointKind, GivenDiagram, Literal, Operator, Order, Quantifier, VarId, Wire};
use crate::system::Modality;

/// An index into [`Program::exprs`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ExprId(pub u32);

/// An index into [`Program::lines`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct LineId(pub usize);

/// A row of the table of built-ins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BuiltInId(pub(super) usize);

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expr {
    Constant(bool),
    Var(VarId),
    /// The value of an earlier [`Statement::Function`].
    Defined(LineId),
    /// An output or gate of an earlier [`Statement::Load`].
    Signal {
        load: LineId,
        wire: Wire,
    },
    Not(ExprId),
    /// Implies, iff, nand or nor.
    Binary(Operator, ExprId, ExprId),
    /// One or more operands joined by and, or or xor.
    Chain(Operator, Vec<ExprId>),
    /// Condition, then, else.
    Ite([ExprId; 3]),
    /// `m(..)` or `table(..)`: the distinct rows that are 1, in rising order, with `vars[0]` most
    /// significant. There are at most 64 variables.
    Minterms {
        vars: Vec<VarId>,
        rows: Vec<u64>,
    },
    Call(Box<BuiltInCall>),
    /// `nodes(..)`
    Nodes(Arc<GivenDiagram>),
    /// A form of transition systems, with its operands.
    System(SystemForm, Vec<ExprId>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SystemForm {
    /// `init` or `trans`, as the loaded latches give it.
    Part(SystemPart),
    /// `next(s)`: the same set over the twins.
    Primed,
    Image,
    Reach,
    Temporal(Quantifier, Modality),
    /// `mu` or `nu`. The operands are its variable and its body.
    Fixpoint(FixpointKind),
    /// The variable of the `mu` or `nu` that stands inside this many others.
    Iterate(usize),
    States,
    Check,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SystemPart {
    Initial,
    Relation,
}

/// Where the parts of a script's transition system come from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct SystemDeclaration {
    /// Each state variable with its twin.
    pub twins: Vec<(VarId, VarId)>,
    /// The lines that load latches. They give each part that the script does not define.
    pub loads: Vec<LineId>,
    /// The lines that define `init` or `trans`.
    pub definitions: Vec<(SystemPart, LineId)>,
}

impl SystemPart {
    pub(super) fn named(name: &str) -> Option<SystemPart> {
        match name {
            "init" => Some(SystemPart::Initial),
            "trans" => Some(SystemPart::Relation),
            _ => None,
        }
    }
}

impl SystemDeclaration {
    /// The latest definition of `part` above `line`.
    pub(super) fn definition(&self, part: SystemPart, line: LineId) -> Option<LineId> {
        let latest = self.definitions.iter().rfind(|it| it.0 == part && it.1 < line);
        latest.map(|&(_, line)| line)
    }

    pub(super) fn has(&self, part: SystemPart, line: LineId) -> bool {
        !self.loads.is_empty() || self.definition(part, line).is_some()
    }
}

/// A built-in with its arguments, which are sorted by type and otherwise stand as written.
///
/// `restrict(f, a=1, b=0)` has the formula `f`, the variables `a` and `b`, and the numbers 1 and 0.
/// Since every call has this one shape, no pass over a program needs to know any built-in.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct BuiltInCall {
    pub built_in: BuiltInId,
    pub formulas: Vec<ExprId>,
    pub vars: Vec<VarId>,
    pub numbers: Vec<f64>,
    /// Whether a keyword such as `over` is written, which matters if a loop leaves its list empty.
    pub has_clause: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Statement {
    /// Its variables are already part of [`Program::variables`].
    Order,
    /// Its variables are already part of [`Program::system`].
    State,
    /// Its integer is already part of [`Program::integers`].
    Let,
    SetCache(bool),
    SetShortcuts(bool),
    SetIte(bool),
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
pub(crate) struct ProgramLine {
    /// Without its comment and the blanks round it.
    pub span: Span,
    pub statement: Statement,
    /// Whether it defines a name that starts with `_` and is not in quotes.
    pub is_helper: bool,
    /// The number of expressions in this line and all before it.
    pub exprs_end: u32,
    /// A statement with `for` gives a line for each instance. They share its span, and differ in this.
    pub scope: Scope,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Program {
    /// Indexed by `VarId`, and in the script's own order: declared ones, then those of loaded
    /// files, then the rest in natural order.
    pub variables: Vec<String>,
    /// Operands come before the expressions that use them.
    pub exprs: Vec<Expr>,
    /// The text of each of `exprs`, without enclosing brackets.
    pub spans: Vec<Span>,
    /// Blank lines and comments have no entry.
    pub lines: Vec<ProgramLine>,
    pub notes: Vec<Remark>,
    pub integers: Integers,
    /// The round of a loop that each of `exprs` was made in.
    pub scopes: Vec<Scope>,
    pub system: Option<SystemDeclaration>,
    /// The scope of what is added next.
    pub(super) scope: Scope,
}

impl Expr {
    /// Any number of operands joined by and, or or xor.
    pub(super) fn chain(op: Operator, operands: Vec<ExprId>) -> Expr {
        if operands.is_empty() { Expr::Constant(op.identity()) } else { Expr::Chain(op, operands) }
    }

    /// The operands, if this is a constant, a variable or a connective of propositional logic.
    pub(super) fn plain_operands(&self) -> Option<Vec<ExprId>> {
        match self {
            Expr::Constant(_) | Expr::Var(_) => Some(Vec::new()),
            Expr::Not(operand) => Some(vec![*operand]),
            Expr::Binary(_, left, right) => Some(vec![*left, *right]),
            Expr::Chain(_, operands) => Some(operands.clone()),
            Expr::Ite(operands) => Some(operands.to_vec()),
            Expr::Defined(_)
            | Expr::Signal { .. }
            | Expr::Minterms { .. }
            | Expr::Call(_)
            | Expr::System(..)
            | Expr::Nodes(_) => None,
        }
    }

    /// Changes the variables that the expression names itself, as opposed to through its operands.
    fn change_vars(&mut self, change: impl Fn(&mut VarId)) {
        let vars: &mut [VarId] = match self {
            Expr::Nodes(diagram) => return Arc::make_mut(diagram).vars_mut().for_each(change),
            Expr::Var(var) => std::slice::from_mut(var),
            Expr::Minterms { vars, .. } => vars,
            Expr::Call(call) => &mut call.vars,
            Expr::Constant(_) | Expr::Defined(_) | Expr::Signal { .. } | Expr::System(..) => {
                &mut []
            }
            Expr::Not(_) | Expr::Binary(..) | Expr::Chain(..) | Expr::Ite(_) => &mut [],
        };
        vars.iter_mut().for_each(change);
    }
}

impl BuiltInCall {
    /// A call that has no arguments yet.
    pub(super) fn of(built_in: BuiltInId) -> BuiltInCall {
        let (formulas, vars, numbers) = Default::default();
        BuiltInCall { built_in, formulas, vars, numbers, has_clause: false }
    }

    /// Each variable with its number as a truth value.
    pub(super) fn literals(&self) -> Vec<Literal> {
        self.vars.iter().zip(&self.numbers).map(|(&var, &number)| (var, number != 0.0)).collect()
    }

    pub(super) fn add_literals(&mut self, literals: impl IntoIterator<Item = Literal>) {
        for (var, value) in literals {
            self.vars.push(var);
            self.numbers.push(value.into());
        }
    }
}

impl From<BuiltInCall> for Expr {
    fn from(call: BuiltInCall) -> Expr {
        Expr::Call(Box::new(call))
    }
}

impl Program {
    pub(crate) fn expr(&self, id: ExprId) -> &Expr {
        &self.exprs[id.0 as usize]
    }

    pub(crate) fn span(&self, id: ExprId) -> Span {
        self.spans[id.0 as usize].clone()
    }

    pub(crate) fn scope_of(&self, id: ExprId) -> Scope {
        self.scopes[id.0 as usize]
    }

    /// The script's own order, in which each twin stays below its state variable.
    pub(crate) fn order(&self) -> Order {
        let twins = self.system.as_ref().map_or(&[][..], |system| &system.twins);
        Order::identity(self.variables.len()).with_twins(twins)
    }

    pub(crate) fn line(&self, id: LineId) -> &ProgramLine {
        &self.lines[id.0]
    }

    /// The outermost expression of a definition or a bare expression.
    pub(super) fn body(&self, line: LineId) -> Option<ExprId> {
        match self.line(line).statement {
            Statement::Function { body, .. } => Some(body),
            _ => None,
        }
    }

    /// Whether the outermost expression of `line` is a call of `built_in`.
    pub(crate) fn calls(&self, line: LineId, built_in: BuiltInId) -> bool {
        let body = self.body(line).map(|body| self.expr(body));
        matches!(body, Some(Expr::Call(call)) if call.built_in == built_in)
    }

    /// The expressions of the first `count` lines.
    pub(super) fn exprs_before(&self, count: usize) -> &[Expr] {
        &self.exprs[..self.lines[..count].last().map_or(0, |line| line.exprs_end as usize)]
    }

    pub(super) fn add(&mut self, expr: Expr, span: Span) -> ExprId {
        self.exprs.push(expr);
        self.spans.push(span);
        self.scopes.push(self.scope);
        ExprId(self.exprs.len() as u32 - 1)
    }

    /// Ends a line. The expressions that were added since the line before it are its own.
    pub(super) fn add_line(&mut self, statement: Statement, span: Span, is_helper: bool) {
        let exprs_end = self.exprs.len() as u32;
        self.lines.push(ProgramLine { span, statement, is_helper, exprs_end, scope: self.scope });
    }

    /// Removes all but the first `count` expressions.
    pub(super) fn truncate(&mut self, count: usize) {
        self.exprs.truncate(count);
        self.spans.truncate(count);
        self.scopes.truncate(count);
    }

    /// Replaces each variable `v` of the expressions and loads by `new_ids[v]`.
    pub(super) fn renumber(&mut self, new_ids: &[VarId]) {
        let renumber = |var: &mut VarId| *var = new_ids[var.index()];
        self.exprs.iter_mut().for_each(|expr| expr.change_vars(renumber));
        for (state, twin) in self.system.iter_mut().flat_map(|system| &mut system.twins) {
            [state, twin].into_iter().for_each(renumber);
        }
        for line in &mut self.lines {
            if let Statement::Load { vars, .. } = &mut line.statement {
                vars.iter_mut().for_each(renumber);
            }
        }
    }
}
