//! The lines below the panes: a lesson's narration, the sentence, and the footer with the keys.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::what_if::WhatIf;
use crate::bdd::Progress;
use crate::script::{Remark, position};
use crate::text::{clipped, counted, grouped, width};
use crate::tui::component::{Context, HintPriority, KeyHint, KeyScope, Sentence};
use crate::tui::jobs::{JobKind, PATIENCE};
use crate::tui::paint::{put, put_text};
use crate::tui::theme;
use crate::tui::workspace::{Evaluation, EvaluationFailure, Notice, Workspace};

pub(crate) fn paint_narration(workspace: &Workspace, screen: &mut Buffer, area: Rect) {
    let Some(progress) = workspace.lesson().filter(|_| !area.is_empty()) else { return };
    let lesson = progress.lesson();
    let place =
        format!(" {} · {} of {} ", lesson.title, progress.stop_number(), lesson.stops.len());
    let rule = "━".repeat(usize::from(area.width).saturating_sub(width(&place) + 1));
    put(screen, area, [Line::styled(format!("━{place}{rule}"), theme::REUSED)]);
    let below = Rect { y: area.y + 1, height: area.height - 1, ..area };
    put_text(screen, below, &progress.stop().narration, theme::STRONG);
}

/// The most urgent thing that there is to say.
pub(crate) fn sentence(context: &Context) -> Sentence {
    let workspace = context.workspace;
    progress(context)
        .or_else(|| match workspace.notice()?.clone() {
            Notice::Plain(text) => Some((text, theme::ACCENT)),
            Notice::Warning(text) => Some((text, theme::DOOMED)),
        })
        .or_else(|| context.components.iter().find_map(|component| component.sentence(workspace)))
        .or_else(|| {
            (workspace.is_at_end() || context.focus.is_editing()).then(|| about_script(context))?
        })
        .or_else(|| Some((workspace.narrator()?.sentence(workspace.step()), theme::PLAIN)))
        .unwrap_or_default()
}

/// How far the job is that the user is waiting for, once it has run for long enough to notice.
/// The first build of a file hides nothing, so its progress shows at once.
pub(crate) fn progress(context: &Context) -> Option<Sentence> {
    let is_blank = context.workspace.evaluation().is_none() && context.workspace.is_building();
    let job = context.workspace.jobs().foreground();
    let job = job.filter(|job| is_blank || job.started.elapsed() >= PATIENCE)?;
    let JobKind::Foreground(activity) = job.kind else { return None };
    let progress @ Progress { done, total, nodes } = job.control.progress();
    let share = (100 * done).checked_div(total).map(|share| format!(", {share}%"));
    let iteration = progress.iteration().map(|number| format!(", iteration {}", grouped(number)));
    let share = share.or(iteration).unwrap_or_default();
    let held = if nodes == 0 { String::new() } else { format!(", {}", counted(nodes, "node")) };
    let twice = if context.focus.is_editing() { " twice" } else { "" };
    let seconds = job.started.elapsed().as_secs();
    Some((format!("{activity}: {seconds} s{share}{held}. Esc{twice} cancels."), theme::ACCENT))
}

/// What matters more than the last step's sentence: an error, a lit path, or a note on the script.
fn about_script(context: &Context) -> Option<Sentence> {
    let workspace = context.workspace;
    let placed = |remark: &Remark| {
        format!(
            "Line {}: {}",
            position(workspace.editor().text(), remark.span.start).0,
            remark.message
        )
    };
    let fault = match workspace.failure() {
        None => None,
        Some(EvaluationFailure::Empty) => {
            return Some((
                "There is no formula yet: type one such as f = a & b | c.".to_owned(),
                theme::ACCENT,
            ));
        }
        Some(EvaluationFailure::Script(error)) => Some(placed(&error.remark)),
        Some(EvaluationFailure::TooLarge(error, _)) => Some(format!(
            "Press A to look for a better order, or v for one output. {}",
            placed(&error.remark)
        )),
        Some(EvaluationFailure::Cancelled(_)) => {
            Some("Cancelled. A looks for a better order, and v picks one output.".to_owned())
        }
    };
    if let Some(fault) = fault {
        return Some((fault, theme::DOOMED));
    }
    let evaluation = workspace.evaluation()?;
    let outputs = || {
        let sentence = workspace
            .narrator()
            .filter(|_| evaluation.run.roots.len() > 1)?
            .sentence(workspace.step());
        Some((format!("{sentence} Press v to pick one, or I to list them."), theme::PLAIN))
    };
    let note = || {
        let program = &evaluation.run.script.program;
        let line = &program.line(evaluation.run.subject.line()).span;
        let on_line = program.notes.iter().find(|note| line.contains(&note.span.start));
        on_line
            .or(program.notes.first())
            .map(|note| (format!("Note. {}", placed(note)), theme::REUSED))
    };
    let what_if = path(workspace, evaluation).map(|path| {
        let remaining = context.components.get::<WhatIf>().remaining().zip(workspace.narrator());
        let models = remaining.map(|(models, narrator)| models.sentence(&narrator));
        (format!("{path} {}", models.unwrap_or_default()), theme::PLAIN)
    });
    what_if.or_else(note).or_else(outputs)
}

