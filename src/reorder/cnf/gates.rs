//! Recognises a conjunction of clauses in a netlist, and writes one back as a netlist.

use super::clauses::{Clause, Cnf, Lit};
use crate::bdd::{Gate, Netlist, Operator, VarId, Wire};
use crate::reorder::circuit::NetlistProblem;

impl Cnf {
    /// `None` unless `output` is a conjunction of disjunctions of literals.
    pub(super) fn read(netlist: &Netlist, output: Wire, variables: usize) -> Option<Cnf> {
        let mut seen = vec![[false; 2]; netlist.gates().len()];
        let (mut pending, mut clauses) = (vec![output], Vec::new());
        while let Some(wire) = pending.pop() {
            if std::mem::replace(&mut seen[wire.gate.index()][usize::from(wire.negated)], true) {
                continue;
            }
            match (netlist.gate(wire.gate), operands(netlist, wire, Operator::AND)) {
                (_, Some(conjuncts)) => pending.extend(conjuncts.rev()),
                (Gate::Constant(value), _) if *value != wire.negated => {}
                (Gate::Constant(_), _) => clauses.push(Vec::new()),
                _ => clauses.push(read_clause(netlist, wire)?),
            }
        }
        Some(Cnf { variables, clauses })
    }

    pub(super) fn problem(&self) -> NetlistProblem {
        NetlistProblem::new(self.variables, |netlist, inputs| {
            let wire = |lit: &Lit| Wire { negated: lit.is_negated(), ..inputs[lit.var()] };
            let clause = |clause: &Clause| {
                netlist.add(Gate::Chain(Operator::OR, clause.iter().map(wire).collect()))
            };
            let clauses = self.clauses.iter().map(clause).collect();
            vec![netlist.add(Gate::Chain(Operator::AND, clauses))]
        })
    }
}

/// What `wire` joins by `op`, which is and or or, with a negation moved inwards.
fn operands(
    netlist: &Netlist,
    wire: Wire,
    op: Operator,
) -> Option<impl DoubleEndedIterator<Item = Wire>> {
    match netlist.gate(wire.gate) {
        Gate::Chain(own, inputs) if *own != Operator::XOR && (*own == op) != wire.negated => {
            Some(inputs.iter().map(move |&input| if wire.negated { !input } else { input }))
        }
        _ => None,
    }
}

fn read_clause(netlist: &Netlist, wire: Wire) -> Option<Clause> {
    let literal = |wire: Wire| match netlist.gate(wire.gate) {
        Gate::Input(var) => Some(Lit::new(VarId::index(*var), wire.negated)),
        _ => None,
    };
    match operands(netlist, wire, Operator::OR) {
        Some(literals) => literals.map(literal).collect(),
        None => Some(vec![literal(wire)?]),
    }
}
