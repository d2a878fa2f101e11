//! Words for a request to the unique table.

use crate::bdd::{Mk, Outcome};
use crate::explain::context::StepContext;
use crate::explain::words::{node_text, outcome_word};

/// `mk(x, 0, 1)`
pub(in crate::explain) fn mk_call(cx: &StepContext, mk: Mk) -> String {
    format!("mk({}, {}, {})", cx.level_name(mk.node.level), mk.node.low, mk.node.high)
}

/// `mk(x, 0, 1) = 2 new`
pub(in crate::explain) fn mk_row(cx: &StepContext, mk: Mk) -> String {
    format!("{} = {} {}", mk_call(cx, mk), mk.id, outcome_word(mk.outcome))
}

/// Why `mk` did what it did, as the end of a sentence.
pub(in crate::explain) fn mk_reason(cx: &StepContext, Mk { node, id, outcome }: Mk) -> String {
    let var = cx.level_name(node.level);
    let test = format!("tests {var} with low {} and high {}", node.low, node.high);
    match outcome {
        Outcome::New => format!("no node {test}, so the unique table gains node {id}."),
        Outcome::Found => format!("node {id} already {test}, so mk shares it and adds nothing."),
        Outcome::Redundant => format!(
            "low and high are both {}, so testing {var} would decide nothing and mk makes no node.",
            node_text(id)
        ),
    }
}

/// Where the node of a single variable comes from, as the end of a sentence.
pub(in crate::explain) fn variable_source(mk: Mk) -> String {
    match mk.outcome {
        Outcome::New => format!("the unique table gains it as node {}.", mk.id),
        _ => format!("the unique table already has it as node {}.", mk.id),
    }
}
