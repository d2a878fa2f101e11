use super::generate::saves_work;
use super::marking::BrokenRule;
use super::numbering::shared_edges;
use super::*;
use crate::bdd::{NodeId, Subgraph};

fn plan(kinds: &[ExerciseKind], difficulty: Difficulty, count: usize, seed: u64) -> ExercisePlan {
    ExercisePlan { kinds: kinds.to_vec(), difficulty, count, seed }
}

fn one(kind: ExerciseKind) -> Exercise {
    plan(&[kind], Difficulty::Medium, 1, 3).exercises().unwrap().remove(0)
}

fn rows_of(diagram: &NodeRows) -> String {
    diagram.rows.iter().map(|row| diagram.row_text(row) + "\n").collect()
}

/// The number of models, by trying every input on the rows.
fn models(diagram: &NodeRows) -> usize {
    let is_model = |input: &usize| {
        diagram.walk(|level| input >> level.index() & 1 == 1).1 == Some(NodeId::TRUE)
    };
    (0..1 << diagram.order.len()).filter(is_model).count()
}

impl Exercise {
    /// What a student who has solved it would type.
    pub(crate) fn model_answer(&self) -> String {
        match self.kind {
            ExerciseKind::Count => models(&self.solution).to_string(),
            ExerciseKind::Order => self.solution.order.join(" "),
            _ => rows_of(&self.solution),
        }
    }
}

#[test]
fn every_exercise_is_worth_doing_and_its_solution_is_marked_right() {
    for (difficulty, seed) in Difficulty::ALL.into_iter().zip(1..) {
        let plan = plan(&ExerciseKind::ALL, difficulty, 18, seed);
        let exercises = plan.exercises().unwrap();
        for exercise in &exercises {
            let (script, run) = (&exercise.script, traced(exercise.script.clone()));
            assert!(run.script.program.notes.is_empty(), "{script}");
            assert!(exercise.solution.rows.len() >= 2, "{script}");
            assert_eq!(exercise.solution.rows.len(), run.nodes.len(), "{script}");
            let worked = Subgraph::new(run.named().graph, run.roots[0].id).models();
            assert_eq!(worked, models(&exercise.solution).into(), "{script}");
            let has_a_point = match exercise.kind {
                ExerciseKind::Draw | ExerciseKind::Count => {
                    !shared_edges(&exercise.solution).is_empty()
                }
                ExerciseKind::Apply | ExerciseKind::Restrict => saves_work(&run),
                ExerciseKind::Reduce | ExerciseKind::Order => {
                    exercise.givens[0].rows.len() >= run.nodes.len() + 2
                }
            };
            assert!(has_a_point, "{script}");
            assert!(exercise.mark(&exercise.model_answer()).unwrap().is_right(), "{script}");
            assert_eq!(exercises.iter().filter(|other| other.script == *script).count(), 1);
        }
        assert_eq!(ExercisePlan { count: 4, ..plan }.exercises().unwrap(), exercises[..4]);
    }
}

#[test]
fn a_wrong_diagram_names_the_rule_that_it_breaks() {
    let exercise = one(ExerciseKind::Reduce);
    let mut broken = exercise.mark(&rows_of(&exercise.givens[0])).unwrap().broken;
    broken.sort();
    assert_eq!(broken, [BrokenRule::Redundant, BrokenRule::Duplicate]);

    let mut mirrored = exercise.solution.clone();
    mirrored.rows.iter_mut().for_each(|row| row.children.reverse());
    for (typed, rule) in [
        (&*rows_of(&mirrored), BrokenRule::LowThenHigh),
        ("2: a 0 1, 3: b 2 1", BrokenRule::Ordering),
        ("2: a 0 1", BrokenRule::SameFunction),
    ] {
        let marking = exercise.mark(typed).unwrap();
        assert_eq!(marking.broken, [rule], "{typed}");
        assert!(marking.hint().contains(rule.statement()), "{typed}");
    }
}

#[test]
fn a_wrong_count_or_order_gets_a_hint() {
    let count = one(ExerciseKind::Count);
    let run = traced(count.script.clone());
    let paths = Subgraph::new(run.named().graph, run.roots[0].id).paths();
    assert_eq!(count.mark(&paths.to_string()).unwrap().broken, [BrokenRule::SkippedVariables]);
    assert!(count.mark("99").unwrap().hint().starts_with("There are only 16 assignments"));
    let order = one(ExerciseKind::Order);
    let size = order.givens[0].rows.len();
    assert!(order.mark("a<b<c<d<e").unwrap().hint().contains(&format!("has {size} nodes")));
}

#[test]
fn text_that_is_no_answer_is_refused_with_the_reason() {
    for (kind, typed, reason) in [
        (ExerciseKind::Draw, " ", "no answer yet"),
        (ExerciseKind::Draw, "2: a 0", "row 2 lacks its high child"),
        (ExerciseKind::Draw, "2: z 0 1", "`z` is none of the variables a, b, c, d"),
        (ExerciseKind::Draw, "2: a 0 1) | (b", "only rows"),
        (ExerciseKind::Count, "many", "not a whole number"),
        (ExerciseKind::Order, "a b c d", "includes `e`"),
        (ExerciseKind::Order, "a a b c d e", "includes `a`"),
    ] {
        let refusal = one(kind).mark(typed).unwrap_err();
        assert!(refusal.contains(reason), "{typed}: {refusal}");
    }
}

#[test]
fn a_round_gives_two_tries_and_sums_up_the_rules() {
    let mut round = Round::new(plan(&[ExerciseKind::Count], Difficulty::Easy, 2, 1)).unwrap();
    assert!(round.hand_in("x").is_err() && !round.has_begun());
    round.hand_in("99").unwrap();
    assert_eq!(round.stage(), RoundStage::Answering);
    round.hand_in(&round.exercise().model_answer()).unwrap();
    assert_eq!(round.stage(), RoundStage::Solved);
    round.go_on();
    round.hand_in("99").and_then(|()| round.hand_in("98")).unwrap();
    assert_eq!(round.stage(), RoundStage::Revealed);
    round.go_on();
    assert_eq!((round.stage(), &*round.score()), (RoundStage::Summary, "1 of 2 right"));
    assert_eq!(
        round.outcomes().iter().map(|outcome| outcome.1).collect::<Vec<_>>(),
        ["right after a hint", "wrong"]
    );
    assert!(round.rules_to_revise()[0].starts_with("Counting from the bottom (3 times)"));
}

#[test]
fn solutions_repeat_each_task_and_a_sheet_gives_none_away() {
    let plan = plan(&ExerciseKind::ALL, Difficulty::Easy, 6, 5);
    let [sheet, solutions] = [HandoutPart::Exercises, HandoutPart::Solutions]
        .map(|part| Handout::new(plan.clone(), part).unwrap());
    let (markdown, latex) =
        ([sheet.markdown(), solutions.markdown()], [sheet.latex(), solutions.latex()]);
    for exercise in plan.exercises().unwrap() {
        assert!(markdown.iter().all(|text| text.contains(&exercise.task.markdown())));
        assert!(latex.iter().all(|text| text.contains(&exercise.task.latex())));
        let solution = exercise.solution_prose().markdown();
        assert_eq!(markdown.each_ref().map(|text| text.contains(&solution)), [false, true]);
    }
    assert_eq!(latex.map(|text| text.matches(r"\begin{tikzpicture}").count()), [4, 6]);
}
