//! Apply: any binary operator, on pairs of nodes.

use crate::bdd::{BaseCase, Event, NodeId, Operator, Subproblem};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::narrator::Notation;
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::recursion::Split;
use crate::explain::shared::standard;
use crate::explain::words::{listed, node_text};
use crate::text::{counted, grouped};
use crate::trace::Step;

const LINES: &[(Part, &str)] = &[
    (Part::Head, "apply(op, u, v):"),
    (Part::Cached, " if cached: return it"),
    (Part::Base, " if both terminal: u op v"),
    (Part::Shortcut, " if an identity fits: use it"),
    (Part::Choose, " x = first variable of u, v"),
    (Part::Low, " lo = apply(u[x=0], v[x=0])"),
    (Part::High, " hi = apply(u[x=1], v[x=1])"),
    (Part::Make, " r = mk(x, lo, hi)"),
    (Part::CacheAndReturn, " cache r, return r"),
];

pub(super) struct Apply(pub Operator);

impl Explanation for Apply {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Apply", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        let symbol = cx.narrator.symbol(self.0);
        format!("{} {symbol} {}", cx.bracketed_operand(0), cx.bracketed_operand(1))
    }

    fn announcement(&self, cx: &StepContext) -> String {
        format!(
            "To compute {}, apply walks both diagrams from the top, one pair of nodes at a time{}.",
            self.heading(cx),
            if cx.trace.style.cache { "" } else { ", with no cache" },
        )
    }

    fn sentence(&self, cx: &StepContext) -> String {
        let symbol = cx.narrator.symbol(self.0);
        match (cx.step, &cx.arguments()[..]) {
            (Step::Split, _) => split(cx),
            (Step::Event(Event::Base(result, BaseCase::Terminal)), [u, v]) => {
                format!(
                    "Both operands are terminals, so just compute: {u} {symbol} {v} = {result}."
                )
            }
            (Step::Event(Event::Base(result, _)), &[u, v]) => {
                let general =
                    |id: NodeId| if id.is_terminal() { id.to_string() } else { "f".to_owned() };
                format!(
                    "Short cut: {} {symbol} {} = {} for any f, so the answer is {} without recursion.",
                    general(u),
                    general(v),
                    general(result),
                    node_text(result),
                )
            }
            _ => standard::sentence(cx),
        }
    }

    fn call_text(&self, cx: &StepContext, subproblem: Subproblem) -> String {
        format!("apply({}, {})", cx.narrator.symbol(self.0), listed(subproblem.nodes(), ", "))
    }

    /// The pairs solved so far stand beside their bound.
    fn counters(&self, cx: &StepContext) -> String {
        let (within, product) = match cx.narrator.notation {
            Notation::Unicode => ("≤", "|f|·|g|"),
            Notation::Ascii => ("<=", "|f|*|g|"),
        };
        let (counts, bound) = (cx.counts(), grouped(cx.trace.pair_bound(cx.operation)));
        let (calls, hits) = (counted(counts.calls, "call"), counted(counts.hits, "hit"));
        if !cx.trace.style.cache {
            return format!("{calls} · no cache · {product} = {bound}");
        }
        // A call just made may yet turn out to be a hit.
        let undecided = usize::from(matches!(cx.step, Step::Event(Event::Call(_))));
        let pairs = counted(counts.calls - counts.hits - undecided, "pair");
        format!("{calls} · {hits} · {pairs} {within} {product} = {bound}")
    }
}

fn split(cx: &StepContext) -> String {
    let split = Split::at(cx);
    match (&split.testing[..], &split.others[..]) {
        ([first], [other]) if other.is_terminal() => format!(
            "{} and {other} is a terminal, so split node {first} and keep {other} on both sides.",
            split.opening(),
        ),
        ([first], [other]) if cx.operation.has_given_ids() => {
            // Two sheets may use one id for different nodes, so each is named with its operand.
            let [u, v] = [0, 1].map(|index| cx.graph.node(cx.arguments()[index]).level);
            let [own, others] =
                if u < v { [0, 1] } else { [1, 0] }.map(|index| cx.bracketed_operand(index));
            format!(
                "Node {first} of {own} tests {}, which comes before {}, so split it and keep node {other} of {others} on both sides.",
                split.name,
                cx.level_name(u.max(v)),
            )
        }
        ([first], [other]) => {
            let levels = cx.arguments().into_iter().map(|id| cx.graph.node(id).level);
            format!(
                "{}, which comes before node {other}'s {}, so split node {first} and keep node {other} on both sides.",
                split.opening(),
                levels.max().map(|later| cx.level_name(later)).unwrap_or_default(),
            )
        }
        _ => format!(
            "Both operands test {}, so split both: low goes with low, and high with high.",
            split.name
        ),
    }
}
