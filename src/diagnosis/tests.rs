//! The facts against values that can be worked out by hand, and against restriction.

use std::sync::Arc;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::levels::widest_levels;
use super::*;
use crate::bdd::tests::from_table;
use crate::bdd::{Control, Gate, Level, Manager, NodeId, Operator, Order, Silent, VarId, Wire};
use crate::limits::Limits;
use crate::reorder::{self, Strategy};
use crate::script::{Circuit, LoadFailure, Loader, Named, Script, Signal, Signals};

impl Loader for Arc<Circuit> {
    fn load(&self, _: &str) -> Result<Arc<Circuit>, LoadFailure> {
        Ok(self.clone())
    }
}

/// Outputs `first` and `any`. Gate `s3` is `x0&y0 | .. | x3&y3`, and `any` is the last such sum.
/// Every x stands above every y, so the sum of n pairs has 2^(n+1) - 2 nodes.
fn pairs(count: usize) -> Arc<Script> {
    let mut circuit = Circuit::default();
    let names = ["x", "y"].into_iter().flat_map(|x| (0..count).map(move |at| format!("{x}{at}")));
    circuit.variables = names.collect();
    let inputs: Vec<Wire> =
        (0..2 * count).map(|var| circuit.netlist.add(Gate::Input(VarId::new(var)))).collect();
    let mut gate = |name: String, op, inputs: [Wire; 2]| {
        let wire = circuit.netlist.add(Gate::Chain(op, inputs.into()));
        circuit.internals.push(Signal { name, wire });
        wire
    };
    let first = gate("p0".into(), Operator::AND, [inputs[0], inputs[count]]);
    let any = (1..count).fold(first, |sum, at| {
        let pair = gate(format!("p{at}"), Operator::AND, [inputs[at], inputs[count + at]]);
        gate(format!("s{at}"), Operator::OR, [sum, pair])
    });
    let output = |(name, wire): (&str, Wire)| Signal { name: name.into(), wire };
    circuit.outputs = [("first", first), ("any", any)].map(output).to_vec();
    Arc::new(Script::parse("load \"f\"".into(), &Arc::new(circuit), &Limits::default()).unwrap())
}

fn own_order(script: &Script) -> Order {
    script.order_led_by(&[]).0
}

fn diagnosed(script: &Arc<Script>, nodes: usize) -> SizeDiagnosis {
    let row = OutputTable::unbuilt(script, &script.every_subject()).rows.pop().unwrap();
    let limits = Limits { nodes, ..Limits::default() };
    SizeDiagnosis::new(script, &row, &own_order(script), None, limits, &Control::default()).unwrap()
}

#[test]
fn the_table_tells_shared_nodes_from_an_outputs_own() {
    let text = "order a b c\nf = a & b & c\ng = b & c\nh = a | c";
    let script = Script::parse(text.into(), &crate::script::NoFiles, &Limits::default()).unwrap();
    let (subjects, mut manager) = (script.every_subject(), Manager::new(3));
    let functions =
        script.evaluate(&subjects, &mut manager, &mut Signals::default(), &mut Silent).unwrap();
    let (roots, variables) = (&script.roots(&subjects, &functions), &script.program.variables);
    let named = Named { graph: manager.graph(), variables, roots };
    let table = OutputTable::unbuilt(&script, &subjects).measured(named, &Control::default());
    let table = table.unwrap();
    let rows: Vec<String> = table.rows.iter().map(|row| table.cells(row).join(" ")).collect();
    assert_eq!(rows, ["f 3 75.0% 1 3 1", "g 2 50.0% 0 2 2", "h 2 50.0% 1 2 6"]);
    assert_eq!(table.sorted_by(OutputColumn::Models), [2, 1, 0]);
    assert_eq!(table.culprit(), Some(0));
}

