use super::*;

fn reordered(text: &str, names: &[&str]) -> Result<String, ScriptError> {
    with_order(text, names, &Files, &Limits::default())
}

#[test]
fn the_order_line_is_added_or_replaced() {
    for (text, wanted) in [
        ("", "order b a\n"),
        ("\u{feff}f = a\r\nf & b", "\u{feff}order b a\r\nf = a\r\nf & b"),
        ("# title\n  ab + a", "# title\norder b a\n  ab + a"),
        ("f = a\nORDER a, b # mine\nf", "f = a\norder b a # mine\nf"),
        ("order a\norder b\nf = a\nf", "order b a\nf = a\nf"),
        ("/* my\n title */ a & b", "/* my\n title */ order b a\na & b"),
        ("order [a,\n  b]\na", "order b a\na"),
        ("order a; order b; a", "order b a; ; a"),
    ] {
        assert_eq!(reordered(text, &["b", "a"]).unwrap(), wanted);
    }
}

#[test]
fn what_went_by_position_is_given_names() {
    let text = "order a b\nf = m(1) | table(0010) & c\ng(a, c) = ΠM(2)\neval(f, 011)";
    let once = reordered(text, &["c", "b", "a"]).unwrap();
    assert_eq!(
        once,
        "order c b a\nf = m(1 over a b) | table(0010 over a b) & c\ng(a, c) = ΠM(2)\neval(f, a=0, b=1, c=1)"
    );
    assert_eq!(
        reordered(&once, &["a", "b", "c"]).unwrap(),
        once.replace("order c b a", "order a b c")
    );
}

#[test]
fn any_name_can_be_ordered() {
    let names = ["1 (a)", "or", "x_1", "exists", "b"];
    let text = reordered("load \"nand\"\ny & \"or\" & x_1 & exists", &names).unwrap();
    assert_eq!(read(&text).variables, names);
}

#[test]
fn an_order_that_would_change_the_meaning_is_refused() {
    let error = reordered("ab + \"ab\"", &["ab", "b", "a"]).unwrap_err();
    assert_eq!(error.remark.span, 0..1);
    assert!(reordered("f = a", &["f", "a"]).is_err());
    assert!(reordered("a &", &["a"]).is_err());
}
