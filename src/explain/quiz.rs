//! Questions about the step that is about to happen.

use crate::bdd::{Event, NodeId, Outcome};
use crate::explain::Narrator;
use crate::trace::recorder::is_cached;
use crate::trace::{Step, StepId};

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

impl Narrator<'_> {
    /// What to ask before showing step `next`. That step's sentence explains the answer.
    pub(crate) fn question(&self, next: StepId) -> Option<Question> {
        let trace = self.trace;
        let yes_if = |holds| if holds { Answer::Yes } else { Answer::No };
        let step = trace.step(next);
        if let Some(mk) = step.mk() {
            let text = format!("Will {} make a new node?", self.mk_call(mk));
            return Some(Question { text, answer: yes_if(mk.outcome == Outcome::New) });
        }
        let call = trace.call_at(next)?;
        let text = self.call_text(call);
        let cache_has_rows = !trace.cache_at(trace.act_at(next)?, next.previous()).is_empty();
        match step {
            Step::Split | Step::Event(Event::CacheHit(_))
                if cache_has_rows && is_cached(trace.arguments(call)) =>
            {
                Some(Question {
                    text: format!("Is {text} a cache hit?"),
                    answer: yes_if(step != Step::Split),
                })
            }
            Step::Event(Event::Base(result, _)) => Some(Question {
                text: format!("What does {text} return?"),
                answer: Answer::Node(result),
            }),
            _ => None,
        }
    }
}
