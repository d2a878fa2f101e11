//! The manager's questions about a function, and the operations that came with them.

use num_bigint::BigUint;

use crate::bdd::{
    Bdd, Cardinality, CareMethod, Cubes, Goal, Manager, Optimum, Silent, Stop, VarId, VarWeights,
};

/// Gives an example its manager `m`, the variables `a`, `b` and `c`, their functions `fa`, `fb` and
/// `fc`, and `f`, which is `a & (b | c)`.
macro_rules! example {
    () => {
        "```
# use bddscope::{Manager, Operator, VarId};
# let mut m = Manager::new(3);
# let [a, b, c] = [0, 1, 2].map(VarId::new);
# let (fa, fb, fc) = (m.var(a)?, m.var(b)?, m.var(c)?);
# let either = m.apply(Operator::OR, &fb, &fc)?;
# let f = m.apply(Operator::AND, &fa, &either)?;"
    };
}

macro_rules! end {
    () => {
        "# Ok::<(), bddscope::Stop>(())\n```"
    };
}

/// In these examples the manager `m` has the variables `a`, `b` and `c`, whose functions are `fa`,
/// `fb` and `fc`, and `f` is `a & (b | c)`.
impl Manager {
    /// True where `k` or more of `functions` are. For `n` variables it has O(k·n) nodes.
    ///
    #[doc = example!()]
    /// let majority = m.at_least(2, &[fa, fb, fc])?;
    /// assert_eq!(m.model_count(&majority), 4u8.into());
    #[doc = end!()]
    pub fn at_least(&mut self, k: usize, functions: &[Bdd]) -> Result<Bdd, Stop> {
        self.tally(Cardinality::AtLeast(k), functions)
    }

    /// True where `k` or fewer of `functions` are.
    ///
    #[doc = example!()]
    /// let exclusive = m.at_most(1, &[fa, fb, fc])?;
    /// assert!(m.evaluate(&exclusive, |var| var == b));
    /// assert!(!m.evaluate(&exclusive, |var| var != b));
    #[doc = end!()]
    pub fn at_most(&mut self, k: usize, functions: &[Bdd]) -> Result<Bdd, Stop> {
        self.tally(Cardinality::AtMost(k), functions)
    }

    /// True where just `k` of `functions` are.
    ///
    #[doc = example!()]
    /// let one = m.exactly(1, &[fa, fb, fc])?;
    /// assert_eq!(m.model_count(&one), 3u8.into());
    #[doc = end!()]
    pub fn exactly(&mut self, k: usize, functions: &[Bdd]) -> Result<Bdd, Stop> {
        self.tally(Cardinality::Exactly(k), functions)
    }

    /// The number of assignments to `vars` that extend to a model of `f`.
    ///
    #[doc = example!()]
    /// assert_eq!(m.model_count_over(&f, &[a, b])?, 2u8.into());
    #[doc = end!()]
    pub fn model_count_over(&mut self, f: &Bdd, vars: &[VarId]) -> Result<BigUint, Stop> {
        vars.iter().for_each(|&var| _ = self.order.level(var));
        self.count_over_observed(self.own(f), vars, &mut Silent)
    }

    /// The probability that `f` is true. The variables are independent, and each is true with its
    /// number in `chances`, or else with ½.
    ///
    #[doc = example!()]
    /// assert_eq!(m.probability_with(&f, &[(a, 0.25)]), 0.25 * 0.75);
    #[doc = end!()]
    ///
    /// # Panics
    ///
    /// If a number is not between 0 and 1.
    pub fn probability_with(&self, f: &Bdd, chances: &[(VarId, f64)]) -> f64 {
        let is_valid = chances.iter().all(|(_, chance)| (0.0..=1.0).contains(chance));
        assert!(is_valid, "a probability lies between 0 and 1");
        self.subgraph(f).probability_with(&VarWeights::new(chances.iter().copied()), &mut Silent)
    }

    /// One path to 1, if there is one. The variables that it lacks may have any value.
    ///
    #[doc = example!()]
    /// assert_eq!(m.any_sat(&f), Some(vec![(a, true), (b, false), (c, true)]));
    #[doc = end!()]
    pub fn any_sat(&self, f: &Bdd) -> Option<Vec<(VarId, bool)>> {
        self.any_sat_observed(self.own(f), &mut Silent)
    }

    /// All paths to 1. Each model lies on exactly one of them.
    ///
    #[doc = example!()]
    /// let paths = m.all_sat(&f);
    /// assert_eq!(paths.count(), 2u8.into());
    /// assert_eq!(paths.get(1), Some(vec![(a, true), (b, true)]));
    #[doc = end!()]
    pub fn all_sat(&self, f: &Bdd) -> Cubes {
        self.all_sat_observed(self.own(f), &mut Silent)
    }

