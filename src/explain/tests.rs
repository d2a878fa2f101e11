//! What is said and shown at every step of every algorithm.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::bdd::Silent;
use crate::limits::Limits;
use crate::script::Signals;
use crate::script::eval_tests::{NAMES, manager_for, random_formula};
use crate::trace::tests::{MAJORITY, record, record_within};
use crate::trace::{Folds, StepId};

/// A script whose last line runs one of the algorithms, under random settings.
fn random_script(rng: &mut ChaCha8Rng) -> String {
    let [f, g] = [(); 2].map(|()| random_formula(rng, 3).0);
    let at = rng.random_range(0..NAMES.len());
    let (x, y) = (NAMES[at], NAMES[(at + 2) % NAMES.len()]);
    let lines = [
        format!("{g} -> f"),
        format!("build({g})"),
        format!("buildconj({x} & !{y})"),
        format!("decompose({g} | f)"),
        format!("reduce({g})"),
        format!("restrict(f, {x}=1, {y}=0)"),
        format!("eliminate(f, {x}=0, {y}=1)"),
        format!("exists(f, {x}, {y})"),
        format!("forall(f, {x})"),
        format!("compose(f, {x}={g}, {y}={x})"),
        format!("influence(f, {x})"),
        "count(f)".to_owned(),
        "eval(f, 01101)".to_owned(),
        "m(1, 4, 5, 30)".to_owned(),
    ];
    let [cache, shortcuts] = [(); 2].map(|()| ["on", "off"][rng.random_range(0..2)]);
    let line = &lines[rng.random_range(0..lines.len())];
    format!("order a b c d e\nf = {f}\nset cache {cache}\nset shortcuts {shortcuts}\n{line}")
}

#[test]
fn the_sentences_of_each_algorithm() {
    let lines = [
        "g = a ^ c\nf & g",
        "build(a -> c)",
        "buildconj(a & !c)",
        "decompose(a&b | a&!b&c | !a&c | !a&b&!c)",
        "reduce(a&b | c)",
        "restrict(f, b=1)",
        "eliminate(f, b=1)",
        "exists(f, b)",
        "g = a ^ c\ncompose(f, c=g)",
        "g = a & c\ninfluence(g, a)",
        "count(f)",
        "eval(f, 110)",
        "m(3, 6, 7)",
    ];
    let mut text = String::new();
    for line in lines {
        let run = record(&format!("{MAJORITY}{line}"));
        text += &format!("\n{line}\n");
        for at in run.trace.ids() {
            text += &format!("  {}\n", run.narrator(Notation::Unicode).sentence(at));
        }
    }
    insta::assert_snapshot!(text);
}

#[test]
fn traced_and_silent_runs_give_the_same_ids() {
    let mut rng = ChaCha8Rng::seed_from_u64(4);
    for _ in 0..400 {
        let text = random_script(&mut rng);
        let steps = if rng.random_bool(0.3) { rng.random_range(0..40) } else { usize::MAX };
        let run = record_within(&text, Limits { steps, ..Limits::default() });
        let mut manager = manager_for(&run.script, Limits::default());
        let subjects = [run.subject.clone()];
        let silent = run
            .script
            .evaluate(&subjects, &mut manager, &mut Signals::default(), &mut Silent)
            .unwrap();
        assert_eq!(run.roots[0].id, silent[0].id(), "{text}");
        assert_eq!(run.named().graph.nodes, manager.graph().nodes, "{text}");
        assert!(run.trace.len() <= steps.max(2));
        let narrator = run.narrator(Notation::Ascii);
        for at in run.trace.ids() {
            let sentence = narrator.sentence(at);
            assert!(sentence.is_ascii() && sentence.ends_with('.'), "{text}\n{sentence}");
            assert!(
                narrator.listing(at).current.is_some() || at == run.trace.last(),
                "{text}\n{sentence}"
            );
            let rows = run.trace.window(at, &Folds::default(), 6);
            assert!(rows.len() <= 6 && rows.contains(&run.trace.current_row(at).unwrap()));
        }
    }
}

