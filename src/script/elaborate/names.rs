//! What each name stands for, and the order of the variables.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::Result;
use crate::bdd::{Order, VarId, Wire};
use crate::limits::{Limit, Limits};
use crate::script::program::{Expr, LineId};
use crate::script::remark::{ScriptError, Span};
use crate::script::syntax::spelling::{cited, natural_order, nearest};

pub(super) type Name<'a> = Cow<'a, str>;

/// How a variable was introduced. The kinds that are listed first come first in the order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum VariableOrigin {
    /// Declared before the script starts.
    Given,
    /// On an `order` line.
    Ordered,
    /// On a `state` line.
    State,
    /// Between the brackets of `f(a, b) =`, or after `over`.
    Parameter,
    Loaded,
    /// The twin of a state variable, below which it stands.
    Twin,
    /// Tested by a row of `nodes(..)`.
    Tested,
    /// Used in a formula as a word.
    Used,
    /// Used in a formula, in quotes or with an index, so that it cannot be meant as a product.
    Quoted,
    /// So far only restricted, quantified or the like. It is an error if it stays that way.
    Mentioned,
}

impl VariableOrigin {
    pub(super) fn is_declared(self) -> bool {
        self < VariableOrigin::Used
    }

    /// Whether the way in which a variable was introduced gives it its place in the order.
    pub(super) fn has_place(self) -> bool {
        self < VariableOrigin::Tested
    }
}

pub(super) struct ScriptVariable<'a> {
    pub name: Name<'a>,
    pub origin: VariableOrigin,
    /// When it got its origin, which orders the declared variables.
    since: usize,
    /// Where it was first met.
    pub span: Span,
}

/// A name's meaning, when it is not a variable.
#[derive(Clone, Copy)]
pub(super) enum Binding {
    Defined(LineId),
    Signal { load: LineId, wire: Wire },
}

impl Binding {
    pub(super) fn expr(self) -> Expr {
        match self {
            Binding::Defined(line) => Expr::Defined(line),
            Binding::Signal { load, wire } => Expr::Signal { load, wire },
        }
    }
}

pub(super) struct NameTable<'a> {
    limits: &'a Limits,
    variables: Vec<ScriptVariable<'a>>,
    ids: FxHashMap<Name<'a>, VarId>,
    /// Looked up before the variables, since a loaded signal may hide one.
    bindings: FxHashMap<Name<'a>, Binding>,
    /// The parameters of the definitions that have any.
    pub parameters: FxHashMap<LineId, Vec<VarId>>,
    /// The variables of the `order` lines.
    pub ordered: Vec<VarId>,
    /// The twin of each state variable.
    pub twins: FxHashMap<VarId, VarId>,
    /// The variables that were given or are parameters, in sequence.
    declared: Vec<VarId>,
    clock: usize,
}

