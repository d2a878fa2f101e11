use super::*;

fn nested(before: &str, after: &str, levels: usize) -> String {
    format!("{}a{}", before.repeat(levels), after.repeat(levels))
}

#[test]
fn nesting_reaches_the_limit_on_a_small_stack_and_no_further() {
    let check = || {
        let depth = Limits::default().depth;
        for (before, after) in [
            ("(", ")"),
            ("!(a | b & ", ")"),
            ("ite(a, b, ", ")"),
            ("compose(a, a=", ")"),
            ("a[", "/a]"),
            ("!", ""),
            ("", "'"),
            ("a -> ", ""),
            ("", " <-> a"),
            ("a ? b : ", ""),
            ("a ? ", " : b"),
            ("exists a ∀a ", ""),
        ] {
            let levels = if before.contains('∀') { depth / 2 } else { depth };
            read(&nested(before, after, levels));
            assert!(try_read(&nested(before, after, levels + 1)).unwrap_err().is_limit, "{before}");
        }
        assert!(!try_read(&nested("(", "", depth)).unwrap_err().is_limit);
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(check).unwrap().join().unwrap();
}

#[test]
fn a_million_brackets_are_refused_at_the_first_too_many() {
    let error = try_read(&nested("(", ")", 1_000_000)).unwrap_err();
    assert!(error.is_limit && error.remark.message.contains("--max-depth"));
    assert_eq!(error.remark.span, 20_000..20_001);
}

#[test]
fn brackets_in_quotes_and_comments_do_not_count() {
    let limits = Limits { depth: 2, ..Limits::default() };
    assert!(parse("((\"(((\")) # (((", &NoFiles, &limits).is_ok());
    assert!(parse("(\")\" & ((a)))", &NoFiles, &limits).unwrap_err().is_limit);
}

#[test]
fn a_long_chain_is_one_expression() {
    let names: Vec<_> = (0..50_000).map(|at| format!("x{at}")).collect();
    for sign in [" & ", "+", " ", ""] {
        let program = read(&(names.join(sign) + "'"));
        assert_eq!(program.variables, names);
        assert!(
            matches!(program.expr(last_body(&program)), Expr::Chain(_, all) if all.len() == 50_000)
        );
    }
}

#[test]
fn variables_are_limited() {
    let limits = Limits { variables: 2, ..Limits::default() };
    assert!(parse("a & b & a", &Files, &limits).is_ok());
    for text in ["a & b & c", "order a b c", "a\nload \"nand\""] {
        assert!(parse(text, &Files, &limits).unwrap_err().is_limit, "{text}");
    }
}

#[test]
fn rows_reach_64_variables() {
    let order = |count| (0..count).fold("order".to_owned(), |line, at| format!("{line} x{at}"));
    let program = read(&format!("{}\nm({})", order(64), u64::MAX));
    assert!(value(&program, last_body(&program), &[true; 64]));
    assert!(try_read(&format!("{}\ntable(01)", order(64))).is_err());
    assert!(try_read(&format!("{}\nm(1)", order(65))).is_err());
}
