//! The lines below the panes: a lesson's narration, the sentence, and the keys.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::{put, wrapped};
use crate::bdd::Progress;
use crate::explain::Answer;
use crate::script::{Remark, position};
use crate::text::{clipped, counted, width};
use crate::tui::app::{Mode, Notice, PATIENCE};
use crate::tui::commands::{Context, SECTIONS};
use crate::tui::jobs::Lane;
use crate::tui::keys::Key;
use crate::tui::view::{Problem, View};
use crate::tui::{App, theme};

const GRABBED: &str = "Each bar is the size with this variable at that level. Slide it up or down; Enter drops it there, and Esc puts it back.";

pub(super) fn put_text(screen: &mut Buffer, area: Rect, text: &str, style: Style) {
    let room = usize::from(area.width).saturating_sub(2);
    let mut lines = wrapped(text, room);
    if let Some(last) =
        usize::from(area.height).checked_sub(1).filter(|&last| lines.len() > last + 1)
    {
        lines[last] = clipped(&lines[last..=last + 1].join(" "), room).into_owned();
    }
    put(screen, area, lines.into_iter().map(|line| Line::styled(format!(" {line}"), style)));
}

pub(super) fn narration(app: &App, screen: &mut Buffer, area: Rect) {
    let Some(course) = app.course.as_ref().filter(|_| !area.is_empty()) else { return };
    let place =
        format!(" {} · {} of {} ", course.lesson.title, course.stop + 1, course.lesson.stops.len());
    let rule = "━".repeat(usize::from(area.width).saturating_sub(width(&place) + 1));
    put(screen, area, [Line::styled(format!("━{place}{rule}"), theme::REUSED)]);
    put_text(
        screen,
        Rect { y: area.y + 1, height: area.height - 1, ..area },
        &course.lesson.stops[course.stop].narration,
        theme::STRONG,
    );
}

pub(super) fn sentence(app: &App, screen: &mut Buffer, area: Rect) {
    let (text, style) = progress(app)
        .map(|text| (text, theme::ACCENT))
        .or_else(|| match app.notice.clone()? {
            Notice::Plain(text) => Some((text, theme::ACCENT)),
            Notice::Warning(text) => Some((text, theme::DOOMED)),
        })
        .or_else(|| app.order.grabbed.as_ref().map(|_| (GRABBED.to_owned(), theme::ACCENT)))
        .or_else(|| question(app).map(|text| (text, theme::REUSED)))
        .or_else(|| (app.is_at_end() || app.mode == Mode::Editing).then(|| about_script(app))?)
        .or_else(|| Some((app.narrator()?.sentence(app.player.at), theme::PLAIN)))
        .unwrap_or_default();
    put_text(screen, area, &text, style);
}

pub(super) fn progress(app: &App) -> Option<String> {
    let lane = app.slow_lane()?;
    let (started, Progress { done, total, nodes }) =
        app.jobs.progress(lane).filter(|job| job.0.elapsed() >= PATIENCE)?;
    let activity = match lane {
        Lane::Search => "Searching",
        Lane::Preview => "Trying each level",
        _ => "Working",
    };
    let share =
        (100 * done).checked_div(total).map(|share| format!(", {share}%")).unwrap_or_default();
    let held = if nodes == 0 { String::new() } else { format!(", {}", counted(nodes, "node")) };
    let leave = if app.mode == Mode::Editing { " twice" } else { "" };
    Some(format!("{activity}: {} s{share}{held}. Esc{leave} cancels.", started.elapsed().as_secs()))
}

fn question(app: &App) -> Option<String> {
    let practice = app.practice.as_ref()?;
    let question = practice.question.as_ref()?;
    Some(match question.answer {
        Answer::Node(_) => format!(
            "{} Type a node's id, or 0 or 1, then Enter: {}_",
            question.text, practice.typed
        ),
        Answer::Yes | Answer::No => format!("{} Press y or n.", question.text),
    })
}

/// What matters more than the last step's sentence: a fault, a lit path, or a note on the reading.
fn about_script(app: &App) -> Option<(String, Style)> {
    let placed = |remark: &Remark| {
        format!("Line {}: {}", position(app.editor.text(), remark.span.start).0, remark.message)
    };
    let fault = match &app.problem {
        None => None,
        Some(Problem::Empty) => {
            return Some((
                "There is no formula yet: type one such as f = a & b | c.".to_owned(),
                theme::ACCENT,
            ));
        }
        Some(Problem::Script(error)) => Some(placed(&error.remark)),
        Some(Problem::TooLarge(error, _)) => Some(format!(
            "Press A to look for a better order, or v for one output. {}",
            placed(&error.remark)
        )),
        Some(Problem::Cancelled(_)) => {
            Some("Cancelled. A looks for a better order, and v picks one output.".to_owned())
        }
    };
    if let Some(fault) = fault {
        return Some((fault, theme::DOOMED));
    }
    let view = app.view.as_ref()?;
    let outputs = || {
        let sentence = app.narrator().filter(|_| view.run.roots.len() > 1)?.sentence(app.player.at);
        Some((format!("{sentence} Press v to pick one."), theme::PLAIN))
    };
    let note = || {
        let program = &view.run.script.program;
        let line = &program.line(view.run.subject.line()).span;
        let on_line = program.notes.iter().find(|note| line.contains(&note.span.start));
        on_line
            .or(program.notes.first())
            .map(|note| (format!("Note. {}", placed(note)), theme::REUSED))
    };
    path(app, view).map(|text| (text, theme::PLAIN)).or_else(note).or_else(outputs)
}

