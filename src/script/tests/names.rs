use super::*;

#[track_caller]
fn variables(text: &str) -> String {
    read(text).variables.join(" ")
}

#[test]
fn an_empty_script_has_no_lines() {
    for text in ["", "\n\n", " # remark\r\n;"] {
        assert_eq!(read(text), Program::default());
    }
}

#[test]
fn declared_variables_lead_then_loaded_then_the_rest() {
    assert_eq!(
        variables("x10 & x2 & a\nload \"nand\"\norder z\nf(q, p) = p"),
        "z q p b 1 (a) a x2 x10"
    );
    assert_eq!(variables("load \"nand\"\norder \"1 (a)\""), "1 (a) b");
}

#[test]
fn given_variables_lead_and_may_be_repeated() {
    let given = ["c".to_owned(), "a".to_owned()];
    let read = |text| parse_with(text, &given, &NoFiles, &Limits::default()).unwrap();
    assert_eq!(read("order a b c\nd").variables, ["c", "a", "b", "d"]);
    assert_eq!(read("ac").variables, ["c", "a"]);
    let over = |text| match read(text).exprs.pop() {
        Some(Expr::Minterms { vars, .. }) => vars,
        other => panic!("{other:?}"),
    };
    assert_eq!(over("m(1)"), [VarId(0), VarId(1)]);
    assert_eq!(over("order a c\nm(1)"), [VarId(1), VarId(0)]);
}

#[test]
fn words_split_only_where_the_script_says_so() {
    for (text, wanted) in [
        ("req & !ack", "ack req"),
        ("ab", "ab"),
        ("ab + c", "a b c"),
        ("ab + c\nd & c", "ab c d"),
        ("ab + c # a & b", "a b c"),
        ("\"ab\" + c_in + _ab", "_ab ab c_in"),
        ("order ab\nab + cd", "ab c d"),
        ("ab = c'\nab + d", "c d"),
        ("order x1 x2\nx1x2 | x12", "x1 x2 x12"),
        ("order a b\nabc | a", "a b abc"),
        ("order req ack\nreq\u{305} & a\u{305}c\u{305}k\u{305}", "req ack"),
        ("変数 + é", "é 変数"),
    ] {
        assert_eq!(variables(text), wanted, "{text}");
    }
}

#[test]
fn subscripts_name_the_same_variable() {
    assert_eq!(variables("x₁ ∧ x_{2} ∧ x1 ∧ x\u{305}₂"), "x1 x2");
    assert_eq!(variables(r"$x_1x_{10} + C_{in}$"), "C_in x1 x10");
    assert_eq!(table_over(r"\bar{x}_1 x_2 + \neg\overline{x}_{1}\bar x_2", &["x1", "x2"]), "0110");
    assert_eq!(variables("𝑥₁ ∧ x1 ∧ 𝐴 ∧ ℎ ∧ 𝐳"), "A h x1 z");
    assert_eq!(variables("x_1 & x1 & d[10] & d[2] & \"x₁\""), "d[2] d[10] x1 x_1 x₁");
    assert_eq!(variables("order \"x₁\"\nx₁"), "x₁");
}

#[test]
fn keywords_of_statements_and_functions_are_not_reserved() {
    assert_eq!(
        variables("diff = set & !load | order\ncount & diff & m & table"),
        "count load m order set table"
    );
    assert_eq!(
        variables("load ? assign : exists\nset & over\nnote | android"),
        "android assign exists load note over set"
    );
}

#[test]
fn a_later_definition_replaces_an_earlier_one() {
    assert_all_mean(
        "a & b",
        &["f = a\nf = f & b\nf", "f = a\ng = f\nf = b\nf & g", "f(c) = c\nf = a\nf(b)"],
    );
}

#[test]
fn an_output_may_be_named_like_its_variable() {
    let program = read(
        "order \"a\"\n_n2 = ite(\"a\", 1, 0)\n\"a\" = \"a\"\n\"_out\" = _n2\nrestrict(a, a=1)",
    );
    let helpers: Vec<_> = program.lines.iter().map(|line| line.is_helper).collect();
    assert_eq!(helpers, [false, true, false, false, false]);
    assert!(
        matches!(&program.lines[2].statement, Statement::Function { name: Some(a), .. } if a == "a")
    );
}

#[test]
fn loaded_signals_are_names() {
    let over = |text| table_over(text, &["b", "1 (a)", "y"]);
    assert_eq!(over("load \"nand\"\ny"), "11111100");
    assert_eq!(over("load \"nand\"\nrestrict(both, \"1 (a)\"=1, b=1)"), "11111111");
    assert_eq!(over("load \"nand\"\nload \"next\"\nboth & y"), "00000101");
    assert_eq!(over("load \"next\"\nload \"nand\"\nrestrict(z, y=1) & y"), "11110000");
    assert!(try_read("load \"huge\"").unwrap_err().is_limit);
    assert!(parse("load \"nand\"", &NoFiles, &Limits::default()).is_err());
}

#[test]
fn chains_are_flat_and_brackets_keep_their_grouping() {
    let text = "  f = (a & b) & !c & d ; # remark\nset cache off\nSET Shortcuts = ON";
    let program = read(text);
    let spans: Vec<_> = program.spans.iter().map(|span| &text[span.clone()]).collect();
    assert_eq!(spans, ["a", "b", "a & b", "c", "!c", "d", "(a & b) & !c & d"]);
    assert_eq!(program.exprs[6], Expr::Chain(Operator::AND, [2, 4, 5].map(ExprId).into()));
    assert_eq!(&text[program.lines[0].span.clone()], "f = (a & b) & !c & d");
    assert_eq!(program.lines[1].statement, Statement::SetCache(false));
    assert_eq!(program.lines[2].statement, Statement::SetShortcuts(true));
}

#[test]
fn a_conjunction_keeps_its_literals_as_written() {
    let literals = vec![(VarId(1), true), (VarId(0), false), (VarId(1), false)];
    let program = read("buildconj(b & !a & !b)");
    assert!(matches!(&program.exprs[..], [Expr::Call(call)] if call.literals() == literals));
}
