use crate::formats::read::testing::*;
use crate::formats::read::{Content, read};
use crate::limits::Limits;

/// The rows of `a & !b`, with `{a}`, `{b}` and `{f}` for the values and `{n}` for the row's number.
fn rows(pattern: &str, [zero, one]: [&str; 2]) -> String {
    let word = |value| if value { one } else { zero };
    let row = |n: usize| {
        let filled = pattern.replace("{n}", &n.to_string()).replace("{f}", word(n == 2));
        filled.replace("{a}", word(n > 1)).replace("{b}", word(n % 2 == 1)) + "\n"
    };
    (0..4).map(row).collect()
}

#[test]
fn every_way_of_printing_gives_the_same_function() {
    let printed = [
        ("a b f", "{a} {b} {f}", ""),
        ("Table 1 (draft)\n\na b | f\n----+--", "{a} {b} | {f}  # note", ""),
        ("# Title\n\n| `a` | $b$ | f |\n|:-:|---|---|", "| {a} | {b} | **{f}** |", "\nSome prose."),
        ("| # | a | b || f | remark |", "| {n} | {a} | {b} || {f} | see page two |", ""),
        ("|    | a | b | f |", "| {n} | {a} | {b} | {f} |", ""),
        ("+---+---+---+\n| a | b | f |\n+===+===+===+", "| {a} | {b} | {f} |\n+---+---+---+", ""),
        ("┌───┬───╥───┐\n│ a │ b ║ f │", "│ {a} │ {b} ║ {f} │", "└───┴───╨───┘"),
        ("   a  b  f", "{n}  {a}  {b}  {f}", "\n[4 rows x 3 columns]"),
        (",a,b,f", "{n},{a},{b},{f}", ""),
        (">>> table\na b", "{a} {b} : {f}", ">>>"),
        ("a b -> f", "{a} {b} -> {f}", ""),
        ("a b f", "{a} {b} | {f}", ""),
        (
            "\\begin{tabular}{cc|c}\n$a$ & $b$ & $f$ \\\\ \\hline",
            "{a} & {b} & {f} \\\\",
            "\\end{tabular}",
        ),
    ];
    let in_bits = [
        ("inputs: a b", "{a}{b} {f}", ""),
        ("a b f", "[{a}, {b}] -> {f}", ""),
        ("a b f", "({a}, {b}) {f}", ""),
        ("a b f", "{a} {b} = {f}", ""),
        ("ab | f", "{a}{b} | {f}", ""),
        ("a b f", "{a}{b} {f}", ""),
        (
            "2. Executing EVAL pass (evaluate).\n\n  \\a  \\b |  \\f\n --- --- | ---",
            " 1'{a} 1'{b} | 1'{f}",
            "\nEnd of script.",
        ),
    ];
    let spellings = [["0", "1"], ["F", "T"], ["False", "True"]];
    let worded = printed.iter().flat_map(|form| spellings.map(|words| (form, words)));
    for ((above, row, below), words) in
        worded.chain(in_bits.iter().map(|form| (form, spellings[0])))
    {
        let text = format!("{above}\n{}{below}", rows(row, words));
        let read = circuit(&text);
        assert_eq!(
            (read.variables.join(" "), tables(&read).concat()),
            ("a b".into(), "f=0010".into()),
            "{text}"
        );
    }
}

#[test]
fn headings_may_be_formulas() {
    for heading in ["p q ¬p p ∧ q", "p | q | ¬p | p ∧ q"] {
        let body = "T T F T\nT F F F\nF T T F\nF F T F";
        let body = if heading.contains('|') { body.replace(' ', " | ") } else { body.to_owned() };
        assert_eq!(tables(&circuit(format!("{heading}\n{body}"))), ["¬p=1100", "p ∧ q=0001"]);
    }
    assert_eq!(tables(&circuit("a b | a | b\n0 0 | 0\n- 1 | 1\n1 - | 1")), ["a | b=0111"]);
}

#[test]
fn buses_are_spread_into_bits() {
    for text in [
        "n[1..0] | q[1..0]\n~~~~~\n00 | 01\n01 | 10\n1- | 11",
        "n[1:0] | q[1:0]\n0 | 1\n1 | 2\n2 | 3\n3 | 3",
        "n,q\n00,01\n01,10\n10,11\n11,11",
        "\"n[1..0]\",,\"|\",\"q[1..0]\",\n0,0,\"|\",0,1\n0,1,\"|\",1,0\n1,-,\"|\",1,1",
        "\\n | \\q\n2'00 | 2'01\n2'01 | 2'10\n2'10 | 2'11\n2'11 | 2'11",
    ] {
        let read = circuit(text);
        assert_eq!(read.variables, ["n[1]", "n[0]"], "{text}");
        assert_eq!(tables(&read), ["q[1]=0111", "q[0]=1011"], "{text}");
    }
}

#[test]
fn a_karnaugh_map_is_unfolded() {
    for text in [
        "a\\bc 00 01 11 10\n0 0 0 1 0\n1 0 1 1 1",
        "| a\\bc | 00 | 01 | 11 | 10 |\n|-|-|-|-|-|\n| 0 | 0 | 0 | 1 | 0 |\n| 1 | 0 | 1 | 1 | 1 |",
        "ab/c | 0 1\n00 | 0 0\n01 | 0 1\n11 | 1 1\n10 | 0 1",
    ] {
        let read = circuit(text);
        assert_eq!(
            (read.variables.concat(), tables(&read).concat()),
            ("abc".into(), "f=00010111".into())
        );
    }
}

