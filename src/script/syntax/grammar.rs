//! The parser that pest generates from the files in `grammar/`.

use pest::Parser;

#[derive(pest_derive::Parser)]
#[grammar = "script/syntax/grammar/statements.pest"]
#[grammar = "script/syntax/grammar/formulas.pest"]
#[grammar = "script/syntax/grammar/families.pest"]
#[grammar = "script/syntax/grammar/nodes.pest"]
#[grammar = "script/syntax/grammar/tokens.pest"]
pub(super) struct ScriptGrammar;

pub(super) type Pair<'a> = pest::iterators::Pair<'a, Rule>;
pub(super) type Pairs<'a> = pest::iterators::Pairs<'a, Rule>;

/// Whether `text` is one unquoted name.
pub(super) fn is_word(text: &str) -> bool {
    ScriptGrammar::parse(Rule::word, text).is_ok_and(|word| word.as_str() == text)
}
