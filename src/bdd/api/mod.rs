//! The manager's public operations. Each runs the same code as a trace does, unwatched.

mod questions;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;

use super::{
    Bdd, Control, Manager, NodeId, Operator, Order, Quantifier, Silent, Stop, Subgraph, VarId,
};
use crate::limits::Limits;

/// An operation fails with [`Stop`] when it would pass the node budget.
///
/// # Panics
///
/// Every method panics if it is given a function of another manager, or a variable that this one
/// does not have.
impl Manager {
    /// A manager of the variables numbered `0..variables`, in that order from the top.
    pub fn new(variables: usize) -> Manager {
        Manager::with(Order::identity(variables), Limits::default(), Control::default())
    }

    /// Sets how many nodes the manager may hold. The default is 10 million.
    pub fn set_node_budget(&mut self, nodes: usize) {
        self.limits_mut().nodes = nodes;
    }

    /// The variables from the top of the diagram down.
    pub fn order(&self) -> &[VarId] {
        self.order.vars()
    }

    /// The constant function.
    pub fn constant(&mut self, value: bool) -> Bdd {
        self.handle(NodeId::terminal(value))
    }

    /// The function that is true where `var` is.
    pub fn var(&mut self, var: VarId) -> Result<Bdd, Stop> {
        self.variable(var, &mut Silent)
    }

    /// `f op g`
    pub fn apply(&mut self, op: Operator, f: &Bdd, g: &Bdd) -> Result<Bdd, Stop> {
        self.apply_observed(op, self.own(f), self.own(g), &mut Silent)
    }

    /// `!f`
    pub fn not(&mut self, f: &Bdd) -> Result<Bdd, Stop> {
        self.not_observed(self.own(f), &mut Silent)
    }

    /// `f ? g : h`
    pub fn ite(&mut self, f: &Bdd, g: &Bdd, h: &Bdd) -> Result<Bdd, Stop> {
        self.ite_observed([f, g, h].map(|function| self.own(function)), &mut Silent)
    }

    /// `f` with some variables fixed.
    pub fn restrict(&mut self, f: &Bdd, values: &[(VarId, bool)]) -> Result<Bdd, Stop> {
        self.restrict_observed(self.own(f), values, &mut Silent)
    }

    /// True where some values of `vars` make `f` true.
    pub fn exists(&mut self, f: &Bdd, vars: &[VarId]) -> Result<Bdd, Stop> {
        self.quantify_observed(Quantifier::Exists, self.own(f), vars, &mut Silent)
    }

    /// True where all values of `vars` make `f` true.
    pub fn forall(&mut self, f: &Bdd, vars: &[VarId]) -> Result<Bdd, Stop> {
        self.quantify_observed(Quantifier::Forall, self.own(f), vars, &mut Silent)
    }

    /// `f` with functions put in place of variables, all at once.
    pub fn compose(&mut self, f: &Bdd, substitution: &[(VarId, Bdd)]) -> Result<Bdd, Stop> {
        substitution.iter().for_each(|(_, function)| _ = self.own(function));
        self.compose_observed(self.own(f), substitution, &mut Silent)
    }

    /// `exists vars. f & g`, in one pass that never builds `f & g`.
    ///
    /// With [`rename`](Manager::rename), it takes a set of states one step further:
    ///
    /// ```
    /// use bddscope::{Manager, Operator, VarId};
    ///
    /// // One bit that toggles: `now` is its value in this state, and `next` in the next.
    /// let (now, next) = (VarId::new(0), VarId::new(1));
    /// let mut manager = Manager::new(2);
    /// let (is_on, will_be_on) = (manager.var(now)?, manager.var(next)?);
    /// let steps = manager.apply(Operator::XOR, &is_on, &will_be_on)?;
    ///
    /// let successors = manager.relational_product(&is_on, &steps, &[now])?;
    /// assert_eq!(manager.rename(&successors, &[(next, now)])?, manager.not(&is_on)?);
    /// # Ok::<(), bddscope::Stop>(())
    /// ```
    pub fn relational_product(&mut self, f: &Bdd, g: &Bdd, vars: &[VarId]) -> Result<Bdd, Stop> {
        self.product_observed(self.own(f), self.own(g), vars, &mut Silent)
    }

    /// `f` with the first variable of each pair replaced by the second, all at once. It takes one
    /// step a node if the new variables stand in the same order as the old ones.
    pub fn rename(&mut self, f: &Bdd, pairs: &[(VarId, VarId)]) -> Result<Bdd, Stop> {
        self.rename_observed(self.own(f), pairs, &mut Silent)
    }

    /// The Boolean difference: true where flipping `var` flips `f`.
    pub fn diff(&mut self, f: &Bdd, var: VarId) -> Result<Bdd, Stop> {
        self.diff_observed(self.own(f), var, &mut Silent)
    }

    /// The value of `f` where each variable has the value that `value` gives it.
    pub fn evaluate(&self, f: &Bdd, value: impl Fn(VarId) -> bool) -> bool {
        self.graph().evaluate(self.own(f).id(), value)
    }

    /// The number of inner nodes of `f`.
    pub fn node_count(&self, f: &Bdd) -> usize {
        self.graph().reachable(&[self.own(f).id()]).len()
    }

    /// The number of assignments to all the manager's variables that make `f` true.
    pub fn model_count(&self, f: &Bdd) -> BigUint {
        self.subgraph(f).models()
    }

    /// The number of paths from the root of `f` to 1.
    pub fn path_count(&self, f: &Bdd) -> BigUint {
        self.subgraph(f).paths()
    }

    /// The variables that `f` depends on, from the top down.
    pub fn support(&self, f: &Bdd) -> Vec<VarId> {
        self.subgraph(f).support()
    }

    /// The share of all assignments that make `f` true.
    pub fn probability(&self, f: &Bdd) -> f64 {
        self.subgraph(f).probability()
    }

    /// The share of the full decision tree's nodes, leaves included, that `f` does without.
    pub fn reduction_rate(&self, f: &Bdd) -> f64 {
        self.subgraph(f).reduction_rate()
    }

    fn subgraph(&self, f: &Bdd) -> Subgraph<'_> {
        Subgraph::new(self.graph(), self.own(f).id())
    }

    fn own<'a>(&self, f: &'a Bdd) -> &'a Bdd {
        assert!(self.handles.owns(f), "the function belongs to another manager");
        f
    }
}
