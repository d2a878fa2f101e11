//! Guided lessons. Reaching a stop replays its commands from its script, so the stop looks the same
//! whatever the user has done meanwhile.

use crate::layout::NodeKey;
use crate::teach::{Lesson, LessonProgress};
use crate::tui::component::{
    ArgumentPrompt, Choice, CommandGroup, Component, Context, Effect, FocusChange, HintPriority,
    Keymap, Registry,
};
use crate::tui::overlays::Prompt;
use crate::tui::panes::DiagramPane;
use crate::tui::workspace::{Notice, Workspace};

const LIST_TITLE: &str = "Lessons";

#[derive(Default)]
struct LessonGuide;

#[rustfmt::skip]
pub(super) fn register(registry: &mut Registry) {
    registry.add_service::<LessonGuide>();
    let mut list = registry.commands_of::<()>(CommandGroup::Program);
    list.ask("lesson", "L", "Take a guided lesson", ArgumentPrompt::list(LIST_TITLE, |_| choices()), |_, _, name| open_named(name));
    let mut list = registry.commands_of::<()>(CommandGroup::guarded::<LessonGuide>("In a lesson"));
    list.add("next-stop", "Enter PageDown", "Go on to the next stop", |_, workspace| move_stop(workspace, 1)).hint_at("go on", HintPriority::First);
    list.add("previous-stop", "Backspace PageUp", "Go back to the previous stop", |_, workspace| move_stop(workspace, -1)).hint("go back");
    list.add("leave-lesson", "q", "Leave the lesson", |_, workspace| leave_lesson(workspace)).hint("leave");
}

/// Reads a lesson file, which may run only commands that change what is on screen.
pub(crate) fn parse_lesson(keymap: &Keymap, text: &str) -> Result<Lesson, String> {
    Lesson::parse(text, &|line| match keymap.parse(line)? {
        (command, _) if !command.group.is_harmless() => {
            Err(format!("a lesson may not run `{}`", command.name))
        }
        (command, None) if command.takes_argument => {
            Err(format!("`{}` needs an argument here", command.name))
        }
        _ => Ok(()),
    })
}

fn choices() -> Vec<Choice> {
    Lesson::built_in().map(|(name, lesson)| Choice::new(name, lesson.about)).collect()
}

/// Opens the list of built-in lessons, with the one at `index` marked.
pub(crate) fn list_lessons(index: usize) -> Effect {
    let prompt = Prompt::new(LIST_TITLE, String::new(), |name| open_named(&name));
    Effect::open(prompt.listing(choices()).starting_at(index))
}

fn open_named(name: &str) -> Effect {
    Lesson::named(name.trim()).map_or_else(Effect::warn, begin_lesson)
}

pub(crate) fn begin_lesson(lesson: Lesson) -> Effect {
    Effect::workspace(|workspace| {
        workspace.begin_lesson(lesson);
        move_stop(workspace, 0)
    })
}

pub(super) fn leave_lesson(workspace: &mut Workspace) -> Effect {
    if workspace.leave_lesson() { reset_diagram() } else { Effect::None }
}

fn reset_diagram() -> Effect {
    Effect::on(|diagram: &mut DiagramPane, _| *diagram = DiagramPane::default())
}

fn move_stop(workspace: &mut Workspace, by: isize) -> Effect {
    let Some(progress) = workspace.lesson_mut() else { return Effect::None };
    if !progress.move_by(by) {
        let next = progress.lesson().next_built_in();
        workspace.say("That is the end of the lesson.");
        return leave_lesson(workspace).then(next.map_or(Effect::None, list_lessons));
    }
    // The presenting layout is the user's to keep, unless the lesson itself toggles it.
    let layout = match progress.lesson().commands().any(|command| command == "present") {
        true => Effect::Focus(FocusChange::StopPresenting),
        false => Effect::None,
    };
    workspace.open_stop();
    Effect::Close.then(reset_diagram()).then(Effect::Focus(FocusChange::Unzoom)).then(layout)
}

/// Runs the stop's commands, each once the work of the one before has finished, and then checks the
/// numbers that the stop states.
fn replay(context: &Context) -> Effect {
    let workspace = context.workspace;
    let Some(progress) = workspace
        .lesson()
        .filter(|progress| progress.is_replaying() && workspace.jobs().visible().is_none())
    else {
        return Effect::None;
    };
    let refutation = progress.is_at_last_command().then(|| refutation(context, progress)).flatten();
    Effect::workspace(|workspace| {
        match workspace.lesson_mut().and_then(LessonProgress::next_command) {
            Some(line) => Effect::Run(line).then(Effect::read(replay)),
            None => {
                // What the replayed commands said is not part of the stop.
                if matches!(workspace.notice(), Some(Notice::Plain(_))) {
                    workspace.clear_notice();
                }
                refutation.map_or(Effect::None, Effect::warn)
            }
        }
    })
}

fn refutation(context: &Context, progress: &LessonProgress) -> Option<String> {
    let (run, at) = (&context.workspace.evaluation()?.run, context.workspace.step());
    let scene = context.components.get::<DiagramPane>().scene();
    let is_drawn = |id| {
        scene.map(|scene| scene.whole()).is_none_or(|whole| {
            (0..whole.panels.len()).any(|panel| whole.shows(NodeKey { panel, id }, at))
        })
    };
    progress.refutation(run, at, &is_drawn)
}

impl Component for LessonGuide {
    fn update(&mut self, workspace: &mut Workspace) -> Effect {
        if workspace.lesson().is_some_and(LessonProgress::is_replaying) {
            Effect::read(replay)
        } else {
            Effect::None
        }
    }

    fn has_keys(&self, workspace: &Workspace) -> bool {
        workspace.lesson().is_some()
    }
}
