//! The answers that are lists: the paths to 1, and the cubes of a cover.

use num_bigint::BigUint;
use serde_json::Value;

use super::{Answer, assignment_text, brief_assignment, variable_text};
use crate::bdd::{Cubes, Literal};
use crate::text::{grouped, magnitude};

/// A cover is its own brief form if it has at most this many bytes as a formula.
const LONGEST_BRIEF_FORMULA: usize = 44;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ListKind {
    Paths,
    Cover,
}

#[derive(Debug)]
pub(crate) struct CubeList {
    pub kind: ListKind,
    pub cubes: Cubes,
    pub count: BigUint,
}

/// `a & !c`, as a script writes it.
fn product_text(cube: &[Literal], names: &[String]) -> String {
    let literal = |&(var, value): &Literal| {
        format!("{}{}", if value { "" } else { "!" }, variable_text(&names[var.index()]))
    };
    match cube {
        [] => "1".to_owned(),
        _ => cube.iter().map(literal).collect::<Vec<_>>().join(" & "),
    }
}

impl CubeList {
    pub(crate) fn new(kind: ListKind, cubes: Cubes) -> CubeList {
        CubeList { kind, count: cubes.count(), cubes }
    }

    /// What one entry is called.
    pub(crate) fn noun(&self) -> &'static str {
        match self.kind {
            ListKind::Paths => "path",
            ListKind::Cover => "cube",
        }
    }

    /// `4 cubes`
    pub(crate) fn size_text(&self) -> String {
        self.with_noun(magnitude(&self.count))
    }

    fn with_noun(&self, number: String) -> String {
        format!("{number} {}{}", self.noun(), if number == "1" { "" } else { "s" })
    }

    pub(crate) fn entry_text(&self, cube: &[Literal], names: &[String]) -> String {
        match self.kind {
            ListKind::Paths if cube.is_empty() => "any assignment".to_owned(),
            ListKind::Paths => assignment_text(cube, names),
            ListKind::Cover => product_text(cube, names),
        }
    }

    /// The same where there is little room.
    pub(crate) fn brief_entry(&self, cube: &[Literal], names: &[String]) -> String {
        match self.kind {
            ListKind::Paths if !cube.is_empty() => brief_assignment(cube, names),
            _ => self.entry_text(cube, names),
        }
    }

    /// The sum of all the entries as a script writes it, unless that takes more than `most` bytes.
    pub(crate) fn formula(&self, names: &[String], most: usize) -> Option<String> {
        self.sum(|cube| product_text(cube, names), " | ", most)
    }

    /// The entries with `plus` between them, unless that takes more than `most` bytes.
    pub(crate) fn sum(
        &self,
        product: impl Fn(&[Literal]) -> String,
        plus: &str,
        most: usize,
    ) -> Option<String> {
        let mut sum = String::new();
        for cube in self.cubes.iter() {
            sum.extend([if sum.is_empty() { "" } else { plus }, &product(&cube)]);
            (sum.len() <= most).then_some(())?;
        }
        Some(if sum.is_empty() { "0".to_owned() } else { sum })
    }

    /// A cover as a formula, if that is short.
    pub(crate) fn short_formula(&self, names: &[String]) -> Option<String> {
        (self.kind == ListKind::Cover).then(|| self.formula(names, LONGEST_BRIEF_FORMULA))?
    }
}

impl Answer for CubeList {
    fn text(&self, _: &[String]) -> String {
        self.with_noun(grouped(&self.count))
    }

    fn brief(&self, _: &[String]) -> String {
        self.size_text()
    }

    fn json(&self, names: &[String]) -> Value {
        self.count.json(names)
    }

    fn entries(&self) -> Option<&CubeList> {
        Some(self)
    }
}
