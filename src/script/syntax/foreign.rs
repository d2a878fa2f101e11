//! Words of other languages, and keywords that are mistyped, with what works in their place.

use super::grammar::Rule;
use super::lines::Lexeme;
use super::spelling::{cited, nearest};

/// Words that open a statement elsewhere, each group with what to write here.
const OPENERS: &[(&[&str], &str)] = &[
    (
        &["var", "vars", "variables", "input", "inputs", "declare", "bool", "boolean", "ordering"],
        "variables need no declaration, and `order a b c` gives their order",
    ),
    (
        &["output", "outputs", "print", "show", "draw", "plot", "display", "return"],
        "every line is a function that can be shown, so write the formula alone",
    ),
    (&["def", "define", "function"], "a function is defined as in `f(a, b) = a & b`"),
    (&["from"], "this looks like Python, of which the formulas alone are read"),
    (
        &["library", "entity", "architecture"],
        "VHDL is not read, but structural Verilog and BLIF are",
    ),
    (
        &["module", "primitive"],
        "of such files only structural Verilog is read; a transition system starts with `state x y`",
    ),
    (
        &["pin", "device", "partno"],
        "of a CUPL file the equations alone are read, with `|` in place of `#`",
    ),
    (&["import", "include"], "a circuit is read with `load \"adder.blif\"`"),
    (&["if"], "a choice is written `ite(c, t, e)` or `c ? t : e`, and implies is written `->`"),
    (&["exist", "some", "all"], "quantifiers are written `exists a. f` and `forall a. f`"),
];

/// Words that stand between two operands elsewhere.
const CONNECTIVES: &[(&[&str], &str)] = &[
    (&["if", "then", "else"], "a choice is written `ite(c, t, e)`, and implies is written `->`"),
    (&["imp", "impl", "imply"], "implies is written `->`"),
    (&["eqv", "equiv", "equals", "equivalent", "biimp"], "iff is written `<->`"),
    (&["exor", "eor"], "xor is written `^`"),
    (&["unless"], "`a unless b` is written `a | b`"),
];

/// Functions of other tools that have another name here, or are not needed.
const FUNCTIONS: &[(&[&str], &str)] = &[
    (&["if", "mux", "ifthenelse"], "a choice is written `ite(c, t, e)`"),
    (&["neg", "inv", "negate", "complement"], "not is written `!`"),
    (&["cofactor", "subs", "subst", "substitute"], "`restrict(f, a=1)` puts a value in"),
    (&["maj", "majority"], "a majority is written `atleast(2, a, b, c)`"),
    (&["sat", "satisfiable", "satisfiableq", "solve"], "`anysat(f)` finds a model"),
    (
        &["dnf", "to_dnf", "sop", "booleanminimize", "simplify_logic"],
        "`cover(f)` gives a sum of products",
    ),
    (&["bdd", "robdd", "obdd", "expr"], "every line gets its diagram, so write the formula alone"),
];

const OPERATOR_WORDS: [&str; 8] = ["and", "xor", "nor", "not", "iff", "nand", "xnor", "implies"];

