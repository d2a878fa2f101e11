//! Marks a typed answer, and names the rule that a wrong one breaks.

use std::sync::Arc;

use num_bigint::BigUint;

use super::{Exercise, ExerciseKind, manager_for, order_line, parsed, result_rows, traced};
use crate::bdd::{ReductionRule, Review, Silent, Subgraph};
use crate::explain::Notation;
use crate::limits::Limits;
use crate::script::{NoFiles, NodeRows, ReviewWording, Script, Signals};
use crate::text::{counted, printable};

/// What a wrong answer did not heed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum BrokenRule {
    Ordering,
    LowThenHigh,
    Redundant,
    Duplicate,
    Expansion,
    SameFunction,
    Pairs,
    FixedVariable,
    SkippedVariables,
    Summing,
    Neighbours,
}

impl BrokenRule {
    pub(crate) fn name(self) -> &'static str {
        self.wording().0
    }

    pub(crate) fn statement(self) -> &'static str {
        self.wording().1
    }

    fn wording(self) -> (&'static str, &'static str) {
        match self {
            BrokenRule::Ordering => {
                ("The order", "every edge leads to a later variable, or to a terminal")
            }
            BrokenRule::LowThenHigh => {
                ("Low before high", "a row names the child for 0 first, and then the child for 1")
            }
            BrokenRule::Redundant => {
                ("The elimination rule", "remove a test whose two edges lead to the same place")
            }
            BrokenRule::Duplicate => (
                "The merging rule",
                "keep only one node with the same variable and the same children",
            ),
            BrokenRule::Expansion => (
                "Shannon expansion",
                "the low child is the formula with its variable set to 0, and the high child with 1",
            ),
            BrokenRule::SameFunction => (
                "Reducing keeps the function",
                "the edges into a node that goes must lead to the node that replaces it",
            ),
            BrokenRule::Pairs => (
                "Apply's recursion",
                "split on the earlier variable, and pair low with low and high with high",
            ),
            BrokenRule::FixedVariable => (
                "Restriction",
                "a test of the fixed variable gives way to its low child for 0, and to its high child for 1",
            ),
            BrokenRule::SkippedVariables => (
                "Skipped variables",
                "each variable that an edge skips doubles the count along that edge",
            ),
            BrokenRule::Summing => (
                "Counting from the bottom",
                "a node adds up its children's counts, each doubled for every variable that its edge skips",
            ),
            BrokenRule::Neighbours => (
                "Related variables belong together",
                "keep the variables of each bracket next to each other",
            ),
        }
    }
}

/// The verdict on an answer that could be read.
#[derive(Clone, Debug, Default)]
pub(crate) struct Marking {
    pub typed: String,
    /// The gravest first. A right answer breaks none.
    pub broken: Vec<BrokenRule>,
    /// What is wrong, without giving the solution away.
    finding: String,
    /// The diagram that the answer describes.
    pub diagram: Option<NodeRows>,
    /// For an answer that is a diagram in the task's order.
    pub review: Option<Arc<Review>>,
}

impl Marking {
    fn wrong(rule: BrokenRule, finding: String) -> Marking {
        Marking { broken: vec![rule], finding, ..Marking::default() }
    }

    pub(crate) fn is_right(&self) -> bool {
        self.broken.is_empty()
    }

    /// The finding, and the rule that it is about.
    pub(crate) fn hint(&self) -> String {
        let rule =
            self.broken.first().map(|rule| format!(" {}: {}.", rule.name(), rule.statement()));
        format!("{}{}", self.finding, rule.unwrap_or_default())
    }

    pub(crate) fn finding(&self) -> &str {
        &self.finding
    }
}

/// What a student's diagram is called.
const ANSWER_NAME: &str = "yours";

impl Exercise {
    /// How to type an answer.
    pub(crate) fn instructions(&self) -> String {
        let order = &self.givens.first().unwrap_or(&self.solution).order;
        match self.kind {
            ExerciseKind::Count => "Type the number, and press Enter.".to_owned(),
            ExerciseKind::Order => format!(
                "Type the variables from the top down, as in `{}`, and press Enter.",
                order.join(" ")
            ),
            _ => format!(
                "Type one node a line: an id from 2 up, its variable, its low (dashed) child and its high child, as in `2: {} 0 1`. Enter on an empty line hands the answer in.",
                order[order.len() - 1],
            ),
        }
    }

    /// The solution in a sentence.
    pub(crate) fn solution_text(&self, notation: Notation) -> String {
        self.solution_prose().text(notation)
    }

    /// The rows of an answer that may be unfinished.
    pub(crate) fn typed_rows(&self, typed: &str) -> Option<NodeRows> {
        let opening = format!("{}\n{ANSWER_NAME} = nodes(", order_line(&self.solution.order));
        NodeRows::being_typed(
            &format!("{opening}\n{typed}\n)"),
            opening.len(),
            &NoFiles,
            &Limits::default(),
        )
    }

    /// Fails, with the reason, if the text is no answer at all. That is not counted as a try.
    pub(crate) fn mark(&self, typed: &str) -> Result<Marking, String> {
        let marking = match self.kind {
            _ if typed.trim().is_empty() => Err("there is no answer yet".to_owned()),
            ExerciseKind::Count => self.mark_count(typed.trim()),
            ExerciseKind::Order => self.mark_order(typed),
            _ => self.mark_diagram(typed),
        };
        Ok(Marking { typed: typed.to_owned(), ..marking? })
    }

