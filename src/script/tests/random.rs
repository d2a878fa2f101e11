use rand::seq::{IndexedRandom, IteratorRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::script::highlight::highlight;

/// Each operator's strength, function and spellings.
const INFIXES: [(u8, Operator, &[&str]); 8] = [
    (
        5,
        Operator::AND,
        &["&", "&&", "*", "·", ".", "∧", "/\\", " and ", "\\land ", "\\bullet ", " "],
    ),
    (5, Operator::NAND, &[" nand ", "↑", "~&"]),
    (4, Operator::XOR, &["^", "⊕", " XOR ", "\\oplus "]),
    (4, Operator::IFF, &[" xnor ", "⊙", "~^"]),
    (3, Operator::OR, &["|", "||", "+", "∨", "\\/", " Or ", "\\vee "]),
    (3, Operator::NOR, &[" nor ", "↓"]),
    (2, Operator::IMPLIES, &["->", "=>", "→", "⇒", "\\to ", "\\Longrightarrow ", " implies "]),
    (1, Operator::IFF, &["<->", "<=>", "↔", "≡", "\\iff ", " iff ", "=="]),
];
const ATOMS: [(&str, u8); 6] =
    [("a", 0xf0), ("b", 0xcc), ("c", 0xaa), ("\"a\"", 0xf0), ("⊤", 0xff), ("false", 0)];
const BRACKETS: [(&str, &str); 4] = [("(", ")"), ("[", "]"), ("{", "}"), ("\\left( ", " \\right)")];
const CALLS: [(Operator, &str); 9] = [
    (Operator::AND, "And"),
    (Operator::NAND, "NAND"),
    (Operator::XOR, "xor"),
    (Operator::OR, "Or"),
    (Operator::NOR, "Nor"),
    (Operator::IMPLIES, "Implies"),
    (Operator::IFF, "Equivalent"),
    (Operator::IFF, "iff"),
    (Operator::IFF, "Xnor"),
];
/// What stands before and after an operator. The last three end the line.
const GAPS: [(&str, &str); 9] = [
    ("", ""),
    ("", ""),
    ("", ""),
    ("", ""),
    (" ", " "),
    (" /* | */ ", ""),
    (" ", "\n"),
    ("\r\n  ", ""),
    (" // (\n", " # )\n"),
];
const TIGHTEST: u8 = 7;

/// A formula with only the brackets that it needs, and its truth table with row 0 in bit 0.
fn formula(rng: &mut ChaCha8Rng, depth: u32, needed: u8) -> (String, u8) {
    let (text, rows, strength) = match if depth == 0 { 0 } else { rng.random_range(1..12) } {
        0 => ATOMS.choose(rng).map(|&(text, rows)| (text.to_owned(), rows, TIGHTEST)).unwrap(),
        1 => {
            let (text, rows) = formula(rng, depth - 1, TIGHTEST - 1);
            let not = ["!", "~", "¬", " not ", "\\neg "].choose(rng).unwrap();
            (format!("{not}{text}"), !rows, TIGHTEST - 1)
        }
        2 => {
            let (text, rows) = formula(rng, depth - 1, TIGHTEST);
            (text + ["'", "’", "′"].choose(rng).unwrap(), !rows, TIGHTEST)
        }
        3 => {
            let [c, t, e] = [1, 0, 0].map(|needed| formula(rng, depth - 1, needed));
            (format!("{} ? {} : {}", c.0, t.0, e.0), c.1 & t.1 | !c.1 & e.1, 0)
        }
        4 => call(rng, depth - 1),
        5 => {
            let (text, rows) = formula(rng, depth - 1, TIGHTEST - 1);
            // Two slashes start a comment, and one before a backslash is a sign for and.
            (format!("(/ {text})"), !rows, TIGHTEST)
        }
        _ => {
            let &(strength, operator, signs) = INFIXES.choose(rng).unwrap();
            let to_right = u8::from(operator == Operator::IMPLIES);
            let (left, f) = formula(rng, depth - 1, strength + to_right);
            let (right, g) = formula(rng, depth - 1, strength + 1 - to_right);
            let sign = signs.choose(rng).unwrap();
            let gaps = if sign.trim().is_empty() { &GAPS[..GAPS.len() - 3] } else { &GAPS };
            let (before, after) = gaps.choose(rng).unwrap();
            (format!("{left}{before}{sign}{after}{right}"), applied(operator, f, g), strength)
        }
    };
    let (open, close) = if strength < needed { *BRACKETS.choose(rng).unwrap() } else { ("", "") };
    (format!("{open}{text}{close}"), rows)
}

/// An operator written as a call.
fn call(rng: &mut ChaCha8Rng, depth: u32) -> (String, u8, u8) {
    let [(left, f), (right, g)] = [(); 2].map(|()| formula(rng, depth, 0));
    let &(_, operator, signs) = INFIXES.choose(rng).unwrap();
    let name = CALLS.iter().filter(|call| call.0 == operator).choose(rng).unwrap().1;
    let text = match signs.choose(rng).unwrap().trim() {
        sign if !sign.is_empty() && rng.random() => format!("(apply({sign}, {left}, {right}))"),
        _ => format!("({name}({left},\n{right}))"),
    };
    (text, applied(operator, f, g), TIGHTEST)
}

fn applied(operator: Operator, f: u8, g: u8) -> u8 {
    let bit = |row: u8| u8::from(operator.evaluate(f >> row & 1 == 1, g >> row & 1 == 1)) << row;
    (0..8).map(bit).sum()
}

#[test]
fn formulas_in_mixed_notations_mean_what_they_say() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for round in 0..1000 {
        let (text, rows) = formula(&mut rng, round % 5, 0);
        let wanted = format!("{:08b}", rows.reverse_bits());
        assert_eq!(table(&text), wanted, "{text}");
        for note in read(&text).notes {
            let reading = note.message.split('`').nth(1).unwrap();
            if !reading.contains("...") {
                assert_eq!(table(reading), wanted, "{text} is not {reading}");
            }
        }
    }
}

