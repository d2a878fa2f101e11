//! The integers of a script: its `let`s, and the indices of each round of its loops.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::remark::Span;

/// One round of a loop, which gives a value to its own index and to those of the loops round it.
/// The default stands for the text outside every loop.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Scope(pub u32);

impl Scope {
    pub(crate) fn is_in_loop(self) -> bool {
        self != Scope::default()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Round {
    index: Arc<str>,
    value: i64,
    outer: Scope,
}

/// What a `let` line defines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct IntegerDefinition {
    pub value: i64,
    /// The text after the `=`.
    pub span: Span,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Integers {
    pub lets: BTreeMap<String, IntegerDefinition>,
    /// `Scope(n)` is the nth of these.
    rounds: Vec<Round>,
}

impl Integers {
    /// The scope inside `outer` in which `index` has `value`.
    pub(super) fn enter(&mut self, outer: Scope, index: Arc<str>, value: i64) -> Scope {
        self.rounds.push(Round { index, value, outer });
        Scope(self.rounds.len() as u32)
    }

    /// Forgets the newest scope, which nothing may refer to.
    pub(super) fn forget_newest(&mut self) {
        self.rounds.pop();
    }

    /// From the innermost loop outwards.
    fn rounds(&self, scope: Scope) -> impl Iterator<Item = &Round> {
        let round = |scope: Scope| self.rounds.get((scope.0 as usize).checked_sub(1)?);
        std::iter::successors(round(scope), move |inner| round(inner.outer))
    }

    /// The value of a loop's index.
    pub(super) fn index(&self, scope: Scope, name: &str) -> Option<i64> {
        self.rounds(scope).find(|round| &*round.index == name).map(|round| round.value)
    }

    /// The value of an index or a `let`.
    pub(super) fn value(&self, scope: Scope, name: &str) -> Option<i64> {
        self.index(scope, name).or_else(|| Some(self.lets.get(name)?.value))
    }

    /// `r=1, c=3`, with the outermost loop first.
    pub(crate) fn indices_text(&self, scope: Scope) -> String {
        let setting = |round: &Round| format!("{}={}", round.index, round.value);
        let mut settings: Vec<String> = self.rounds(scope).take(8).map(setting).collect();
        settings.reverse();
        settings.join(", ")
    }

    /// A message about a place in `scope`, with the values of the indices there.
    pub(super) fn placed(&self, scope: Scope, message: String) -> String {
        match scope.is_in_loop() {
            true => format!("for {}: {message}", self.indices_text(scope)),
            false => message,
        }
    }
}