    fn mark_count(&self, typed: &str) -> Result<Marking, String> {
        let given: BigUint =
            typed.parse().map_err(|_| format!("`{}` is not a whole number", printable(typed)))?;
        let run = traced(self.script.clone());
        let function = Subgraph::new(run.named().graph, run.roots[0].id);
        let all = BigUint::from(1_u8) << self.solution.order.len();
        Ok(match given {
            _ if given == function.models() => Marking::default(),
            _ if given == function.paths() => Marking::wrong(
                BrokenRule::SkippedVariables,
                format!(
                    "{given} is the number of paths to 1, but one path can stand for several assignments."
                ),
            ),
            _ if given > all => Marking::wrong(
                BrokenRule::Summing,
                format!("There are only {all} assignments in all."),
            ),
            _ => Marking::wrong(BrokenRule::Summing, format!("The count is not {given}.")),
        })
    }

    fn mark_order(&self, typed: &str) -> Result<Marking, String> {
        let letters = typed.chars().filter(|&c| !c.is_whitespace() && !matches!(c, ',' | '<'));
        let names: Vec<String> = letters.map(String::from).collect();
        self.check_names(&names)?;
        let given = &self.givens[0];
        if let Some(name) =
            given.order.iter().find(|name| names.iter().filter(|other| other == name).count() != 1)
        {
            return Err(format!("an order has each variable once, and that includes `{name}`"));
        }
        let definition = self.script.lines().last().unwrap_or_default();
        let rows = result_rows(&traced(format!("{}\n{definition}", order_line(&names))));
        let (size, best) = (rows.rows.len(), self.solution.rows.len());
        let finding = format!(
            "In that order the diagram has {}, but {best} are enough.",
            counted(size, "node")
        );
        let marking = if size == best {
            Marking::default()
        } else {
            Marking::wrong(BrokenRule::Neighbours, finding)
        };
        Ok(Marking { diagram: Some(NodeRows { name: ANSWER_NAME.to_owned(), ..rows }), ..marking })
    }

    fn check_names(&self, names: &[String]) -> Result<(), String> {
        let mut known = self.solution.order.clone();
        known.sort();
        match names.iter().find(|name| !known.contains(name)) {
            Some(name) => {
                Err(format!("`{}` is none of the variables {}", printable(name), known.join(", ")))
            }
            None => Ok(()),
        }
    }

    fn mark_diagram(&self, typed: &str) -> Result<Marking, String> {
        // On their own the rows decide the order, so any fault here is one of form.
        let definition = format!("{ANSWER_NAME} = nodes(\n{typed}\n)");
        let alone = parsed(definition.clone()).map_err(|error| error.remark.message)?;
        self.check_names(&alone.program.variables)?;
        let script = match self.beside_solution(&definition) {
            Ok(script) => script,
            Err(cause) => {
                let finding = format!("In your diagram, {cause}.");
                return Ok(Marking {
                    diagram: self.typed_rows(typed),
                    ..Marking::wrong(BrokenRule::Ordering, finding)
                });
            }
        };
        let (review, rows) =
            reviewed(&script).ok_or("an answer holds only rows, such as `2: c 0 1`")?;
        let wording = ReviewWording { review: &review, variables: &script.program.variables };
        let mut broken =
            Vec::from_iter(review.counterexample.as_ref().map(|_| self.rule_of_function(&rows)));
        for node in &review.needless {
            let rule = if node.rule == ReductionRule::Redundant {
                BrokenRule::Redundant
            } else {
                BrokenRule::Duplicate
            };
            broken.extend((!broken.contains(&rule)).then_some(rule));
        }
        let difference = review.counterexample.as_ref().map(|wrong| wording.difference(wrong));
        let finding =
            difference.or_else(|| review.needless.first().map(|&node| wording.needless(node)));
        Ok(Marking {
            typed: String::new(),
            broken,
            finding: finding.unwrap_or_default(),
            diagram: Some(rows),
            review: Some(review.clone()),
        })
    }

    /// A script of the solution, and then of the answer's definition.
    fn beside_solution(&self, definition: &str) -> Result<Script, String> {
        let text = format!("{}\n{}\n{definition}", order_line(&self.solution.order), self.solution);
        parsed(text).map_err(|error| error.remark.message)
    }

    /// The rule to blame for a diagram that has the wrong function.
    fn rule_of_function(&self, answer: &NodeRows) -> BrokenRule {
        let mut mirrored = answer.clone();
        mirrored.rows.iter_mut().for_each(|row| row.children.reverse());
        let review =
            self.beside_solution(&mirrored.to_string()).ok().and_then(|script| reviewed(&script));
        match self.kind {
            _ if review.is_some_and(|(review, _)| review.counterexample.is_none()) => {
                BrokenRule::LowThenHigh
            }
            ExerciseKind::Reduce => BrokenRule::SameFunction,
            ExerciseKind::Apply => BrokenRule::Pairs,
            ExerciseKind::Restrict => BrokenRule::FixedVariable,
            _ => BrokenRule::Expansion,
        }
    }
}

/// Reviews a script's second function against its first. `None` unless it is given by its nodes.
pub(super) fn reviewed(script: &Script) -> Option<(Arc<Review>, NodeRows)> {
    let subjects = script.every_subject();
    let [_, answer] = &subjects[..] else { return None };
    let diagram = script.program.given_by(answer.line())?;
    let mut manager = manager_for(script);
    let functions =
        script.evaluate(&subjects, &mut manager, &mut Signals::default(), &mut Silent).ok()?;
    let review = manager.review(diagram, [&functions[1], &functions[0]], &mut Silent);
    Some((
        review,
        NodeRows::of_given(ANSWER_NAME, diagram, &script.program.variables, manager.graph().order),
    ))
}
