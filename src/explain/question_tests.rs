//! What is said and shown at every step of every question.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::limits::Limits;
use crate::script::eval_tests::{manager_for, random_formula};
use crate::trace::tests::{record, record_within};

const QUESTIONS: [&str; 11] = [
    "count(f over a c)",
    "probability(f, a=0.3, c=0.9)",
    "anysat(f)",
    "allsat(f)",
    "cover(f)",
    "cover(f given k)",
    "forced(f)",
    "maximize(f, a=3, b=-2, c=1)",
    "minimize(f, a=3, b=-2)",
    "constrain(f given k)",
    "simplify(f given k)",
];

#[test]
fn the_sentences_of_each_question() {
    let mut text = String::new();
    for question in QUESTIONS {
        let run = record(&format!("order a b c d\nf = b & (c | d)\nk = a ? c : !d\n{question}"));
        text += &format!("\n{question}\n");
        for at in run.trace.ids() {
            text += &format!("  {}\n", run.narrator(Notation::Unicode).sentence(at));
        }
    }
    insta::assert_snapshot!(text);
}

#[test]
fn watching_changes_no_answer_and_every_step_is_explained() {
    let mut rng = ChaCha8Rng::seed_from_u64(15);
    for question in QUESTIONS.iter().cycle().take(330) {
        let [f, k] = [(); 2].map(|()| random_formula(&mut rng, 3).0);
        let cache = ["on", "off"][rng.random_range(0..2)];
        let text = format!("order a b c d e\nf = {f}\nk = {k}\nset cache {cache}\n{question}");
        let steps = if rng.random_bool(0.3) { rng.random_range(0..30) } else { usize::MAX };
        let run = record_within(&text, Limits { steps, ..Limits::default() });
        let (script, names) = (&run.script, &run.script.program.variables);
        let unwatched =
            script.answers(&script.questions(), &mut manager_for(script, Limits::default()));
        assert_eq!(
            unwatched.unwrap().pop().map(|(_, answer)| answer.json(names)),
            run.answer.as_ref().map(|answer| answer.json(names)),
            "{text}"
        );
        let narrator = run.narrator(Notation::Ascii);
        for at in run.trace.ids().filter(|&at| at != run.trace.last()) {
            let sentence = narrator.sentence(at);
            assert!(sentence.is_ascii() && sentence.ends_with('.'), "{text}\n{sentence}");
            assert!(narrator.listing(at).current.is_some(), "{text}\n{sentence}");
            let is_drawn =
                !narrator.illustrations(at).is_empty() || narrator.close_up(at).is_some();
            assert!(is_drawn, "{text}\n{sentence}");
        }
        assert!(narrator.sentence(run.trace.last()).ends_with('.'), "{text}");
    }
}
