//! Traces that go on through garbage collection and changes of order.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::record_within;
use crate::bdd::{
    Bdd, Graph, Level, Literal, Manager, NodeId, Observer, Operation, Operator, Outcome,
    Renumbering, Reorderer, Silent, Stop, Style, VarId,
};
use crate::explain::Notation;
use crate::limits::Limits;
use crate::reorder;
use crate::trace::{Cutoff, Direction, Recorder, Stride, Trace};

const VARIABLES: usize = 6;

fn truth_table(graph: Graph, id: NodeId) -> u64 {
    let value = |row: u64| graph.evaluate(id, |var| row >> var.index() & 1 == 1);
    (0..1 << VARIABLES).map(|row| u64::from(value(row)) << row).sum()
}

/// Mixes variables into one function, and lets go of each partial result.
fn mix(manager: &mut Manager, seed: u64, observer: &mut impl Observer) -> Result<Bdd, Stop> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let mut f = manager.constant(false);
    for _ in 0..40 {
        let x = manager.variable(VarId::new(rng.random_range(0..VARIABLES)), observer)?;
        let op =
            [Operator::XOR, Operator::XOR, Operator::OR, Operator::AND][rng.random_range(0..4)];
        f = manager.apply_observed(op, &f, &x, observer)?;
    }
    Ok(f)
}

/// Every step reads true in the table of its own epoch.
fn assert_consistent(trace: &Trace) {
    assert_eq!(trace.cutoff, None);
    for at in trace.ids() {
        let graph = trace.graph_at(at);
        assert!(trace.operands_at(at).iter().all(|id| id.index() < trace.rows_at(at)));
        if let Some(mk) = trace.step(at).mk().filter(|mk| mk.outcome != Outcome::Redundant) {
            assert_eq!(graph.node(mk.id), mk.node);
            assert_eq!(trace.birth_at(at, mk.id) == Some(at), mk.outcome == Outcome::New);
            assert!(mk.outcome == Outcome::Found || trace.rows_at(at) == mk.id.index() + 1);
        }
        let next = trace.stride(at, Stride::Out, Direction::Forward);
        assert!(next.is_none_or(|next| next > at));
    }
    for traced in &trace.operations {
        if let (Operation::Apply(op), Some(result)) = (&traced.operation, traced.result) {
            let table = |id| truth_table(trace.graph_at(traced.steps.start), id);
            let [f, g] = [0, 1].map(|index| table(traced.operands[index]));
            assert_eq!(table(result), op.evaluate_words(f, g));
        }
    }
}

fn causes(trace: &Trace) -> Vec<Renumbering> {
    let causes = trace.operations.iter().filter_map(|traced| match traced.operation {
        Operation::Renumber(cause) => Some(cause),
        _ => None,
    });
    causes.collect()
}

/// Runs [`mix`] watched and silently, and checks that both leave the same table.
fn trace_of(prepare: impl Fn(&mut Manager), seed: u64) -> Trace {
    let [mut watched, mut silent] = [(); 2].map(|()| Manager::new(VARIABLES));
    prepare(&mut watched);
    prepare(&mut silent);
    let mut recorder = Recorder::new(Style::default(), &watched);
    let f = mix(&mut watched, seed, &mut recorder).unwrap();
    assert_eq!(f.id(), mix(&mut silent, seed, &mut Silent).unwrap().id());
    let trace = recorder.finish(watched.graph());
    assert_eq!(trace.graph_at(trace.last()).snapshot(), silent.graph().snapshot());
    assert_consistent(&trace);
    trace
}

#[test]
fn a_trace_goes_on_through_collection() {
    for seed in 0..20 {
        let trace = trace_of(|manager| manager.set_node_budget(50), seed);
        assert!(trace.epochs.len() > 1);
        assert_eq!(causes(&trace), vec![Renumbering::Collection; trace.epochs.len() - 1]);
        for pair in trace.epochs.windows(2) {
            assert!(
                trace.rows_at(pair[1].start) < pair[0].table.nodes.len(),
                "garbage was dropped"
            );
        }
    }
}

