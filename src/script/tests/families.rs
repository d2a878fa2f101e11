use super::*;

/// The variables of a script, and the definitions that it makes.
fn names(text: &str) -> String {
    let program = read(text);
    let defined = program.lines.iter().filter_map(|line| match &line.statement {
        Statement::Function { name, .. } => name.as_deref(),
        _ => None,
    });
    program.variables.iter().map(String::as_str).chain(defined).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_same(text: &str, plain: &str) {
    let variables = read(plain).variables;
    let names: Vec<&str> = variables.iter().map(String::as_str).collect();
    assert_eq!(table_over(text, &names), table_over(plain, &names), "{text}");
}

#[test]
fn indices_and_ranges_spell_names() {
    for (text, wanted) in [
        ("let n = 2\norder a[i] b{i} for i in 0..n-1", "a[0] b0 a[1] b1"),
        ("order q[r,c] for r in 1..2 for c in r..2", "q[1,1] q[1,2] q[2,2]"),
        ("order q{r}_{c} p_{r,c} s{r}_in for r in 1..1 for c in 12..12", "q1_12 p1_12 s1_in"),
        ("order x3..x1 a[9..11] m[0..1,2] u..w", "x3 x2 x1 a[9] a[10] a[11] m[0,2] m[1,2] u v w"),
        ("let n = 10\norder x9..x{n} y09..y10 z1..z1", "x9 x10 y09 y10 z1"),
        ("order x[i] for i in 1..9 if 2 < i <= 4 or i % 9 == 0 and i > 0", "x[3] x[4] x[9]"),
        ("order x[-7/2] x[-7%3] x[2^3^2] x[-2^2-1] x[2*(1+2)]", "x[-4] x[2] x[512] x[-5] x[6]"),
        ("s[i] = a, c[i+1] = s[i] for i in 0..1", "a s[0] c[1] s[1] c[2]"),
        ("let n = 1\nreset_n & carry_in", "carry_in reset_n"),
        ("for & in | let & if", "for if in let"),
    ] {
        assert_eq!(names(text), wanted, "{text}");
    }
}

#[test]
fn families_mean_what_they_spell_out() {
    for (text, plain) in [
        ("and(x{i} | x{i%3+1} for i in 1..3)", "(x1|x2) & (x2|x3) & (x3|x1)"),
        ("xor(x1..x3, a) | or(b for i in 1..0)", "x1 ^ x2 ^ x3 ^ a"),
        ("a & AND(b for i in 1..0)", "a"),
        ("c[0] = 0; c[i+1] = c[i] ^ x{i} for i in 0..1; c[2]", "x0 ^ x1"),
        ("f[i] = x{i} & a for i in 1..2; or(f[i][1/a] for i in 1..2) & a", "(x1 | x2) & a"),
        ("restrict(x1 & !x2 & a, x{i}=i%2 for i in 1..2)", "order x1 x2\na"),
        ("exists x1..x2. x1 & x2 & a", "order x1 x2\na"),
        ("let n = 2\na[b+c]", "a & (b | c)"),
        (r"\bigwedge_{i=1}^{2} x_i \oplus y_{i}", "(x1 ^ y1) & (x2 ^ y2)"),
        (r"\bigvee_{i=1}^2 \bar{x}_i x_{i+1} \to z", "(!x1 & x2 | !x2 & x3) -> z"),
        (r"\bigoplus_{1 \le i < j \le 3} x_ix_j", "x1&x2 ^ x1&x3 ^ x2&x3"),
        (r"\bigwedge_{i=1}^{2} \bigvee_{j=1, j \neq i}^{2} \neg p_{ij}", "!p1_2 & !p2_1"),
        (r"⋁_{i=1}^{2} x_{2i} ∧ ⋁_{i=1}^{2} y_i", "(x2 | x4) & (y1 | y2)"),
    ] {
        assert_same(text, plain);
    }
}

#[test]
fn errors_in_families() {
    insta::assert_snapshot!(super::messages::errors(
        r"let f = a & b
        let n = 1 ⏎ let n = 2
        let n = 0.5
        let n = 9^99
        let n = 2 ⏎ a & n
        order x[i] for i in 1..n
        order x[i%2] for i in 1..3
        and(x[j] for i in 1..3)
        and(x[6/(2-i)] for i in 1..3)
        and(x[i] for i in range(3))
        and(x[i] for i in 1..3 if i)
        (x[i] for i in 1..3)
        for i in 1..3: x[i]
        c[i] = c[i+1] for i in 0..2
        x1..x4
        or(x1..y4)
        count(x1..x4)
        atleast(a, b)
        atmost(-1, b)
        \bigwedge_i x_i"
    ));
}

#[test]
fn a_loop_gives_each_note_once() {
    let notes = read("f[j] = and(a | b ^ x[i] for i in 1..3) for j in 1..3\ny[k]").notes;
    let messages: Vec<_> = notes.iter().map(|note| &note.message[..33]).collect();
    assert_eq!(
        messages,
        ["read as `and(a | (b ^ x[i]) for i", "`y[k]` is read as a product, sinc"]
    );
}

#[test]
fn rounds_that_make_nothing_count_against_the_limit() {
    let limits = Limits { rounds: 1000, ..Limits::default() };
    for text in [
        "and(a for i in 1..99 for j in 1..99 if i < 0)",
        "order x0..x9223372036854775807",
        "or(q[1..40,1..40])",
        "f[i] = or(a for j in 1..i) for i in 1..99",
    ] {
        assert!(parse(text, &Files, &limits).unwrap_err().is_limit, "{text}");
    }
}

#[test]
fn a_let_takes_another_value() {
    let with =
        |name| with_integer("let k = 1; LET n = 2*k # size\n(", name, -5, &Limits::default());
    assert_eq!(with("n").unwrap(), "let k = 1; LET n = -5 # size\n(");
    assert_eq!(with("m").unwrap_err(), "the script has no line `let m = ..`");
}

#[test]
fn integers_have_abs_min_and_max() {
    let names = |text: &str| read(text).variables.join(" ");
    assert_eq!(names("or(x[i,j] for i in 1..3, j in 1..3 if abs(i - j) == 2)"), "x[1,3] x[3,1]");
    assert_eq!(names("let n = 2 * max(-4, 1 + 1) - min(7, 3)^2\nx[abs(n)] & y[-n]"), "x[5] y[5]");
}