fn path(workspace: &Workspace, evaluation: &Evaluation) -> Option<String> {
    let root = evaluation.run.roots.first().filter(|_| !workspace.assignment().is_empty())?;
    let (graph, narrator) = (evaluation.run.named().graph, workspace.narrator()?);
    let (path, end) = workspace.assignment().walk(evaluation, root.id);
    let settings = narrator.settings(&graph.literals(&path));
    // A diagram that is drawn as it was given has ids and tests of its own.
    let given = narrator.given_result().filter(|_| !end.is_terminal());
    let given = given.and_then(|it| it.node(workspace.assignment().walk_given(it, false).1));
    let name = clipped(&root.name, 24);
    Some(match (end.is_terminal(), evaluation.order().len() - path.len()) {
        (false, _) => {
            let (id, var) = given.map_or((end, graph.var(end)), |node| (node.id, node.var));
            format!(
                "The path stops at node {id}, since {} has no value yet.",
                narrator.var_name(var)
            )
        }
        _ if path.is_empty() => format!("The value of {name} is always {end}."),
        (true, 0) => format!("The path {settings} leads to {end}, so that is the value of {name}."),
        (true, free) => format!(
            "The path {settings} leads to {end}, whatever the other {} may be.",
            if free == 1 { "variable".to_owned() } else { counted(free, "variable") }
        ),
    })
}

/// Writes the hints on one line. Where they do not fit, the later `Normal` ones are dropped first.
pub(crate) fn put_hints(screen: &mut Buffer, area: Rect, mut hints: Vec<KeyHint>) {
    hints.sort_by_key(|hint| hint.priority);
    let cells = |hints: &[KeyHint]| {
        hints.iter().map(|hint| width(&hint.keys) + hint.word.len() + 3).sum::<usize>()
    };
    while cells(&hints) > usize::from(area.width) + 1
        && let Some(dropped) = hints.iter().rposition(|hint| hint.priority != HintPriority::Last)
    {
        hints.remove(dropped);
    }
    let spans = hints.into_iter().flat_map(|KeyHint { keys, word, .. }| {
        [Span::styled(format!(" {keys}"), theme::ACCENT), Span::raw(format!(" {word} "))]
    });
    put(screen, area, [spans.collect()]);
}

/// The hints of the commands whose keys apply, those of the most particular scope first.
fn hints(context: &Context) -> Vec<KeyHint> {
    let (keymap, scopes) = (context.keymap, context.key_scopes());
    // The keys for files work everywhere, but there is room for their hints only beside the editor's.
    let hinted =
        scopes.iter().filter(|&&scope| scope != KeyScope::Everywhere || context.focus.is_editing());
    let commands = hinted
        .flat_map(|&scope| keymap.commands().filter(move |command| command.group.scope() == scope));
    let mut hints: Vec<(Vec<String>, (&str, HintPriority))> = Vec::new();
    for command in commands {
        let Some(hint) = command.hint else { continue };
        let runs_it =
            |&key: &_| keymap.find(key, &scopes).is_some_and(|found| std::ptr::eq(found, command));
        let Some(key) = keymap.keys(command).next().filter(runs_it) else { continue };
        match hints.iter_mut().find(|(_, other)| *other == hint) {
            Some((keys, _)) => keys.push(key.short_name()),
            None => hints.push((vec![key.short_name()], hint)),
        }
    }
    let joined = |keys: Vec<String>| {
        keys.join(if keys.iter().all(|key| key.chars().count() == 1) { "" } else { "/" })
    };
    hints
        .into_iter()
        .map(|(keys, (word, priority))| KeyHint { keys: joined(keys), word, priority })
        .collect()
}

pub(crate) fn paint_footer(context: &Context, screen: &mut Buffer, area: Rect) {
    let notes: Vec<String> = context
        .components
        .iter()
        .filter_map(|component| component.footer_note(context.workspace))
        .collect();
    let notes = if notes.is_empty() { String::new() } else { format!(" {} ", notes.join(" · ")) };
    put_hints(
        screen,
        Rect { width: area.width.saturating_sub(width(&notes) as u16), ..area },
        hints(context),
    );
    put(screen, area, [Line::from(Span::styled(notes, theme::SELECTED)).right_aligned()]);
}
