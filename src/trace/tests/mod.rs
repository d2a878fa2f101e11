//! Traces against worked textbook examples.

mod epochs;
mod nesting;

use std::collections::BTreeSet;
use std::sync::Arc;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::bdd::{Edit, Event, NodeId, Outcome, VarId};
use crate::explain::Run;
use crate::limits::Limits;
use crate::script::Signals;
use crate::script::eval_tests::{manager_for, random_formula, script};

const TWO: &str = "order x1 x2 x3\nf = build(!(x1 & x3))\ng = build(x2 & x3)\nh = f | g";
pub(crate) const MAJORITY: &str = "order a b c\nf = a&b | a&c | b&c\n";

pub(crate) fn record_within(text: &str, limits: Limits) -> Run {
    let script = Arc::new(script(text));
    let subject = script.last_subject().unwrap();
    let (style, mut manager) = (script.style_at(subject.line()), manager_for(&script, limits));
    Run::record(script, subject, style, &mut manager, &mut Signals::default()).unwrap().0
}

pub(crate) fn record(text: &str) -> Run {
    record_within(text, Limits::default())
}

fn counts(text: &str) -> Counts {
    record(text).trace.counts(StepId(0)..StepId::NEVER)
}

fn new_rows(text: &str) -> String {
    let run = record(text);
    let row = |id| {
        let node = run.named().graph.node(id);
        format!("{id}:({},{},{})", run.named().var_name(id), node.low, node.high)
    };
    let ids = run.trace.rows_at(StepId(0))..run.trace.rows_at(run.trace.last());
    ids.map(|id| row(NodeId(id as u32))).collect::<Vec<_>>().join(" ")
}

fn edits(text: &str) -> Vec<Edit> {
    let trace = record(text).trace;
    let edit =
        |at| if let Step::Event(Event::Edit(edit)) = trace.step(at) { Some(edit) } else { None };
    trace.ids().filter_map(edit).collect()
}

#[test]
fn the_worked_tables() {
    let cases = [
        ("build(!x1 & (x2 <-> !x3))", 15, "2:(x3,0,1) 3:(x3,1,0) 4:(x2,2,3) 5:(x1,4,0)"),
        ("build((x1 <-> x2) | x3)", 15, "2:(x3,0,1) 3:(x2,1,2) 4:(x2,2,1) 5:(x1,3,4)"),
        (
            "build((x1 <-> x2) & (x3 <-> x4))",
            31,
            "2:(x4,1,0) 3:(x4,0,1) 4:(x3,2,3) 5:(x2,4,0) 6:(x2,0,4) 7:(x1,5,6)",
        ),
        ("f = build(x)\ng = build(x -> y)\nf | g", 5, ""),
        ("set shortcuts on\nf = build(x)\ng = build(x -> y)\nf | g", 3, ""),
        (TWO, 13, "6:(x2,2,1) 7:(x1,1,6)"),
        ("buildconj(a & !b & c)", 4, "2:(c,0,1) 3:(b,2,0) 4:(a,0,3)"),
    ];
    for (text, calls, rows) in cases {
        assert_eq!((counts(text).calls, new_rows(text).as_str()), (calls, rows), "{text}");
    }
    assert_eq!(counts(TWO).hits, 3);
    let trace = record("build((x1 <-> x2) | x3)").trace;
    let outcomes = |wanted| {
        trace.ids().filter(|&at| trace.step(at).mk().is_some_and(|mk| mk.outcome == wanted)).count()
    };
    assert_eq!([Outcome::New, Outcome::Found, Outcome::Redundant].map(outcomes), [4, 1, 2]);
}

#[test]
fn without_the_cache_parity_blows_up() {
    let parity = "f = a ^ b ^ c ^ d ^ e ^ g ^ h ^ i\nk = !f\nf & k";
    assert_eq!(counts(parity).calls, 31);
    assert_eq!(counts(&format!("set cache off\n{parity}")).calls, 511);
}

