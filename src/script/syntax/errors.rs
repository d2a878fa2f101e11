//! Putting into words what the grammar found missing.

use super::foreign::{false_keyword, sum_advice};
use super::grammar::{Pairs, Rule};
use super::lines::{Lexeme, SourceLine};
use super::spelling::cited;
use super::tree::{ArgumentSign, BracketShape};
use crate::script::remark::{ScriptError, Span};

/// Refuses a line that matched one of the grammar's `no_` rules.
pub(super) fn check(line: SourceLine, pairs: Pairs) -> Result<(), ScriptError> {
    use Rule::{no_close, no_end, no_name, no_operand, no_path, no_quote, no_row, no_switch};
    let is_fault = |rule| {
        matches!(
            rule,
            no_operand | no_close | no_name | no_switch | no_path | no_quote | no_row | no_end
        ) || family_fault(rule).is_some()
    };
    // A fault takes the rest of the line, so only further faults can follow the first.
    match pairs.flatten().rev().take_while(|pair| is_fault(pair.as_rule())).last() {
        None => Ok(()),
        Some(first) => {
            let site = FaultSite::at(line, line.span(&first).start);
            Err(site.foreign(first.as_rule()).unwrap_or_else(|| site.describe(first.as_rule())))
        }
    }
}

fn family_fault(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::no_integer => "`let` names an integer, as in `let n = 8`; a function needs no `let`",
        Rule::no_range => "expected a range of integers, as in `for i in 0..n-1`",
        Rule::no_comparison => "expected a comparison of integers, as in `if i < j`",
        Rule::no_limits => "expected an index and its limits, as in `\\bigwedge_{i=1}^{n}`",
        Rule::no_repeated => "`for` follows what it repeats, as in `y[i] = !x[i] for i in 1..4`",
        _ => return None,
    })
}

/// What to write for the diamond and the box of modal logic.
pub(crate) const MODAL_SIGNS: &str = "in a transition system, some next state is written `EX p` and \
    every next state `AX p`; not equal is written `!=`";

/// Whether `text` has what other languages start a loop with.
fn has_loop_word(text: &str) -> bool {
    let words: Vec<&str> = text.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
    let start = words.iter().position(|word| ["for", "forall", "exists"].contains(word));
    start.is_some_and(|at| words[at] == "for" || words[at..].contains(&"in"))
}

/// The tokens round a fault.
struct FaultSite<'a> {
    previous: Option<Lexeme<'a>>,
    /// `None` at the end of a statement.
    found: Option<Lexeme<'a>>,
    /// The brackets still open, innermost last.
    open: Vec<Lexeme<'a>>,
    offset: usize,
    /// From the start of the faulty statement to the end of the line.
    statement: SourceLine<'a>,
}

