//! Writing a variable order back into a script.

use rustc_hash::FxHashMap;

use super::circuit::Loader;
use super::elaborate::{PositionalUse, elaborate};
use super::program::{Expr, LineId, Program, Statement};
use super::remark::{ScriptError, Span};
use super::syntax::spelling::quote_variable;
use crate::bdd::VarId;
use crate::limits::Limits;

/// The script with one `order` line, which declares `names`, and with the same functions.
///
/// Rows and bits, which depend on the old order, are given their variables by name. The result is
/// read back and compared, so a script whose meaning would change is refused. An error's span is
/// in `text`.
pub(crate) fn with_order(
    text: &str,
    names: &[&str],
    loader: &dyn Loader,
    limits: &Limits,
) -> Result<String, ScriptError> {
    let (old, positional) = elaborate(text, &[], loader, limits)?;
    let mut edits = order_edits(text, &old, names);
    edits.extend(positional.iter().filter_map(|place| naming_edit(&old, place)));
    edits.sort_by_key(|(span, _)| span.start);
    let mut rewritten = String::with_capacity(text.len());
    let mut copied = 0;
    for (span, replacement) in edits {
        rewritten += &text[copied..span.start];
        rewritten += &replacement;
        copied = span.end;
    }
    rewritten += &text[copied..];

    let (new, _) = elaborate(&rewritten, &[], loader, limits).map_err(|error| {
        let message = format!("this order cannot be written here: {}", error.remark.message);
        ScriptError { is_limit: error.is_limit, ..ScriptError::new(0..0, message) }
    })?;
    match first_difference(old, new) {
        None => Ok(rewritten),
        Some(span) => Err(ScriptError::new(
            span,
            "declaring this order would change how this is read; put `&` between its names",
        )),
    }
}

/// Replaces the first `order` line and removes the others, or adds one above the first statement.
fn order_edits(text: &str, program: &Program, names: &[&str]) -> Vec<(Span, String)> {
    let order =
        names.iter().fold("order".to_owned(), |line, name| line + " " + &quote_variable(name));
    let mut old = program.lines.iter().filter(|line| line.statement == Statement::Order);
    if let Some(first) = old.next() {
        let removed = old.map(|line| (with_ending(text, &line.span), String::new()));
        return [(first.span.clone(), order)].into_iter().chain(removed).collect();
    }
    let top = text.len() - text.trim_start_matches('\u{feff}').len();
    let first = program.lines.first().map_or(top, |line| line.span.start);
    let at = text[..first].rfind(['\n', '\r']).map_or(top, |end| end + 1);
    // The start of that line may lie inside a comment.
    let at = if text[at..first].contains("*/") { first } else { at };
    vec![(at..at, order + if text.contains("\r\n") { "\r\n" } else { "\n" })]
}

/// `span`, and its line ending too if it is a whole line.
fn with_ending(text: &str, span: &Span) -> Span {
    let starts_line = text[..span.start].ends_with(['\n', '\r']);
    let ending = ["\r\n", "\n", "\r"].into_iter().find(|end| text[span.end..].starts_with(end));
    span.start..span.end + ending.filter(|_| starts_line).map_or(0, str::len)
}

fn naming_edit(program: &Program, place: &PositionalUse) -> Option<(Span, String)> {
    let name = |var: VarId| quote_variable(&program.variables[var.index()]);
    let named = match program.expr(place.expr) {
        Expr::Minterms { vars, .. } => {
            vars.iter().fold(" over".to_owned(), |list, &var| list + " " + &name(var))
        }
        Expr::Call(call) => {
            let value = |&(var, bit): &(VarId, bool)| format!("{}={}", name(var), u8::from(bit));
            call.literals().iter().map(value).collect::<Vec<_>>().join(", ")
        }
        _ => return None,
    };
    Some((place.span.clone(), named))
}

/// The place in `old` of the first expression that differs in `new`.
fn first_difference(mut old: Program, mut new: Program) -> Option<Span> {
    let ids: FxHashMap<&String, VarId> = old.variables.iter().zip((0..).map(VarId)).collect();
    let unknown = VarId::new(ids.len());
    let old_ids: Vec<_> =
        new.variables.iter().map(|name| ids.get(name).copied().unwrap_or(unknown)).collect();
    new.renumber(&old_ids);
    skip_order_lines(&mut old);
    skip_order_lines(&mut new);
    let differs = |&at: &usize| new.exprs.get(at) != Some(&old.exprs[at]);
    (0..old.exprs.len()).find(differs).map(|at| old.spans[at].clone())
}

/// Makes references to lines count as if there were no `order` lines.
fn skip_order_lines(program: &mut Program) {
    let orders: Vec<_> = (0..program.lines.len())
        .filter(|&at| program.lines[at].statement == Statement::Order)
        .collect();
    for expr in &mut program.exprs {
        if let Expr::Defined(line) | Expr::Signal { load: line, .. } = expr {
            *line = LineId(line.0 - orders.partition_point(|&order| order < line.0));
        }
    }
}
