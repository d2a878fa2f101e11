//! A script as the ordering strategies see it.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::{Failure, Script, Signals, Subject};
use crate::bdd::{
    Bdd, Control, Gate, Manager, Netlist, Operator, Order, Silent, Stop, VarId, Wire,
};
use crate::limits::Limits;
use crate::reorder::{self, Found, Problem, Strategy};
use crate::script::program::{Expr, ExprId, LineId, Program, SystemPart};
use crate::script::value::Cause;

/// Some of a script's functions, to be ordered for their shared size.
pub(crate) struct OrderingProblem<'a> {
    script: &'a Script,
    subjects: &'a [Subject],
    start: &'a Order,
    /// An error in the script itself, which no other order would avoid.
    fault: OnceLock<Failure>,
}

impl Script {
    pub(crate) fn ordering<'a>(
        &'a self,
        subjects: &'a [Subject],
        start: &'a Order,
    ) -> OrderingProblem<'a> {
        OrderingProblem { script: self, subjects, start, fault: OnceLock::new() }
    }
}

impl OrderingProblem<'_> {
    /// The order that the structure suggests, for which nothing is built.
    pub(crate) fn structural_order(&self) -> Order {
        reorder::structural_order(self)
    }

    pub(crate) fn search(
        &self,
        strategy: Strategy,
        seed: u64,
        limits: Limits,
        control: &Control,
    ) -> Result<Found, Failure> {
        reorder::search(strategy, self, seed, limits, control).map_err(|stop| self.failure(stop))
    }

    /// What it means for the script that a search on this problem ended with `stop`.
    pub(crate) fn failure(&self, stop: Stop) -> Failure {
        let line = self.subjects.last().map(|subject| self.script.program.line(subject.line()));
        let span = line.map_or(0..0, |line| line.span.clone());
        let stopped = Failure::at(span, Cause::Stopped(stop));
        self.fault.get().cloned().unwrap_or(stopped)
    }
}

impl Problem for OrderingProblem<'_> {
    fn order(&self) -> Order {
        self.start.clone()
    }

    fn structure(&self) -> (Netlist, Vec<Wire>) {
        let mut builder = NetlistBuilder::of(&self.script.program);
        let roots = self.subjects.iter().flat_map(|subject| builder.subject(subject)).collect();
        (builder.netlist, roots)
    }

    fn build(&self, manager: &mut Manager) -> Result<Vec<Bdd>, Stop> {
        let signals = &mut Signals::default();
        self.script.evaluate(self.subjects, manager, signals, &mut Silent).map_err(|failure| {
            match failure.cause.stop() {
                Some(stop) => stop,
                None => {
                    self.fault.get_or_init(|| failure);
                    Stop::Cancelled
                }
            }
        })
    }

    fn build_restated(&self, manager: &mut Manager, other: &dyn Problem) -> Result<Vec<Bdd>, Stop> {
        let is_exact = self.script.program.exprs.iter().all(has_exact_gate);
        if is_exact { other.build(manager) } else { self.build(manager) }
    }
}

/// Whether the gate that [`NetlistBuilder`] makes for `expr` has just its function.
fn has_exact_gate(expr: &Expr) -> bool {
    use Expr::*;
    match expr {
        Binary(op, ..) => matches!(*op, Operator::IMPLIES | Operator::NAND | Operator::NOR),
        _ => matches!(expr, Constant(_) | Var(_) | Defined(_) | Signal { .. } | Not(_) | Chain(..)),
    }
}

/// Turns a program into a netlist that shows which parts read which variables. It is exact for plain
/// formulas and files. A built-in such as `restrict` appears as just its operands.
struct NetlistBuilder<'a> {
    program: &'a Program,
    netlist: Netlist,
    inputs: FxHashMap<VarId, Wire>,
    /// Indexed by `ExprId`.
    wires: Vec<Wire>,
    /// For each file, the copies of its gates.
    files: FxHashMap<LineId, Vec<Wire>>,
}