fn garbage(rng: &mut ChaCha8Rng, most: usize) -> String {
    const PIECES: &str = "a b ab f x1 x_1 x_{1} x₁ ā \u{305} _ m M Σ table over order set cache on load \
        \"nand\" build buildconj eval restrict ite exists not or v 0 1 01 1'b0 ( ( ) ) [ ] { } \\{ \\( \
        & + ^ -> <-> ! ' ? : . , ; = / ∃ $ \\ \\bar \\bar{a} /* */ apply dc k.0 bus.req oder U \\u{41} \" “ ” # \n \r \t \x1b \u{200b} \u{feff} 変";
    let pieces: Vec<_> = PIECES.split(' ').chain([" "; 12]).collect();
    (0..rng.random_range(0..=most)).map(|_| *pieces.choose(rng).unwrap()).collect()
}

#[test]
fn garbage_is_read_or_refused_with_a_place() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for round in 0..8000 {
        let mut text =
            if round % 2 == 0 { formula(&mut rng, 2, 0).0 } else { garbage(&mut rng, 8) };
        let at = text.floor_char_boundary(rng.random_range(0..=text.len()));
        text.insert_str(at, &garbage(&mut rng, 3));
        assert!(
            highlight(&text).iter().all(|(span, _)| text.get(span.clone()).is_some()),
            "{text:?}"
        );
        let remarks = match try_read(&text) {
            Err(error) => vec![error.remark],
            Ok(program) => {
                assert!(
                    program.spans.iter().all(|span| text.get(span.clone()).is_some()),
                    "{text:?}"
                );
                let mut names: Vec<_> = program.variables.iter().map(String::as_str).collect();
                names.shuffle(&mut rng);
                if let Ok(reordered) = with_order(&text, &names, &Files, &Limits::default()) {
                    assert_eq!(read(&reordered).variables, names, "{text:?}");
                }
                program.notes
            }
        };
        for remark in remarks {
            assert!(text.get(remark.span.clone()).is_some(), "{text:?}");
            let shown = remark.render(&text, "script").replace('\n', "") + &remark.message;
            assert!(!shown.contains(crate::text::is_control), "{text:?}");
        }
    }
}

#[test]
fn any_name_is_read_back_from_its_quoted_form() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    for _ in 0..5000 {
        let name = garbage(&mut rng, 3);
        let written = quote(&name);
        assert!(!written.contains(crate::text::is_control));
        for text in [format!("{written}(1) + {written}'"), format!("order {written}\n${written}$")]
        {
            assert_eq!(read(&text).variables, [name.as_str()], "{text}");
        }
    }
}

#[test]
fn the_rule_for_exported_lines_agrees_with_the_general_one() {
    const NAMES: &str =
        "_n1 _n2 _n3 _ __1 a x1 m v 0 1 ab ite \"a\" \"_n1\" \"ite\" \"\" \"(,\" \"\\\\\"";
    let names: Vec<_> = NAMES.split(' ').collect();
    let mut rng = ChaCha8Rng::seed_from_u64(4);
    for _ in 0..3000 {
        let line = |_| {
            let [c, t, e] = [(); 3].map(|()| names.choose(&mut rng).unwrap());
            format!("{} = ite({c}, {t}, {e})\n", names[..6].choose(&mut rng).unwrap())
        };
        let text: String = (0..3).map(line).collect();
        assert_eq!(try_read(&text), try_read(&text.replace(" = ", "\t= ")), "{text}");
    }
}