#[test]
fn a_trace_goes_on_through_reordering_in_the_middle_of_a_build() {
    fn swap_top(manager: &mut Manager, threshold: usize) -> Result<usize, Stop> {
        reorder::swap(manager, &[], Level(0), &mut Silent).map(|()| threshold + 2)
    }
    for seed in 0..20 {
        let reorderer = Reorderer { threshold: 1, reorder: swap_top };
        let trace = trace_of(|manager| manager.set_reorderer(Some(reorderer)), seed);
        assert!(causes(&trace).contains(&Renumbering::Reordering));
        for (pair, cause) in trace.epochs.windows(2).zip(causes(&trace)) {
            let has_changed = pair[0].table.order != pair[1].table.order;
            assert!(!has_changed || cause == Renumbering::Reordering);
        }
    }
}

#[test]
fn a_renumbering_that_nobody_watched_starts_an_epoch_unless_it_changed_nothing() {
    let mut manager = Manager::new(VARIABLES);
    let mut recorder = Recorder::new(Style::default(), &manager);
    let f = mix(&mut manager, 1, &mut recorder).unwrap();
    reorder::swap(&mut manager, &[], Level(2), &mut Silent).unwrap();
    let g = manager.not_observed(&f, &mut recorder).unwrap();
    manager.collect();
    manager.apply_observed(Operator::AND, &f, &g, &mut recorder).unwrap();
    let trace = recorder.finish(manager.graph());
    assert_eq!(causes(&trace), [Renumbering::Reordering]);
    assert_consistent(&trace);
}

#[test]
fn a_watched_run_collects_when_a_silent_one_does() {
    let [mut watched, mut silent] = [(); 2].map(|()| Manager::new(1000));
    let mut recorder = Recorder::new(Style::default(), &watched);
    let cubes = |count| {
        let mut rng = ChaCha8Rng::seed_from_u64(count);
        (0..count).map(move |_| -> Vec<Literal> {
            (0..1000).map(|var| (VarId::new(var), rng.random())).collect()
        })
    };
    for cube in cubes(262) {
        watched.conjunction(&cube, &mut Silent).unwrap();
        silent.conjunction(&cube, &mut Silent).unwrap();
    }
    for cube in cubes(8) {
        let f = watched.conjunction(&cube, &mut recorder).unwrap();
        assert_eq!(f.id(), silent.conjunction(&cube, &mut Silent).unwrap().id());
    }
    assert_eq!(causes(&recorder.finish(watched.graph())), [Renumbering::Collection]);
}

#[test]
fn names_follow_their_functions_into_the_next_epoch() {
    let text = "f = a&b | c&d\ng = a ^ c ^ e\nh = (f & g) ^ (f | g) ^ f ^ g";
    let limits = |nodes| Limits { nodes, ..Limits::default() };
    let headings = |nodes| {
        let run = record_within(text, limits(nodes));
        let narrator = run.narrator(Notation::Ascii);
        let finished = run.trace.operations.iter().filter(|traced| traced.result.is_some());
        (
            finished.map(|traced| narrator.heading(traced)).collect::<Vec<_>>(),
            run.trace.epochs.len(),
        )
    };
    let ((roomy, one), (tight, several)) = (headings(1000), headings(28));
    assert!(one == 1 && several > 1);
    assert_eq!(roomy, tight);
}

#[test]
fn copies_of_the_table_count_against_the_step_limit() {
    let mut manager = Manager::with(
        Manager::new(1000).graph().order.clone(),
        Limits { steps: 1000, ..Limits::default() },
        Default::default(),
    );
    let cube: Vec<Literal> = (0..1000).map(|var| (VarId::new(var), true)).collect();
    let _kept = manager.conjunction(&cube, &mut Silent).unwrap();
    let mut recorder = Recorder::new(Style::default(), &manager);
    for _ in 0..100 {
        manager.variable(VarId::new(0), &mut recorder).unwrap();
        manager.collect();
    }
    let trace = recorder.finish(manager.graph());
    assert_eq!((trace.cutoff, trace.epochs.len()), (Some(Cutoff::StepLimit), 4));
}
