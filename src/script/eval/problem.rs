//! A script as the ordering strategies see it.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::expression::connective;
use super::{Cause, Failure, Script, Signals, Subject};
use crate::bdd::{
    Bdd, Control, Gate, Manager, Netlist, Operator, Order, Silent, Stop, VarId, Wire,
};
use crate::limits::Limits;
use crate::reorder::{self, Found, Problem, Strategy};
use crate::script::{Expr, LineId, Program};

/// Some of a script's functions, to be ordered for their shared size.
pub(crate) struct Ordering<'a> {
    script: &'a Script,
    subjects: &'a [Subject],
    start: &'a Order,
    /// A fault of the script itself, which no order mends.
    fault: OnceLock<Failure>,
}

impl Script {
    pub(crate) fn ordering<'a>(
        &'a self,
        subjects: &'a [Subject],
        start: &'a Order,
    ) -> Ordering<'a> {
        Ordering { script: self, subjects, start, fault: OnceLock::new() }
    }
}

impl Ordering<'_> {
    pub(crate) fn search(
        &self,
        strategy: Strategy,
        seed: u64,
        limits: Limits,
        control: &Control,
    ) -> Result<Found, Failure> {
        reorder::search(strategy, self, seed, limits, control).map_err(|stop| {
            let line = self.subjects.last().map(|subject| self.script.program.line(subject.line()));
            let span = line.map_or(0..0, |line| line.span.clone());
            self.fault.get().cloned().unwrap_or(Failure { span, cause: Cause::Stopped(stop) })
        })
    }
}

impl Problem for Ordering<'_> {
    fn order(&self) -> Order {
        self.start.clone()
    }

    fn structure(&self) -> (Netlist, Vec<Wire>) {
        let mut outline = Outline::of(&self.script.program);
        let roots = self.subjects.iter().flat_map(|subject| outline.subject(subject)).collect();
        (outline.netlist, roots)
    }

    fn build(&self, manager: &mut Manager) -> Result<Vec<Bdd>, Stop> {
        let signals = &mut Signals::default();
        self.script.evaluate(self.subjects, manager, signals, &mut Silent).map_err(|failure| {
            match failure.cause {
                Cause::Stopped(stop) => stop,
                Cause::Unassigned(_) => {
                    self.fault.get_or_init(|| failure);
                    Stop::Cancelled
                }
            }
        })
    }
}

/// What reads what in a program. It is exact for plain formulas and files; an algorithm such as
/// restrict appears as just its operands.
struct Outline<'a> {
    program: &'a Program,
    netlist: Netlist,
    inputs: FxHashMap<VarId, Wire>,
    /// By expression.
    wires: Vec<Wire>,
    /// For each file, the copies of its gates.
    files: FxHashMap<LineId, Vec<Wire>>,
}

impl<'a> Outline<'a> {
    fn of(program: &'a Program) -> Outline<'a> {
        let (inputs, files) = Default::default();
        let mut outline =
            Outline { program, netlist: Netlist::default(), inputs, wires: Vec::new(), files };
        for expr in &program.exprs {
            let wire = outline.expression(expr);
            outline.wires.push(wire);
        }
        outline
    }

    fn subject(&mut self, subject: &Subject) -> Vec<Wire> {
        let (program, line) = (self.program, subject.line());
        match (subject, program.body(line)) {
            (Subject::Signal(_, signal), _) => vec![self.signal(line, signal.wire)],
            (_, Some(body)) => vec![self.wires[body.0 as usize]],
            _ => {
                let outputs =
                    program.circuit(line).into_iter().flat_map(|circuit| &circuit.outputs);
                outputs.map(|output| self.signal(line, output.wire)).collect()
            }
        }
    }

    fn input(&mut self, var: VarId) -> Wire {
        *self.inputs.entry(var).or_insert_with(|| self.netlist.add(Gate::Input(var)))
    }

    fn expression(&mut self, expr: &Expr) -> Wire {
        let of = |id: &crate::script::ExprId| self.wires[id.0 as usize];
        let operands: Vec<Wire> = connective(expr).unwrap_or_default().iter().map(of).collect();
        let gate = match expr {
            Expr::Constant(value) => Gate::Constant(*value),
            Expr::Var(var) => return self.input(*var),
            Expr::Defined(line) => return self.subject(&Subject::Line(*line))[0],
            Expr::Signal { load, wire } => return self.signal(*load, *wire),
            Expr::Not(_) => return !operands[0],
            Expr::Chain(op, _) => Gate::Chain(*op, operands.into()),
            Expr::Binary(op, ..) => return self.binary(*op, operands[0], operands[1]),
            Expr::Ite(_) => Gate::Ite([0, 1, 2].map(|at| operands[at])),
            Expr::Conjunction(literals) => {
                let literal = |&(var, value): &(VarId, bool)| negated_if(self.input(var), !value);
                Gate::Chain(Operator::AND, literals.iter().map(literal).collect())
            }
            Expr::Minterms { vars, .. } => {
                Gate::Chain(Operator::XOR, vars.iter().map(|&var| self.input(var)).collect())
            }
            Expr::Compose(operand, substitution) => {
                let all = std::iter::once(operand).chain(substitution.iter().map(|pair| &pair.1));
                Gate::Chain(Operator::XOR, all.map(of).collect())
            }
            Expr::Construct(_, operand)
            | Expr::Restrict(operand, _)
            | Expr::Eliminate(operand, _)
            | Expr::Diff(operand, _)
            | Expr::Exists(operand, _)
            | Expr::Forall(operand, _)
            | Expr::Probability(operand)
            | Expr::Count(operand)
            | Expr::Evaluate(operand, _)
            | Expr::Influence(operand, _) => return of(operand),
        };
        self.netlist.add(gate)
    }

    fn binary(&mut self, op: Operator, left: Wire, right: Wire) -> Wire {
        let (op, left, negated) = match op {
            Operator::IMPLIES => (Operator::OR, !left, false),
            Operator::NAND => (Operator::AND, left, true),
            Operator::NOR => (Operator::OR, left, true),
            _ => (Operator::XOR, left, true),
        };
        negated_if(self.netlist.add(Gate::Chain(op, [left, right].into())), negated)
    }

    fn signal(&mut self, load: LineId, wire: Wire) -> Wire {
        let copy_of =
            |copies: &[Wire], wire: Wire| negated_if(copies[wire.gate.index()], wire.negated);
        if !self.files.contains_key(&load) {
            let (netlist, vars) = self.program.netlist(load);
            let mut copies = Vec::with_capacity(netlist.gates().len());
            for gate in netlist.gates() {
                let copy = |wire: Wire| copy_of(&copies, wire);
                copies.push(match gate {
                    Gate::Input(input) => self.input(vars[input.index()]),
                    Gate::Constant(_) => self.netlist.add(gate.clone()),
                    Gate::Chain(op, wires) => self
                        .netlist
                        .add(Gate::Chain(*op, wires.iter().copied().map(copy).collect())),
                    Gate::Ite(wires) => self.netlist.add(Gate::Ite(wires.map(copy))),
                });
            }
            self.files.insert(load, copies);
        }
        copy_of(&self.files[&load], wire)
    }
}

fn negated_if(wire: Wire, negated: bool) -> Wire {
    if negated { !wire } else { wire }
}