#[test]
fn pairs_that_stand_apart_are_carried_across_the_middle() {
    let diagnosis = diagnosed(&pairs(8), 10_000);
    assert_eq!(
        diagnosis.verdict(),
        "any has 510 nodes on 16 variables, 31 for each. \
         The growth starts at s4, with 62 nodes on 10 variables."
    );
    assert_eq!(
        diagnosis.level_sentence(&diagnosis.levels[0]),
        "The 128 nodes that test x7 must remember x0, x1, x2, x3, x4 and 2 more. \
         Fixing x0 would leave 64."
    );
    let cone = diagnosis.cone.unwrap();
    assert_eq!(cone.cells(cone.by_size()[1]).join(" "), "s6 254 2.0 14 or s5, p6");
}

#[test]
fn at_a_limit_the_gates_that_were_built_are_still_measured() {
    let diagnosis = diagnosed(&pairs(12), 1_000);
    assert!(
        diagnosis
            .verdict()
            .starts_with("any passes the node limit. The build of its gates stops at s8.")
    );
    assert!(diagnosis.levels_heading().contains("of s7"));
    assert_eq!(diagnosis.levels[0].nodes, 128);
}

#[test]
fn a_carried_variable_leaves_the_nodes_that_a_walk_with_it_fixed_reaches() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let mut carried_in_all = 0;
    for _ in 0..200 {
        let (mut manager, bits) = (Manager::new(6), rng.random::<u64>() & rng.random::<u64>());
        let root = from_table(&mut manager, |row| bits >> row & 1 == 1).id();
        let graph = manager.graph();
        let reached = |level: Level, var: usize, value: usize| {
            let walk = |row: usize| {
                let mut at = root;
                while !at.is_terminal() && graph.node(at).level < level {
                    let node = graph.node(at);
                    at = if row >> node.level.index() & 1 == 1 { node.high } else { node.low };
                }
                Some(at).filter(|&at| graph.node(at).level == level)
            };
            let rows = (0..64).filter(|row| row >> var & 1 == value);
            rows.filter_map(walk).collect::<rustc_hash::FxHashSet<NodeId>>().len()
        };
        for wide in widest_levels(graph, &graph.reachable(&[root]), &Control::default()).unwrap() {
            for var in 0..wide.level.index() {
                let left = reached(wide.level, var, 0).max(reached(wide.level, var, 1));
                let found = wide.carried.iter().find(|carried| carried.var.index() == var);
                let wanted = Some(left).filter(|left| (wide.nodes - left) * 10 >= wide.nodes);
                assert_eq!(found.map(|carried| carried.nodes_if_fixed), wanted);
            }
            carried_in_all += wide.carried.len();
        }
    }
    assert!(carried_in_all > 1000);
}

#[test]
fn the_log_keeps_a_stopped_build_beside_the_search_that_followed() {
    let script = pairs(12);
    let (subjects, order) = (script.every_subject(), own_order(&script));
    let (log, ordering) =
        (BuildLog::new(&script, &subjects, &order), script.ordering(&subjects, &order));
    let (limits, control) = (Limits { nodes: 1_000, ..Limits::default() }, Control::default());
    assert!(reorder::baseline(&log.watching(&ordering), limits, &control).is_err());
    let stopped = log.best().unwrap();
    assert_eq!(
        log.sentence(&stopped),
        "The build in the file's own order passed 1,000 nodes after 16 gates, 69% of the way."
    );
    let table = log.outputs(Some(&stopped));
    assert_eq!((table.rows[0].nodes(), table.culprit()), (Some(2), Some(1)));

    reorder::search(Strategy::Appearance, &log.watching(&ordering), 1, limits, &control).unwrap();
    let [given, searched] = &log.records()[..] else { panic!("there were two builds") };
    assert_eq!((given.end, searched.end), (BuildEnd::Stopped(1_000), BuildEnd::Finished));
    assert_eq!((searched.gates, log.outputs(Some(searched)).rows[1].nodes()), (23, Some(24)));
}
