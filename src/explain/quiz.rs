//! Questions about the step that is about to happen.

use crate::bdd::NodeId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum QuizAnswer {
    Yes,
    No,
    Node(NodeId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Question {
    pub text: String,
    pub answer: QuizAnswer,
}

impl Question {
    pub(super) fn yes_or_no(text: String, is_yes: bool) -> Question {
        Question { text, answer: if is_yes { QuizAnswer::Yes } else { QuizAnswer::No } }
    }
}
