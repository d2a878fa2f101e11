//! The formulas that the constructions work on, written as a script would have them.

use super::context::StepContext;
use super::words::{node_text, spellings};
use crate::bdd::{Branch, Level, Literal, NodeId, Term, TermId, Terms};

/// A formula inside a sentence takes at most this many cells.
const LONGEST_FORMULA: usize = 44;

impl StepContext<'_> {
    pub(super) fn formula(&self, term: TermId) -> String {
        self.formula_with(term, &[])
    }

    /// A formula in which the top variables are replaced by `values`, one for each level.
    pub(super) fn formula_with(&self, term: TermId, values: &[bool]) -> String {
        let Some(terms) = self.operation.terms() else { return String::new() };
        let mut writer = FormulaWriter { cx: self, terms, values, text: String::new() };
        writer.write(term, None);
        self.narrator.shown(&writer.text, LONGEST_FORMULA)
    }

    /// The formula that a node of decompose's diagram still has to represent.
    pub(super) fn residual_text(&self, id: NodeId) -> String {
        self.operation.residual(id).map(|term| self.formula(term)).unwrap_or_default()
    }
}

struct FormulaWriter<'a> {
    cx: &'a StepContext<'a>,
    terms: &'a Terms,
    values: &'a [bool],
    text: String,
}

impl FormulaWriter<'_> {
    /// Brackets go round every operand except an and inside an or, which no convention misreads.
    fn write(&mut self, id: TermId, outer: Option<&str>) {
        if self.text.len() > LONGEST_FORMULA * 4 {
            return;
        }
        let digit = |value: bool| u8::from(value).to_string();
        let (signs, operands): ([&str; 2], &[TermId]) = match self.terms.term(id) {
            Term::Constant(constant) => return self.text.push_str(&digit(*constant)),
            Term::Var(level) => {
                let constant = self.values.get(level.index()).copied().map(digit);
                return self.text.push_str(&constant.unwrap_or_else(|| self.cx.level_name(*level)));
            }
            Term::Node(id) => return self.text.push_str(&self.function_name(*id)),
            Term::Not(operand) => {
                self.text.push('!');
                return self.write(*operand, Some("!"));
            }
            Term::Binary(op, operands) => ([spellings(*op).in_script; 2], operands),
            Term::Chain(op, operands) => ([spellings(*op).in_script; 2], operands),
            Term::Ite(operands) => (["?", ":"], operands),
        };
        let bracketed = outer.is_some_and(|outer| (outer, signs[0]) != ("|", "&"));
        self.text.extend(bracketed.then_some('('));
        for (at, &operand) in operands.iter().enumerate().take(LONGEST_FORMULA) {
            match (at, signs[0]) {
                (0, _) => {}
                (_, "&") if outer == Some("|") => self.text.push('&'),
                _ => self.text.push_str(&format!(" {} ", signs[usize::from(at > 1)])),
            }
            self.write(operand, Some(signs[0]));
        }
        self.text.extend(bracketed.then_some(')'));
    }

    /// A function that the formula was given, with the values put in so far: `f` or `f[a=0]`.
    fn function_name(&self, id: NodeId) -> String {
        let StepContext { narrator, state } = self.cx;
        let (given, path) = self.terms.origin(id);
        let fixed = path.iter().map(|&(id, branch)| (state.graph.var(id), branch == Branch::High));
        let put_in = (0..).map(|level| state.graph.order.var(Level(level)));
        let put_in = self.values.iter().zip(put_in).map(|(&value, var)| (var, value));
        let literals: Vec<Literal> = fixed.chain(put_in).collect();
        let name = state.operation.given_label(given).and_then(|label| narrator.label_text(label));
        let name = name.unwrap_or_else(|| node_text(given));
        if literals.is_empty() { name } else { format!("{name}[{}]", narrator.settings(&literals)) }
    }
}
