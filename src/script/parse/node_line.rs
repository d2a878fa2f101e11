//! A short cut for the one form of line that an exported diagram repeats for each node.
//!
//! `_n7 = ite("a", _n5, _n3)` is read here several times faster than through the grammar, and with
//! the same result. Anything that differs from that form, by as much as a blank, is left alone.

use super::scope::{Binding, Standing};
use super::{Reader, Result};
use crate::script::grammar::SourceLine;
use crate::script::{Expr, ExprId, Line, Span, Statement};

const CALL: &str = " = ite(";
const COMMA: &str = ", ";

pub(super) struct NodeLine<'a> {
    line: SourceLine<'a>,
    name: &'a str,
    operands: [&'a str; 3],
}

impl<'a> NodeLine<'a> {
    fn of(line: SourceLine<'a>) -> Option<NodeLine<'a>> {
        let (name, rest) = line.text.split_at(line.text.find(' ')?);
        let mut list = rest.strip_prefix(CALL)?.strip_suffix(')')?.split(',');
        let first = list.next()?;
        let mut next = || list.next()?.strip_prefix(' ');
        let operands = [first, next()?, next()?];
        let is_simple = list.next().is_none() && operands.iter().all(|text| is_simple(text));
        (is_simple && is_helper(name)).then_some(NodeLine { line, name, operands })
    }
}

fn is_helper(word: &str) -> bool {
    word.starts_with('_') && word.bytes().all(|byte| byte == b'_' || byte.is_ascii_alphanumeric())
}

/// Whether `text` is a constant, or a name that is neither split nor spelt otherwise.
fn is_simple(text: &str) -> bool {
    match text.as_bytes() {
        [b'0' | b'1'] => true,
        [b'"', name @ .., b'"'] => !name.contains(&b'"') && !name.contains(&b'\\'),
        [b'a'..=b'z' | b'A'..=b'Z', digits @ ..] => digits.iter().all(u8::is_ascii_digit),
        _ => is_helper(text),
    }
}

impl<'a> Reader<'a> {
    /// `line` taken apart, if it has the form and calls for no note or error about its names.
    pub(super) fn as_node_line(&self, line: SourceLine<'a>) -> Option<NodeLine<'a>> {
        let node = NodeLine::of(line)?;
        let is_own_operand = node.operands.iter().any(|text| text.trim_matches('"') == node.name);
        let is_doubtful =
            is_own_operand || self.scope.var(node.name).is_some() || self.scope.has("ite");
        (!is_doubtful && self.limits.depth > 0).then_some(node)
    }

    pub(super) fn node_line(
        &mut self,
        NodeLine { line, name, operands }: NodeLine<'a>,
    ) -> Result<()> {
        let mut start = line.start + name.len() + CALL.len();
        let call = start - "ite(".len()..line.start + line.text.len();
        let mut ids = [ExprId(0); 3];
        for (id, text) in ids.iter_mut().zip(operands) {
            *id = self.simple_operand(text, start..start + text.len())?;
            start += text.len() + COMMA.len();
        }
        let span = line.start..call.end;
        let body = self.program.add(Expr::Ite(ids), call);
        self.scope.bind(name.into(), Binding::Defined(self.current_line()));
        let statement = Statement::Function { name: Some(name.to_owned()), body };
        self.program.lines.push(Line { span, statement, is_helper: true });
        Ok(())
    }

    fn simple_operand(&mut self, text: &'a str, span: Span) -> Result<ExprId> {
        match text {
            "0" | "1" => Ok(self.program.add(Expr::Constant(text == "1"), span)),
            _ if text.starts_with('"') => {
                self.reference(text.trim_matches('"').into(), Standing::Quoted, &span)
            }
            _ => self.reference(text.into(), Standing::Used, &span),
        }
    }
}
