//! The verdict on a diagram that was given by its nodes.

use std::sync::Arc;

use serde_json::{Value, json};

use super::{Answer, assignment_json};
use crate::bdd::{Literal, Review, VarId};

impl Answer for Arc<Review> {
    fn text(&self, _: &[String]) -> String {
        if self.is_right() { "right" } else { "wrong" }.to_owned()
    }

    fn json(&self, names: &[String]) -> Value {
        let input = self.counterexample.as_ref().map(|wrong| {
            let literals: Vec<Literal> =
                (0..).map(VarId).zip(wrong.input.iter().copied()).collect();
            assignment_json(&literals, names)
        });
        json!({ "reduced": self.needless.is_empty(), "equivalent": input.is_none(), "input": input })
    }

    fn fails(&self) -> bool {
        !self.is_right()
    }
}
