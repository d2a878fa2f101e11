//! The verdict on a diagram that was given by its nodes.

use std::sync::Arc;

use serde_json::{Value, json};

use super::{Answer, assignment_json};
use crate::bdd::{Literal, Review, VarId};
use crate::script::verdict::ReviewWording;

impl Answer for Arc<Review> {
    fn text(&self, names: &[String]) -> String {
        ReviewWording { review: self, variables: names }.summary().to_owned()
    }

    fn details(&self, names: &[String]) -> Vec<String> {
        ReviewWording { review: self, variables: names }.findings()
    }

    fn brief(&self, _: &[String]) -> String {
        if self.is_right() { "right" } else { "wrong" }.to_owned()
    }

    fn json(&self, names: &[String]) -> Value {
        let input = self.counterexample.as_ref().map(|wrong| {
            let literals: Vec<Literal> =
                (0..).map(VarId).zip(wrong.input.iter().copied()).collect();
            assignment_json(&literals, names)
        });
        let mut fields = json!({ "reduced": self.needless.is_empty(), "equivalent": input.is_none(), "input": input });
        if !self.is_ordered {
            fields["ordered"] = json!(false);
        }
        fields
    }

    fn fails(&self) -> bool {
        !self.is_right()
    }
}
