//! The workspace's fields, and the methods that read them or set just one.

use std::sync::Arc;

use super::assignment::PartialAssignment;
use super::build_board::BuildBoard;
use super::call_comparison::{CallComparison, StyleSwitch};
use super::document::ScriptDocument;
use super::editor::Editor;
use super::evaluation::{Evaluation, EvaluationFailure};
use super::player::Player;
use crate::bdd::{Graph, NodeId, VarId};
use crate::explain::{Folds, Narrator};
use crate::formats::{Files, Look};
use crate::layout::NodeKey;
use crate::limits::Limits;
use crate::script::Script;
use crate::teach::{LessonProgress, Practice};
use crate::trace::StepId;
use crate::tui::jobs::{Jobs, Worker};

/// Something that has happened, which every component is told of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Change {
    /// Another document was opened.
    Document,
    /// The document's text or order changed, or it was saved.
    Content,
    /// A new evaluation is shown.
    Evaluation,
    /// The user went to a step, or dropped the selection.
    Position,
    /// The values that light a path changed.
    Assignment,
    /// A pane was given the focus.
    Focus,
}

/// A line for the user that lasts until the next key.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Notice {
    Plain(String),
    Warning(String),
}

/// The node under the diagram's cursor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Selection {
    pub node: NodeKey,
    /// False for a node of an unreduced diagram or of another kind of diagram.
    pub is_table_row: bool,
}

/// What the evaluating worker hands back.
pub(super) enum Evaluated {
    Plain(Result<Evaluation, EvaluationFailure>),
    /// It is in an order that a search found, and the sentence says how good that is.
    Reordered {
        evaluation: Evaluation,
        sentence: String,
        is_opening_order: bool,
    },
    /// It is the same line, traced with this switch the other way.
    Restyled(Evaluation, StyleSwitch),
    /// Its steps are those of a swap or of sifting.
    Rearranged(Evaluation),
    /// It is the same line with another iteration recorded, which begins at this step.
    Replayed(Option<(StepId, Evaluation)>),
    /// The line and the step that made a node, if they could be found.
    Origin(NodeId, Option<(StepId, Evaluation)>),
}

/// A lesson that is being taken, with what the user had open before it.
pub(super) struct OpenLesson {
    pub progress: LessonProgress,
    pub own_document: ScriptDocument,
    pub own_look: Look,
}

pub(crate) struct Workspace {
    pub(super) files: Files,
    pub(super) limits: Limits,
    pub(super) seed: u64,
    pub(super) jobs: Jobs,
    pub(super) look: Look,

    pub(super) document: ScriptDocument,
    pub(super) evaluator: Worker<Evaluated>,
    pub(super) builds: BuildBoard,
    /// The last evaluation that succeeded.
    pub(super) evaluation: Option<Arc<Evaluation>>,
    /// Why that is not the evaluation of the editor's text.
    pub(super) failure: Option<EvaluationFailure>,
    pub(super) call_comparison: Option<CallComparison>,

    pub(super) player: Player,
    pub(super) selection: Option<Selection>,
    pub(super) assignment: PartialAssignment,
    pub(super) practice: Option<Practice>,
    pub(super) lesson: Option<OpenLesson>,

    pub(super) notice: Option<Notice>,
    changes: Vec<Change>,
}

impl Workspace {
    /// The document is not evaluated yet.
    pub(crate) fn new(
        document: ScriptDocument,
        files: Files,
        limits: Limits,
        look: Look,
        seed: u64,
        jobs: Jobs,
    ) -> Workspace {
        Workspace {
            files,
            limits,
            seed,
            jobs,
            look,
            document,
            evaluator: Worker::default(),
            builds: BuildBoard::default(),
            evaluation: None,
            failure: None,
            call_comparison: None,
            player: Player::default(),
            selection: None,
            assignment: PartialAssignment::default(),
            practice: None,
            lesson: None,
            notice: None,
            changes: Vec::new(),
        }
    }

    pub(crate) fn files(&self) -> &Files {
        &self.files
    }

    pub(crate) fn limits(&self) -> Limits {
        self.limits
    }

    pub(crate) fn seed(&self) -> u64 {
        self.seed
    }

    pub(crate) fn set_seed(&mut self, seed: u64) {
        self.seed = seed;
    }

    pub(crate) fn jobs(&self) -> &Jobs {
        &self.jobs
    }

    pub(crate) fn look(&self) -> Look {
        self.look
    }

    pub(crate) fn look_mut(&mut self) -> &mut Look {
        &mut self.look
    }

    pub(crate) fn document(&self) -> &ScriptDocument {
        &self.document
    }

    pub(crate) fn editor(&self) -> &Editor {
        &self.document.editor
    }

    /// The document with unsaved work, if any. The user's own comes before a lesson's.
    pub(crate) fn unsaved_document(&self) -> Option<&ScriptDocument> {
        let own = self.lesson.iter().map(|lesson| &lesson.own_document);
        own.chain([&self.document]).find(|document| document.is_modified())
    }