impl<'a> NetlistBuilder<'a> {
    fn of(program: &'a Program) -> NetlistBuilder<'a> {
        let (inputs, files) = Default::default();
        let mut builder = NetlistBuilder {
            program,
            netlist: Netlist::default(),
            inputs,
            wires: Vec::new(),
            files,
        };
        for expr in &program.exprs {
            let wire = builder.expression(expr);
            builder.wires.push(wire);
        }
        builder
    }

    fn subject(&mut self, subject: &Subject) -> Vec<Wire> {
        let (program, line) = (self.program, subject.line());
        match (subject, program.body(line)) {
            (Subject::Operand(_, operand), _) => vec![self.wires[operand.0 as usize]],
            (Subject::Signal(_, signal), _) => vec![self.signal(line, signal.wire)],
            (_, Some(body)) => vec![self.wires[body.0 as usize]],
            _ => {
                let outputs =
                    program.circuit(line).into_iter().flat_map(|circuit| &circuit.outputs);
                outputs.map(|output| self.signal(line, output.wire)).collect()
            }
        }
    }

    /// A wire for each latch with its next value, and one for each `trans` that has been copied.
    fn transitions(&mut self) -> Vec<Wire> {
        let (program, mut wires) = (self.program, Vec::new());
        let Some(system) = &program.system else { return wires };
        for &load in &system.loads {
            let (_, vars) = program.netlist(load);
            for latch in program.circuit(load).into_iter().flat_map(|circuit| &circuit.latches) {
                let ends = [self.signal(load, latch.next), self.input(vars[latch.var.index()])];
                wires.push(self.netlist.add(Gate::Chain(Operator::XOR, ends.into())));
            }
        }
        let relations = system.definitions.iter().filter(|it| it.0 == SystemPart::Relation);
        let bodies = relations.filter_map(|&(_, line)| program.body(line));
        wires.extend(bodies.filter_map(|body| self.wires.get(body.0 as usize)));
        wires
    }

    fn input(&mut self, var: VarId) -> Wire {
        *self.inputs.entry(var).or_insert_with(|| self.netlist.add(Gate::Input(var)))
    }

    fn expression(&mut self, expr: &Expr) -> Wire {
        let of = |id: &ExprId| self.wires[id.0 as usize];
        let operands: Vec<Wire> =
            expr.plain_operands().unwrap_or_default().iter().map(of).collect();
        let gate = match expr {
            Expr::Constant(value) => Gate::Constant(*value),
            Expr::Var(var) => return self.input(*var),
            Expr::Defined(line) => return self.subject(&Subject::Line(*line))[0],
            Expr::Signal { load, wire } => return self.signal(*load, *wire),
            Expr::Not(_) => return !operands[0],
            Expr::Chain(op, _) => Gate::Chain(*op, operands.into()),
            Expr::Binary(op, ..) => return self.binary(*op, operands[0], operands[1]),
            Expr::Ite(_) => Gate::Ite([0, 1, 2].map(|at| operands[at])),
            Expr::Minterms { vars, .. } => {
                Gate::Chain(Operator::XOR, vars.iter().map(|&var| self.input(var)).collect())
            }
            Expr::Nodes(diagram) => {
                let from_the_root = diagram.nodes().iter().rev();
                Gate::Chain(Operator::XOR, from_the_root.map(|node| self.input(node.var)).collect())
            }
            Expr::System(_, operands) => {
                let operands: Vec<Wire> = operands.iter().map(of).collect();
                Gate::Chain(Operator::XOR, self.transitions().into_iter().chain(operands).collect())
            }
            Expr::Call(call) => match &call.formulas[..] {
                [] => {
                    let literal = |(var, value): (VarId, bool)| negated_if(self.input(var), !value);
                    Gate::Chain(Operator::AND, call.literals().into_iter().map(literal).collect())
                }
                [only] => return of(only),
                all => Gate::Chain(Operator::XOR, all.iter().map(of).collect()),
            },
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
