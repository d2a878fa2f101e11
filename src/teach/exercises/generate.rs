//! Makes exercises from a seed. Candidates are drawn at random until one is worth doing.

use std::ops::RangeInclusive;

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashSet;

use super::numbering::{number_together, shared_edges, unreduced};
use super::{Difficulty, Exercise, ExerciseKind, Prose, order_line, result_rows, traced};
use crate::bdd::{Control, Event, Outcome, Subgraph};
use crate::explain::Run;
use crate::limits::Limits;
use crate::reorder::Strategy;
use crate::script::NodeRows;
use crate::teach::exercise::formula;
use crate::trace::{Step, StepId};

const NAMES: [&str; 6] = ["a", "b", "c", "d", "e", "k"];
/// After this many candidates in a row with nothing new, a kind counts as used up.
const MOST_CANDIDATES: usize = 5_000;

/// Which exercises are wanted. The same plan always gives the same ones.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ExercisePlan {
    /// They are taken in turn. There is at least one.
    pub kinds: Vec<ExerciseKind>,
    pub difficulty: Difficulty,
    pub count: usize,
    pub seed: u64,
}

impl ExercisePlan {
    pub(crate) const MOST_EXERCISES: usize = 100;

    /// No two are the same, and a longer plan starts with the exercises of a shorter one.
    pub(crate) fn exercises(&self) -> Result<Vec<Exercise>, String> {
        if !(1..=ExercisePlan::MOST_EXERCISES).contains(&self.count) {
            return Err(format!("a sheet has 1 to {} exercises", ExercisePlan::MOST_EXERCISES));
        }
        let mut maker = ExerciseMaker {
            rng: ChaCha8Rng::seed_from_u64(self.seed),
            difficulty: self.difficulty,
        };
        let mut seen = FxHashSet::default();
        let next = |&kind: &ExerciseKind| {
            let mut candidates = (0..MOST_CANDIDATES).filter_map(|_| maker.candidate(kind));
            candidates.find(|exercise| seen.insert(essence(exercise))).ok_or_else(|| {
                format!(
                    "only {} different {} exercises of the kind `{}` were found; ask for fewer, or for harder ones",
 seen.iter().filter(|(other, _)| *other == kind).count(),
                    self.difficulty.name(),
                    kind.name(),
                )
            })
        };
        self.kinds.iter().cycle().take(self.count).map(next).collect()
    }
}

/// What makes two exercises the same, however their formulas are written.
fn essence(exercise: &Exercise) -> (ExerciseKind, Vec<NodeRows>) {
    let mut solution = exercise.solution.clone();
    number_together(std::slice::from_mut(&mut solution));
    (exercise.kind, [&exercise.givens[..], &[solution]].concat())
}

struct ExerciseMaker {
    rng: ChaCha8Rng,
    difficulty: Difficulty,
}

impl ExerciseMaker {
    /// `None` if this one is not worth doing.
    fn candidate(&mut self, kind: ExerciseKind) -> Option<Exercise> {
        match kind {
            ExerciseKind::Draw => self.draw(),
            ExerciseKind::Reduce => self.reduce(),
            ExerciseKind::Apply => self.apply(),
            ExerciseKind::Restrict => self.restrict(),
            ExerciseKind::Count => self.count(),
            ExerciseKind::Order => self.order(),
        }
    }

