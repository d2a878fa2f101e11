//! Questions as scripts write them.

use crate::limits::Limits;
use crate::script::eval_tests::{manager_for, script};
use crate::script::{NoFiles, Script};

fn last_answer(script: &Script) -> String {
    let answers = script.answers(&script.questions(), &mut manager_for(script, Limits::default()));
    answers.unwrap().pop().unwrap().1.text(&script.program.variables)
}

#[test]
fn answers_in_the_corners() {
    for (text, wanted) in [
        ("SatCount(a | b)", "3"),
        ("order a b c\ncount(a | b over a c)", "4"),
        ("count(a over x[i] for i in 1..0)", "1"),
        ("probability(a & b, a=0, b=1)", "0"),
        ("probability(a | b, a=1/3, b=1e-1)", "0.4"),
        ("probability(and(x1..x400), x1..x400=0.1)", "<1e-300"),
        ("anysat(a | !a)", "any assignment"),
        ("forced(a | b)", "none is forced"),
        ("forced(\"x y\" & !b)", "b=0, \"x y\"=1"),
        ("order a b c\nminimize(a | b, a=0.1, b=0.2, c=-0.3)", "-0.2 with a=1, b=0, c=1"),
        ("forced(q[1,2] & !\"q[01,2]\")", "\"q[01,2]\"=0, q[1,2]=1"),
        ("maximize(a & !a)", "no model"),
        ("cover(a given 0)", "0 cubes"),
        ("allsat(1)", "1 path"),
    ] {
        assert_eq!(last_answer(&script(text)), wanted, "{text}");
    }
}

#[test]
fn faulty_questions_say_what_is_expected() {
    for (text, wanted) in [
        ("probability(a, a=1.5)", "a number from 0 to 1"),
        ("probability(a, a=0.1, a=0.2)", "listed twice"),
        ("maximize(a, a=b)", "expected a weight"),
        ("constrain(a, b)", "needs `given`"),
        ("cover(a, b)", "as in `cover(f given g)`"),
        ("f = a\ncount(a over f)", "is a function"),
    ] {
        let error = Script::parse(text.to_owned(), &NoFiles, &Limits::default()).unwrap_err();
        assert!(error.remark.message.contains(wanted), "{text}: {}", error.remark.message);
    }
}
