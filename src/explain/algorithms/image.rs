//! One step of a transition system, taken by a whole set of states at once.

use crate::bdd::{Label, Operation, SetRole, SystemOperation};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::picture::Illustration;
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::pictures;

const IMAGE: &[(Part, &str)] = &[
    (Part::Head, "image(s):"),
    (Part::Join, " p = exists states, inputs."),
    (Part::Low, "     s & trans"),
    (Part::Return, " return p without primes"),
];

const PREIMAGE: &[(Part, &str)] = &[
    (Part::Head, "preimage(s):"),
    (Part::Make, " p = s with primes"),
    (Part::Return, " return exists twins, inputs."),
    (Part::Low, "        p & trans"),
];

const ALL_SUCCESSORS: &[(Part, &str)] =
    &[(Part::Head, "AX(s):"), (Part::Low, " pre = preimage(!s)"), (Part::Return, " return !pre")];

pub(super) struct ImageOfSet;
pub(super) struct PreimageOfSet;
pub(super) struct AllSuccessors;

/// The opening of a product with one cluster of a relation that is kept in several.
fn announce_cluster(part: &StepContext) -> Option<String> {
    let (Operation::Product(vars), Some(Label::Set(SetRole::Part(number)))) =
        (&part.operation.operation, part.operation.operand_label(1))
    else {
        return None;
    };
    let finished = match vars.listed() {
        [] => "Later parts still read all its variables".to_owned(),
        vars => format!("No later part reads {}, so they go now", part.narrator.var_list(vars)),
    };
    Some(format!("The relation is kept in parts. Join part {number} by and. {finished}."))
}

/// `x, y` for a product's quantified variables.
fn quantified(part: &StepContext) -> Option<String> {
    let Operation::Product(vars) = &part.operation.operation else { return None };
    Some(part.narrator.var_list(vars.listed()))
}

impl Explanation for ImageOfSet {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Image", lines: IMAGE }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("image({})", cx.operand_name(0))
    }

    fn announcement(&self, cx: &StepContext) -> String {
        format!(
            "The image of {} is the set of states that one step leads to from any of its states.",
            cx.operand_name(0)
        )
    }

    fn close_up(&self, cx: &StepContext) -> Option<Illustration> {
        pictures::operand_tops(cx)
    }

    fn announce_part(&self, part: &StepContext) -> Option<String> {
        if let Operation::Rename(_) = part.operation.operation {
            return Some(
                "The successors are written over the primed twins. Take the primes off, so that they are a set of states again."
                    .to_owned(),
            );
        }
        announce_cluster(part).or_else(|| {
            let vars = quantified(part)?;
            Some(format!(
                "Keep the steps of trans that start in {}, and forget how they start by quantifying {vars}. One recursion does both.",
                part.operand_name(0),
            ))
        })
    }
}

impl Explanation for PreimageOfSet {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Preimage", lines: PREIMAGE }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("preimage({})", cx.operand_name(0))
    }

    fn announcement(&self, cx: &StepContext) -> String {
        format!(
            "The preimage of {0}, which is EX {1}, is the set of states that have a step into {0}.",
            cx.operand_name(0),
            cx.bracketed_operand(0),
        )
    }

    fn close_up(&self, cx: &StepContext) -> Option<Illustration> {
        pictures::operand_tops(cx)
    }

    fn announce_part(&self, part: &StepContext) -> Option<String> {
        match part.operation.operation {
            Operation::Rename(_) => Some(format!(
                "A step must end in {}, so first write that set over the primed twins, which stand for the next state.",
                part.operand_name(0)
            )),
            Operation::Product(_) => announce_cluster(part).or_else(|| {
                Some(format!(
                    "Keep the steps of trans that end in that set, and forget where they end by quantifying {}. One recursion does both.",
                    quantified(part)?,
                ))
            }),
            Operation::Apply(_) => {
                Some("The condition reads inputs, so keep only the steps that satisfy it.".to_owned())
            }
            _ => None,
        }
    }
}

impl Explanation for AllSuccessors {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "AX", lines: ALL_SUCCESSORS }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("AX {}", cx.bracketed_operand(0))
    }

    fn announcement(&self, cx: &StepContext) -> String {
        format!(
            "{} holds in a state if all its steps lead into {}, which is to say that none leads out.",
            self.heading(cx),
            cx.operand_name(0),
        )
    }

    fn close_up(&self, cx: &StepContext) -> Option<Illustration> {
        pictures::operand_tops(cx)
    }

    fn announce_part(&self, part: &StepContext) -> Option<String> {
        Some(match (&part.operation.operation, part.operation.operand_label(0)) {
            (Operation::System(SystemOperation::Preimage), _) => {
                "Find the states that have a step to the outside: its preimage.".to_owned()
            }
            (Operation::Not, Some(Label::Set(SetRole::Predecessors))) => {
                "Those states can leave the set. Negate, to get the states that cannot.".to_owned()
            }
            (Operation::Not, _) => {
                format!("First negate {}, to get the states outside it.", part.operand_name(0))
            }
            _ => return None,
        })
    }
}