    /// An irredundant sum of prime implicants. For a monotone `f` these are its minimal cut sets.
    ///
    #[doc = example!()]
    /// let cubes: Vec<_> = m.cover(&f)?.iter().collect();
    /// assert_eq!(cubes, [[(a, true), (b, true)], [(a, true), (c, true)]]);
    #[doc = end!()]
    pub fn cover(&mut self, f: &Bdd) -> Result<Cubes, Stop> {
        self.cover_observed(self.own(f), None, &mut Silent)
    }

    /// As [`Manager::cover`], but the sum may have any value where `care` is false.
    ///
    #[doc = example!()]
    /// let cubes: Vec<_> = m.cover_given(&f, &fb)?.iter().collect();
    /// assert_eq!(cubes, [[(a, true)]]);
    #[doc = end!()]
    pub fn cover_given(&mut self, f: &Bdd, care: &Bdd) -> Result<Cubes, Stop> {
        self.cover_observed(self.own(f), Some(self.own(care)), &mut Silent)
    }

    /// The variables that have one value in every model, or `None` if there is no model.
    ///
    #[doc = example!()]
    /// assert_eq!(m.forced(&f), Some(vec![(a, true)]));
    #[doc = end!()]
    pub fn forced(&self, f: &Bdd) -> Option<Vec<(VarId, bool)>> {
        self.forced_observed(self.own(f), &mut Silent)
    }

    /// A heaviest model, if there is a model. A variable that is true adds its weight, which is 0
    /// unless it is given.
    ///
    #[doc = example!()]
    /// let best = m.maximize(&f, &[(b, -2.0), (c, -5.0)]).unwrap();
    /// assert_eq!(best.weight, -2.0);
    /// assert_eq!(best.assignment, [(a, true), (b, true), (c, false)]);
    #[doc = end!()]
    ///
    /// # Panics
    ///
    /// If a weight is not finite.
    pub fn maximize(&self, f: &Bdd, weights: &[(VarId, f64)]) -> Option<Optimum> {
        self.best_model(Goal::Maximize, f, weights)
    }

    /// A lightest model, as [`Manager::maximize`] finds a heaviest.
    ///
    #[doc = example!()]
    /// let best = m.minimize(&f, &[(a, 1.0), (b, 4.0), (c, 2.0)]).unwrap();
    /// assert_eq!(best.weight, 3.0);
    #[doc = end!()]
    pub fn minimize(&self, f: &Bdd, weights: &[(VarId, f64)]) -> Option<Optimum> {
        self.best_model(Goal::Minimize, f, weights)
    }

    /// The generalised cofactor, which agrees with `f` wherever `care` is true.
    ///
    #[doc = example!()]
    /// assert_eq!(m.constrain(&f, &fb)?, fa);
    #[doc = end!()]
    pub fn constrain(&mut self, f: &Bdd, care: &Bdd) -> Result<Bdd, Stop> {
        self.within_care_set(CareMethod::Constrain, self.own(f), self.own(care), &mut Silent)
    }

    /// Coudert and Madre's restrict. It agrees with `f` wherever `care` is true, and unlike
    /// [`Manager::constrain`] it never depends on a variable that `f` does not.
    ///
    #[doc = example!()]
    /// let care = m.apply(Operator::IMPLIES, &fa, &fb)?;
    /// assert_eq!(m.simplify(&fb, &care)?, fb);
    /// assert_eq!(m.constrain(&fb, &care)?, m.apply(Operator::OR, &fa, &fb)?);
    #[doc = end!()]
    pub fn simplify(&mut self, f: &Bdd, care: &Bdd) -> Result<Bdd, Stop> {
        self.within_care_set(CareMethod::Simplify, self.own(f), self.own(care), &mut Silent)
    }

    fn tally(&mut self, wanted: Cardinality, functions: &[Bdd]) -> Result<Bdd, Stop> {
        functions.iter().for_each(|function| _ = self.own(function));
        self.cardinality(wanted, functions, &mut Silent)
    }

    fn best_model(&self, goal: Goal, f: &Bdd, weights: &[(VarId, f64)]) -> Option<Optimum> {
        assert!(weights.iter().all(|(_, weight)| weight.is_finite()), "a weight is finite");
        self.optimize(goal, self.own(f), &VarWeights::new(weights.iter().copied()), &mut Silent)
    }
}
