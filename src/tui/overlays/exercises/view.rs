//! Paints an exercise, and the summary of a round.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Position, Rect};
use ratatui::text::{Line, Span};

use super::ExerciseOverlay;
use crate::teach::RoundStage;
use crate::text::{printable, width};
use crate::tui::component::Sentence;
use crate::tui::paint::{Border, faint, put, put_text, window, wrapped};
use crate::tui::theme;
use crate::tui::workspace::Workspace;

const TITLE: &str = "Exercises";
const FEEDBACK_ROWS: u16 = 3;
const PROMPT: &str = " > ";

pub(super) struct ExerciseAreas {
    /// The task, and below it the answer.
    words: Rect,
    pub picture: Rect,
    feedback: Rect,
}

impl ExerciseOverlay {
    pub(super) fn areas(&self, area: Rect) -> ExerciseAreas {
        // With no diagram to hand out, the task's formula can have a line to itself.
        let parts = if self.round.exercise().givens.is_empty()
            && self.round.stage() == RoundStage::Answering
        {
            2
        } else {
            3
        };
        let [top, feedback] = Layout::vertical([Fill(1), Length(FEEDBACK_ROWS)]).areas(area);
        let [words, picture] =
            Layout::horizontal([Length((area.width / parts).min(44)), Fill(1)]).areas(top);
        ExerciseAreas { words, picture, feedback }
    }

    fn task_lines(&self, words: Rect) -> Vec<String> {
        let cells = usize::from(words.width).saturating_sub(2);
        // One cell is left for the comma after a formula.
        wrapped(
            &self.round.exercise().task.text_to_wrap(self.look.notation(), cells.saturating_sub(1)),
            cells,
        )
    }

    /// The place of the answer's lines, and the first of them that is in view.
    fn answer_area(&self, words: Rect) -> (Rect, usize) {
        let above = self.task_lines(words).len() as u16 + 2;
        let [_, area] = Layout::vertical([Length(above), Fill(1)]).areas(words);
        (
            area,
            window(self.answer.cursor().line, self.answer.lines().len(), area.height.into()).start,
        )
    }

    pub(super) fn answer_cursor(&self, area: Rect) -> Option<Position> {
        let (area, top) = self.answer_area(self.areas(area).words);
        let cursor = self.answer.cursor();
        let before: String = self.answer.lines()[cursor.line].chars().take(cursor.column).collect();
        let (across, down) =
            (PROMPT.len() + width(&printable(&before)), cursor.line.checked_sub(top)?);
        Some(Position::new(area.x + across as u16, area.y + down as u16))
            .filter(|&at| area.contains(at))
    }

    fn feedback(&self) -> Sentence {
        let exercise = self.round.exercise();
        let solution = || exercise.solution_text(self.look.notation());
        match (&self.refusal, self.round.stage(), self.round.marking()) {
            (Some(reason), ..) => {
                (format!("That does not count as a try: {reason}."), theme::DOOMED)
            }
            (_, RoundStage::Answering, None) => (exercise.instructions(), theme::PLAIN),
            (_, RoundStage::Answering, Some(wrong)) => {
                (format!("{} Try once more.", wrong.hint()), theme::REUSED)
            }
            (_, RoundStage::Solved, _) => (format!("Right. {}", solution()), theme::NEW),
            (_, _, Some(wrong)) => (format!("{} {}", wrong.finding(), solution()), theme::DOOMED),
            (_, _, None) => (solution(), theme::PLAIN),
        }
    }

    pub(super) fn paint_exercise(
        &self,
        workspace: &Workspace,
        screen: &mut Buffer,
        area: Rect,
    ) -> Border {
        let (areas, exercise, plan) = (self.areas(area), self.round.exercise(), self.round.plan());
        let task = self
            .task_lines(areas.words)
            .into_iter()
            .map(|line| Line::styled(format!(" {line}"), theme::STRONG));
        let heading =
            if exercise.asks_for_rows() { "   id: variable low high" } else { " Your answer" };
        put(screen, areas.words, task.chain([Line::default(), faint(heading)]));
        let (answer, top) = self.answer_area(areas.words);
        let is_open = self.round.stage() == RoundStage::Answering;
        let style = if is_open && self.answer.selection().is_some() {
            theme::SELECTED
        } else {
            theme::PLAIN
        };
        let lines = self.answer.lines().iter().enumerate().skip(top).map(|(at, line)| {
            let prompt = if is_open && at == self.answer.cursor().line { PROMPT } else { "   " };
            Line::from(vec![
                Span::styled(prompt, theme::ACCENT),
                Span::styled(printable(line), style),
            ])
        });
        put(screen, answer, lines);
        self.picture.iter().for_each(|picture| picture.paint(workspace, screen));
        let (text, style) = self.feedback();
        put_text(screen, areas.feedback, &text, style);
        let detail =
            format!("{} of {} · {}", self.round.number(), plan.count, exercise.kind.about());
        Border { aside: self.edition(), ..Border::new(TITLE, detail) }
    }

    /// With these, `:exercises` gives the same round again.
    fn edition(&self) -> String {
        format!("{}, seed {}", self.round.plan().difficulty.name(), self.round.plan().seed)
    }

    pub(super) fn paint_summary(&self, screen: &mut Buffer, area: Rect) -> Border {
        let heading =
            |text: String| [Line::default(), Line::styled(format!(" {text}"), theme::STRONG)];
        let mut lines = Vec::from(heading(format!("You got {}.", self.round.score())));
        let outcomes = self.round.outcomes().into_iter().zip(1..);
        lines.extend(outcomes.map(|((about, outcome), number)| {
            Line::raw(format!(" {number}. {about:<34}{outcome}"))
        }));
        let rules = self.round.rules_to_revise();
        lines.extend(heading(
            if rules.is_empty() { "No answer broke a rule." } else { "The rules that went wrong" }
                .to_owned(),
        ));
        for rule in rules {
            let rows =
                wrapped(&rule, usize::from(area.width).saturating_sub(4)).into_iter().enumerate();
            lines.extend(
                rows.map(|(at, row)| {
                    Line::raw(format!(" {} {row}", if at == 0 { '•' } else { ' ' }))
                }),
            );
        }
        put(screen, area, lines);
        Border { aside: self.edition(), ..Border::new(TITLE, "summary") }
    }
}
