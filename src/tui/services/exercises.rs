//! Starts a round of exercises, and keeps it while the user steps through a solution.

use super::lessons::begin_lesson;
use crate::teach::{Difficulty, ExerciseKind, ExercisePlan, Round};
use crate::tui::component::{ArgumentPrompt, Choice, CommandGroup, Component, Effect, Registry};
use crate::tui::overlays::{ExerciseOverlay, Prompt, RoundActions};
use crate::tui::workspace::Workspace;

const ALL_KINDS: &str = "mixed";
const ROUND_OF_ONE_KIND: usize = 4;

#[derive(Default)]
struct RoundKeeper {
    /// It goes on when the lesson that shows its solution ends.
    paused: Option<Round>,
}

#[rustfmt::skip]
pub(super) fn register(registry: &mut Registry) {
    registry.add_service::<RoundKeeper>();
    let mut list = registry.commands_of::<()>(CommandGroup::Program);
    list.ask("exercises", "Ctrl-e", "Do a round of exercises, and have your answers marked", ArgumentPrompt::list("Exercises", |_| kinds()), |_, workspace, typed| open(workspace, typed));
}

fn kinds() -> Vec<Choice> {
    let kinds = ExerciseKind::ALL.map(|kind| Choice::new(kind.name(), kind.about()));
    [Choice::new(ALL_KINDS, "One of each kind")].into_iter().chain(kinds).collect()
}

/// `typed` is a kind, a difficulty and a seed. A missing difficulty is asked for.
fn open(workspace: &mut Workspace, typed: &str) -> Effect {
    let words: Vec<&str> = typed.split_whitespace().collect();
    let kinds = match words.first() {
        None | Some(&ALL_KINDS) => Ok(ExerciseKind::ALL.to_vec()),
        Some(word) => word.parse().map(|kind| vec![kind]),
    };
    let seed = match words.get(2..) {
        Some(rest @ [_, ..]) => {
            rest.join(" ").parse().map_err(|_| "a seed is one whole number".to_owned())
        }
        _ => Ok(workspace.seed()),
    };
    let plan = |difficulty: &str| {
        let kinds = kinds.clone()?;
        let count = kinds.len().max(ROUND_OF_ONE_KIND);
        Ok::<_, String>(ExercisePlan { kinds, difficulty: difficulty.parse()?, count, seed: seed? })
    };
    if kinds.is_ok() && words.len() < 2 {
        return ask_difficulty(words.first().unwrap_or(&ALL_KINDS).to_string());
    }
    let refuse = |cause| Effect::warn(format!("Cannot start the exercises: {cause}."));
    plan(words.get(1).unwrap_or(&"")).map_or_else(refuse, begin)
}

fn ask_difficulty(kind: String) -> Effect {
    let levels = Difficulty::ALL.map(|level| Choice::new(level.name(), level.about()));
    let submit = move |level: String| {
        Effect::workspace(move |workspace| open(workspace, &format!("{kind} {level}")))
    };
    Effect::open(Prompt::new("Difficulty", String::new(), submit).listing(levels.into()))
}

fn begin(plan: ExercisePlan) -> Effect {
    Effect::workspace(move |workspace| {
        workspace.pause();
        workspace.set_seed(plan.seed.wrapping_add(1));
        Round::new(plan).map_or_else(Effect::warn, |round| show(round, workspace))
    })
}

fn show(round: Round, workspace: &Workspace) -> Effect {
    Effect::open(ExerciseOverlay::new(
        round,
        RoundActions { step_solution, begin },
        workspace.look(),
    ))
}

fn step_solution(round: Round) -> Effect {
    let lesson = begin_lesson(round.exercise().solution_lesson());
    lesson.then(Effect::on(|keeper: &mut RoundKeeper, _| keeper.paused = Some(round)))
}

impl Component for RoundKeeper {
    fn update(&mut self, workspace: &mut Workspace) -> Effect {
        let Some(round) = self.paused.take_if(|_| workspace.lesson().is_none()) else {
            return Effect::None;
        };
        workspace.clear_notice();
        show(round, workspace)
    }
}
