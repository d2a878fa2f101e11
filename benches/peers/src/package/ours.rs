//! bddscope, through its public interface and with its default settings.

use bddscope::{Bdd, Manager, Operator, VarId, probes};

use super::{Package, Summary, Tables};
use crate::recipe::Binary;
use crate::workload::Reordering;

const FITS: &str = "the workload fits the node budget";

pub struct Ours {
    manager: Manager,
    operators: [Operator; 8],
}

impl Package for Ours {
    type Function = Bdd;

    fn new(variables: usize, _: Tables) -> Ours {
        Ours { manager: Manager::new(variables), operators: Binary::ALL.map(Binary::operator) }
    }

    fn constant(&mut self, value: bool) -> Bdd {
        self.manager.constant(value)
    }

    fn var(&mut self, index: usize) -> Bdd {
        self.manager.var(VarId::new(index)).expect(FITS)
    }

    fn not(&mut self, f: &Bdd) -> Bdd {
        self.manager.not(f).expect(FITS)
    }

    fn apply(&mut self, op: Binary, f: &Bdd, g: &Bdd) -> Bdd {
        self.manager.apply(self.operators[op as usize], f, g).expect(FITS)
    }

    fn ite(&mut self, [f, g, h]: [&Bdd; 3]) -> Bdd {
        self.manager.ite(f, g, h).expect(FITS)
    }

    fn summary(&self, f: &Bdd) -> Summary {
        let models = self.manager.model_count(f).to_string().parse().expect("a decimal number");
        Summary { nodes: self.manager.node_count(f), models }
    }

    fn reorder(&mut self, how: Reordering, functions: &[Bdd]) {
        match how {
            Reordering::Sift => probes::order::sift(&mut self.manager, functions),
            Reordering::Exact => probes::order::exact(&mut self.manager, functions),
        }
    }
}