#[test]
fn a_table_with_no_heading_says_what_it_took() {
    let cases = [
        ("0 0 | 0\n0 1 | 1\n1 0 | 1\n1 1 | 0", "f=0110", "last column is taken as the output"),
        ("0 1 1\n1 0 1", "f=0110", "last column"),
        ("1 x 1\nx 1 1", "f=0111", "last column"),
        ("x1x 1\nx01 1", "f=01110111", "last column"),
        ("1-\n-1", "f=0111", "taken as a cube"),
        ("000\n011\n101\n110", "f=0110", "last bit"),
        ("0\n0\n1\n0", "f=0010", "row 0 first"),
        ("out\nF\nF\nT\nF", "out=0010", "row 0 first"),
        ("0 0 1 0", "f=0010", "row 0 first"),
        ("L L H\nL H H\nH X L", "f=1100", "last column"),
        ("0,0,1\n0,1,0\n1,-,1", "x2=1011", "last column"),
        ("00010111", "f=00010111", "3 variables"),
    ];
    for (text, wanted, words) in cases {
        let read = circuit(text);
        assert_eq!(tables(&read), [wanted], "{text}");
        assert!(read.notes[0].contains(words), "{text}: {:?}", read.notes);
    }
}

#[test]
fn scripts_with_constants_stay_scripts() {
    for script in [
        "0 | 1\n1 | 0",
        "0\n1",
        "x = 1\nd = 0",
        "a -> b\n1 -> 0\n0 -> 1",
        "x1 x0 | f\nx0 x1 | t",
        "0 & 0 | 1\n0 & 1 | 1",
        "order a b\nf = table(\n0 1\n1 0)",
        "/*\na b | f\n0 0 | 1\n0 1 | 0\n*/\nf = a",
    ] {
        assert_eq!(
            read("f", script.as_bytes(), &Limits::default()),
            Ok(Content::Script(script.into()))
        );
    }
}

#[test]
fn broken_printed_tables_are_refused() {
    assert_refused(
        "f.txt",
        &[
            ("a b | f\n0 0 | 0\n0 1 | 1\n1 | 1", "line 4: a row needs 2 values, `|` and 1 value"),
            ("a b | f\n0 0 | 0\n0 1 | 1\n1 O | 1", "line 4: `O` under `b` is not a truth value"),
            ("a b c | f\n0 0 | 0\n0 1 | 1", "line 1: this heading does not fit"),
            ("a b f\n0 0 0\n0 1 1\n\nNext table\n0 0 1", "line 5: this is no row of values"),
            ("a b | f\n0 0 | 0\n0 - | 1", "line 3: line 2 gives `f` the other value"),
            ("n[1..0] | f\n00 | 0\n01 | 0\n7 | 1", "line 4: `7` is not 2 bits"),
            ("0\n1\n1\n0\n1", "but this has 5"),
        ],
    );
}

#[test]
fn rarer_layouts_give_their_names_and_values() {
    for (text, variables, table) in [
        (
            "\\a [0] \\c | \\y [1]\n1'0 1'0 | 1'0\n1'0 1'1 | 1'0\n1'1 1'0 | 1'1\n1'1 1'1 | 1'0",
            "a[0] c",
            "y[1]=0010",
        ),
        ("f\n0\n0\n1\n0", "x0 x1", "f=0010"),
        ("0\nx\n1\n-", "x0 x1", "f=0010"),
        ("XOR truth table\n0 0 0\n0 1 1\n1 0 1\n1 1 0\nTable 1", "x0 x1", "f=0110"),
        ("p q r\nW W F\nW F W\nF W F\nF F F", "p q", "r=0010"),
        ("p q r\nv v f\nv f v\nf v f\nf f f", "p q", "r=0010"),
        ("[[0 0 0]\n [0 1 0]\n [1 0 1]\n [1 1 0]]", "x0 x1", "f=0010"),
        ("A B A AND B\n0 0 0\n0 1 0\n1 0 0\n1 1 1", "A B", "A AND B=0001"),
        ("   0  1  2\n0  0  0  0\n1  0  1  0\n2  1  0  1\n3  1  1  0", "0 1", "2=0010"),
        (",0,1,2\n0,0,0,0\n1,0,1,0\n2,1,0,1\n3,1,1,0", "0 1", "2=0010"),
        ("f | a b\n0 | 0 0\n0 | 0 1\n1 | 1 0\n0 | 1 1", "a b", "f=0010"),
        ("  BC\nA 00 01 11 10\n0 1 0 0 0\n1 0 0 0 1", "A B C", "f=10000010"),
    ] {
        let read = circuit(text);
        assert_eq!(
            (&*read.variables.join(" "), &*tables(&read).concat()),
            (variables, table),
            "{text}"
        );
    }
}

#[test]
fn bits_are_never_taken_for_names() {
    assert_refused(
        "t",
        &[
            ("A B Y\nO O 1\n0 1 1\n1 0 0\n1 1 1", "both names and bits"),
            ("AND | 0 1\n0 | 0 0\n1 | 0 1", "both names and bits"),
            ("a 0 0 1 1\nb 0 1 0 1\nf 1 1 0 1\n", "both names and bits"),
            ("     f\na b\n0 0  1\n  1  1\n1 0  0\n  1  1", "a row needs 3 values"),
            ("1 - 0\n- 1 1", "without blanks"),
        ],
    );
}
