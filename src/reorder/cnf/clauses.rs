//! A conjunction of clauses.

use std::ops::Not;

use petgraph::unionfind::UnionFind;

/// A variable or its negation, packed so that it can index a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Lit(u32);

impl Lit {
    pub(super) fn new(var: usize, negated: bool) -> Lit {
        Lit(2 * var as u32 + u32::from(negated))
    }

    pub(super) fn var(self) -> usize {
        self.index() / 2
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    pub(super) fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    pub(super) fn negated_if(self, negate: bool) -> Lit {
        Lit(self.0 ^ u32::from(negate))
    }
}

impl Not for Lit {
    type Output = Lit;

    fn not(self) -> Lit {
        self.negated_if(true)
    }
}

pub(super) type Clause = Vec<Lit>;

#[derive(Clone, Debug, Default)]
pub(super) struct Cnf {
    pub variables: usize,
    pub clauses: Vec<Clause>,
}

/// Clauses that share no variable with the rest of a formula.
pub(super) struct IndependentPart {
    /// The formula's number for each variable of `cnf`.
    pub vars: Vec<usize>,
    pub cnf: Cnf,
}

impl Cnf {
    pub(super) fn literals(&self) -> usize {
        self.clauses.iter().map(Vec::len).sum()
    }

    /// Every clause must have a literal. Variables in no clause are in no part.
    pub(super) fn independent_parts(&self) -> Vec<IndependentPart> {
        let mut sets = UnionFind::<usize>::new(self.variables);
        for clause in &self.clauses {
            clause.iter().for_each(|lit| _ = sets.union(clause[0].var(), lit.var()));
        }
        let mut parts: Vec<IndependentPart> = Vec::new();
        let (mut part_of, mut number_of) = (vec![None; self.variables], vec![None; self.variables]);
        for clause in &self.clauses {
            let at = *part_of[sets.find_mut(clause[0].var())].get_or_insert_with(|| {
                parts.push(IndependentPart { vars: Vec::new(), cnf: Cnf::default() });
                parts.len() - 1
            });
            let IndependentPart { vars, cnf } = &mut parts[at];
            let renumbered = |lit: &Lit| {
                let number = number_of[lit.var()].get_or_insert_with(|| {
                    vars.push(lit.var());
                    vars.len() - 1
                });
                Lit::new(*number, lit.is_negated())
            };
            cnf.clauses.push(clause.iter().map(renumbered).collect());
            cnf.variables = vars.len();
        }
        parts
    }
}
