//! What is said and shown at every step of the operations on a transition system.

use std::sync::Arc;

use super::*;
use crate::bdd::{IterationId, Silent};
use crate::limits::Limits;
use crate::script::Signals;
use crate::script::eval_tests::{manager_for, script};
use crate::trace::Replay;
use crate::trace::tests::record_within;

const COUNTER: &str = "state x y\ninit = !x & !y\ntrans = (x' <-> x ^ go) & (y' <-> y ^ x & go)\n";
const LINES: [&str; 9] = [
    "image(x & go)",
    "states(reach(init))",
    "AX y",
    "E[go U x & y]",
    "A[!y U x & go]",
    "nu Y. mu Z. x & EX Y | EX Z",
    "check(AG EF y)",
    "check(AG !(y & go))",
    "check(AF y)",
];

#[test]
fn every_step_is_explained_and_drawn_at_any_limit() {
    let limits = [(usize::MAX, 10_000), (900, 10_000), (60, 10_000), (usize::MAX, 45)];
    for (line, (steps, nodes)) in LINES.into_iter().flat_map(|line| limits.map(|it| (line, it))) {
        let limits = Limits { steps, nodes, ..Limits::default() };
        let run = record_within(&format!("{COUNTER}{line}"), limits);
        let (mut manager, subjects) = (manager_for(&run.script, limits), [run.subject.clone()]);
        let silent =
            run.script.values(&subjects, &mut manager, &mut Signals::default(), &mut Silent);
        assert_eq!(run.roots[0].id, silent.unwrap()[0].function().id(), "{line}");
        let graph = run.script.state_graph(run.subject.line(), &manager).unwrap();
        let narrator = run.narrator(Notation::Ascii);
        for at in run.trace.ids() {
            let sentence = narrator.sentence(at);
            assert!(sentence.is_ascii() && sentence.ends_with('.'), "{line}: {sentence}");
            assert_eq!(narrator.listing(at).current.is_none(), at == run.trace.last(), "{line}");
            assert_eq!(narrator.state_marks(&graph, at).marks.len(), 4);
            let start = run.trace.operation_at(at).map_or(at, |it| it.steps.start);
            let rows =
                narrator.illustrations(start).into_iter().flatten().flat_map(|it| it.table_rows);
            assert!(rows.max().is_none_or(|id| id.index() < run.trace.graph_at(start).nodes.len()));
        }
    }
}

#[test]
fn a_cancelled_fixpoint_keeps_the_set_that_it_had() {
    let script = Arc::new(script(&format!("{COUNTER}states(reach(init))")));
    let (subject, mut manager) =
        (script.last_subject().unwrap(), manager_for(&script, Limits::default()));
    let replay = Replay { stop_at: Some(IterationId(2)), ..Replay::default() };
    let (style, signals) = (Default::default(), &mut Signals::default());
    let (run, sets) =
        Run::record_iterations(script, subject, style, replay, &mut manager, signals).unwrap();
    assert_eq!(manager.probability(&sets[0]), 0.75);
    assert!(run.narrator(Notation::Ascii).sentence(run.trace.last()).contains("cancelled"));
    let fixpoint = run.trace.fixpoint_near(run.trace.last()).unwrap();
    assert_eq!(run.trace.iteration_ends(fixpoint).len(), 3);
}
