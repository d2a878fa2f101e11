//! Cover: each call draws what its cubes must and may cover, beside the cubes found so far.

use serde_json::{Value, json};

use crate::bdd::{Branch, CallRole, Event, ListProgress, Literal, NodeId};
use crate::explain::context::StepContext;
use crate::explain::explanation::{Explanation, Storage};
use crate::explain::marks::{Emphasis, Highlight};
use crate::explain::picture::{
    ALWAYS, Illustration, Panel, PanelEdge, PanelNode, PanelRole, PanelRoot, Site,
};
use crate::explain::pseudocode::{Part, Pseudocode, Variables};
use crate::explain::quiz::Question;
use crate::explain::shared::{lists, pictures, standard, walks};
use crate::explain::words::node_text;
use crate::text::counted;
use crate::trace::{CallId, Step, StepState, TracedOperation};

const LINES: &[(Part, &str)] = &[
    (Part::Head, "cover(must, may):"),
    (Part::Prune, " if must = 0: no cube"),
    (Part::Base, " if may = 1: one cube"),
    (Part::Cached, " if cached: return it"),
    (Part::Choose, " x = earlier variable"),
    (Part::Low, " cover what needs x=0"),
    (Part::High, " cover what needs x=1"),
    (Part::Join, " cover the rest without x"),
    (Part::Return, " return all three"),
];

/// The picture has the latest cubes only, and none with more literals than this.
const MOST_CUBES_DRAWN: u64 = 3;
const LONGEST_CUBE_DRAWN: usize = 12;
/// A bound with more nodes is drawn only near its root.
const MOST_NODES_DRAWN: usize = 24;

pub(super) struct Cover;

/// The literals that all the cubes of the open call start with.
fn prefix(cx: &StepContext) -> Vec<Literal> {
    let calls = std::iter::successors(cx.open_call(), |&call| cx.trace.parent(call));
    let literal = |call: CallId| {
        let level = cx.trace.level_of(cx.trace.parent(call)?)?;
        Some((cx.graph.order.var(level), cx.trace.call(call).role.branch()? == Branch::High))
    };
    let mut literals: Vec<Literal> = calls.filter_map(literal).collect();
    literals.reverse();
    literals
}

fn cubes_text(count: u64) -> String {
    match usize::try_from(count) {
        Ok(0) => "no cube".to_owned(),
        Ok(count) if count < usize::MAX => counted(count, "cube"),
        _ => "very many cubes".to_owned(),
    }
}

fn entry(cx: &StepContext, call: CallId, [must, may]: [NodeId; 2]) -> String {
    let set = |id| match id {
        NodeId::FALSE => "nothing".to_owned(),
        NodeId::TRUE => "everything".to_owned(),
        _ => node_text(id),
    };
    let bounds = match must {
        NodeId::TRUE => "must cover everything".to_owned(),
        _ if must == may => format!("must cover just {}", set(must)),
        _ => format!("must cover {} and may cover {}", set(must), set(may)),
    };
    let Some(level) = cx.trace.parent(call).and_then(|parent| cx.trace.level_of(parent)) else {
        return format!("Start at the top: the cubes {bounds}.");
    };
    let name = cx.level_name(level);
    let settings = |branch: Branch| [branch, branch.other()].map(|side| cx.setting(level, side));
    match (cx.trace.call(call).role.branch().map(settings), must) {
        (Some([this, other]), NodeId::FALSE) => {
            format!(
                "Whatever must be covered with {this} may also be covered with {other}, so it can wait for a cube without {name}."
            )
        }
        (Some([this, other]), _) => {
            format!(
                "Some inputs must be covered with {this} but may not be with {other}. The cubes with {this} {bounds}."
            )
        }
        (None, NodeId::FALSE) => {
            format!("The cubes that test {name} have left nothing for cubes without it.")
        }
        (None, _) => format!(
            "What is still uncovered is allowed for both values of {name}. So the cubes without {name} {bounds}."
        ),
    }
}

