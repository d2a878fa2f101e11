//! Takes out of a formula what would only mislead the search for an order.
//!
//! Each variable is probed: it is set both ways, and the consequences are compared. A literal that
//! follows either way is in the backbone, and one that follows the variable's value is equivalent
//! to it. Then clauses and literals that the other clauses imply are dropped.

use super::clauses::{Clause, Cnf, Lit};
use super::propagation::Propagator;
use crate::bdd::{Control, Stop};

const MOST_ROUNDS: usize = 4;
/// The clauses that one pass may visit. What it does not reach stays as it is.
const PASS_EFFORT: usize = 1 << 24;

/// A formula as the conjunction of three parts.
pub(super) struct Simplified {
    /// Literals that hold in every model.
    pub backbone: Vec<Lit>,
    /// For each variable, the literal that stands for it in the other two parts: usually itself.
    representatives: Vec<Lit>,
    /// It has no empty clause.
    pub rest: Cnf,
    /// The formula has proved to have no model, and the three parts are empty.
    is_contradiction: bool,
}

pub(super) fn simplify(cnf: Cnf, control: &Control) -> Result<Simplified, Stop> {
    let no_clauses = Cnf { variables: cnf.variables, clauses: Vec::new() };
    let mut formula = Simplified::new(cnf);
    for _ in 0..MOST_ROUNDS {
        control.check()?;
        let before = formula.rest.literals();
        if formula.round().is_none() || formula.rest.clauses.iter().any(Vec::is_empty) {
            return Ok(Simplified { is_contradiction: true, ..Simplified::new(no_clauses) });
        }
        if formula.rest.literals() == before {
            break;
        }
    }
    Ok(formula)
}

impl Simplified {
    fn new(rest: Cnf) -> Simplified {
        let representatives = (0..rest.variables).map(|var| Lit::new(var, false)).collect();
        Simplified { backbone: Vec::new(), representatives, rest, is_contradiction: false }
    }

    /// For each variable that stands for itself: it, and then the others that it stands for.
    pub(super) fn classes(&self) -> Vec<Vec<usize>> {
        let mut classes = vec![Vec::new(); self.representatives.len()];
        for (var, representative) in self.representatives.iter().enumerate() {
            classes[representative.var()].push(var);
        }
        classes
    }

    /// Clauses with the same models as the formula that was simplified.
    pub(super) fn to_cnf(&self) -> Cnf {
        let mut cnf = self.rest.clone();
        cnf.clauses.extend(self.is_contradiction.then(Vec::new));
        cnf.clauses.extend(self.backbone.iter().map(|&lit| vec![lit]));
        for class in self.classes() {
            for pair in class.windows(2) {
                // Each of the two literals equals the class's first variable.
                let [a, b] = [pair[0], pair[1]]
                    .map(|var| Lit::new(var, self.representatives[var].is_negated()));
                cnf.clauses.extend([vec![a, !b], vec![!a, b]]);
            }
        }
        cnf
    }

    /// `None` on a conflict.
    fn round(&mut self) -> Option<()> {
        let mut propagator = self.propagator()?;
        self.probe(&mut propagator)?;
        self.take_back(&propagator, propagator.clauses());
        let mut propagator = self.propagator()?;
        let clauses = vivify(&mut propagator);
        self.take_back(&propagator, &clauses);
        Some(())
    }

    /// The rest, in terms of the representatives, without repeats, the long clauses first.
    fn propagator(&mut self) -> Option<Propagator> {
        for var in 0..self.representatives.len() {
            self.representatives[var] = self.representative(Lit::new(var, false));
        }
        let mut clauses = std::mem::take(&mut self.rest.clauses);
        clauses.retain_mut(|clause| {
            clause.iter_mut().for_each(|lit| *lit = self.representative(*lit));
            clause.sort_unstable();
            clause.dedup();
            clause.windows(2).all(|pair| pair[0] != !pair[1])
        });
        clauses.sort_unstable_by(|a, b| b.len().cmp(&a.len()).then_with(|| a.cmp(b)));
        clauses.dedup();
        Propagator::new(Cnf { variables: self.rest.variables, clauses })
    }