#[test]
fn equal_operands_keep_their_own_names() {
    let run = record("f = a & b\ng = b & a\nf ^ g");
    assert_eq!(
        run.narrator(Notation::Ascii).heading(run.trace.operation_at(StepId(0)).unwrap()),
        "f xor g"
    );
}

fn sentences(run: &Run) -> Vec<String> {
    run.trace.ids().map(|at| run.narrator(Notation::Ascii).sentence(at)).collect()
}

#[test]
fn every_step_is_explained_and_drawn_across_collections() {
    let mut rng = ChaCha8Rng::seed_from_u64(6);
    let mut collections = 0;
    for _ in 0..150 {
        let script =
            std::sync::Arc::new(crate::script::eval_tests::script(&random_script(&mut rng)));
        let limits = Limits { nodes: rng.random_range(8..25), ..Limits::default() };
        let (subject, mut manager) = (script.last_subject().unwrap(), manager_for(&script, limits));
        let style = Default::default();
        let recorded = Run::record(script, subject, style, &mut manager, &mut Signals::default());
        let Ok((run, _)) = recorded else { continue };
        let narrator = run.narrator(Notation::Ascii);
        for (at, sentence) in run.trace.ids().zip(sentences(&run)) {
            assert!(sentence.ends_with('.'), "{}\n{sentence}", run.script.text);
            let graph = run.trace.graph_at(at);
            if sentence.contains("garbage") {
                collections += 1;
                assert!(
                    run.trace.rows_at(at) < run.trace.graph_at(at.previous()).nodes.len()
                        || at == StepId(0)
                );
            }
            let panels =
                narrator.illustrations(at).into_iter().chain(narrator.close_up(at)).flatten();
            assert!(
                panels.flat_map(|panel| panel.table_rows).all(|id| id.index() < graph.nodes.len())
            );
            assert_eq!(narrator.listing(at).current.is_none(), at == run.trace.last());
        }
    }
    assert!(collections > 10, "{collections}");
}

#[test]
fn a_question_ends_on_its_answer_at_any_step_limit() {
    let cases = [
        ("count(a&b | c)", "5"),
        ("order z a b c\ncount(a&b | c)", "10"),
        ("probability(a&b | c)", "0.625"),
        ("influence(a&b | c, a)", "0.25"),
        ("eval(a&b | c, 110)", "1"),
    ];
    for (text, answer) in cases {
        for steps in 0..record(text).trace.len() + 4 {
            let run = record_within(text, Limits { steps, ..Limits::default() });
            let last = sentences(&run).pop().unwrap();
            let mut words = last.split(' ').map(|word| word.trim_end_matches(['.', ',', ':']));
            assert!(words.any(|word| word == answer), "{text} in {steps} steps: {last}");
        }
    }
}

#[test]
fn a_pass_leaves_its_values_on_the_result() {
    let values = |text: &str| -> Vec<String> {
        let run = record(text);
        run.nodes.iter().filter_map(|&id| run.narrator(Notation::Ascii).final_value(id)).collect()
    };
    assert_eq!(values("count(a&b | c)"), ["1", "3", "5"]);
    assert_eq!(values("probability(a&b | c)"), ["0.5", "0.75", "0.625"]);
    assert_eq!(values("influence(a&b | c, a)"), ["0.5", "0.25"]);
    assert_eq!(values("count(a&b) | c"), [""; 0]);
}

#[test]
fn every_construction_calls_a_given_function_by_its_name() {
    for construction in ["build", "decompose", "reduce"] {
        for formula in ["f", "f ^ d", "!f"] {
            let run = record(&format!("f = a&b | c\n{construction}({formula})"));
            let narrator = run.narrator(Notation::Ascii);
            let heading = narrator.heading(run.trace.operation_at(StepId(0)).unwrap());
            assert_eq!(heading, format!("{construction}({formula})"));
            assert!(sentences(&run).iter().all(|sentence| !sentence.contains("<node")));
        }
    }
    let said = |line: &str| sentences(&record(&format!("f = a&b | c\n{line}"))).join("\n");
    assert!(said("build(f)").contains("evaluate: f[a=1, b=1, c=0] is 1."));
    assert!(said("decompose(f)").contains("a = 0 leaves f[a=0], and a = 1 leaves f[a=1]."));
}
