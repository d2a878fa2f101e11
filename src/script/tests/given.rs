//! `nodes(..)`, `review` and `set ite`.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::bdd::{Bdd, Control, Manager, Silent};
use crate::limits::Limits;
use crate::script::eval_tests::script;
use crate::script::{NoFiles, Script, Signals, parse};

fn functions(script: &Script) -> (Manager, Vec<Bdd>) {
    let mut manager =
        Manager::with(script.order_led_by(&[]).0, Limits::default(), Control::default());
    let functions = script.evaluate(
        &script.every_subject(),
        &mut manager,
        &mut Signals::default(),
        &mut Silent,
    );
    (manager, functions.unwrap())
}

#[test]
fn rows_may_be_written_in_several_ways_and_decide_the_order() {
    for table in [
        "nodes(2: a 0 1, 3: b 2 1)",
        "nodes(\n 3: b 2 1  # the root\n\n 2: a 0 1\n)",
        "nodes(\nid var low high\n2 a 0 1\n3 b 2 1)",
        "NODES(7: (a, 0, 1); 5: (b, 7, 1))",
    ] {
        let script = script(&format!("g = {table}\nh = a | b"));
        let (_, functions) = functions(&script);
        assert_eq!(script.program.variables, ["b", "a"], "{table}");
        assert_eq!(functions[0], functions[1], "{table}");
    }
}

#[test]
fn a_faulty_table_names_its_row() {
    for (rows, cause) in [
        ("2: b 0 7, 3: a 2 1", "row 2 points to 7, but there is no row 7"),
        ("2: a 0 1, 3: b 2 1", "row 3 tests `b` and points to row 2"),
        ("2: b 0 1, 2: a 0 1", "two rows with the id 2"),
        ("2: a 0 3, 3: b 2 1", "a diagram has no loop"),
        ("2: a 0 1, 3: b 0 1", "no row points to row 2 or to row 3"),
        ("2: a 0 1, 3: a 2 1", "tests a variable only once"),
        ("1: a 0 1", "needs an id from 2 up"),
        ("2: a 0", "row 2 lacks its high child"),
        ("99999999999: a 0 1", "is no id"),
    ] {
        let error =
            parse(&format!("order a b\nnodes({rows})"), &NoFiles, &Limits::default()).unwrap_err();
        assert!(error.remark.message.contains(cause), "{rows}: {}", error.remark.message);
    }
}

/// A complete tree over three variables, with the leaves of `table`.
fn tree(table: u8) -> String {
    let child = |place: u8| if place < 8 { place + 1 } else { table >> (place - 8) & 1 };
    let row = |place: u8| {
        let var = ["a", "b", "c"][place.ilog2() as usize];
        format!("{}: {var} {} {}", place + 1, child(2 * place), child(2 * place + 1))
    };
    format!("nodes({})", (1..8).map(row).collect::<Vec<_>>().join(", "))
}

#[test]
fn a_review_finds_every_needless_node_and_an_input_that_differs() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for drawn in (0..=u8::MAX).step_by(3) {
        let right = if rng.random_bool(0.3) { drawn } else { rng.random() };
        let script = script(&format!("g = {}\nf = {}", tree(drawn), tree(right)));
        let (manager, functions) = functions(&script);
        let diagram = script.program.given_by(script.subject_named("g").unwrap().line()).unwrap();
        let review = manager.review(diagram, [&functions[0], &functions[1]], &mut Silent);
        assert_eq!(
            review.needless.len(),
            7 - manager.graph().reachable(&[functions[0].id()]).len()
        );
        assert_eq!(review.counterexample.is_none(), drawn == right);
        if let Some(wrong) = &review.counterexample {
            let row = wrong.input.iter().fold(0, |row, &bit| row << 1 | u8::from(bit));
            assert_eq!(
                [drawn, right].map(|table| table >> row & 1 == 1),
                [wrong.value, !wrong.value]
            );
        }
    }
}

#[test]
fn every_operator_has_the_same_function_as_ite() {
    for op in ["&", "|", "^", "->", "<->", "nand", "nor"] {
        let formula = format!("(a ^ c) {op} !(b | c)");
        let (_, functions) =
            functions(&script(&format!("f = {formula}\nset ite on\ng = {formula}")));
        assert_eq!(functions[0], functions[1], "{op}");
    }
}