    fn names(&self) -> &'static [&'static str] {
        &NAMES[..self.difficulty.choose([3, 4, 5])]
    }

    /// The sizes that suit a diagram of all the variables.
    fn sizes(&self) -> RangeInclusive<usize> {
        let (least, most) = self.difficulty.choose([(3, 5), (5, 6), (7, 8)]);
        least..=most
    }

    /// A formula that has each of `names`, and often one of them twice.
    fn formula(&mut self, names: &[&str]) -> String {
        let mut letters = names.to_vec();
        letters.shuffle(&mut self.rng);
        if letters.len() > 2 && self.rng.random_bool(0.6) {
            letters.push(letters[self.rng.random_range(0..letters.len() - 2)]);
        }
        formula(&letters, &mut self.rng)
    }

    /// A formula and its diagram, which tests every variable and shares a node.
    fn function(&mut self, name: &str) -> Option<(String, NodeRows)> {
        let formula = self.formula(self.names());
        let diagram = diagram_of(self.names(), name, &formula);
        let is_worthwhile = self.sizes().contains(&diagram.rows.len())
            && tests_all(&diagram)
            && !shared_edges(&diagram).is_empty();
        is_worthwhile.then_some((formula, diagram))
    }

    fn script(&self, givens: &[NodeRows], last_line: &str) -> String {
        let definitions: String = givens.iter().map(|diagram| format!("{diagram}\n")).collect();
        format!("{}\n{definitions}{last_line}", order_line(self.names()))
    }

    fn draw(&mut self) -> Option<Exercise> {
        let (formula, solution) = self.function("f")?;
        let task = format!(
            "Draw the reduced ordered diagram of $f = {formula}$, in the order {}.",
            listed(self.names())
        );
        let script = self.script(&[], &format!("f = build({formula})"));
        Some(Exercise {
            kind: ExerciseKind::Draw,
            task: Prose(task),
            givens: Vec::new(),
            solution,
            script,
        })
    }

    fn reduce(&mut self) -> Option<Exercise> {
        let (_, reduced) = self.function("g")?;
        let givens = vec![unreduced(reduced, self.difficulty.choose([2, 3, 3]), &mut self.rng)?];
        let script = self.script(&givens, "h = reduce(g)");
        let run = traced(script.clone());
        // The nodes that stay keep their ids.
        let given = run.script.program.given_by(run.script.subject_named("g")?.line())?;
        let kept = given.ids_in(run.named().graph, run.roots[0].id);
        let mut solution = result_rows(&run);
        solution.renumber(|row| kept[&row.id]);
        let task = Prose("Give the reduced form $h$ of the diagram $g$.".to_owned());
        Some(Exercise { kind: ExerciseKind::Reduce, task, givens, solution, script })
    }

    fn apply(&mut self) -> Option<Exercise> {
        let names = self.names();
        let mut givens = ["f", "g"].map(|name| {
            let some: Vec<&str> = names.sample(&mut self.rng, names.len() - 1).copied().collect();
            diagram_of(names, name, &self.formula(&some))
        });
        if givens.iter().any(|given| !(names.len() - 1..=names.len()).contains(&given.rows.len())) {
            return None;
        }
        number_together(&mut givens);
        let op = ["&", "|", "^"].choose(&mut self.rng)?;
        let script = self.script(&givens, &format!("h = f {op} g"));
        let run = traced(script.clone());
        let solution = result_rows(&run);
        let is_worthwhile = self.sizes().contains(&solution.rows.len())
            && givens.iter().all(|given| given.root != solution.root)
            && run.trace.counts(StepId(0)..StepId::NEVER).calls
                <= self.difficulty.choose([15, 23, 35])
            && saves_work(&run);
        let task = format!(
            "Use apply to find the reduced diagram of $h = f {op} g$, in the order {}.",
            listed(names)
        );
        is_worthwhile.then(|| Exercise {
            kind: ExerciseKind::Apply,
            task: Prose(task),
            givens: givens.into(),
            solution,
            script,
        })
    }

    fn restrict(&mut self) -> Option<Exercise> {
        let givens = vec![self.function("f")?.1];
        // Fixing the root's variable only picks one of its children.
        let (name, value) = (self.names()[1..].choose(&mut self.rng)?, self.rng.random_range(0..2));
        let script = self.script(&givens, &format!("h = restrict(f, {name}={value})"));
        let run = traced(script.clone());
        let solution = result_rows(&run);
        let is_worthwhile = solution.rows.len() >= self.names().len() - 1 && saves_work(&run);
        let task = format!(
            "Restrict $f$ to ${name} = {value}$, and give the reduced diagram $h$ of the result."
        );
        is_worthwhile.then_some(Exercise {
            kind: ExerciseKind::Restrict,
            task: Prose(task),
            givens,
            solution,
            script,
        })
    }

    fn count(&mut self) -> Option<Exercise> {
        let (_, solution) = self.function("f")?;
        let givens = vec![solution.clone()];
        let script = self.script(&givens, "count(f)");
        let run = traced(script.clone());
        let function = Subgraph::new(run.named().graph, run.roots[0].id);
        // Neither counting the paths nor guessing a half may give the answer.
        let is_worthwhile = function.models() != function.paths() && function.probability() != 0.5;
        let task =
            format!("On how many assignments to {} is $f$ equal to 1?", listed(self.names()));
        is_worthwhile.then_some(Exercise {
            kind: ExerciseKind::Count,
            task: Prose(task),
            givens,
            solution,
            script,
        })
    }

    /// With three variables an order makes too little difference, so this kind has one more.
    fn order(&mut self) -> Option<Exercise> {
        let names = &NAMES[..=self.names().len()];
        let mut letters = names.to_vec();
        letters.shuffle(&mut self.rng);
        let formula = formula(&letters, &mut self.rng);
        let run = traced(format!("{}\nf = build({formula})", order_line(names)));
        let size = run.nodes.len();
        if !(names.len() + 2..=names.len() + 5).contains(&size) {
            return None;
        }
        let problem =
            run.script.ordering(std::slice::from_ref(&run.subject), run.named().graph.order);
        let best =
            problem.search(Strategy::Exact, 0, Limits::default(), &Control::default()).ok()?;
        let best_names: Vec<&str> =
            best.order().vars().iter().map(|var| names[var.index()]).collect();
        let task = format!(
            "In the order {}, the diagram of $f = {formula}$ has {size} nodes. Find an order in which it has only {}.",
            listed(names),
            best.size,
        );
        (best.size + 2 <= size).then(|| Exercise {
            kind: ExerciseKind::Order,
            task: Prose(task),
            givens: vec![diagram_of(names, "f", &formula)],
            solution: diagram_of(&best_names, "f", &formula),
            script: format!("{}\nf = build({formula})", order_line(&best_names)),
        })
    }
}

fn listed(names: &[&str]) -> String {
    format!("${}$", names.join(", "))
}

fn diagram_of(order: &[&str], name: &str, formula: &str) -> NodeRows {
    let mut diagram = result_rows(&traced(format!("{}\n{name} = {formula}", order_line(order))));
    number_together(std::slice::from_mut(&mut diagram));
    diagram
}

fn tests_all(diagram: &NodeRows) -> bool {
    (0..diagram.order.len()).all(|level| diagram.rows.iter().any(|row| row.level.index() == level))
}

/// Whether the cache returns an inner node, or a test turns out to be redundant.
pub(super) fn saves_work(run: &Run) -> bool {
    run.trace.ids().any(|at| match run.trace.step(at) {
        Step::Event(Event::CacheHit(id)) => !id.is_terminal(),
        step => step.mk().is_some_and(|mk| mk.outcome == Outcome::Redundant),
    })
}