#[test]
fn eliminate_meets_its_three_cases_on_majority() {
    let count = |line: &str, is_wanted: fn(&Edit) -> bool| {
        edits(&format!("{MAJORITY}{line}")).into_iter().filter(is_wanted).count()
    };
    assert_eq!(count("eliminate(f, a=1)", |edit| matches!(edit, Edit::Reroot { .. })), 1);
    assert_eq!(count("eliminate(f, b=1)", |edit| matches!(edit, Edit::Redirect { .. })), 2);
    assert_eq!(count("eliminate(f, c=1)", |edit| matches!(edit, Edit::Bypass { .. })), 1);
}

#[test]
fn an_unreduced_diagram_ends_as_the_result_and_its_count_matches_its_picture() {
    let mut rng = ChaCha8Rng::seed_from_u64(5);
    for round in 0..150 {
        let formula = random_formula(&mut rng, 3).0;
        let line =
            ["reduce(_)", "decompose(_)", "eliminate(f, c=1)"][round % 3].replace('_', &formula);
        let run = record(&format!("order a b c d e\nf = {formula}\n{line}"));
        let operation = run.trace.operation_at(StepId(0)).unwrap();
        let picture = run.trace.unreduced_history(operation).unwrap();
        let last = run.trace.last();
        let alive: BTreeSet<NodeId> = picture
            .vertices
            .iter()
            .filter(|(_, vertex)| vertex.life.contains(&last))
            .map(|(id, _)| *id)
            .collect();
        assert_eq!(operation.unreduced_size(last), Some(alive.len()), "{line}");
        assert_eq!(alive.iter().filter(|id| !id.is_terminal()).count(), run.nodes.len(), "{line}");
        let row = |id: NodeId| picture.vertices[&id].entered.map_or(id, |entered| entered.1);
        for edge in picture.edges.iter().filter(|edge| edge.life.contains(&last)) {
            assert_eq!(
                run.named().graph.node(row(edge.from)).child(edge.branch),
                row(edge.to),
                "{line}"
            );
        }
    }
}

#[test]
fn debugger_moves_land_where_a_debugger_would() {
    use Direction::*;
    let trace = record(TWO).trace;
    let go = |from, stride, direction| trace.stride(StepId(from), stride, direction).map(|at| at.0);
    let outermost = trace.record(CallId(0));
    assert_eq!(go(1, Stride::Over, Forward), Some(outermost.end.0));
    assert_eq!(go(outermost.end.0, Stride::Over, Backward), Some(1));
    let low = trace.record(CallId(1));
    assert_eq!(go(2, Stride::Over, Forward), Some(low.end.0));
    assert_eq!(go(low.start.0 + 1, Stride::Out, Forward), Some(low.end.0));
    assert_eq!(go(low.start.0, Stride::Out, Backward), Some(1));
    assert_eq!(
        go(0, Stride::NewNode, Forward),
        trace.birth_at(StepId(0), NodeId(6)).map(|at| at.0)
    );
    assert_eq!(go(0, Stride::Into, Backward), None);

    let hit = trace.stride(StepId(0), Stride::CacheHit, Forward).unwrap();
    let solver = trace.solver(hit).unwrap();
    let arguments = |at| trace.call(trace.call_at(at).unwrap()).subproblem;
    assert!(solver < hit && arguments(solver) == arguments(hit));

    let stop = |point| trace.run_to(StepId(0), &[point], Forward).unwrap();
    assert_eq!(stop(Breakpoint::Node(NodeId(7))), trace.birth_at(StepId(0), NodeId(7)).unwrap());
    assert_eq!(trace.operands_at(stop(Breakpoint::Var(VarId::new(2)))), [NodeId(1), NodeId(4)]);
}

#[test]
fn a_long_trace_takes_under_forty_bytes_a_step() {
    let names: Vec<String> = (0..13).map(|at| format!("x{at}")).collect();
    let trace = record(&format!("f = {}\nset cache off\nf & !f", names.join(" ^ "))).trace;
    assert!(trace.len() > 50_000 && trace.bytes() < trace.len() * 40);
}
