//! Buildconj: build for a conjunction of literals, which prunes one branch of every test.

use crate::bdd::{BaseCase, Event, Literal, NodeId, Subproblem};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::marks::Highlight;
use crate::explain::picture::{ALWAYS, Illustration, Panel, PanelEdge, PanelNode, PanelRole, Site};
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::recursion::Split;
use crate::explain::shared::{pictures, standard};
use crate::explain::words::branch_word;
use crate::text::{counted, grouped};
use crate::trace::{Step, StepId, StepState};

const LINES: &[(Part, &str)] = &[
    (Part::Head, "buildconj(literals):"),
    (Part::Base, " if none: 1; if x & !x: 0"),
    (Part::Choose, " x = first literal's variable"),
    (Part::Prune, " false side = 0, no call"),
    (Part::Selected, " true side = buildconj(rest)"),
    (Part::Make, " r = mk(x, lo, hi)"),
    (Part::Return, " return r"),
];

/// The literals from the top level down.
pub(super) struct BuildConjunction<'a>(pub &'a [Literal]);

impl Explanation for BuildConjunction<'_> {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Conjunction", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("buildconj({})", cx.narrator.conjunction(self.0))
    }

    fn announcement(&self, _: &StepContext) -> String {
        "In a conjunction of literals one branch of every test is 0, so buildconj follows only the other.".to_owned()
    }

    fn sentence(&self, cx: &StepContext) -> String {
        match cx.step {
            Step::Event(Event::Pruned(level, branch)) => format!(
                "{} falsifies its literal, so the {} branch is 0 without a call; build would search all of it.",
                cx.setting(level, branch),
                branch_word(branch),
            ),
            Step::Event(Event::Base(_, BaseCase::Contradiction)) => format!(
                "No value makes both {0} and !{0} true, so the conjunction is 0.",
                Split::at(cx).name
            ),
            Step::Event(Event::Base(..)) => {
                "Every literal is true along this path, so the answer is 1.".to_owned()
            }
            _ => standard::sentence(cx),
        }
    }

    fn call_text(&self, cx: &StepContext, subproblem: Subproblem) -> String {
        format!("buildconj({})", self.given_text(cx, subproblem))
    }

    fn given_text(&self, cx: &StepContext, subproblem: Subproblem) -> String {
        let done = if let Subproblem::Expand { depth, .. } = subproblem { depth } else { 0 };
        cx.narrator.conjunction(&self.0[done as usize..])
    }

    fn line(&self, state: &StepState) -> Option<Part> {
        match standard::line(state) {
            Some(Part::Low | Part::High) => Some(Part::Selected),
            part => part,
        }
    }

    fn counters(&self, cx: &StepContext) -> String {
        let calls = standard::counters(cx);
        match cx.graph.order.len() {
            variables @ ..40 => {
                format!("{calls} · build takes {}", grouped((2u64 << variables) - 1))
            }
            _ => calls,
        }
    }

    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        let mut illustrations = pictures::operands_and_result(cx, None);
        illustrations.iter_mut().for_each(|panels| panels.insert(0, self.skipped_calls(cx)));
        illustrations
    }

    /// The path of calls so far, and the branch that the step prunes.
    fn highlights(&self, state: &StepState) -> Vec<Highlight> {
        let (trace, mut highlights) = (state.trace, standard::highlights(state));
        let Some(call) = trace.call_at(state.at) else { return highlights };
        let depth = trace.record(call).depth as usize;
        let edge = |call| {
            let caller = (trace.record(call).depth as usize).checked_sub(1)?;
            Some((call_id(caller), trace.call(call).role.branch()?))
        };
        let (mut path, mut end) =
            (Vec::from_iter(trace.callers(call).filter_map(edge)), call_id(depth));
        path.reverse();
        if let Step::Event(Event::Pruned(_, branch)) = state.step {
            path.push((end, branch));
            end = stub_id(depth);
        }
        highlights.insert(0, Highlight::Path(PanelRole::Skipped, path, end));
        highlights
    }
}

/// The id under which the call for the literal with this index is drawn.
fn call_id(index: usize) -> NodeId {
    NodeId(2 * index as u32 + 2)
}

/// The same for the branch that this call prunes.
fn stub_id(index: usize) -> NodeId {
    NodeId(call_id(index).0 + 1)
}

impl BuildConjunction<'_> {
    /// The path of calls, with a stub on each pruned branch for the calls that build spends there.
    fn skipped_calls(&self, cx: &StepContext) -> Panel {
        let (literals, order) = (self.0, cx.graph.order);
        let title = Some("pruned from build".to_owned());
        let mut panel = Panel { title, ..Panel::new(PanelRole::Skipped) };
        let site = |index: usize, value| {
            literals.get(index).map_or(Site::Leaf(value), |(var, _)| Site::Level(order.level(*var)))
        };
        let mut calls: usize = 0;
        for (at, step) in cx.trace.steps(cx.operation.steps.clone()) {
            let (edge, node) = match step {
                Step::Event(Event::Call(call)) => {
                    let index = calls;
                    calls += 1;
                    let text = literals.get(index).map(|(var, _)| cx.narrator.var_name(*var));
                    panel.level_names.extend(text.clone().map(|name| (call.level, name)));
                    let edge = index.checked_sub(1).zip(call.role.branch());
                    (edge, PanelNode { id: call_id(index), site: site(index, true), text })
                }
                Step::Event(Event::Pruned(level, branch)) => {
                    let index = literals.partition_point(|(var, _)| order.level(*var) < level);
                    let text = Some(match order.len() - level.index() {
                        height @ ..16 => counted((1 << height) - 1, "call"),
                        height => format!("2^{height}-1 calls"),
                    });
                    let id = stub_id(index);
                    (Some((index, branch)), PanelNode { id, site: site(index + 1, false), text })
                }
                _ => continue,
            };
            panel.edges.extend(edge.map(|(parent, branch)| PanelEdge {
                from: call_id(parent),
                branch,
                to: node.id,
                life: ALWAYS,
            }));
            panel.lives.insert(node.id, at..StepId::NEVER);
            panel.nodes.push(node);
        }
        panel
    }
}
