//! A round of exercises: the task, the answer as it is typed, and its marking.

mod picture;
mod view;

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use self::picture::ExercisePicture;
use crate::formats::Look;
use crate::teach::{ExercisePlan, Round, RoundStage};
use crate::tui::component::{Component, Context, Effect, KeyHint, Overlay, ScreenAreas};
use crate::tui::keys::KeyPress;
use crate::tui::paint::Border;
use crate::tui::workspace::{Editor, Workspace};

/// Several times the longest answer, and short enough to mark between two keys.
const LONGEST_ANSWER: usize = 600;

/// What the overlay asks of whoever opened it.
#[derive(Clone, Copy)]
pub(crate) struct RoundActions {
    /// Steps through the current exercise's solution, and then comes back to the round.
    pub step_solution: fn(Round) -> Effect,
    pub begin: fn(ExercisePlan) -> Effect,
}

pub(crate) struct ExerciseOverlay {
    round: Round,
    actions: RoundActions,
    look: Look,
    answer: Editor,
    /// Whether the answer is still the text that was last marked.
    is_marked: bool,
    /// Why the text that was just handed in is no answer.
    refusal: Option<String>,
    /// Which of two pictures is shown, where they do not fit side by side.
    shows_second: bool,
    picture: Option<ExercisePicture>,
}

impl ExerciseOverlay {
    pub(crate) fn new(round: Round, actions: RoundActions, look: Look) -> ExerciseOverlay {
        ExerciseOverlay {
            answer: Editor::new(round.marking().map_or("", |marking| &marking.typed)),
            is_marked: round.marking().is_some(),
            shows_second: round.stage() != RoundStage::Answering,
            round,
            actions,
            look,
            refusal: None,
            picture: None,
        }
    }

    fn edit(&mut self, change: impl FnOnce(&mut Editor)) {
        change(&mut self.answer);
        if self.answer.text().len() > LONGEST_ANSWER {
            self.answer.undo();
            self.refusal = Some("no answer here is that long".to_owned());
        }
        self.is_marked = self
            .round
            .marking()
            .is_some_and(|marking| marking.typed == self.answer.text().trim_end());
    }

    /// In a diagram, Enter starts the next row unless it is pressed on an empty last line.
    fn enter(&mut self) {
        let (lines, line) = (self.answer.lines(), self.answer.cursor().line);
        let is_finished = line + 1 == lines.len() && lines[line].trim().is_empty();
        if self.round.exercise().asks_for_rows() && !is_finished {
            return self.edit(|answer| {
                answer.jump_to_line(line);
                answer.insert("\n");
            });
        }
        self.refusal = match self.is_marked {
            true => Some("it is the same answer as before".to_owned()),
            false => self.round.hand_in(self.answer.text().trim_end()).err(),
        };
        if self.refusal.is_none() {
            (self.is_marked, self.shows_second) = (true, true);
            if !self.round.exercise().asks_for_rows() {
                self.answer.select_all();
            }
        }
    }

    /// The summary comes first, if there is anything to sum up.
    fn leave(&mut self) -> Effect {
        if self.round.stage() == RoundStage::Summary || !self.round.has_begun() {
            return Effect::Close;
        }
        self.round.end();
        Effect::None
    }
}

impl Component for ExerciseOverlay {}

impl Overlay for ExerciseOverlay {
    fn press(&mut self, key: KeyPress, _: &mut Workspace) -> Effect {
        use RoundStage::{Answering, Revealed, Solved, Summary};
        (self.picture, self.refusal) = (None, None);
        // No exercise has a variable named q, so that key is free while an answer is typed.
        match (self.round.stage(), key.code, key.text()) {
            // Esc ends typing elsewhere in the app, so it must not cost the answer.
            (Answering, KeyCode::Esc, _) if !self.answer.text().trim().is_empty() => {}
            (_, KeyCode::Esc, _) | (_, _, Some('q')) => return self.leave(),
            (_, KeyCode::Tab | KeyCode::BackTab, _) => self.shows_second = !self.shows_second,
            (Answering, KeyCode::Enter, _) => self.enter(),
            (Answering, _, Some('?')) => {
                self.round.give_up();
                self.shows_second = true;
            }
            (Answering, ..) if key.is_control('z') => self.edit(Editor::undo),
            (Answering, ..) if key.is_control('a') => self.edit(Editor::select_all),
            (Answering, ..) => self.edit(|answer| answer.press(key, 1)),
            (Solved | Revealed, KeyCode::Enter, _) => {
                self.round.go_on();
                *self = ExerciseOverlay::new(self.round.clone(), self.actions, self.look);
            }
            (Solved | Revealed, _, Some('s')) => {
                return (self.actions.step_solution)(self.round.clone());
            }
            (Summary, KeyCode::Enter, _) => {
                let plan = self.round.plan();
                return (self.actions.begin)(ExercisePlan {
                    seed: plan.seed.wrapping_add(1),
                    ..plan.clone()
                });
            }
            _ => {}
        }
        Effect::None
    }

    fn paste(&mut self, text: &str) {
        if self.round.stage() == RoundStage::Answering {
            (self.picture, self.refusal) = (None, None);
            self.edit(|answer| answer.insert(text));
        }
    }

    fn area(&self, areas: &ScreenAreas) -> Rect {
        areas.body.union(areas.sentence)
    }

    fn prepare(&mut self, area: Rect) {
        let area = self.areas(area).picture;
        if self.picture.as_ref().is_none_or(|picture| picture.area != area) {
            self.picture = Some(self.lay_out(area));
        }
    }

    fn paint(&self, context: &Context, screen: &mut Buffer, area: Rect) -> Border {
        match self.round.stage() {
            RoundStage::Summary => self.paint_summary(screen, area),
            _ => self.paint_exercise(context.workspace, screen, area),
        }
    }

    fn cursor(&self, area: Rect) -> Option<Position> {
        self.answer_cursor(area).filter(|_| self.round.stage() == RoundStage::Answering)
    }

    fn hints(&self) -> Vec<KeyHint> {
        let mut hints = match self.round.stage() {
            RoundStage::Answering => {
                let keys =
                    if self.round.exercise().asks_for_rows() { "Enter twice" } else { "Enter" };
                vec![KeyHint::new(keys, "hand in"), KeyHint::new("?", "show the solution")]
            }
            RoundStage::Solved | RoundStage::Revealed => {
                vec![KeyHint::new("Enter", "go on"), KeyHint::new("s", "step through the solution")]
            }
            RoundStage::Summary => vec![KeyHint::new("Enter", "another round")],
        };
        let has_other = self.picture.as_ref().is_some_and(|picture| picture.has_other);
        hints.extend(has_other.then(|| KeyHint::new("Tab", "other diagram")));
        hints.push(KeyHint::last("q", "leave"));
        hints
    }
}
