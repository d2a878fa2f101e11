//! A line's formula as it was read: in the plain notation, with brackets round every inner operation.

use super::eval::Script;
use super::program::{Expr, ExprId, LineId};
use super::syntax::spelling::quote_variable;
use crate::bdd::Operator;

/// No screen shows more. This also bounds the recursion, since every level writes something.
const LONGEST: usize = 400;

impl Script {
    /// The reading of `line`, if it is a formula and a note concerns it.
    pub(crate) fn doubtful_reading(&self, line: LineId) -> Option<String> {
        let (body, span) = (self.program.body(line)?, &self.program.line(line).span);
        self.program.notes.iter().find(|note| span.contains(&note.span.start))?;
        let mut reading = String::new();
        self.write_formula(body, &mut reading);
        Some(reading)
    }

    fn write_formula(&self, id: ExprId, out: &mut String) {
        match self.program.expr(id) {
            Expr::Constant(value) => out.push(if *value { '1' } else { '0' }),
            Expr::Var(var) => *out += &quote_variable(&self.program.variables[var.index()]),
            Expr::Not(operand) => self.write_operands(&[*operand], |_| "!", out),
            Expr::Binary(op, left, right) => self.write_joined(*op, &[*left, *right], out),
            Expr::Chain(op, operands) => self.write_joined(*op, operands, out),
            Expr::Ite(operands) => self.write_operands(operands, |at| ["", " ? ", " : "][at], out),
            _ => self.write_as_typed(id, out),
        }
    }

    /// The text of a call or a name, with each formula inside it replaced by its reading.
    fn write_as_typed(&self, id: ExprId, out: &mut String) {
        let (span, scope) = (self.program.span(id), self.program.scope_of(id));
        let inner = match self.program.expr(id) {
            Expr::Call(call) => &call.formulas[..],
            _ => &[],
        };
        let mut copied = span.start;
        for &formula in inner {
            let place = self.program.span(formula);
            let is_argument = self.text[..place.start].trim_end().ends_with(['(', ',', '=', '.']);
            if place.start > copied && place.end <= span.end && is_argument && out.len() < LONGEST {
                *out += &self.instance_text(copied..place.start, scope);
                self.write_formula(formula, out);
                copied = place.end;
            }
        }
        *out += &self.instance_text(copied..span.end, scope);
    }

    fn write_joined(&self, op: Operator, operands: &[ExprId], out: &mut String) {
        let sign = match op {
            Operator::AND => " & ",
            Operator::OR => " | ",
            Operator::XOR => " xor ",
            Operator::IMPLIES => " -> ",
            Operator::NAND => " nand ",
            Operator::NOR => " nor ",
            _ => " <-> ",
        };
        self.write_operands(operands, |at| if at == 0 { "" } else { sign }, out);
    }

    fn write_operands(
        &self,
        operands: &[ExprId],
        before: impl Fn(usize) -> &'static str,
        out: &mut String,
    ) {
        for (at, &operand) in operands.iter().enumerate() {
            if out.len() > LONGEST {
                return out.push_str("...");
            }
            let is_compound = match self.program.expr(operand) {
                Expr::Binary(..) | Expr::Chain(..) | Expr::Ite(_) => true,
                Expr::Call(_) => !self.text[self.program.span(operand)].ends_with([')', ']']),
                _ => false,
            };
            *out += before(at);
            out.extend(is_compound.then_some('('));
            self.write_formula(operand, out);
            out.extend(is_compound.then_some(')'));
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::script::eval_tests::script;

    fn reading(text: &str) -> Option<String> {
        let script = script(text);
        script.doubtful_reading(script.last_subject()?.line())
    }

    #[test]
    fn every_inner_operation_gets_brackets() {
        for (text, wanted) in [
            ("f = ab' + c ^ d", "(a & !b) | (c xor d)"),
            ("f = a\n(f v q)' -> r ? 1 : r", "(!(f & v & q) -> r) ? 1 : r"),
            ("count(ab + c)", "count((a & b) | c)"),
            ("a & exists b. a | b ^ c", "a & (exists b. a | (b xor c))"),
            ("y = RD # WR;", "RD"),
        ] {
            assert_eq!(reading(text).as_deref(), Some(wanted), "{text}");
        }
    }

    #[test]
    fn only_a_line_with_a_note_has_a_reading_and_it_is_short() {
        assert_eq!(reading("f = a | b ^ c\nf & a | b"), None);
        assert!(
            reading(&("b ^ c | ".to_owned() + &"!(a & ".repeat(300) + &"a)".repeat(300)))
                .unwrap()
                .len()
                < 700
        );
    }
}
