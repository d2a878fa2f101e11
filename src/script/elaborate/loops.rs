//! `let`, and the rounds of `for` and `if`.

use std::sync::Arc;

use super::{Elaborator, Result, error};
use crate::limits::{Limit, with_stack};
use crate::script::indices::ScopedText;
use crate::script::program::Statement;
use crate::script::remark::{ScriptError, Span, position};
use crate::script::scope::{IntegerDefinition, Scope};
use crate::script::syntax::spelling::cited;
use crate::script::syntax::{Arithmetic, Clause, ClauseKind, IntegerComparison};

/// Text that is repeated counts once more against the limit for each this many bytes.
const BYTES_FOR_A_ROUND: usize = 64;

impl Elaborator<'_> {
    /// The text as it reads in the current scope.
    pub(super) fn scoped(&self) -> ScopedText<'_> {
        ScopedText { text: self.text, integers: &self.program.integers, scope: self.program.scope }
    }

    /// Runs `elaborate` in `scope`. After an error the scope stays, so that the message can name it.
    pub(super) fn within<T>(
        &mut self,
        scope: Scope,
        elaborate: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = std::mem::replace(&mut self.program.scope, scope);
        let result = elaborate(self)?;
        self.program.scope = outer;
        Ok(result)
    }

    /// Counts `times` repetitions of the text at `span` against the limit on expansion.
    pub(super) fn spend(&mut self, times: usize, span: &Span) -> Result<()> {
        let rounds = times.saturating_mul(1 + span.len() / BYTES_FOR_A_ROUND);
        self.rounds = self.rounds.saturating_add(rounds);
        let within_limit = self.limits.check(Limit::Rounds, self.rounds);
        within_limit.map_err(|breach| ScriptError::limit(span.clone(), breach))
    }

    pub(super) fn define_integer(&mut self, name: &Span, value: &Arithmetic) -> Result<()> {
        let written = self.written(name);
        if let Some(earlier) = self.program.integers.lets.get(written) {
            let (name_text, (line, _)) =
                (self.cited(name), position(self.text, earlier.span.start));
            return error(name, format!("{name_text} already has its value from line {line}"));
        }
        let (span, value) = (value.span.clone(), self.scoped().integer(value)?);
        self.program.integers.lets.insert(written.to_owned(), IntegerDefinition { value, span });
        self.dialect.keep_words_whole();
        Ok(())
    }

    /// The scope of each instance that `clauses` make. With no clause, that is the current scope.
    pub(super) fn instances(&mut self, clauses: &[Clause]) -> Result<Vec<Scope>> {
        let mut scopes = Vec::new();
        self.add_instances(clauses, &mut scopes)?;
        Ok(scopes)
    }

    fn add_instances(&mut self, clauses: &[Clause], scopes: &mut Vec<Scope>) -> Result<()> {
        let outer = self.program.scope;
        let Some((clause, inner)) = clauses.split_first() else {
            scopes.push(outer);
            return Ok(());
        };
        let (index, from, to) = match &clause.kind {
            ClauseKind::For { index, from, to } => (index, from, to),
            ClauseKind::If(alternatives) if self.any_holds(alternatives)? => {
                return with_stack(|| self.add_instances(inner, scopes));
            }
            ClauseKind::If(_) => return Ok(()),
        };
        let (from, to) = (self.scoped().integer(from)?, self.scoped().integer(to)?);
        // All the rounds are paid for first, so that a vast range is refused at once.
        let rounds = (i128::from(to) - i128::from(from) + 1).clamp(0, usize::MAX as i128);
        let end = inner.last().unwrap_or(clause).span.end;
        self.spend(rounds as usize, &(clause.span.start..end))?;
        let index: Arc<str> = self.written(index).into();
        with_stack(|| {
            (from..=to).try_for_each(|value| {
                let (scope, before) =
                    (self.program.integers.enter(outer, index.clone(), value), scopes.len());
                self.within(scope, |this| this.add_instances(inner, scopes))?;
                if scopes.len() == before {
                    self.program.integers.forget_newest();
                }
                Ok(())
            })
        })
    }

    /// Adds a note for an index that occurs nowhere in the text that it repeats, from `start` on.
    pub(super) fn note_unused_index(&mut self, start: usize, clauses: &[Clause]) {
        let Some(last) = clauses.last() else { return };
        let repeated = &self.text[start..last.span.end];
        for clause in clauses {
            let ClauseKind::For { index, .. } = &clause.kind else { continue };
            let name = self.written(index);
            let is_use = |(at, _): (usize, &str)| {
                let (before, after) = (&repeated[..at], &repeated[at + name.len()..]);
                let is_alone = !before.ends_with(char::is_alphabetic)
                    && !after.starts_with(char::is_alphabetic);
                start + at != index.start
                    && (is_alone || before.ends_with('_') || before.contains("_{"))
            };
            if !repeated.match_indices(name).any(is_use) {
                let forms = format!("`x[{name}]` or `x{{{name}}}`");
                let message = format!(
                    "nothing here uses `{name}`, so every round is the same; an index is written {forms}"
                );
                self.notes.add(index.clone(), message);
            }
        }
    }

    /// Adds a note if the last two rounds of the statement at `span` define one name, and neither
    /// reads it.
    pub(super) fn note_overwritten(&mut self, span: &Span) {
        let [.., earlier, later] = &self.program.lines[..] else { return };
        let (
            Statement::Function { name: Some(name), .. },
            Statement::Function { name: Some(other), .. },
        ) = (&earlier.statement, &later.statement)
        else {
            return;
        };
        let mentions = || {
            self.written(span)
                .split(|c: char| !c.is_alphanumeric() && c != '_')
                .filter(|word| word == name)
                .count()
        };
        if earlier.span == *span && name == other && mentions() == 1 {
            let message = format!(
                "each round defines {} anew, so only the last one counts; `and(x[i] for i in 1..n)` joins the rounds",
                cited(name)
            );
            self.notes.add(span.clone(), message);
        }
    }

    /// It stops as soon as the outcome is known, so `j != 0 and i % j == 0` is safe.
    fn any_holds(&self, alternatives: &[Vec<IntegerComparison>]) -> Result<bool> {
        let text = self.scoped();
        'alternatives: for all in alternatives {
            for IntegerComparison { left, holds, right } in all {
                if !holds(&text.integer(left)?, &text.integer(right)?) {
                    continue 'alternatives;
                }
            }
            return Ok(true);
        }
        Ok(false)
    }
}
