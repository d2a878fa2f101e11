//! CUPL and ABEL write or as `#`, which here starts a comment and so hides the rest of the formula.
//! So does the `#` with which data sheets end the name of an active-low signal.

use super::Elaborator;
use super::doubt::Doubt;
use crate::script::remark::Span;
use crate::script::syntax::{Lexeme, Rule, SourceLine};

/// A comment is looked at for this many lines and bytes at most.
const MOST_LINES: usize = 16;
const LONGEST: usize = 400;

impl Elaborator<'_> {
    /// Adds a doubt if the comment straight after `formula` reads as the rest of it.
    pub(super) fn note_hidden_terms(&mut self, formula: &Span) {
        let after = &self.text[formula.end..];
        let comment = after.trim_start();
        if !comment.starts_with('#') {
            return;
        }
        let gap = &after[..after.len() - comment.len()];
        let touches_name = gap.is_empty() && self.written(formula).ends_with(char::is_alphanumeric);
        let next = comment[1..].trim_start_matches([' ', '\t']);
        if touches_name
            && (next.is_empty() || next.starts_with(['&', '|', '*', '+', '^', ';', '\n', '\r']))
        {
            return self.notes.doubt(Doubt::HashInName);
        }
        let comment = &comment[..comment.floor_char_boundary(LONGEST)];
        let lines = comment.lines().map(str::trim).take_while(|line| line.starts_with('#'));
        let mut lines = lines.take(MOST_LINES).map_while(terms);
        let Some(first) = lines.next() else { return };
        let is_ended = |terms: &Vec<Lexeme>| terms.last().is_some_and(|last| last.text == ";");
        // People set a real comment off by more than one blank, and use words in it.
        let is_hidden = is_ended(&first)
            || lines.any(|terms| is_ended(&terms))
            || gap.len() <= 1 && !gap.contains('\n') && self.continues_formula(&first, formula);
        if is_hidden {
            self.notes.doubt(Doubt::HashAsOr);
        }
    }

    fn continues_formula(&self, terms: &[Lexeme], formula: &Span) -> bool {
        let own = self.written(formula);
        match terms {
            _ if self.spellings.has_or() || own.contains(['^', '>', '?']) => false,
            [only] => {
                only.text.len() == 1
                    || !own.contains([' ', '&', '(']) && only.text.len() <= own.len() + 1
            }
            _ => true,
        }
    }
}

/// The tokens of a comment up to its `;`, if it is nothing but products with `#` before each.
fn terms(comment: &str) -> Option<Vec<Lexeme<'_>>> {
    let mut all = Vec::new();
    for text in comment.split('#').skip(1) {
        let mut is_after_operand = false;
        for token in (SourceLine { start: 0, text }).tokens() {
            is_after_operand = match (token.rule, token.text, is_after_operand) {
                (Rule::word, _, false) | (Rule::close, _, true) => true,
                (Rule::open, _, false) | (_, "!", false) | (_, "&" | "$", true) => false,
                (_, ";", true) => return Some([all, vec![token]].concat()),
                _ => return None,
            };
            all.push(token);
        }
        if !is_after_operand {
            return None;
        }
    }
    Some(all)
}
