//! What lies over the panes: a prompt, a question, the help, or a laboratory screen.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};

use super::arrangement::Arrangement;
use super::status::{hint_line, progress, put_text};
use super::{Chrome, comparison, fitted, help, inside, put, study, window};
use crate::text::{printable, width};
use crate::tui::app::Overlay;
use crate::tui::jobs::Lane;
use crate::tui::prompt::Prompt;
use crate::tui::{App, theme};

const WIDEST_PROMPT: u16 = 90;
const MOST_LISTED: usize = 14;

/// Returns where the cursor belongs.
pub(super) fn paint(app: &App, screen: &mut Buffer, arrangement: &Arrangement) -> Option<Position> {
    let Arrangement { body, narration, status, footer, .. } = *arrangement;
    let full = body.union(narration);
    let mut cursor = None;
    let mut cover = |area: Rect, paint: &mut dyn FnMut(&mut Buffer, Rect) -> Chrome| {
        Clear.render(area, screen);
        paint(screen, inside(area)).draw(screen, area, true);
    };
    let leave = ("Esc", if app.jobs.is_running(Lane::Search) { "stop" } else { "close" });
    let (sentence, hints): (Option<String>, Vec<(&str, &str)>) = match app.overlay.as_ref()? {
        Overlay::Help(top) => {
            cover(full.union(status), &mut |screen, area| help::paint(app, *top, screen, area));
            (None, vec![("↑↓", "scroll"), ("Space", "page"), leave])
        }
        Overlay::Prompt(prompt) => {
            let height = (prompt.choices.len().min(MOST_LISTED) as u16 + 3).min(full.height);
            let area = Rect {
                y: full.bottom() - height,
                height,
                width: full.width.min(WIDEST_PROMPT),
                ..full
            };
            cover(area, &mut |screen, area| {
                cursor = paint_prompt(prompt, screen, area);
                Chrome::new(&prompt.title, "")
            });
            let listed =
                (!prompt.choices.is_empty()).then_some([("↑↓", "choose"), ("Tab", "complete")]);
            (
                None,
                [("Enter", "accept"), ("Esc", "cancel")]
                    .into_iter()
                    .chain(listed.into_iter().flatten())
                    .collect(),
            )
        }
        Overlay::Confirm(confirm) => {
            let area = if status.is_empty() { body } else { status };
            let answers: Vec<(String, &str)> =
                confirm.answers.iter().map(|answer| (answer.0.to_string(), answer.1)).collect();
            [area, footer].into_iter().for_each(|area| Clear.render(area, screen));
            put_text(screen, area, &confirm.question, theme::DOOMED);
            put(screen, footer, [hint_line(answers, 3, footer.width.into())]);
            return None;
        }
        Overlay::Comparison(state) => {
            cover(full, &mut |screen, area| comparison::paint(app, state, screen, area));
            (
                progress(app).or_else(|| Some(comparison::sentence(state))),
                vec![("↑↓", "choose"), ("Enter", "adopt"), leave],
            )
        }
        Overlay::Study(state) => {
            cover(full, &mut |screen, area| study::paint(state, screen, area));
            let keys = [
                ("f", "family"),
                ("s", "strategy"),
                ("v", "variables"),
                ("n", "count"),
                ("r", "reseed"),
                ("i", "influence"),
            ];
            (
                Some(study::sentence(state, app.jobs.is_running(Lane::Search))),
                keys.into_iter().chain([leave]).collect(),
            )
        }
    };
    if let Some(sentence) = sentence {
        Clear.render(status, screen);
        put_text(screen, status, &sentence, theme::PLAIN);
    }
    Clear.render(footer, screen);
    put(
        screen,
        footer,
        [hint_line(
            hints.into_iter().map(|(keys, word)| (keys.to_owned(), word)).collect(),
            1,
            footer.width.into(),
        )],
    );
    cursor
}

fn paint_prompt(prompt: &Prompt, screen: &mut Buffer, area: Rect) -> Option<Position> {
    let room = usize::from(area.width);
    let mut typed = &*printable(&prompt.text);
    while width(typed) + 4 > room && !typed.is_empty() {
        typed = &typed[typed.ceil_char_boundary(1 + typed.len().saturating_sub(4 * room))..];
    }
    let style = if prompt.is_suggested { theme::SELECTED } else { theme::STRONG };
    let input =
        Line::from(vec![Span::styled(" > ", theme::ACCENT), Span::styled(typed.to_owned(), style)]);
    let shown = window(
        prompt.selected.unwrap_or(0),
        prompt.choices.len(),
        usize::from(area.height).saturating_sub(1),
    );
    let has_details = prompt.choices.iter().any(|choice| !choice.detail.is_empty());
    let values =
        prompt.choices[shown.clone()].iter().map(|choice| width(&choice.value)).max().unwrap_or(0);
    let values = if has_details { values.min(room / 2) } else { room.saturating_sub(4) };
    let choices = shown.map(|at| {
        let choice = &prompt.choices[at];
        let (mark, styles) = if prompt.selected == Some(at) {
            ('▸', [theme::SELECTED; 2])
        } else {
            (' ', [theme::PLAIN, theme::FAINT])
        };
        let value = Span::styled(format!(" {mark} {} ", fitted(&choice.value, values)), styles[0]);
        Line::from(vec![
            value,
            Span::styled(
                fitted(&format!(" {}", choice.detail), room.saturating_sub(values + 4)),
                styles[1],
            ),
        ])
    });
    let cursor = Position::new(area.x + (3 + width(typed)) as u16, area.y);
    put(screen, area, [input].into_iter().chain(choices));
    area.contains(cursor).then_some(cursor)
}
