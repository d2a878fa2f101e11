//! The frame that every cached recursion shares.

use super::manager::{Halt, Manager, Solved};
use crate::bdd::{BaseCase, Call, CallRole, Event, Level, NodeId, Observer, Style, Subproblem};

/// Cache misses between two pauses for housekeeping.
pub(in crate::bdd) const PAUSE_EVERY: usize = 256;

/// A call's answer, when it needs no recursion.
pub(in crate::bdd) type Base = Option<(NodeId, BaseCase)>;

/// Whether identities such as `0 & f = 0` may end a recursion early.
#[inline]
pub(in crate::bdd) fn takes_shortcuts(observer: &impl Observer) -> bool {
    observer.style().is_none_or(|style| style.shortcuts)
}

impl Manager {
    /// Answers a call from the cache, by its base case, or else by `split`.
    #[inline(always)]
    pub(in crate::bdd) fn solve<O: Observer>(
        &mut self,
        subproblem: Subproblem,
        role: CallRole,
        base: Base,
        observer: &mut O,
        split: impl FnOnce(&mut Manager, &mut O) -> Solved,
    ) -> Solved {
        observer.call(|| {
            let level = subproblem.nodes().map(|id| self.node(id).level).min();
            Call { subproblem, role, level: level.unwrap_or(Level::TERMINAL) }
        });
        if let Some(style) = observer.style() {
            return self.solve_by_the_book(subproblem, base, style, observer, split);
        }
        if let Some((result, _)) = base {
            return Ok(result);
        }
        let key = self.cache.key(subproblem);
        if let Some(result) = self.cache.get(key) {
            return Ok(result);
        }
        self.count_miss()?;
        let result = split(self, observer)?;
        self.cache.put(key, result);
        Ok(result)
    }

    /// As a hand trace goes: the cache comes first, and it holds base cases too.
    fn solve_by_the_book<O: Observer>(
        &mut self,
        subproblem: Subproblem,
        base: Base,
        style: Style,
        observer: &mut O,
        split: impl FnOnce(&mut Manager, &mut O) -> Solved,
    ) -> Solved {
        if let Some((_, BaseCase::Immediate)) = base {
            return self.answer(base, observer, split);
        }
        if let Some(&result) = self.textbook_cache.get(&subproblem) {
            observer.step(Event::CacheHit(result));
            return Ok(result);
        }
        let result = self.answer(base, observer, split)?;
        if style.cache {
            self.textbook_cache.insert(subproblem, result);
        }
        Ok(result)
    }

    /// Closes a call by its base case, or else by `split`.
    #[inline(always)]
    pub(in crate::bdd) fn answer<O: Observer>(
        &mut self,
        base: Base,
        observer: &mut O,
        split: impl FnOnce(&mut Manager, &mut O) -> Solved,
    ) -> Solved {
        if let Some((result, why)) = base {
            observer.step(Event::Base(result, why));
            return Ok(result);
        }
        self.count_miss()?;
        let result = split(self, observer)?;
        observer.step(Event::Return(result));
        Ok(result)
    }

    #[inline]
    pub(in crate::bdd) fn count_miss(&mut self) -> Result<(), Halt> {
        self.misses += 1;
        if self.misses.is_multiple_of(PAUSE_EVERY) { self.pause() } else { Ok(()) }
    }
}
