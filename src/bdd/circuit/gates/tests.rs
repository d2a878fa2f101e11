use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::bdd::tests::{assert_canonical, table_of};
use crate::bdd::{Call, Graph, Numbering, Operation, Silent, Style};

const CHAINS: [Operator; 3] = [Operator::AND, Operator::OR, Operator::XOR];

fn with_inputs(count: usize) -> (Netlist, Vec<VarId>, Vec<Wire>) {
    let mut netlist = Netlist::default();
    let vars: Vec<VarId> = (0..count).map(VarId::new).collect();
    let wires = vars.iter().map(|&var| netlist.add(Gate::Input(var))).collect();
    (netlist, vars, wires)
}

/// Each gate's values on all 64 inputs of six variables.
fn simulate(netlist: &Netlist) -> impl Fn(Wire) -> Vec<bool> + use<> {
    let read = |words: &[u64], wire: Wire| match wire.negated {
        true => !words[wire.gate.index()],
        false => words[wire.gate.index()],
    };
    let mut words = Vec::new();
    for gate in netlist.gates() {
        let inputs: Vec<u64> = gate.inputs().iter().map(|&wire| read(&words, wire)).collect();
        let constant = |value| if value { u64::MAX } else { 0 };
        words.push(match gate {
            Gate::Constant(value) => constant(*value),
            Gate::Input(var) => (0..64).map(|row| (row >> (5 - var.index()) & 1) << row).sum(),
            Gate::Chain(op, _) => {
                inputs.iter().fold(constant(op.identity()), |a, &b| op.evaluate_words(a, b))
            }
            Gate::Ite(_) => inputs[0] & inputs[1] | !inputs[0] & inputs[2],
        });
    }
    move |wire| (0..64).map(|row| read(&words, wire) >> row & 1 == 1).collect()
}

/// Gates of every kind, and among them long runs that have one reader each.
fn random_netlist(rng: &mut ChaCha8Rng) -> (Netlist, Vec<VarId>, Vec<Wire>) {
    let (mut netlist, vars, mut wires) = with_inputs(6);
    wires.push(netlist.add(Gate::Constant(rng.random())));
    for _ in 0..30 {
        let pick = |rng: &mut ChaCha8Rng| signed(*wires.choose(rng).unwrap(), rng.random());
        let mut op = *CHAINS.choose(rng).unwrap();
        let wire = match rng.random_range(0..8) {
            0 | 1 => netlist.add(Gate::Ite([(); 3].map(|()| pick(rng)))),
            2 => {
                let mut few = [(); 2].map(|()| pick(rng));
                (0..80).fold(few[0], |run, _| {
                    let negate = rng.random();
                    if negate {
                        (op, few) = (op.dual(), few.map(|wire| !wire));
                    }
                    let inputs = [signed(run, negate), *few.choose(rng).unwrap()];
                    netlist.add(Gate::Chain(op, inputs.into()))
                })
            }
            _ => {
                let inputs = (0..rng.random_range(0..5)).map(|_| pick(rng)).collect();
                netlist.add(Gate::Chain(op, inputs))
            }
        };
        wires.push(wire);
    }
    let wanted = (0..8).map(|_| signed(*wires.choose(rng).unwrap(), rng.random())).collect();
    (netlist, vars, wanted)
}

#[derive(Default)]
struct Log {
    style: Option<Style>,
    operations: Vec<(Operation, Vec<NodeId>)>,
    labels: Vec<(NodeId, Label)>,
    calls: usize,
}

impl Observer for Log {
    fn style(&self) -> Option<Style> {
        self.style
    }

    fn begin(
        &mut self,
        _: Graph,
        _: Numbering,
        operands: impl IntoIterator<Item = NodeId>,
        operation: impl FnOnce() -> Operation,
    ) {
        self.operations.push((operation(), operands.into_iter().collect()));
    }

    fn call(&mut self, _: impl FnOnce() -> Call) {
        self.calls += 1;
    }

    fn label(&mut self, id: NodeId, label: Label) {
        self.labels.push((id, label));
    }
}

#[test]
fn wires_and_their_labels_match_simulation_and_watching_changes_no_id() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..200 {
        let (netlist, vars, wanted) = random_netlist(&mut rng);
        let simulated = simulate(&netlist);
        let (mut manager, mut watched) = (Manager::new(6), Manager::new(6));
        let built = manager.build_wires(&netlist, &vars, &wanted, &mut Silent).unwrap();
        for (function, &wire) in built.iter().zip(&wanted) {
            assert_eq!(table_of(&manager, function), simulated(wire));
        }
        assert_canonical(&manager);

        let mut log = Log { style: Some(Style::default()), ..Log::default() };
        watched.build_wires(&netlist, &vars, &wanted, &mut log).unwrap();
        assert_eq!(watched.graph().nodes, manager.graph().nodes);
        for (id, label) in log.labels {
            let (Label::Wire(wire), function) = (label, watched.handle(id)) else { panic!() };
            assert_eq!(table_of(&watched, &function), simulated(wire));
        }
    }
}

#[test]
fn a_chosen_gate_folds_from_the_left_and_negates_in_its_last_operator() {
    let (_, vars, wires) = with_inputs(3);
    let mut manager = Manager::new(3);
    let inputs = vars.iter().map(|&var| manager.var(var).unwrap()).collect();
    let mut log = Log::default();
    let gate = Gate::Chain(Operator::AND, wires.into());
    manager.build_gate(&gate, &vars, inputs, true, &mut log).unwrap();
    let apply = |op, u, v| (Operation::Apply(op), vec![NodeId(u), NodeId(v)]);
    assert_eq!(log.operations, [apply(Operator::AND, 2, 3), apply(Operator::NAND, 5, 4)]);
}

/// The size of the function on `output`, which must take few calls for each gate.
fn size_in_linear_work(netlist: &Netlist, vars: &[VarId], output: Wire) -> usize {
    let (mut manager, mut log) = (Manager::new(vars.len()), Log::default());
    let built = manager.build_wires(netlist, vars, &[output], &mut log).unwrap();
    assert!(log.calls < 20 * netlist.gates().len(), "{} calls", log.calls);
    let progress = manager.control().progress();
    assert_eq!(progress.done, progress.total);
    manager.node_count(&built[0])
}

#[test]
fn a_run_of_gates_that_each_add_a_lower_variable_takes_linear_work() {
    for (op, size) in CHAINS.into_iter().zip([5000, 5000, 9999]) {
        let (mut netlist, vars, wires) = with_inputs(5000);
        let run = wires.into_iter().reduce(|a, b| netlist.add(Gate::Chain(op, [a, b].into())));
        assert_eq!(size_in_linear_work(&netlist, &vars, !run.unwrap()), size);
    }
}

#[test]
fn a_dump_with_complement_edges_takes_linear_work() {
    let (mut netlist, vars, wires) = with_inputs(5000);
    let parity = wires.into_iter().rev().reduce(|rest, x| netlist.add(Gate::Ite([x, !rest, rest])));
    assert_eq!(size_in_linear_work(&netlist, &vars, parity.unwrap()), 9999);
}

#[test]
fn alternating_gates_written_with_inverters_take_linear_work() {
    let (mut netlist, vars, wires) = with_inputs(5000);
    let nand = |rest: Wire, x| !netlist.add(Gate::Chain(Operator::AND, [x, rest].into()));
    let output = wires.into_iter().rev().reduce(nand).unwrap();
    assert_eq!(size_in_linear_work(&netlist, &vars, output), 5000);
}