/// Each of the latest cubes as a chain of tests that ends in 1.
fn cube_panel(cx: &StepContext) -> Option<Panel> {
    let (cubes, found) = (cx.narrator.cubes()?, lists::progress(cx).found);
    let mut panel = Panel { title: Some("cubes".to_owned()), ..Panel::new(PanelRole::Scratch) };
    for index in (found.saturating_sub(MOST_CUBES_DRAWN)..found).rev() {
        let cube = cubes.get(index).filter(|cube| cube.len() <= LONGEST_CUBE_DRAWN)?;
        let mut next = NodeId::TRUE;
        for (place, &(var, value)) in cube.iter().enumerate().rev() {
            let (id, level) = (chain_node(found - 1 - index, place), cx.graph.order.level(var));
            let text = Some(cx.narrator.conjunction(&[(var, value)]));
            panel.nodes.push(PanelNode { id, site: Site::Level(level), text });
            panel.edges.push(PanelEdge {
                from: id,
                branch: Branch::of(value),
                to: next,
                life: ALWAYS,
            });
            panel.level_names.insert(level, cx.level_name(level));
            next = id;
        }
        panel
            .roots
            .insert(0, PanelRoot { name: format!("#{}", index + 1), id: next, life: ALWAYS });
    }
    (found > 0).then_some(panel)
}

/// The id of a literal in the picture of the cubes. `age` is 0 for the latest cube.
fn chain_node(age: u64, place: usize) -> NodeId {
    NodeId((2 + (MOST_CUBES_DRAWN - 1 - age) as usize * LONGEST_CUBE_DRAWN + place) as u32)
}

