//! Every operator as a call of if-then-else, as in the package of Brace, Rudell and Bryant.
//!
//! ```text
//!   f & g = ite(f, g, 0)     f | g = ite(f, 1, g)     f ^ g = ite(f, !g, g)     !f = ite(f, 0, 1)
//! ```

use crate::bdd::{Bdd, CallRole, Connective, Manager, Observer, Operation, Operator, Stop};

impl Manager {
    pub(crate) fn set_ite_only(&mut self, is_on: bool) {
        self.is_ite_only = is_on;
    }

    /// `f op g` is `ite(f, 1 op g, 0 op g)`, where each choice is a constant, `g` or its negation.
    pub(super) fn apply_as_ite(
        &mut self,
        op: Operator,
        f: &Bdd,
        g: &Bdd,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        let mut choice = |left| match [false, true].map(|right| op.evaluate(left, right)) {
            [false, true] => Ok(g.clone()),
            [true, false] => self.not_as_ite(g, observer),
            [constant, _] => Ok(self.constant(constant)),
        };
        let (then, otherwise) = (choice(true)?, choice(false)?);
        self.connective_as_ite(Connective::Binary(op), [f, &then, &otherwise], observer)
    }

    pub(super) fn not_as_ite(
        &mut self,
        f: &Bdd,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        let [zero, one] = [false, true].map(|value| self.constant(value));
        self.connective_as_ite(Connective::Not, [f, &zero, &one], observer)
    }

    pub(super) fn connective_as_ite(
        &mut self,
        connective: Connective,
        operands: [&Bdd; 3],
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        self.run(observer, |manager, observer| {
            let nodes = operands.map(Bdd::id);
            manager.begin(observer, nodes, || Operation::AsIte(connective));
            manager.ite_nodes(nodes, CallRole::Outermost, observer)
        })
    }
}
