//! Text in other conventions is read as it was meant, gets a note, or is refused.

use super::messages::{errors, marked};
use super::*;

#[test]
fn a_formula_goes_on_over_lines() {
    assert_all_mean(
        "a & b | c",
        &[
            "(a &\n b) | c",
            "(a\n & b\n) | c",
            "y = a & b |\n\n  # the last term\n  c",
            "y =\n  a * b\r\n  + c;",
            "a and\nb\nor c",
            "a & b  // first\n  or (c)",
            "a & b /* not\n this */ | c",
            "/* title\n   # (\n*/\na /* | c */ & b | c /* end */",
            "a & b | !\n!c",
            "f = a & b\nor(f,\n   c)",
            "f = a &\n b\nexists b.\n f | c & b & !b\nf | c",
            "a ?\n b | c\n : c",
        ],
    );
    assert_eq!(read("a\n!b\n(c)\n/a\nxor(a, b)\nand(a..c)\n\"b /*\" # /*\nc").lines.len(), 8);
}

#[test]
fn other_spellings_are_read() {
    assert_all_mean(
        "!a & b | a & !b",
        &["/a * b + a * /b", "/(a * b) * (a + b)", r"a' \bullet b + a \bullet b'"],
    );
    assert_all_mean(
        "a -> b",
        &["apply(implies, a, b)", "Apply(a, b, →)", "apply('=>', a, b)", "apply(\"or\", !a, b)"],
    );
    assert_all_mean(
        "!(a & b & c)",
        &["Nand(a, b, c)", "NOT(And(a, b, c))", "Implies(a, nand(b, c))"],
    );
    assert_all_mean("a <-> b", &["Iff(a, b)", "Xnor(a, b)", "Or(Nor(a, b), a & b)"]);
    assert_all_mean("!(a & b)", &["apply(~&, a, b)", "apply(a, nand, b)"]);
    for (call, plain) in
        [("f(b=1)", "a | c"), ("f(a=0, c=1)", "1"), ("f(a=c)", "c"), ("f(a, b=1, c)'", "!(a | c)")]
    {
        assert_all_mean(plain, &[&format!("f(a, b, c) = a & b | c\n{call}")]);
    }
    assert_all_mean(
        "b",
        &[
            "apply(a, b) = b\napply(a, b)",
            "cover(a) = a\ncover(b)",
            "order [b, a, c]\nb",
            "order = (c < b)\nb",
        ],
    );
}

#[test]
fn dont_care_rows_get_the_value_of_unlisted_rows() {
    let over = |rows: &str| table(&format!("f(a, b, c) = {rows}"));
    for rows in
        ["m(1, 3) + d(5)", "Σm(1,3) + Σd(0, 5)", r"\sum m(1, 3) + \sum d(5)", "m(1, 3) dc(5 6)"]
    {
        assert_eq!(over(rows), "01010000", "{rows}");
    }
    assert_eq!(over("ΠM(1, 3) · D(5)"), "10101111");
    assert_eq!(table("d(a, b) = a & b\nm(0 over a b c) + d(1, 1)"), "11111111");
}

#[test]
fn a_dot_before_digits_is_part_of_a_name_unless_it_is_the_sign_for_and() {
    for (text, wanted) in [
        ("k.0 & k.1", "k.0 k.1"),
        ("k.0 | k.1", "k.0 k.1"),
        ("a.0 | b.0", "a.0 b.0"),
        ("k.1 + k.2", "k.1 k.2"),
        ("order k.1 k.0\nk.1 + k.0(k.1)", "k.1 k.0"),
        ("a.1 + b.0'", "a b"),
        ("a.1'b1 & b", "a b"),
    ] {
        assert_eq!(read(text).variables.join(" "), wanted, "{text}");
    }
    assert_all_mean("a | b", &["a.1 + b.0' + c.0"]);
}

#[test]
fn doubtful_text_gets_a_note() {
    let notes = |script: &str| {
        let text = script.trim().replace(" ⏎ ", "\n");
        let notes = read(&text).notes;
        assert!(!notes.is_empty(), "{text}");
        notes.iter().map(|note| marked(&text, note)).collect::<String>()
    };
    let scripts = r"¬(x1 ^ x3)
        (p v q) ^ r
        ~(p ^ q)
        (a ^ b) ⊕ c
        (pvq) -> r
        y = ~p~qr
        x1x2 | x3
        Y = sel' lo + AB;
        f = ab + c ⏎ h = f & d
        a & b c
        bus.req & !bus.ack
        u.x & y
        a.1 + b
        lambda x. x & y
        (x1 ∧ x1') ∨ (¬x1 ∧ x2')
        (x' <-> y) & (y' <-> x)
        G (p -> F q)
        p U q
        P(x) -> Q(x)
        x(1) and x(0)
        F(x,y) = x & y; F_y
        f = a & b; F | c
        x1 & x_1
        p & T
        x1 + x2 + x3 == 1
        x1*x2 + x1 + x2 + 1
        (x + 1)(y + 1)
        x1*x2 + x1 + x2
        a + b ∨ c
        (p | q) ∨ r
        count(a | b) == count(a | c)
        label = a ⏎ label(b | c)
        (A ^ B) -> C
        A u B
        a 0 + b
        a & b & 0
        f(a, b) = m1 + m_2
        carry = a & b ⏎ cary | c
        SEL = RD # WR;
        y = a & b # !a & c
        y = a & b ⏎   # c & d ⏎   # e;
        f = (a | ⏎   b ^ c)  /* parity */
        order a b c ⏎ m(1, 3) + d(5, 7)
        order a b c ⏎ ΠM(1, 3) D(5)
        F = A.B + CD'
        (AB + C)*(D + E)
        Y = A # B # C
        Y = !RD# & CS
        s.valid | t.ready
        P ∧ Q → F
        pVq
        c[0] = 0 ⏎ c[i+1] = a[i] & c[i] for i in 1..3
        s[0] = a ⏎ s[i] = s[i-2] for i in 1..3
        f = and(xi for i in 1..3)
        f = x[i] for i in 1..3";
    insta::with_settings!({ omit_expression => true }, {
        insta::assert_snapshot!(scripts.lines().map(notes).collect::<String>());
    });
}

