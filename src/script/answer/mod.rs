//! What a question gives.

mod list;
mod review;
pub(super) mod system;

use std::borrow::Cow;
use std::fmt::Debug;

use num_bigint::BigUint;
use serde_json::{Value, json};

pub(crate) use list::{CubeList, ListKind};

use super::syntax::spelling::quote_variable;
use crate::bdd::{Literal, Optimum};
use crate::system::CounterexamplePath;
use crate::text::{counted, decimal, grouped, magnitude, precise, rounded_probability};

/// With fewer variables at 0, even a brief assignment names them.
const FEWEST_ZEROS_COUNTED: usize = 8;

/// An answer holds no nodes, so it outlives its manager. `names` are the variables' names, indexed
/// by `VarId`. Whoever shows the text makes it safe for a terminal.
pub(crate) trait Answer: Debug + Send + Sync {
    /// The answer on one line, in full.
    fn text(&self, names: &[String]) -> String;

    /// The same where there is little room, as beside its line in the app.
    fn brief(&self, names: &[String]) -> String {
        self.text(names)
    }

    /// Lines that say more, below the first.
    fn details(&self, _names: &[String]) -> Vec<String> {
        Vec::new()
    }

    fn json(&self, names: &[String]) -> Value;

    /// The entries, if it is a list. They may be too many to spell out, so the text and the JSON of
    /// a list give only its length.
    fn entries(&self) -> Option<&CubeList> {
        None
    }

    /// What the user should know besides, such as why a property holds for no good reason.
    fn note(&self, _names: &[String]) -> Option<String> {
        None
    }

    fn counterexample(&self) -> Option<&CounterexamplePath> {
        None
    }

    /// Whether it is a verdict that makes `bddscope ask` exit with 1.
    fn fails(&self) -> bool {
        false
    }
}

/// A variable as a script writes it. A name with several indices needs no quotes either.
fn variable_text(name: &str) -> Cow<'_, str> {
    let is_index = |text: &str| text.parse::<i64>().is_ok_and(|index| index.to_string() == text);
    match name.strip_suffix(']').and_then(|name| name.split_once('[')) {
        Some((stem, indices))
            if quote_variable(stem) == stem && indices.split(',').all(is_index) =>
        {
            name.into()
        }
        _ => quote_variable(name),
    }
}

/// As [`assignment_text`], but a long assignment that is mostly 0 names only its variables at 1.
pub(crate) fn brief_assignment(literals: &[Literal], names: &[String]) -> String {
    let ones: Vec<_> = literals
        .iter()
        .filter(|literal| literal.1)
        .map(|literal| variable_text(&names[literal.0.index()]))
        .collect();
    match literals.len() - ones.len() {
        zeros if zeros < FEWEST_ZEROS_COUNTED.max(ones.len()) => assignment_text(literals, names),
        zeros if ones.is_empty() => format!("{} at 0", counted(zeros, "variable")),
        zeros => format!("{} at 1, and {} at 0", ones.join(" "), counted(zeros, "other")),
    }
}

/// `a=1, c=0`
pub(crate) fn assignment_text(literals: &[Literal], names: &[String]) -> String {
    let setting = |&(var, value): &Literal| {
        format!("{}={}", variable_text(&names[var.index()]), u8::from(value))
    };
    literals.iter().map(setting).collect::<Vec<_>>().join(", ")
}

/// `{"a": 1, "c": 0}`
pub(crate) fn assignment_json(literals: &[Literal], names: &[String]) -> Value {
    literals.iter().map(|&(var, value)| (names[var.index()].clone(), u8::from(value))).collect()
}

/// A count.
impl Answer for BigUint {
    fn text(&self, _: &[String]) -> String {
        grouped(self)
    }

    fn brief(&self, _: &[String]) -> String {
        magnitude(self)
    }

    /// A string, since many readers of JSON round large numbers.
    fn json(&self, _: &[String]) -> Value {
        json!(self.to_string())
    }
}

/// A probability.
impl Answer for f64 {
    fn text(&self, _: &[String]) -> String {
        match precise(*self) {
            rounded if rounded == "1" => self.to_string(),
            _ if *self == f64::MIN_POSITIVE => decimal(*self),
            rounded => rounded,
        }
    }

    fn brief(&self, _: &[String]) -> String {
        rounded_probability(*self)
    }

    fn json(&self, _: &[String]) -> Value {
        json!(self)
    }
}

/// A function's value on one input.
impl Answer for bool {
    fn text(&self, _: &[String]) -> String {
        u8::from(*self).to_string()
    }

    fn json(&self, _: &[String]) -> Value {
        json!(u8::from(*self))
    }
}

/// What every question about the models says if there are none.
const NO_MODEL: &str = "no model";

/// Values for some of the variables.
#[derive(Debug)]
pub(super) struct SomeValues {
    /// `None` if there is no model.
    pub literals: Option<Vec<Literal>>,
    /// What it means that no variable has a value.
    pub if_empty: &'static str,
}

/// How to write an assignment.
type AssignmentForm = fn(&[Literal], &[String]) -> String;

impl SomeValues {
    fn written(&self, form: AssignmentForm, names: &[String]) -> String {
        match self.literals.as_deref() {
            None => NO_MODEL.to_owned(),
            Some([]) => self.if_empty.to_owned(),
            Some(literals) => form(literals, names),
        }
    }
}

impl Answer for SomeValues {
    fn text(&self, names: &[String]) -> String {
        self.written(assignment_text, names)
    }

    fn brief(&self, names: &[String]) -> String {
        self.written(brief_assignment, names)
    }

    fn json(&self, names: &[String]) -> Value {
        json!(self.literals.as_ref().map(|literals| assignment_json(literals, names)))
    }
}

fn optimum_text(best: Option<&Optimum>, form: AssignmentForm, names: &[String]) -> String {
    match best {
        None => NO_MODEL.to_owned(),
        Some(best) if best.assignment.is_empty() => precise(best.weight),
        Some(best) => format!("{} with {}", precise(best.weight), form(&best.assignment, names)),
    }
}

impl Answer for Option<Optimum> {
    fn text(&self, names: &[String]) -> String {
        optimum_text(self.as_ref(), assignment_text, names)
    }

    fn brief(&self, names: &[String]) -> String {
        optimum_text(self.as_ref(), brief_assignment, names)
    }

    fn json(&self, names: &[String]) -> Value {
        let Some(Optimum { weight, assignment }) = self else { return Value::Null };
        let whole = *weight as i64;
        let weight = if whole as f64 == *weight { json!(whole) } else { json!(weight) };
        json!({ "weight": weight, "assignment": assignment_json(assignment, names) })
    }
}