impl Explanation for Cover {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Cover", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        match cx.operation.operands.len() {
            1 => format!("cover({})", cx.operand_name(0)),
            _ => format!("cover({} given {})", cx.operand_name(0), cx.operand_name(1)),
        }
    }

    fn announcement(&self, cx: &StepContext) -> String {
        let name = cx.operand_name(0);
        match cx.operation.operands.len() {
            1 => format!(
                "Write {name} as a sum of cubes, each as short as it can be. They must cover all its models, and may cover nothing else."
            ),
            _ => format!(
                "Write {name} as a sum of short cubes. They must cover its models within {}, and may cover any input outside that.",
                cx.operand_name(1)
            ),
        }
    }

    fn sentence(&self, cx: &StepContext) -> String {
        let (Some(call), &[must, may]) = (cx.open_call(), &cx.arguments()[..]) else {
            return String::new();
        };
        let ListProgress { added, found } = lists::progress(cx);
        let start = match &prefix(cx)[..] {
            [] => String::new(),
            literals => format!(" after {}", cx.narrator.conjunction(literals)),
        };
        match cx.step {
            Step::Event(Event::Call(_)) => entry(cx, call, [must, may]),
            Step::Event(Event::Base(NodeId::FALSE, _)) => {
                "Nothing must be covered here, so no cube is needed.".to_owned()
            }
            Step::Event(Event::Base(..)) => format!(
                "Everything may be covered here, so no more literals are needed. Cube {found} is {}.",
                cx.narrator.conjunction(&prefix(cx))
            ),
            Step::Event(Event::CacheHit(_)) => format!(
                "{} was solved at step {}, so the cache gives {}{start}.",
                cx.call_text(call),
                cx.trace.solver(cx.at).unwrap_or(cx.at),
                cubes_text(added),
            ),
            Step::Event(Event::Return(_)) => {
                format!(
                    "All three parts of {} are done, with {}{start}.",
                    cx.call_text(call),
                    cubes_text(added)
                )
            }
            _ => {
                let name =
                    cx.trace.level_of(call).map(|level| cx.level_name(level)).unwrap_or_default();
                format!(
                    "The earliest variable is {name}. Find the cubes with !{name}, then those with {name}, and then those without it."
                )
            }
        }
    }

    fn conclusion(&self, cx: &StepContext) -> Option<String> {
        let list = cx.narrator.answer?.entries()?;
        let sum = list.short_formula(cx.narrator.result.variables);
        let sum =
            sum.map(|sum| format!(": {}", cx.narrator.shown(&sum, sum.len()))).unwrap_or_default();
        Some(match list.cubes.reachable_len() {
            0 if cx.operation.operands[0] == NodeId::FALSE => walks::no_model(cx),
            0 => "No model lies within the care set, so the cover needs no cube.".to_owned(),
            _ => format!(
                "The cover has {}{sum}. No cube and no literal can be left out.",
                list.size_text()
            ),
        })
    }

    fn storage(&self, _: &TracedOperation) -> Storage {
        Storage::Unchanged
    }

    fn line(&self, state: &StepState) -> Option<Part> {
        match state.step {
            Step::Event(Event::Base(NodeId::FALSE, _)) => Some(Part::Prune),
            _ => standard::line(state),
        }
    }

    fn variables(&self, cx: &StepContext) -> Variables {
        let Some(call) = cx.frame() else { return Vec::new() };
        let nodes = cx.trace.call(call).subproblem.nodes().map(|id| id.to_string());
        let has_split =
            cx.trace.children(call).next().is_some() && cx.at > cx.trace.record(call).start;
        let x =
            cx.trace.level_of(call).filter(|_| has_split).map(|level| ("x", cx.level_name(level)));
        ["must", "may"].into_iter().zip(nodes).chain(x).collect()
    }

    fn counters(&self, cx: &StepContext) -> String {
        format!(
            "{} · {}",
            counted(cx.counts().calls, "call"),
            cubes_text(lists::progress(cx).found)
        )
    }

    fn illustrations(&self, _: &StepContext) -> Vec<Illustration> {
        Vec::new()
    }

    fn close_up(&self, cx: &StepContext) -> Option<Illustration> {
        let titles = match (cx.step, &cx.arguments()[..]) {
            (Step::Begin, operands) => (0..operands.len()).map(|at| cx.operand_name(at)).collect(),
            (_, [must, may]) if must == may => vec!["must = may".to_owned()],
            _ => vec!["must".to_owned(), "may".to_owned()],
        };
        let panel = |(index, (title, root)): (usize, (String, NodeId))| {
            let whole =
                pictures::below(cx.graph, &[root]).filter(|all| all.len() <= MOST_NODES_DRAWN);
            let rows = whole.unwrap_or_else(|| {
                pictures::top_of(cx.graph, root)
                    .into_iter()
                    .filter(|id| !id.is_terminal())
                    .collect()
            });
            Panel::function(PanelRole::Argument(index), &title, Some(root), rows)
        };
        let bounds = titles.into_iter().zip(cx.arguments()).enumerate().map(panel);
        Some(bounds.chain(cube_panel(cx)).collect())
    }

    fn highlights(&self, state: &StepState) -> Vec<Highlight> {
        let bounds = state.arguments().into_iter().enumerate();
        let mut highlights: Vec<_> = bounds
            .map(|(index, id)| Highlight::Node(PanelRole::Argument(index), id, Emphasis::Current))
            .collect();
        let emphasis = match state.step {
            Step::Event(Event::Base(..)) => Emphasis::New,
            Step::Event(Event::CacheHit(_)) => Emphasis::Reused,
            _ => return highlights,
        };
        for age in 0..lists::progress(state).added.min(MOST_CUBES_DRAWN) {
            let chain = (0..LONGEST_CUBE_DRAWN).rev().map(|place| chain_node(age, place));
            highlights.extend(chain.map(|id| Highlight::Node(PanelRole::Scratch, id, emphasis)));
        }
        highlights
    }

    fn question(&self, cx: &StepContext) -> Option<Question> {
        let call = cx.open_call().filter(|&call| cx.trace.record(call).start.next() == cx.at)?;
        (cx.trace.call(call).role != CallRole::Outermost).then(|| {
            let text =
                format!("Does {} finish a cube without a further split?", cx.call_text(call));
            Question::yes_or_no(
                text,
                cx.detail::<ListProgress>().is_some_and(|step| step.added > 0),
            )
        })
    }

    fn json_fields(&self, cx: &StepContext) -> Vec<(&'static str, Value)> {
        Vec::from_iter(cx.detail::<ListProgress>().map(|step| ("cubes", json!(step.added))))
    }
}
