use super::*;

/// The script on one line with the remark's span between `‹` and `›`, and the message below.
pub(super) fn marked(text: &str, Remark { span, message }: &Remark) -> String {
    let script = format!("{}‹{}›{}", &text[..span.start], &text[span.clone()], &text[span.end..]);
    format!("{}\n    {message}\n", crate::text::printable(&script.replace('\n', " ⏎ ")))
}

/// The errors of scripts that are given one a line, with `⏎` for their own line endings.
pub(super) fn errors(scripts: &str) -> String {
    let error = |script: &str| {
        let text = script.trim().replace(" ⏎ ", "\n");
        let error = try_read(&text).expect_err(&text);
        assert!(!error.is_limit, "{text}");
        marked(&text, &error.remark)
    };
    scripts.lines().map(error).collect()
}

#[test]
fn syntax_errors() {
    insta::assert_snapshot!(errors(
        r#"a &
        a & # b
        & a
        a | | b
        f =
        !
        (a | b
        ((a) | b; c
        $(a | b$
        a | b)
        (a | b]
        a & ()
        (a, b)
        a, b
        a $ b
        a @ b
        (a § b)
        -a
        a <- b
        a \foo b
        a / b
        a & b = c
        f = a = b
        (a = b)
        "a & b
        a ? b
        a : b
        2 & a
        1GAT | a
        a & 2'b01
        ∃ . a
        and = a
        order a & b
        order a or
        order 1 2
        order a b = c
        set cache
        set cache maybe
        set cahce off
        set colour on
        set cache off now
        load adder.blif
        load 'adder.blif'
        load "adder"#
    ));
}

#[test]
fn errors_in_calls() {
    insta::assert_snapshot!(errors(
        "ite(a, b)
        build()
        restrict(a)
        restrict(a, )
        diff(a, a, b)
        restrict(a & b, z=1)
        restrict(req & ack, rek=1)
        restrict(a, a)
        restrict(a, a=2)
        restrict(a, a=b)
        restrict(a, a=1, a=0)
        f = a ⏎ restrict(a, f=1)
        exists(a, a=1)
        diff(a & b, !a)
        a[a/1]
        a[a=1]
        eval(a & b, 011)
        eval(a, 2)
        buildconj(a | b)
        buildconj(a & !(b & c))
        biuld(a & b)
        restict(a, a=1)
        it(a, b, c)
        mux(a, b, c)
        not(a, b)
        f = a ⏎ f(a, b)
        f(a, b) = a ⏎ f(a)
        f(a, a) = a
        m(1, 2)
        order a b ⏎ m(4)
        order a b ⏎ m(01)
        order a b ⏎ m(1, a)
        order a b ⏎ m(1, 2
        order a b ⏎ m(1) + d(1)
        order a b ⏎ table(011)
        order a b ⏎ table(0120)
        order a b ⏎ table(a)"
    ));
}

#[test]
fn errors_in_names() {
    insta::assert_snapshot!(errors(
        r#"order a a
        order a ⏎ order b "a"
        order a b ⏎ a = b
        f = f & a
        g = f | a ⏎ f = b
        y | b ⏎ load "nand"
        load "nand" ⏎ b = y
        load "missing"
        order a ab bc c ⏎ abc
        x'_1 + y
        x_{i+1}
        ā = b"#
    ));
}

#[test]
fn notes_show_the_reading() {
    let notes = |script: &str| {
        let text = script.trim().replace(" ⏎ ", "\n");
        let notes = read(&text).notes;
        assert_eq!(notes.len(), 1, "{text}: {notes:?}");
        marked(&text, &notes[0])
    };
    let scripts = r#"f = a | b ^ c
        a'b + ab'
        a xnor b or c
        a ^ b -> c
        a -> b <-> c
        a -> b -> c -> d
        a <-> b <-> c
        a nand b nand c
        a & b nor c
        a & b == c
        ∃a (a) & b
        ab + c
        !ab' + (cd ^ a + b)
        x1x2 + x_{3}y
        order req ack ⏎ reqack | req
        a̅b̅
        a sel b
        p v q
        p ~ q
        grant (a | b)
        a·b + ab
        order a b ⏎ M(0)
        order count a ⏎ count(a)
        order y ⏎ load "nand""#;
    insta::assert_snapshot!(scripts.lines().map(notes).collect::<String>());
}

#[test]
fn plain_formulas_get_no_note() {
    for text in [
        "a&b | !c",
        "a | (b ^ c)",
        "(a -> b) <-> c",
        "a & b ^ c",
        "a | b -> c",
        "a nand b",
        "a b + c(a + b)",
        "∃a. a & b",
        "req & !ack",
        "order a b\nΠM(0)",
    ] {
        assert_eq!(read(text).notes, [], "{text}");
    }
}

#[test]
fn notes_are_bounded_in_number_and_length() {
    assert_eq!(read(&"a | b ^ c\n".repeat(500)).notes.len(), 101);
    let notes = read(&format!("{}{}c", "a | ".repeat(500), "b ^ c | ".repeat(500))).notes;
    assert!(notes[0].message.len() < 250, "{}", notes[0].message);
    assert!(notes[0].message.contains("a | (b ^ c) | "));
}

#[test]
fn reports_show_the_place_and_stay_text() {
    let long = format!("{} @ {}", "a & ".repeat(1000), "b | ".repeat(1000));
    let scripts = ["\u{feff}a\r\n\tf = 変数 &\r\n", "a\r\"\x1b[2J\" & \x07", &long];
    let mut reports =
        scripts.map(|text| try_read(text).unwrap_err().render(text, "my\x1b.bdd")).to_vec();
    for text in [&("\n".repeat(11) + "ab + c"), &["a ^ b"; 50].join(" | ")] {
        reports.push(read(text).notes[0].render(text, "-e"));
    }
    insta::assert_snapshot!(reports.join("\n\n"));
}

#[test]
fn positions_count_every_line_ending_once() {
    let text = "\u{feff}é\r\nb\rc\n\nd";
    let place = |c| position(text, text.find(c).unwrap());
    assert_eq!(['é', '\r', 'b', 'c', 'd'].map(place), [(1, 1), (1, 2), (2, 1), (3, 1), (5, 1)]);
    assert_eq!(position("a", 99), (1, 2));
}
