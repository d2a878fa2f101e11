//! Small pieces of wording that need no trace.

use crate::bdd::{Branch, Operator, Outcome};
pub(super) use crate::script::{branch_word, listed, node_text};

pub(super) fn bit(branch: Branch) -> u8 {
    u8::from(branch == Branch::High)
}

/// For a sentence that starts with one of our own words. A user's name must keep its case.
pub(super) fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| first.to_uppercase().chain(letters).collect()).unwrap_or_default()
}

pub(crate) fn outcome_word(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::New => "new",
        Outcome::Found => "found",
        Outcome::Redundant => "redundant",
    }
}

/// The three ways to write an operator.
pub(super) struct OperatorSpellings {
    pub symbol: &'static str,
    pub word: &'static str,
    pub in_script: &'static str,
}

pub(super) fn spellings(op: Operator) -> OperatorSpellings {
    let [symbol, word, in_script] = match op.table() {
        0b0001 => ["nor"; 3],
        0b0010 => ["<", "less", "<"],
        0b0100 => [">", "greater", ">"],
        0b0110 => ["⊕", "xor", "^"],
        0b0111 => ["nand"; 3],
        0b1000 => ["∧", "and", "&"],
        0b1001 => ["↔", "iff", "<->"],
        0b1011 => ["→", "implies", "->"],
        0b1101 => ["←", "if", "<-"],
        0b1110 => ["∨", "or", "|"],
        0b0000 => ["false"; 3],
        0b1111 => ["true"; 3],
        0b1100 => ["left"; 3],
        0b1010 => ["right"; 3],
        0b0011 => ["not-left"; 3],
        _ => ["not-right"; 3],
    };
    OperatorSpellings { symbol, word, in_script }
}

pub(crate) fn operator_word(op: Operator) -> &'static str {
    spellings(op).word
}