    /// Adds what `propagator` has fixed to the backbone, and keeps what that leaves of `clauses`.
    fn take_back(&mut self, propagator: &Propagator, clauses: &[Clause]) {
        self.backbone.extend(propagator.trail());
        let is_open = |clause: &&Clause| !clause.iter().any(|&lit| propagator.is_true(lit));
        let shortened = |clause: &Clause| {
            clause.iter().copied().filter(|&lit| !propagator.is_true(!lit)).collect()
        };
        self.rest.clauses = clauses.iter().filter(is_open).map(shortened).collect();
    }

    fn representative(&self, mut lit: Lit) -> Lit {
        while self.representatives[lit.var()].var() != lit.var() {
            lit = self.representatives[lit.var()].negated_if(lit.is_negated());
        }
        lit
    }

    fn probe(&mut self, propagator: &mut Propagator) -> Option<()> {
        let mut equivalences = Vec::new();
        let mut is_merged = vec![false; self.rest.variables];
        for lit in (0..self.rest.variables).map(|var| Lit::new(var, false)) {
            if propagator.work > PASS_EFFORT {
                break;
            } else if is_merged[lit.var()] {
                continue;
            }
            let (fixed, equivalent) = probe_variable(propagator, lit);
            for other in equivalent.into_iter().filter(|other| other.var() != lit.var()) {
                is_merged[other.var()] = true;
                equivalences.push([lit, other]);
            }
            fixed.into_iter().all(|lit| propagator.assume(lit)).then_some(())?;
        }
        for pair in equivalences {
            // One of two equivalent literals may since have been fixed, and then both are.
            match pair.iter().find(|&&lit| propagator.is_true(lit) || propagator.is_true(!lit)) {
                Some(&fixed) => {
                    let negate = !propagator.is_true(fixed);
                    pair.iter().all(|lit| propagator.assume(lit.negated_if(negate))).then_some(())?
                }
                None => self.merge(pair)?,
            }
        }
        Some(())
    }

    fn merge(&mut self, pair: [Lit; 2]) -> Option<()> {
        let [a, b] = pair.map(|lit| self.representative(lit));
        let (kept, merged) = (a.min(b), a.max(b));
        self.representatives[merged.var()] = kept.negated_if(merged.is_negated());
        (kept != !merged).then_some(())
    }
}

/// The literals that follow whatever the value of `lit`, and those that always have its value.
fn probe_variable(propagator: &mut Propagator, lit: Lit) -> (Vec<Lit>, Vec<Lit>) {
    let start = propagator.trail().len();
    let consequences = propagator.assume(lit).then(|| propagator.trail()[start..].to_vec());
    propagator.undo(start);
    let Some(consequences) = consequences else { return (vec![!lit], Vec::new()) };
    let found = if propagator.assume(!lit) {
        let with = |negate| {
            let holds = |other: &Lit| propagator.is_true(other.negated_if(negate));
            consequences.iter().copied().filter(holds).collect()
        };
        (with(false), with(true))
    } else {
        (vec![lit], Vec::new())
    };
    propagator.undo(start);
    found
}

/// Assumes each clause's literals false in turn. If the other clauses object, the clause is
/// redundant, and a literal that they falsify first is redundant in it.
fn vivify(propagator: &mut Propagator) -> Vec<Clause> {
    let start = propagator.trail().len();
    let mut kept = Vec::new();
    for at in 0..propagator.clauses().len() {
        let clause = propagator.take_clause(at);
        let mut needed = Vec::new();
        let is_spent = propagator.work > PASS_EFFORT;
        let is_needed = clause.iter().all(|&lit| {
            needed.extend((!propagator.is_true(!lit)).then_some(lit));
            is_spent || propagator.assume(!lit)
        });
        propagator.undo(start);
        if is_needed {
            propagator.restore_clause(at, clause);
            kept.push(needed);
        }
    }
    kept
}
