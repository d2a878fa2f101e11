use super::*;

#[test]
fn plain_operators_have_their_truth_tables() {
    for (text, wanted) in [
        ("!a", "11110000"),
        ("a & b", "00000011"),
        ("a | b", "00111111"),
        ("a ^ b", "00111100"),
        ("a -> b", "11110011"),
        ("a <-> b", "11000011"),
        ("a ? b : c", "01010011"),
        ("0", "00000000"),
        ("1", "11111111"),
    ] {
        assert_eq!(table(text), wanted, "{text}");
    }
}

#[test]
fn majority_in_every_notation() {
    assert_all_mean(
        "a&b | a&c | b&c",
        &[
            "ab + ac + bc",
            "a*b + a*c + b*c",
            "a·b + a·c + b·c",
            "a.b + a.c + b.c",
            "(a+b)(a+c)(b+c)",
            "[a+b][a+c]{b+c}",
            "a(b+c) + bc",
            "a && b || a && c || b && c",
            "a AND b OR a And c or b and c",
            "assign y = a&b | a&c | b&c;",
            "wire p = a&b; assign y = p | a&c | b&c; // carry",
            "f(a,b,c) = Σm(3,5,6,7)",
            "f(a, b, c) := ∑ (7, 6, 5, 3, 3)",
            r"$f(a,b,c) = \sum m\left(3,5,6,7\right)$",
            "f(a,b,c) = ΠM(0,1,2,4)",
            "order a b c\nM(0,1,2,4)",
            "order a b c\nm(3,5,6,7)",
            "m(3,5,6,7)\norder a b c",
            "m(3,5,6,7 over a b c)",
            "order a, b, c\nTABLE(0001 0111)",
            "order: a < b < c\nab | ac | bc",
        ],
    );
}

#[test]
fn negation_in_every_notation() {
    assert_all_mean(
        "!a & b | c",
        &[
            "a'b + c",
            "a’b + c",
            "ba′ + c",
            "!ab + c",
            "~a & b | c",
            "¬a ∧ b ∨ c",
            "not a and b or c",
            "not(a) b + c",
            r"$\neg a \land b \lor c$",
            r"\[ \lnot a \, \cdot b \vee c \]",
            r"\overline{a} b + c",
            r"\bar ab + c",
            r"a^{\prime}b + c",
            r"~a /\ b \/ c",
            "a\u{305}b + c",
            "āb | c",
            "(a)\u{305}b + c",
            "a'''b + c",
        ],
    );
    assert_all_mean("!(a & b)", &[r"\overline{ab}", "(ab)'", "a nand b", "a ~& b", "a ↑ b"]);
    assert_all_mean("!a & !b", &["a\u{305}b\u{305}", "a'b'", "a NOR b", "a ↓ b"]);
    assert_all_mean(
        "a",
        &["a\u{305}\u{305}", "!!a", "a & 1'b1 | 1'b0", "a ∧ ⊤ ∨ ⊥", "a & TRUE | false"],
    );
}

#[test]
fn operators_bind_as_the_manual_says() {
    assert_all_mean("a -> (b -> c)", &["a -> b -> c", "a => b => c", r"a \wedge b \Rightarrow c"]);
    assert_all_mean("a | (b ^ c)", &["a | b ^ c", "a ∨ b ⊕ c", "a or b xor c"]);
    assert_all_mean("(a -> b) <-> c", &["a -> b <-> c", "(a → b) ⇔ c", r"(a \to b) \iff c"]);
    assert_all_mean("a <-> b", &["a xnor b", "a ~^ b", "a ^~ b", "a == b", "a ≡ b", "!(a != b)"]);
    assert_all_mean("a ^ (!b & c)", &["a^~b&c"]);
    assert_all_mean("a ? b : (c ? 0 : 1)", &["a ? b : c ? 0 : 1", "!a ? c ? 0 : 1 : b"]);
}

#[test]
fn quantifiers_reach_to_the_right() {
    assert_all_mean("b | c", &["∃a. a & b | !a & c", "∃a. ab + a'c", "exists a: a ? b : c"]);
    assert_all_mean(
        "c",
        &["∀a, b. a | b | c", "∀a b. a | b | c", r"\forall a \forall b (a | b | c)"],
    );
    assert_all_mean("c & !b", &["c & !∃a. a & b"]);
}

#[test]
fn functions_have_their_meaning() {
    for (call, plain) in [
        ("eliminate(f, a=1)", "b | c"),
        ("RESTRICT (f, a=1, c=false)", "b"),
        ("f[0/b]", "a & c"),
        ("f[1/a, 0/b]'", "!c"),
        ("f[b^c/a]", "b | c"),
        ("f[c/a, 0/b]", "c"),
        ("diff(f, a)", "b ^ c"),
        ("influence(f, a)", "b ^ c"),
        ("exists(f, a, b)", "1"),
        ("forall(f, a)", "b & c"),
        ("compose(a & !b, a=b, b=a)", "b & !a"),
        ("ite(a, b, c)", "a ? b : c"),
        ("buildconj(a & (!c & !!b))", "a & b & !c"),
        ("buildconj(ab')", "a & !b"),
        ("build(reduce(decompose(count(probability(a)))))", "a"),
        ("eval(f, 011)", "1"),
        ("eval(f, a=0, b=0)", "0"),
        ("g(a, b) = a & !b\ng(b, a) | g(a, b)", "a ^ b"),
        ("g(a, b) = a & !b\ng(1, c)", "!c"),
    ] {
        assert_all_mean(plain, &[&format!("order a b c\nf = a&b | a&c | b&c\n{call}")]);
    }
}

#[test]
fn text_as_saved_reads_as_clean_text() {
    assert_all_mean(
        "a & b | c",
        &[
            "\u{feff}order a b c\r\n\r\nf = a & b | c\r\n",
            "# três\rORDER a b c;\rf = a & b | c;;",
            "f\u{a0}=\u{2009}a\t&\u{200b} b\u{200b} |\u{3000}c",
            "“my f” = “a” & \"b\" | c // remark",
        ],
    );
    assert_eq!(read("x\u{200b}1").variables, ["x1"]);
}
