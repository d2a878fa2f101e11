//! What each part of a line is, for the editor's colours.

use super::elaborate::{SETTINGS, temporal_prefixes};
use super::program::BuiltInId;
use super::remark::Span;
use super::syntax::{Lexeme, Rule, SourceLine};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    Comment,
    Keyword,
    Function,
    Operator,
    Constant,
    Name,
    Quoted,
    Bracket,
}

/// The tokens of one line, in sequence. Blanks and stray characters have no entry.
pub(crate) fn highlight(line: &str) -> Vec<(Span, Token)> {
    let lexemes: Vec<_> = SourceLine { start: 0, text: line }.tokens().collect();
    let classify = |(at, lexeme): (usize, &Lexeme)| {
        let token = match lexeme.rule {
            Rule::stray => return None,
            Rule::open_comment => Token::Comment,
            Rule::quoted => Token::Quoted,
            Rule::open | Rule::close | Rule::math => Token::Bracket,
            Rule::one | Rule::zero | Rule::number => Token::Constant,
            Rule::sum | Rule::product => Token::Function,
            Rule::word => word(&lexemes[..at], lexeme.text, lexemes.get(at + 1)),
            _ => Token::Operator,
        };
        Some((lexeme.span.clone(), token))
    };
    let starts = [0].into_iter().chain(lexemes.iter().map(|lexeme| lexeme.span.end));
    let ends = lexemes.iter().map(|lexeme| lexeme.span.start).chain([line.len()]);
    let comment = |(start, end): (usize, usize)| {
        let gap = line[start..end].trim_end();
        Some((start + gap.find(['#', '/'])?..start + gap.len(), Token::Comment))
    };
    let mut tokens: Vec<_> = lexemes.iter().enumerate().filter_map(classify).collect();
    tokens.extend(starts.zip(ends).filter_map(comment));
    tokens.sort_by_key(|(span, _)| span.start);
    tokens
}

/// Keywords and functions are not reserved, so what a word is depends on its neighbours.
fn word(before: &[Lexeme], text: &str, next: Option<&Lexeme>) -> Token {
    let is = |text: &str, words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    let is_before =
        |back: usize, word| before.len() >= back && is(before[before.len() - back].text, &[word]);
    let follows_operand = before.last().is_some_and(|last| {
        matches!(last.rule, Rule::word | Rule::quoted | Rule::number | Rule::close | Rule::prime)
    });
    let is_clause_word =
        is(text, &["for", "if", "over", "given"]) && follows_operand && next.is_some();
    if is_clause_word || is(text, &["in"]) && is_before(2, "for") {
        return Token::Keyword;
    }
    let precedes_operand = next.is_some_and(|next| {
        matches!(next.rule, Rule::word | Rule::quoted | Rule::open | Rule::not)
    });
    if precedes_operand && (temporal_prefixes(text).is_some() || matches!(text, "mu" | "nu")) {
        return Token::Keyword;
    }
    if next.is_some_and(|next| next.text == "(") {
        let lists_rows = is(text, &["apply", "m", "nodes", "table", "Σ", "Σm", "Π", "Πm"]);
        let is_function = lists_rows || BuiltInId::named(text).is_some();
        return if is_function { Token::Function } else { Token::Name };
    }
    let before_name = next.is_some_and(|next| matches!(next.rule, Rule::word | Rule::quoted));
    // The statement so far, last token first, as far back as any keyword needs.
    let earlier: Vec<_> = before.iter().rev().take(3).take_while(|t| t.text != ";").collect();
    let is_keyword = match earlier[..] {
        [] if next.is_none() => is(text, &["order"]),
        [] => before_name && is(text, &["order", "state", "set", "load", "let", "assign", "wire"]),
        [first] | [_, first] if first.rule == Rule::word => {
            let is_setting = SETTINGS.iter().any(|setting| is(text, &[setting.name]));
            is(first.text, &["set"]) && (is_setting || is(text, &["on", "off"]))
        }
        _ => false,
    };
    if is_keyword { Token::Keyword } else { Token::Name }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn coloured(line: &str) -> String {
        let shown = |(span, token)| format!("{token:?}:{}", &line[span as Span]);
        highlight(line).into_iter().map(shown).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn every_kind_of_token_is_told_apart() {
        assert_eq!(
            coloured("f = build(¬a AND \"b #\") @ 1 # c"),
            "Name:f Operator:= Function:build Bracket:( Operator:¬ Name:a Operator:AND \
             Quoted:\"b #\" Bracket:) Constant:1 Comment:# c"
        );
    }

    #[test]
    fn words_are_keywords_only_in_their_place() {
        assert_eq!(coloured("set cache off"), "Keyword:set Keyword:cache Keyword:off");
        assert_eq!(coloured("set & count"), "Name:set Operator:& Name:count");
        assert_eq!(coloured("a; ORDER set"), "Name:a Operator:; Keyword:ORDER Name:set");
    }

    #[test]
    fn an_unfinished_quote_runs_to_the_end() {
        assert_eq!(coloured("load \"a b"), "Keyword:load Quoted:\"a b");
    }
}