fn listed(table: &[(&[&str], &'static str)], word: &str) -> Option<&'static str> {
    let has_word = |words: &[&str]| words.iter().any(|known| known.eq_ignore_ascii_case(word));
    table.iter().find(|(words, _)| has_word(words)).map(|&(_, advice)| advice)
}

/// What to write in place of a function of another tool.
pub(crate) fn function_advice(word: &str) -> Option<&'static str> {
    listed(FUNCTIONS, word)
}

/// The error for a word between two operands that is meant as an operator.
pub(crate) fn false_operator(word: &str) -> Option<String> {
    if let Some(advice) = listed(CONNECTIVES, word) {
        return Some(format!("{} is not an operator here; {advice}", cited(word)));
    }
    // One changed letter turns a short operator into an ordinary name, such as `add` or `hot`.
    let is_mistyped = |operator: &&str| operator.len() > 4 || has_letters_of(word, operator);
    let near = nearest(word, OPERATOR_WORDS).filter(is_mistyped)?;
    Some(format!("there is no operator {}; did you mean `{near}`?", cited(word)))
}

fn has_letters_of(word: &str, other: &str) -> bool {
    let word = word.to_ascii_lowercase();
    word.chars().all(|c| other.contains(c)) && other.chars().all(|c| word.contains(c))
}

/// The error for a statement that opens with a false keyword. `tokens` are the statement's.
pub(crate) fn false_keyword<'a>(mut tokens: impl Iterator<Item = Lexeme<'a>>) -> Option<String> {
    let (first, second) = (tokens.next()?, tokens.next()?);
    let is_connective = matches!(second.rule, Rule::and | Rule::or | Rule::xor | Rule::implies);
    let is_command = matches!(second.text, "assert" | "declare" | "define" | "set");
    if first.text == "(" && (is_connective || is_command) {
        let third = tokens.next()?;
        let is_spaced =
            third.span.start > second.span.end && (is_connective || second.text == "assert");
        let is_prefixed = third.text == "-" || is_spaced && !tokens.any(|token| token.text == ",");
        let message = "this looks like SMT-LIB or Lisp; write `a & b` or `and(a, b)`";
        return is_prefixed.then(|| message.to_owned());
    }
    let is_spaced = second.span.start > first.span.end;
    let opens_operand = matches!(second.rule, Rule::word | Rule::quoted | Rule::not | Rule::number);
    if first.rule != Rule::word || !(is_spaced && opens_operand || second.rule == Rule::colon) {
        return None;
    }
    if let Some(advice) = listed(OPENERS, first.text) {
        return Some(format!("{} is not a keyword here; {advice}", cited(first.text)));
    }
    let rest: Vec<Lexeme> = tokens.take(8).take_while(|token| token.text != ";").collect();
    let is_listed = |token: &Lexeme| {
        matches!(token.rule, Rule::word | Rule::quoted | Rule::range)
            || [",", "<"].contains(&token.text)
    };
    // A short keyword is near to many names, so the rest of the statement must fit it too.
    let fits = |keyword: &&str| match *keyword {
        "order" | "state" => rest.iter().all(is_listed),
        "set" => rest.last().is_some_and(|last| ["on", "off"].contains(&last.text)),
        "load" => second.rule == Rule::quoted,
        "exists" | "forall" => {
            rest.iter().any(|token| [".", ":"].contains(&token.text))
                || rest.first().is_some_and(|third| third.rule == Rule::open)
                    && first.text.len() > 4
        }
        _ => rest.first().is_some_and(|third| third.rule == Rule::equals),
    };
    let keywords = ["order", "state", "set", "load", "let", "assign", "wire", "exists", "forall"];
    let near = nearest(first.text, keywords.into_iter().filter(fits))?;
    let message = format!("there is no keyword {}; did you mean `{near}`?", cited(first.text));
    (!near.eq_ignore_ascii_case(first.text)).then_some(message)
}

/// What to write in place of a sum that ends `before`, and is compared by what starts `sign`.
pub(crate) fn sum_advice(before: &str, sign: &str) -> Option<String> {
    let (function, is_strict) = match sign {
        _ if ["<=", "≤", "\\le"].iter().any(|start| sign.starts_with(start)) => ("atmost", false),
        _ if [">=", "≥", "\\ge"].iter().any(|start| sign.starts_with(start)) => {
            ("atleast", false)
        }
        _ if sign.starts_with('<') => ("atmost", true),
        _ if sign.starts_with('>') => ("atleast", true),
        _ if sign.starts_with('=') => ("exactly", false),
        _ if sign.starts_with("!=") => ("!exactly", false),
        _ => return None,
    };
    let rest = sign.trim_start_matches(|c| "<>=!≤≥\\leqg ".contains(c));
    let bound: u32 = rest.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()?;
    let bound = match function {
        "atmost" => bound.saturating_sub(is_strict.into()),
        _ => bound.saturating_add(is_strict.into()),
    };
    let sum = before.rsplit(['\n', ';', '=']).next().unwrap_or(before);
    let has_weight =
        |term: &str| term.trim_start_matches([' ', '(']).starts_with(|c: char| c.is_ascii_digit());
    if sum.split('+').any(has_weight) {
        return Some(format!(
            "`+` is or, not a sum; list each formula as often as its weight, as in \
             `{function}({bound}, a, a, b, b, b)` for 2a + 3b"
        ));
    }
    Some(format!(
        "`+` is or, not a sum; to count the true ones, write `{function}({bound}, a, b, c)`"
    ))
}
