//! What all the components share: the document, its evaluation, the current step and what is
//! selected. Nothing here paints, and every change goes through a method of [`Workspace`].

mod assignment;
mod build_board;
mod call_comparison;
mod document;
mod editor;
mod evaluating;
mod evaluation;
mod integers;
mod lesson;
mod opening;
mod ordering;
mod player;
mod replaying;
mod restyling;
mod state;
mod stepping;

pub(crate) use call_comparison::StyleSwitch;
pub(crate) use document::ScriptDocument;
pub(crate) use editor::{Editor, TextPosition};
pub(crate) use evaluation::{
    Evaluation, EvaluationFailure, EvaluationRequest, ParsedRequest, Rearrangement,
};
pub(crate) use integers::NO_INTEGER;
pub(crate) use ordering::moved;
pub(crate) use state::{Change, Notice, Selection, Workspace};
