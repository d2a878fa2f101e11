use crate::formats::read::testing::*;

#[test]
fn equations_come_in_any_sequence_and_cross_lines() {
    let read = circuit(
        "# by ABC\nINORDER = c a[0]\n b;\nOUTORDER = y z;\ny = new_$1 + # or\n !c;\n\
         new_$1 = a[0] * (b + 0);\nz = 1;",
    );
    assert_eq!(read.variables, ["c", "a[0]", "b"]);
    assert_eq!(tables(&read), ["y=11110001", "z=11111111"]);
    assert_eq!(read.internals[0].name, "new_$1");
    assert!(read.notes.is_empty());
}

#[test]
fn the_spellings_of_sis_are_read() {
    let read = circuit_named(
        "f.eqn",
        "NAME = m;\nINORDER = \"a;\" b;\ny = \"a;\" b' | !\"a;\" & b;\nEND;\n",
    );
    assert_eq!(tables(&read), ["y=0110"]);
    let mixed = circuit_named("f.eqn", "OUTORDER = y;\ny = b * a ^ b;");
    assert_eq!((tables(&mixed).concat(), mixed.notes.len()), ("y=0010".to_owned(), 1));
}

#[test]
fn broken_equations_are_refused() {
    assert_refused(
        "f.eqn",
        &[
            ("INORDER = a;\nOUTORDER = y;\ny = a * q;", "line 3: nothing defines `q`"),
            ("INORDER = a;\nOUTORDER = y;\ny = a * y;", "line 3: `y` depends on itself"),
            ("INORDER = a;\ny = a\nz = a;", "line 3: expected `;` or an operator at `z`"),
            ("INORDER = a;\ny = (a + ;", "line 2: expected a name at `;`"),
            ("INORDER = a;\ny = a\n\n", "line 2: expected `;` or an operator at the end"),
        ],
    );
    assert_over_limit(&format!("INORDER = a; OUTORDER = y;\ny = {}a;", "(#)\n".repeat(30_000)));
    let deep =
        format!("INORDER = a; OUTORDER = y;\ny = {}a{};", "(".repeat(20_000), ")".repeat(20_000));
    assert_eq!(tables(&circuit(deep)), ["y=01"]);
}

#[test]
fn the_targets_of_a_network_are_latches() {
    for header in ["", "targets, factors\n", "# cycle\n\nTargets,Functions,Probabilities\n"] {
        let read = circuit(format!("{header}p53, !mdm2 | damage  # why\nmdm2,\tp53 & true, 1\n"));
        assert_eq!(read.variables, ["damage", "p53", "mdm2"]);
        assert_eq!(tables(&read), ["p53_next=10101111", "mdm2_next=00110011"]);
        assert!(read.notes[0].starts_with("`damage` has no rule"));
    }
}

#[test]
fn the_functions_of_boolnet_count() {
    let rows = |call: &str| {
        tables(&circuit(format!("targets, factors\na, {call}\nb, 0\nc, 1")))[0].clone()
    };
    assert_eq!(rows("all(a, b, c)"), "a_next=00000001");
    assert_eq!(rows("any(a, b & c)"), "a_next=00011111");
    assert_eq!(rows("maj(a, b, c)"), "a_next=00010111");
    assert_eq!(rows("sumgt(a, b, c, 0)"), "a_next=01111111");
    assert_eq!(rows("sumlt(a, b, c, 2)"), "a_next=11101000");
    assert_eq!(rows("sumis(a, b, c, 1)"), "a_next=01101000");
    assert_eq!(rows("sumlt(a, b, c, 99)"), "a_next=11111111");
}

#[test]
fn broken_networks_are_refused() {
    assert_refused(
        "f.bnet",
        &[
            ("a, b\nb, a\na, !b\n", "line 3: `a` has a rule on line 1 already"),
            ("a, b, 0.4\n", "line 1: probabilistic networks"),
            ("a, a[-2]\n", "time delays"),
            ("a, timegt(3)\n", "`timegt` is not read"),
            ("a, b\nb, a &\nc, a\n", "line 2: expected a name at the end of the line"),
            ("a, b c\n", "at `c`"),
        ],
    );
    assert_over_limit(&format!("targets, factors\na, {}", "all(".repeat(30_000)));
}
