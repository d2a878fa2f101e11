//! Questions about the step that is about to happen.

use crate::bdd::NodeId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Yes,
    No,
    Node(NodeId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Question {
    pub text: String,
    pub answer: Answer,
}

impl Question {
    pub(super) fn yes_or_no(text: String, is_yes: bool) -> Question {
        Question { text, answer: if is_yes { Answer::Yes } else { Answer::No } }
    }
}
