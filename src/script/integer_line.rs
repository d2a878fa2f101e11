//! Writing another value into a `let` line.

use super::remark::Span;
use super::syntax::{self, StatementForm};
use crate::limits::Limits;
use crate::text::{printable, suggestion};

/// A `let` line, as it is written.
pub(crate) struct IntegerLine<'a> {
    pub name: &'a str,
    /// The text after the `=`.
    pub value: Span,
}

/// The `let` lines of a script. Its other lines may be faulty.
pub(crate) fn integer_lines<'a>(text: &'a str, limits: &Limits) -> Vec<IntegerLine<'a>> {
    let lines = syntax::lines(text).filter(|line| line.may_have_word("let"));
    let statements = lines.flat_map(|line| line.parse(limits).unwrap_or_default());
    let integer_lines = statements.filter_map(|statement| match statement.form {
        StatementForm::Let { name, value } => {
            Some(IntegerLine { name: &text[name], value: value.span })
        }
        _ => None,
    });
    integer_lines.collect()
}

/// The script with `let name = value` in place of its own line for `name`.
pub(crate) fn with_integer(
    text: &str,
    name: &str,
    value: i64,
    limits: &Limits,
) -> Result<String, String> {
    let lines = integer_lines(text, limits);
    let Some(line) = lines.iter().find(|line| line.name == name) else {
        let near = suggestion(name, lines.iter().map(|line| line.name));
        return Err(format!("the script has no line `let {} = ..`{near}", printable(name)));
    };
    Ok(format!("{}{value}{}", &text[..line.value.start], &text[line.value.end..]))
}
