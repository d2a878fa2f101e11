//! biodivine-lib-bdd, where each function owns its nodes and there are no tables to size.

use biodivine_lib_bdd::{Bdd, BddVariable, BddVariableSet};

use super::{Package, Summary, Tables};
use crate::recipe::Binary;

pub struct Biodivine(BddVariableSet);

impl Package for Biodivine {
    type Function = Bdd;

    fn new(variables: usize, _: Tables) -> Biodivine {
        Biodivine(BddVariableSet::new_anonymous(variables.try_into().expect("at most 65,535")))
    }

    fn constant(&mut self, value: bool) -> Bdd {
        if value { self.0.mk_true() } else { self.0.mk_false() }
    }

    fn var(&mut self, index: usize) -> Bdd {
        self.0.mk_var(BddVariable::from_index(index))
    }

    fn not(&mut self, f: &Bdd) -> Bdd {
        f.not()
    }

    fn apply(&mut self, op: Binary, f: &Bdd, g: &Bdd) -> Bdd {
        match op {
            Binary::And => f.and(g),
            Binary::Or => f.or(g),
            Binary::Xor => f.xor(g),
            Binary::Iff => f.iff(g),
            Binary::Nand => f.and(g).into_not(),
            Binary::Nor => f.or(g).into_not(),
            Binary::Implies => f.imp(g),
            Binary::Less => g.and_not(f),
        }
    }

    fn ite(&mut self, [f, g, h]: [&Bdd; 3]) -> Bdd {
        Bdd::if_then_else(f, g, h)
    }

    fn summary(&self, f: &Bdd) -> Summary {
        Summary { nodes: f.size().saturating_sub(2), models: f.cardinality() }
    }
}