impl<'a> NameTable<'a> {
    pub(super) fn new(limits: &'a Limits) -> NameTable<'a> {
        NameTable {
            limits,
            variables: Vec::new(),
            ids: FxHashMap::default(),
            bindings: FxHashMap::default(),
            parameters: FxHashMap::default(),
            ordered: Vec::new(),
            twins: FxHashMap::default(),
            declared: Vec::new(),
            clock: 0,
        }
    }

    pub(super) fn variables(&self) -> &[ScriptVariable<'a>] {
        &self.variables
    }

    pub(super) fn var(&self, name: &str) -> Option<VarId> {
        self.ids.get(name).copied()
    }

    fn origin(&self, name: &str) -> Option<VariableOrigin> {
        self.var(name).map(|var| self.variables[var.index()].origin)
    }

    pub(super) fn is_twin(&self, var: VarId) -> bool {
        let state = self.variables[var.index()].name.strip_suffix('\'').and_then(|it| self.var(it));
        state.is_some_and(|state| self.twins.contains_key(&state))
    }

    pub(super) fn binding(&self, name: &str) -> Option<Binding> {
        self.bindings.get(name).copied()
    }

    /// Whether `name` stands for anything yet.
    pub(super) fn has(&self, name: &str) -> bool {
        self.bindings.contains_key(name) || self.ids.contains_key(name)
    }

    pub(super) fn is_declared(&self, name: &str) -> bool {
        self.origin(name).is_some_and(VariableOrigin::is_declared)
    }

    /// Whether `name` is declared or defined, as opposed to merely used.
    pub(super) fn is_known(&self, name: &str) -> bool {
        self.bindings.contains_key(name) || self.is_declared(name)
    }

    /// The variable called `name`, which is made if it is new. Of its old origin and `origin`, it
    /// keeps the one that comes first in the order.
    pub(super) fn declare(
        &mut self,
        name: Name<'a>,
        origin: VariableOrigin,
        span: &Span,
    ) -> Result<VarId> {
        let var = match self.var(&name) {
            Some(var) => var,
            None => self.add_variable(name, span)?,
        };
        let variable = &mut self.variables[var.index()];
        if origin < variable.origin {
            self.clock += 1;
            (variable.origin, variable.since) = (origin, self.clock);
            if matches!(origin, VariableOrigin::Given | VariableOrigin::Parameter) {
                self.declared.push(var);
            }
        }
        Ok(var)
    }

    fn add_variable(&mut self, name: Name<'a>, span: &Span) -> Result<VarId> {
        let var = VarId::new(self.variables.len());
        self.limits
            .check(Limit::Variables, var.index() + 1)
            .map_err(|breach| ScriptError::limit(span.clone(), breach))?;
        self.ids.insert(name.clone(), var);
        let origin = VariableOrigin::Mentioned;
        self.variables.push(ScriptVariable { name, origin, since: 0, span: span.clone() });
        Ok(var)
    }

    pub(super) fn bind(&mut self, name: Name<'a>, binding: Binding) {
        self.bindings.insert(name, binding);
    }

    pub(super) fn unbind(&mut self, name: &str) {
        self.bindings.remove(name);
    }

    /// The variables that `m(..)` is over when it does not say: those of the `order` lines, or
    /// failing that, those declared in another way.
    pub(super) fn declared_order(&self) -> &[VarId] {
        if self.ordered.is_empty() { &self.declared } else { &self.ordered }
    }

    /// Refuses a variable that is restricted or quantified but occurs in no formula.
    pub(super) fn check_mentions(&self) -> Result<()> {
        let is_real = |variable: &&ScriptVariable| variable.origin != VariableOrigin::Mentioned;
        let Some(unknown) = self.variables.iter().find(|variable| !is_real(variable)) else {
            return Ok(());
        };
        let real = || self.variables.iter().filter(is_real).map(|variable| &*variable.name);
        let hint = match nearest(&unknown.name, real()) {
            Some(near) => format!("; did you mean {}?", cited(near)),
            None if (1..=8).contains(&real().count()) => {
                format!("; the variables are {}", real().map(cited).collect::<Vec<_>>().join(", "))
            }
            None => String::new(),
        };
        let message =
            format!("{} is neither declared nor used in any formula", cited(&unknown.name));
        Err(ScriptError::new(unknown.span.clone(), message + &hint))
    }

    /// The names in the script's order, and each variable's place in it.
    pub(super) fn into_order(self) -> (Vec<String>, Vec<VarId>) {
        let mut sorted: Vec<_> = self.variables.iter().enumerate().collect();
        sorted.sort_by(|(_, a), (_, b)| {
            if a.origin.has_place() || b.origin.has_place() {
                (a.origin, a.since).cmp(&(b.origin, b.since))
            } else {
                natural_order(&a.name, &b.name)
            }
        });
        if !self.twins.is_empty() {
            let twins: Vec<_> = self.twins.iter().map(|(&state, &twin)| (state, twin)).collect();
            let order = Order::identity(sorted.len()).with_twins(&twins);
            let order = order.led_by(sorted.iter().map(|&(old, _)| VarId::new(old)));
            sorted.sort_by_key(|&(old, _)| order.level(VarId::new(old)));
        }
        let mut places = vec![VarId(0); sorted.len()];
        for (place, &(old, _)) in sorted.iter().enumerate() {
            places[old] = VarId::new(place);
        }
        (sorted.into_iter().map(|(_, variable)| variable.name.to_string()).collect(), places)
    }
}
