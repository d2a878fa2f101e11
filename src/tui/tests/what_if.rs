//! Values that the user sets, satisfying assignments, and switching the cache.

use super::*;

const PARITY: &str = "f = a ^ b ^ c ^ d\ng = !f\nf & g";

#[test]
fn set_values_tell_how_many_models_remain_and_what_is_forced() {
    let mut app = open(MAJORITY);
    app.shows(
        "<Tab><Tab>1",
        &["Of the 4 models 3 remain", "no variable is forced", "3 models left"],
    );
    app.shows("0", &["Of the 4 models 1 remains, and c=1 is now forced", "c ⇒1", "1 model left"]);
    app.shows("0", &["No model remains", "0 models left"]);
    app.shows("<Esc>0", &["a=1, b=1 are now forced"]);
    assert!(!app.after("<Esc>").contains('⇒'));
    open(MAJORITY).shows("<Tab><Tab>101", &["It is one of 4 models."]);
    open("a & b").shows("<Tab><Tab>11", &["It is the only model."]);
}

#[test]
fn one_key_lights_a_model_or_says_that_there_is_none() {
    open(MAJORITY).shows("<Home>W", &["a=0, b=1, c=1 makes f true", "▸[1]"]);
    open(MAJORITY).shows("<Tab><Tab>1W", &["a=1, b=0, c=1 makes f true"]);
    open(MAJORITY).shows("<Tab><Tab>00W", &["No model has the values that were set, but a=0, b=1"]);
    open("f = a & !a").shows("W", &["There is no satisfying assignment"]);
    open("f = a | !a").shows("W", &["Every assignment satisfies f"]);
}

#[test]
fn a_large_function_has_its_models_counted_by_the_worker() {
    let pairs: Vec<String> = (0..11).map(|at| format!("x{at}&y{at}")).collect();
    let mut app = open(&format!("f = {}", pairs.join(" | ")));
    // With x0 = 0, y0 is free and some other pair must hold: 2 * (4^10 - 3^10).
    app.shows("<Tab><Tab>0", &["Of the 4,017,157 models 1,979,054 remain"]);
    app.shows("W", &["A satisfying assignment: x0=0"]);
}

#[test]
fn switching_the_cache_keeps_the_place_and_shows_both_counts() {
    let mut app = open(PARITY);
    app.after("<Home>hh");
    let hit = app.workspace().step();
    app.shows("x", &["15 calls with it and 31 without", "calls: 15 with the cache, 31 without"]);
    app.shows("<Right>", &["calls: 15 with the cache, 31 without"]).after("<Left>x");
    assert_eq!(app.workspace().step(), hit);
    assert!(!app.after("e | a<Esc>").contains("without"));
    open(TWO)
        .shows("x", &["13 either way"])
        .shows("xX", &["calls: ", "with short cuts, 13 without"]);
}

#[test]
fn every_step_keeps_its_call_or_goes_to_the_caller_that_answers_it() {
    let script = "order a b c\nf = a ^ b ^ c\nexists(f & (b | c), b) ^ ite(f, b, !c)";
    let place = |app: &Headless| {
        let (trace, at) =
            (&app.workspace().evaluation().unwrap().run.trace, app.workspace().step());
        let calls = trace.call_at(at).into_iter().flat_map(|call| trace.callers(call));
        let mut path: Vec<_> = calls.map(|call| trace.call(call)).collect();
        path.reverse();
        (trace.operation_at(at).map(|traced| traced.operation.clone()), path)
    };
    for (first, key) in [("", "x"), ("x", "x"), ("", "X"), ("X", "X")] {
        let mut app = open(script);
        app.after(first);
        for step in 1..=app.workspace().evaluation().unwrap().run.trace.len() {
            app.command(&format!("goto {step}"));
            let before = place(&app);
            app.press(key).unwrap();
            let after = place(&app);
            assert!(
                before.0 == after.0 && before.1.starts_with(&after.1),
                "{first}{key} at {step}"
            );
            assert_eq!(before.1.is_empty(), after.1.is_empty());
            app.press(key).unwrap();
        }
    }
}
