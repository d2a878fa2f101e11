//! Scripts against direct evaluation, and against each other.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::bdd::Control;
use crate::bdd::tests::{assert_canonical, table_of};
use crate::script::{NoFiles, builtins};

pub(crate) const NAMES: [&str; 5] = ["a", "b", "c", "d", "e"];

pub(crate) fn script(text: &str) -> Script {
    Script::parse(text.to_owned(), &NoFiles, &Limits::default()).unwrap()
}

pub(crate) fn manager_for(script: &Script, limits: Limits) -> Manager {
    Manager::with(Order::identity(script.program.variables.len()), limits, Control::default())
}

fn evaluate(text: &str) -> Result<(Manager, Vec<Bdd>), Failure> {
    let script = script(text);
    let mut manager = manager_for(&script, Limits::default());
    let functions = script.evaluate(
        &script.every_subject(),
        &mut manager,
        &mut Signals::default(),
        &mut Silent,
    )?;
    Ok((manager, functions))
}

/// A fully bracketed formula over [`NAMES`], and its truth table with row 0 in bit 0.
pub(crate) fn random_formula(rng: &mut ChaCha8Rng, depth: usize) -> (String, u32) {
    if depth == 0 {
        let at = rng.random_range(0..NAMES.len());
        return (NAMES[at].to_owned(), (0..32).map(|row| (row >> (4 - at) & 1) << row).sum());
    }
    let mut operand = || {
        let depth = rng.random_range(0..depth);
        random_formula(rng, depth)
    };
    let [(f, a), (g, b), (h, c)] = [(); 3].map(|()| operand());
    match rng.random_range(0..9) {
        0 => (format!("({f} & {g} & {h})"), a & b & c),
        1 => (format!("({f} | {g})"), a | b),
        2 => (format!("({f} ^ {g} ^ {h})"), a ^ b ^ c),
        3 => (format!("({f} -> {g})"), !a | b),
        4 => (format!("({f} <-> {g})"), !(a ^ b)),
        5 => (format!("({f} nand {g})"), !(a & b)),
        6 => (format!("({f} ? {g} : {h})"), a & b | !a & c),
        7 => (format!("({f} ? 0 : {g} | 0)"), !a & b),
        _ => (format!("!{f}"), !a),
    }
}

#[test]
fn every_construction_gives_the_one_canonical_diagram() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    for _ in 0..300 {
        let ((f, a), (g, b)) = (random_formula(&mut rng, 4), random_formula(&mut rng, 2));
        let wanted: Vec<bool> = (0..32).map(|row| (a ^ b) >> row & 1 == 1).collect();
        let bits: String = wanted.iter().map(|&bit| if bit { '1' } else { '0' }).collect();
        let text = format!(
            "order a b c d e\n_g = {g}\np = decompose({f} ^ {g})\nq = reduce({f} ^ _g)\n\
             r = build({f} ^ _g)\ns = decompose(_g ^ {f})\nt = table({bits})\nu = {f} ^ {g}"
        );
        let (manager, functions) = evaluate(&text).unwrap();
        assert_eq!(functions.len(), 6);
        assert_eq!(table_of(&manager, &functions[0]), wanted, "{text}");
        assert!(functions.iter().all(|function| *function == functions[0]), "{text}");
        assert_canonical(&manager);
    }
}

#[test]
fn stats_leave_out_helpers_and_replaced_definitions() {
    let script = script("f = a\n_t = a & b\ng = !_t\nf = f | g\nf ^ g");
    let names: Vec<_> =
        script.every_subject().iter().map(|subject| script.line_name(subject.line())).collect();
    assert_eq!(names, ["g", "f", "f ^ g"]);
    assert_eq!(script.subject_named("f"), Some(Subject::Line(LineId(3))));
    assert_eq!(script.subject_named("h"), None);
}

#[test]
fn a_question_has_its_answer_only_on_its_own_line() {
    let script = script(
        "f = a&b | c\nn = count(f)\nprobability(f)\ninfluence(f, c)\neval(f, 110)\nn\n!count(f)",
    );
    let mut manager = manager_for(&script, Limits::default());
    let subjects = script.every_subject();
    let values =
        script.values(&subjects, &mut manager, &mut Signals::default(), &mut Silent).unwrap();
    let text = |value: &Value| Some(value.answer()?.text(&script.program.variables));
    let answers: Vec<_> = values.iter().map(|value| text(value).unwrap_or_default()).collect();
    assert_eq!(answers, ["", "5", "0.625", "0.75", "1", "", ""]);
    assert_eq!(values[1].function(), values[0].function());
}

#[test]
fn the_example_of_every_built_in_runs_without_a_note() {
    for row in builtins::all() {
        let setting = match row.is_of_system() {
            true => "state x y\ninit = !x\ntrans = x' ^ y; s = x; p = y",
            false => "order a b\nf = a ^ b\ng = nodes(2: b 0 1, 3: a 2 1); h = a; c = b",
        };
        let text = format!("{setting}\n{}({})", row.name, row.example);
        assert_eq!(script(&text).program.notes, [], "{text}");
        assert_eq!(evaluate(&text).unwrap().1.len(), 5, "{text}");
    }
}

#[test]
fn a_walk_that_lacks_a_value_names_the_variable() {
    let failure = evaluate("eval(a & b, a=1)").unwrap_err();
    assert_eq!(failure.cause, Cause::Unassigned(VarId::new(1)));
    assert_eq!(evaluate("eval(a & b, a=0)").unwrap().1[0].constant(), Some(false));
}

#[test]
fn exponential_constructions_are_refused_with_a_pointer_to_the_operators() {
    let pairs: Vec<String> = (0..32).map(|at| format!("x{at}&y{at}")).collect();
    for form in ["build", "reduce", "decompose"] {
        let text = format!("{form}({})", pairs.join(" | "));
        let error = evaluate(&text).unwrap_err().explain(&script(&text).program);
        assert!(error.is_limit && error.remark.message.contains("operators"), "{form}");
    }
}

#[test]
fn brackets_do_not_make_a_long_chain_quadratic() {
    let text = (1..=500).fold("x0".to_owned(), |inner, at| format!("({inner} & x{at})"));
    let (manager, functions) = evaluate(&text).unwrap();
    assert_eq!(manager.node_count(&functions[0]), 501);
    assert!(manager.rows() < 10_000, "{} rows", manager.rows());
}

#[test]
fn deep_nesting_does_not_overflow_the_stack() {
    let nested = format!("{}a{}", "b ^ !(".repeat(5000), ")".repeat(5000));
    let (manager, functions) =
        evaluate(&format!("f = {nested}\ng = decompose({nested})\nh = build({nested})")).unwrap();
    assert!(functions.iter().all(|f| table_of(&manager, f) == [false, false, true, true]));
}
