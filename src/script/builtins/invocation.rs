//! What a built-in's function is given.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Computed;
use crate::bdd::{Bdd, Manager};
use crate::script::answer::Answer;
use crate::script::program::{BuiltInCall, ExprId, Program};
use crate::script::value::{Cause, Value};

/// One call of a built-in, with its formulas evaluated.
pub(crate) struct Invocation<'a, O> {
    pub manager: &'a mut Manager,
    pub observer: &'a mut O,
    pub program: &'a Program,
    pub arguments: &'a BuiltInCall,
    /// The values of the formulas that have not been taken yet. A term has none.
    pub values: std::vec::IntoIter<Value>,
    /// The values of those parts of a term that are not plain logic, such as a defined name.
    pub term_parts: FxHashMap<ExprId, Value>,
    /// Whether the call is a whole line whose answer someone wants.
    pub is_asked: bool,
}

impl<O> Invocation<'_, O> {
    /// Takes the function of the next formula.
    pub(super) fn function(&mut self) -> Bdd {
        self.values.next().expect("elaboration counted the formulas").into_function()
    }

    /// The value of a question that shows `function`. `find` runs only if the answer is wanted, so
    /// `stats` and `show` do not pay for it.
    pub(super) fn answer<A: Answer + 'static>(
        self,
        function: Bdd,
        find: impl FnOnce(Self, &Bdd) -> Result<A, Cause>,
    ) -> Computed {
        if !self.is_asked {
            return Ok(function.into());
        }
        let answer = find(self, &function)?;
        Ok(Value::Answer(function, Arc::new(answer)))
    }
}