    /// The last evaluation that succeeded.
    pub(crate) fn evaluation(&self) -> Option<&Arc<Evaluation>> {
        self.evaluation.as_ref()
    }

    /// Why the editor's text has no evaluation, if it has none.
    pub(crate) fn failure(&self) -> Option<&EvaluationFailure> {
        self.failure.as_ref()
    }

    /// The latest script that could be read, even if it was too large to build.
    pub(crate) fn script(&self) -> Option<&Arc<Script>> {
        match &self.failure {
            Some(EvaluationFailure::TooLarge(_, script) | EvaluationFailure::Cancelled(script)) => {
                Some(script)
            }
            _ => self.evaluation().map(|evaluation| &evaluation.run.script),
        }
    }

    pub(crate) fn narrator(&self) -> Option<Narrator<'_>> {
        self.evaluation().map(|evaluation| evaluation.run.narrator(self.look.notation()))
    }

    /// The current step of the trace.
    pub(crate) fn step(&self) -> StepId {
        self.player.at
    }

    pub(crate) fn is_at_end(&self) -> bool {
        self.evaluation().is_none_or(|evaluation| self.player.at == evaluation.run.trace.last())
    }

    /// Goes to a step, or to the last one if `step` is past it.
    pub(crate) fn go_to(&mut self, step: StepId) {
        let Some(evaluation) = &self.evaluation else { return };
        self.player.at = step.min(evaluation.run.trace.last());
        self.practice.iter_mut().for_each(Practice::withdraw_question);
        self.clear_selection();
    }

    pub(crate) fn folds(&self) -> &Folds {
        &self.player.folds
    }

    pub(crate) fn folds_mut(&mut self) -> &mut Folds {
        &mut self.player.folds
    }

    /// The table that the ids on screen belong to.
    pub(crate) fn shown_graph<'a>(&self, evaluation: &'a Evaluation) -> Graph<'a> {
        if self.is_at_end() {
            evaluation.run.named().graph
        } else {
            evaluation.run.trace.graph_at(self.step())
        }
    }

    /// The number of rows of the unique table that the screen shows, terminals included.
    pub(crate) fn table_rows(&self, evaluation: &Evaluation) -> usize {
        if self.is_at_end() {
            evaluation.run.named().graph.nodes.len()
        } else {
            evaluation.run.trace.rows_at(self.player.at)
        }
    }

    pub(crate) fn selection(&self) -> Option<Selection> {
        self.selection
    }

    /// The selected node, if it is a row of the unique table.
    pub(crate) fn selected_row(&self) -> Option<NodeId> {
        self.selection
            .filter(|selection| selection.is_table_row)
            .map(|selection| NodeId(selection.node.id))
    }

    pub(crate) fn select(&mut self, selection: Selection) {
        self.selection = Some(selection);
    }

    /// Returns whether a node was selected.
    pub(crate) fn clear_selection(&mut self) -> bool {
        self.announce(Change::Position);
        self.selection.take().is_some()
    }

    pub(crate) fn assignment(&self) -> &PartialAssignment {
        &self.assignment
    }

    /// Replaces the variables' values, and goes to the last step, where their path is lit.
    pub(crate) fn assign(&mut self, literals: impl IntoIterator<Item = (VarId, bool)>) {
        self.assignment = literals.into_iter().collect();
        self.announce(Change::Assignment);
        self.go_to(StepId::NEVER);
    }

    /// As [`Workspace::assign`], for values that stand for all the inputs that agree with them.
    pub(crate) fn light_cube(&mut self, literals: Vec<(VarId, bool)>) {
        self.assign(literals);
        self.assignment.is_cube = true;
    }

    /// Returns whether any variable had a value.
    pub(crate) fn clear_assignment(&mut self) -> bool {
        let had_values = !std::mem::take(&mut self.assignment).is_empty();
        if had_values {
            self.announce(Change::Assignment);
        }
        had_values
    }

    pub(crate) fn practice(&self) -> Option<&Practice> {
        self.practice.as_ref()
    }

    pub(crate) fn lesson(&self) -> Option<&LessonProgress> {
        self.lesson.as_ref().map(|lesson| &lesson.progress)
    }

    pub(crate) fn notice(&self) -> Option<&Notice> {
        self.notice.as_ref()
    }

    pub(crate) fn say(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice::Plain(text.into()));
    }

    pub(crate) fn warn(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice::Warning(text.into()));
    }

    pub(crate) fn clear_notice(&mut self) {
        self.notice = None;
    }

    pub(super) fn announce(&mut self, change: Change) {
        if self.changes.last() != Some(&change) {
            self.changes.push(change);
        }
    }

    /// The changes since the last call, the oldest first.
    pub(crate) fn take_changes(&mut self) -> Vec<Change> {
        std::mem::take(&mut self.changes)
    }
}
