//! Generated exercises: making them, marking answers, a round of practice, and printed sheets.

mod generate;
mod handout;
mod marking;
mod numbering;
mod prose;
mod round;
#[cfg(test)]
mod tests;
mod working;

use std::str::FromStr;
use std::sync::Arc;

pub(crate) use generate::ExercisePlan;
pub(crate) use handout::{Handout, HandoutPart};
use marking::Marking;
use prose::Prose;
pub(crate) use round::{Round, RoundStage};

use crate::bdd::{Control, Manager, Style};
use crate::explain::Run;
use crate::limits::Limits;
use crate::script::{NoFiles, NodeRows, Script, ScriptError, Signals};
use crate::text::printable;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ExerciseKind {
    Draw,
    Reduce,
    Apply,
    Restrict,
    Count,
    Order,
}

impl ExerciseKind {
    /// In the sequence that a course would take them.
    pub(crate) const ALL: [ExerciseKind; 6] = {
        use ExerciseKind::*;
        [Draw, Reduce, Apply, Restrict, Count, Order]
    };

    pub(crate) fn name(self) -> &'static str {
        match self {
            ExerciseKind::Draw => "draw",
            ExerciseKind::Reduce => "reduce",
            ExerciseKind::Apply => "apply",
            ExerciseKind::Restrict => "restrict",
            ExerciseKind::Count => "count",
            ExerciseKind::Order => "order",
        }
    }

    pub(crate) fn about(self) -> &'static str {
        match self {
            ExerciseKind::Draw => "Draw the diagram of a formula",
            ExerciseKind::Reduce => "Reduce a diagram",
            ExerciseKind::Apply => "Combine two diagrams with apply",
            ExerciseKind::Restrict => "Fix a variable in a diagram",
            ExerciseKind::Count => "Count the models of a diagram",
            ExerciseKind::Order => "Find a better variable order",
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Difficulty {
    Easy,
    #[default]
    Medium,
    Hard,
}

impl Difficulty {
    pub(crate) const ALL: [Difficulty; 3] =
        [Difficulty::Easy, Difficulty::Medium, Difficulty::Hard];

    pub(crate) fn name(self) -> &'static str {
        self.choose(["easy", "medium", "hard"])
    }

    pub(crate) fn about(self) -> &'static str {
        self.choose(["Three variables", "Four variables", "Five variables, and more nodes"])
    }

    /// One of three values, the easiest first.
    fn choose<T: Copy>(self, values: [T; 3]) -> T {
        values[self as usize]
    }
}

/// The one of `all` that has the name `typed`. `plural` says what they are.
fn by_name<T: Copy>(
    typed: &str,
    all: &[T],
    name: fn(T) -> &'static str,
    plural: &str,
) -> Result<T, String> {
    all.iter().copied().find(|&value| name(value).eq_ignore_ascii_case(typed)).ok_or_else(|| {
        let names: Vec<&str> = all.iter().map(|&value| name(value)).collect();
        format!("`{}` is none of the {plural}: {}", printable(typed), names.join(", "))
    })
}

impl FromStr for ExerciseKind {
    type Err = String;

    fn from_str(typed: &str) -> Result<ExerciseKind, String> {
        by_name(typed, &ExerciseKind::ALL, ExerciseKind::name, "kinds of exercise")
    }
}

impl FromStr for Difficulty {
    type Err = String;

    fn from_str(typed: &str) -> Result<Difficulty, String> {
        by_name(typed, &Difficulty::ALL, Difficulty::name, "levels of difficulty")
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Exercise {
    pub kind: ExerciseKind,
    pub task: Prose,
    /// The diagrams that the task hands out.
    pub givens: Vec<NodeRows>,
    /// The diagram of the solution. For a count it is the given one, and for an order a smallest one.
    pub solution: NodeRows,
    /// A script whose last line works the exercise.
    pub script: String,
}

impl Exercise {
    /// Whether the answer is a diagram, and not a number or an order.
    pub(crate) fn asks_for_rows(&self) -> bool {
        !matches!(self.kind, ExerciseKind::Count | ExerciseKind::Order)
    }
}

fn order_line(names: &[impl AsRef<str>]) -> String {
    names.iter().fold("order".to_owned(), |line, name| line + " " + name.as_ref())
}

fn parsed(text: String) -> Result<Script, ScriptError> {
    Script::parse(text, &NoFiles, &Limits::default())
}

fn manager_for(script: &Script) -> Manager {
    Manager::with(script.order_led_by(&[]).0, Limits::default(), Control::default())
}

/// Traces the last line of a script that this module wrote.
fn traced(text: String) -> Run {
    let script = Arc::new(parsed(text).expect("an exercise's script is well formed"));
    let subject = script.last_subject().expect("an exercise's script has a function");
    let manager = &mut manager_for(&script);
    let recorded = Run::record(script, subject, Style::default(), manager, &mut Signals::default());
    recorded.expect("an exercise is far within the limits").0
}

/// The result of a run, under the ids of its trace.
fn result_rows(run: &Run) -> NodeRows {
    NodeRows::of_function(run.named(), &run.roots[0])
}