impl<'a> FaultSite<'a> {
    fn at(line: SourceLine<'a>, offset: usize) -> FaultSite<'a> {
        let mut place =
            FaultSite { previous: None, found: None, open: Vec::new(), offset, statement: line };
        for token in line.tokens() {
            if token.span.end > offset {
                place.found = Some(token).filter(|t| t.text != ";");
                break;
            }
            match token.rule {
                Rule::open => place.open.push(token.clone()),
                Rule::close => drop(place.open.pop()),
                _ if token.text == ";" => {
                    let text = &line.text[token.span.end - line.start..];
                    place.statement = SourceLine { start: token.span.end, text };
                }
                _ => {}
            }
            place.previous = Some(token).filter(|token| token.text != ";");
        }
        place
    }

    /// The token that was found, or failing that the one before it.
    fn span(&self) -> Span {
        let token = self.found.as_ref().or(self.previous.as_ref());
        token.map_or(self.offset..self.offset, |token| token.span.clone())
    }

    /// The error for text that is known to be in another language, or to have a mistyped keyword.
    fn foreign(&self, fault: Rule) -> Option<ScriptError> {
        let found = self.found.as_ref()?;
        let (before, rest) = self.statement.text.split_at(found.span.start - self.statement.start);
        if found.rule == Rule::open_comment {
            let place = found.span.start..found.span.start + 2;
            return Some(ScriptError::new(place, "this comment is never closed; expected `*/`"));
        }
        if let Some(message) = false_keyword(self.statement.tokens()) {
            return Some(ScriptError::new(self.statement.tokens().next()?.span, message));
        }
        let after = rest[found.text.len()..].trim_start();
        let is_alone =
            || self.statement.tokens().nth(1).is_some_and(|second| second.span == found.span);
        let message = match found.text {
            _ if fault == Rule::no_end
                && before.contains('+')
                && let Some(advice) = sum_advice(before, rest) =>
            {
                advice
            }
            "<" | ">" | "≤" | "≥" if before.contains('+') => sum_advice(before, rest)?,
            "<" | "◇" | "◊" | "□" if found.text != "<" || rest.starts_with("<>") => {
                MODAL_SIGNS.to_owned()
            }
            ".." | "=" if fault != Rule::no_range && has_loop_word(before) => {
                "a loop follows what it repeats, and names each index with its range, as in \
                 `and(x[i] | x[j] for i in 1..n for j in 1..n)`"
                    .to_owned()
            }
            "<" if rest.starts_with("<=") && is_alone() => {
                "`<=` is no operator here; a definition is written `y = a & b`, and implies `->`"
                    .to_owned()
            }
            "=" if after.starts_with(['0', '1'])
                && (before.contains('|') || before.contains("_{")) =>
            {
                "a cofactor is written `f(a=1)`; to compare two formulas, write `<->`".to_owned()
            }
            "," if after.trim_start_matches(['Σ', '∑']).starts_with("d(") => {
                "don't-care rows follow the minterms after `+`, as in `m(1, 3) + d(5)`".to_owned()
            }
            "." if fault == Rule::no_name
                && before.ends_with(|c: char| c.is_ascii_alphanumeric()) =>
            {
                "a name with a dot needs quotes, as in `\"bus.req\"`".to_owned()
            }
            word if fault == Rule::no_operand
                && word.starts_with(char::is_uppercase)
                && after.starts_with('[') =>
            {
                format!(
                    "this looks like Mathematica; a call takes round brackets, as in `{word}(a, b)`"
                )
            }
            _ => return None,
        };
        Some(ScriptError::new(found.span.clone(), message))
    }

    fn describe(&self, fault: Rule) -> ScriptError {
        let message = match (fault, &self.found, self.open.last()) {
            (Rule::no_quote, ..) => "this name has no closing `\"`".to_owned(),
            _ if let Some(message) = family_fault(fault) => message.to_owned(),
            (Rule::no_path, ..) => {
                "expected a path in double quotes, as in `load \"adder.blif\"`".to_owned()
            }
            (Rule::no_row, ..) => self.expected("`)` or a row such as `4: y 2 3`"),
            (Rule::no_switch, ..) => self.expected("`on` or `off`"),
            (Rule::no_name, Some(found), _) if found.text.starts_with(char::is_alphanumeric) => {
                format!("{}; as a name it needs quotes", self.expected("a variable"))
            }
            (Rule::no_name, ..) => self.expected("a variable"),
            (_, Some(found), _) if found.rule == Rule::stray => stray(found.text),
            (Rule::no_operand, ..) => self.expected("a variable or a formula"),
            (_, Some(found), _) if let Some(sign) = ArgumentSign::of(found.rule) => {
                misplaced(sign).to_owned()
            }
            (Rule::no_close, None | Some(Lexeme { rule: Rule::math, .. }), Some(open)) => {
                let message = format!(
                    "this `{}` is never closed; expected `{}`",
                    open.text,
                    BracketShape::of(open.text).closer()
                );
                return ScriptError::new(open.span.clone(), message);
            }
            (Rule::no_end, Some(found), _) if found.rule == Rule::close => {
                format!("this `{}` closes no bracket", found.text)
            }
            (Rule::no_end, ..) => return self.after_statement(),
            _ => self.expected("an operator or a closing bracket"),
        };
        ScriptError::new(self.span(), message)
    }

    fn after_statement(&self) -> ScriptError {
        match &self.previous {
            Some(math) if math.rule == Rule::math => ScriptError::new(
                math.span.clone(),
                format!(
                    "`{}` is not an operator; it can only stand round a whole formula",
                    math.text
                ),
            ),
            _ if self.found.as_ref().is_some_and(|found| found.text == ",") => {
                ScriptError::new(self.span(), self.expected("an operator or the end of the line"))
            }
            _ => ScriptError::new(self.span(), self.expected("the end of the line")),
        }
    }

    fn expected(&self, wanted: &str) -> String {
        let after = self.previous.as_ref().map(|token| format!(" after {}", cited(token.text)));
        let found = self.found.as_ref().map(|token| format!(", but found {}", cited(token.text)));
        format!("expected {wanted}{}{}", after.unwrap_or_default(), found.unwrap_or_default())
    }
}

/// What to say of an `=` or a `/` in the middle of a formula.
pub(crate) fn misplaced(sign: ArgumentSign) -> &'static str {
    match sign {
        ArgumentSign::Slash => {
            "after an operand, `/` belongs in a substitution such as `f[1/a]`; for not, write `a * /b`"
        }
        ArgumentSign::Equals => {
            "`=` defines the one name on its left; to compare two formulas, write `<->`"
        }
    }
}

pub(crate) fn stray(text: &str) -> String {
    let hint = match text {
        "-" | "−" | "–" | "—" => "not is written `!`, and implies `->`",
        "<" | ">" | "←" | "⇐" => "implies is written `->`, and iff `<->`",
        "%" => "a comment starts with `#`",
        "\\mu" | "\\nu" => return "a fixpoint is written `mu Z. body` or `nu Z. body`".to_owned(),
        "\\Diamond" | "\\Box" => return MODAL_SIGNS.to_owned(),
        _ if text.len() > 1 && text.starts_with('\\') => {
            return format!("the LaTeX command {} is not known", cited(text));
        }
        _ => "a name that holds it needs quotes",
    };
    let code = match text.chars().next() {
        Some(c) if !c.is_ascii() => format!(" (U+{:04X})", u32::from(c)),
        _ => String::new(),
    };
    format!("the character {}{code} has no meaning here; {hint}", cited(text))
}