#[test]
fn ordinary_text_gets_no_note() {
    for text in [
        "a ^ b ^ c",
        "(a ^ b) <-> c",
        "¬a ∧ (b ^ c)",
        "(a + b)(c + d')",
        "a(b + c) + a'(b')",
        "a.b + Cin.a",
        "a*b + a",
        "a & 1 | 0",
        "(or (a, b))",
        "ready = a\nnready | read",
        "x[1] & x1_0 & x10",
        "(a & b)' <-> (a' | b')",
        "en | rst | ce | rs | avg",
        "f = a & b  # the carry",
        "f = a & b # carry",
        "f = a ^ b # a & !b",
        "f = a & b;  # c & d;",
        "f = a & b\n# g = a;\n# c",
        "S = s ^ c\nC = s & c",
        "T & J | !T & K",
        "X Y + F Z",
        "(a | b) (c | d) & e",
        "order sel a b\nsel(a | b)",
        "req*en + ack",
        "c[i+1] = a[i] & c[i] for i in 0..3",
        "f = 1\nf = f & x[i] for i in 1..3",
        "and(x_i | y{j} | z[2k] for i in 1..2, j in 1..2, k in 1..2)",
        "and(x[j] for i in 1..2 for j in 1..i)",
    ] {
        assert_eq!(read(text).notes, [], "{text}");
    }
}

#[test]
fn a_word_before_brackets_is_a_factor_where_it_can_be_one() {
    for text in [
        "abc(d + e)",
        "xab(c + d)",
        "sel(a | b) | !sel",
        "a&b | Cin(a ^ b)",
        "grant (a | b)",
        "data[i]",
        "level(a | b) | level",
        "cover & cover(a | b)",
    ] {
        assert!(read(text).notes.iter().any(|note| note.message.contains("read as")), "{text}");
    }
}

#[test]
fn text_that_is_no_formula_is_refused() {
    let refusals = errors(
        r#"f = a & b; frobnicate(f)
        tautology(p -> q)
        foo(a | b)
        to_cnf(a | b)
        expand(ab + c)
        maj(a, b, c)
        BooleanMinimize[p || q]
        LogicalExpand[p + q]
        Count[p && q]
        And[p, q]
        If[a, b, c]
        (or (not a) b)
        (and a b)
        f(a, b) = m(1), d(2)
        library ieee;
        Pin 1 = a;
        (declare-const a Bool)
        oder b a
        oder b, a
        vars: a b
        input a, b;
        asign y = a
        lod "nand"
        sett cache off
        exsts a. a & b
        f = a ⏎ count f
        if a then b else c
        y = a adn b
        p imples q
        p eqv q
        E = En' A + En B;
        x1 + x2 <= 1
        x1 + x2 > 1
        x1 + x2 = 1
        (x1 + x2 >= 2) & y
        x1 + x2 == 2
        x1 + x2 mod 2
        y <= a and b;
        f = a ⏎ f|a=1
        order bus.req
        g(a=1)
        apply(a, b, c)
        apply(a)
        (&, a)
        a /* b
        f = a & ⏎ g = b
        a -> b. ⏎ b -> c
        f = a; ⏎ + b
        f = (a ⏎ & b ⏎ g = c
        f = ("a ⏎ & "b")
        order a b ⏎ d(2)
        order a b ⏎ m(1) + d(4)
        2*a + 3*b + 4*c <= 5
        f = a | b; count(f given a)
        f = a | b; probability(f given a)
        f = a | b; anysat(f over a)
        assign #1 y = a & b;
        exits x (x & y)
        n = 3
        and(x[i] for i = 1..3)
        and(x[i] | x[j] for i, j in 1..3)
        forall i in 1..3. x[i]
        state p ⏎ trans = p' ⏎ mu Z. p | <>Z
        state p ⏎ trans = p' ⏎ nu Z. p & []Z
        \mu Z. p"#,
    );
    insta::with_settings!({ omit_expression => true }, { insta::assert_snapshot!(refusals) });
}

#[test]
fn many_unfinished_lines_are_each_joined_once() {
    let nested = format!("a\n{}{}", "or (a\n".repeat(2_000), ")".repeat(2_000));
    assert_eq!(syntax::lines(&nested).count(), 1);
    for line in ["(a\n", "or(a\n", "/* a\n", "a\nor (b)\n", "a &\n# c\n", "\"a\n"] {
        let text = line.repeat(2_000);
        let joined: usize = syntax::lines(&text).map(|line| line.text.len()).sum();
        assert!((text.len() / 2..=text.len()).contains(&joined), "{line}");
    }
}