fn path(app: &App, view: &View) -> Option<String> {
    let root = view.run.roots.first().filter(|_| !app.order.values.is_empty())?;
    let (graph, narrator) = (view.run.named().graph, app.narrator()?);
    let (path, end) = app.order.walk(view, root.id);
    let settings = narrator.settings(&graph.literals(&path));
    let name = clipped(&root.name, 24);
    Some(match (end.is_terminal(), view.order().len() - path.len()) {
        (false, _) => format!(
            "The path stops at node {end}, since {} has no value yet.",
            narrator.var_name(graph.var(end))
        ),
        _ if path.is_empty() => format!("The value of {name} is always {end}."),
        (true, 0) => format!("The path {settings} leads to {end}, so that is the value of {name}."),
        (true, free) => format!(
            "The path {settings} leads to {end}, whatever the other {} may be.",
            if free == 1 { "variable".to_owned() } else { counted(free, "variable") }
        ),
    })
}

fn short(key: Key) -> String {
    match key.to_string().as_str() {
        "Left" => "←",
        "Right" => "→",
        "Up" => "↑",
        "Down" => "↓",
        name => name,
    }
    .to_owned()
}

/// Keys and their words on one line. The last `kept` stay when there is no room for all.
pub(super) fn hint_line(mut hints: Vec<(String, &str)>, kept: usize, room: usize) -> Line<'static> {
    let cells = |hints: &[(String, &str)]| {
        hints.iter().map(|(keys, word)| width(keys) + word.len() + 3).sum::<usize>()
    };
    while cells(&hints) > room + 1 && hints.len() > kept {
        hints.remove(hints.len() - kept - 1);
    }
    hints
        .into_iter()
        .flat_map(|(keys, word)| {
            [Span::styled(format!(" {keys}"), theme::ACCENT), Span::raw(format!(" {word} "))]
        })
        .collect()
}

fn hints(app: &App) -> Vec<(String, &'static str)> {
    let contexts = app.contexts();
    let mut hints: Vec<(Vec<String>, &str)> = Vec::new();
    // Files' keys work everywhere, but are worth a hint only beside the editor's.
    let hinted = contexts
        .iter()
        .filter(|&&context| context != Context::Everywhere || app.mode == Mode::Editing);
    let sections = hinted
        .flat_map(|&context| SECTIONS.iter().filter(move |section| section.context == context));
    for command in sections.flat_map(|section| section.commands) {
        let keymap = &app.settings.keymap;
        let key = keymap.keys(command).next().filter(|&key| {
            keymap.find(key, &contexts).is_some_and(|found| found.name == command.name)
        });
        let (Some(word), Some(key)) = (command.hint, key) else { continue };
        match hints.iter_mut().find(|hint| hint.1 == word) {
            Some(hint) => hint.0.push(short(key)),
            None => hints.push((vec![short(key)], word)),
        }
    }
    // Stepping works in every pane, and is never the hint to drop.
    hints.sort_by_key(|hint| !matches!(hint.1, "go on" | "step"));
    let joined = |keys: Vec<String>| {
        keys.join(if keys.iter().all(|key| key.chars().count() == 1) { "" } else { "/" })
    };
    hints.into_iter().map(|(keys, word)| (joined(keys), word)).collect()
}

pub(super) fn footer(app: &App, screen: &mut Buffer, area: Rect) {
    let score = app
        .practice
        .as_ref()
        .map(|practice| format!("{} of {} right", practice.right, practice.asked));
    let speed = app.player.next_beat.map(|_| format!("▶ {}/s", app.player.speed()));
    let pressed = app.pressed.iter().flatten().map(|&key| short(key)).collect::<Vec<_>>().join(" ");
    let state = score
        .into_iter()
        .chain(speed)
        .chain((!pressed.is_empty()).then_some(pressed))
        .collect::<Vec<_>>()
        .join(" · ");
    let state = if state.is_empty() { state } else { format!(" {state} ") };
    let hints = hints(app);
    let kept = hints.iter().rev().take_while(|hint| matches!(hint.1, "help" | "quit")).count();
    put(
        screen,
        area,
        [hint_line(hints, kept, usize::from(area.width).saturating_sub(width(&state)))],
    );
    put(screen, area, [Line::from(Span::styled(state, theme::SELECTED)).right_aligned()]);
}
