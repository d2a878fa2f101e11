//! A trace written out: as a call tree, as sentences, as JSON Lines, or as a worked solution.

use std::collections::HashMap;
use std::io::{self, Write};
use std::path::Path;

use clap::ValueEnum;
use serde_json::{Value, json};

use super::figure::{Figure, FigureFormat, TreeNode, mermaid_note};
use super::solution::Solution;
use super::{Look, export};
use crate::bdd::{Branch, Edit, Event, Subproblem, SwapStep};
use crate::explain::{Narrator, Notation, Run, operator_word, outcome_word};
use crate::layout::MAX_DRAWN_NODES;
use crate::text::{counted, grouped};
use crate::trace::{Step, StepId, TreeRow};

/// Deeper rows give their depth as a number, or a deep trace would be quadratic in size.
const DEEPEST_INDENT: usize = 32;
/// Figures and worked solutions are for reading whole.
const LONGEST_WORKED: usize = 5_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum TraceFormat {
    /// The call tree, indented
    #[default]
    Tree,
    /// One numbered sentence a step
    Steps,
    /// JSON Lines, one step a line
    Json,
    /// The call tree as a figure
    Svg,
    /// The call tree as a figure in pixels
    Png,
    /// The call tree as a figure for LaTeX
    Tikz,
    /// The call tree for Graphviz
    Dot,
    /// The call tree for Markdown pages
    Mermaid,
    /// A worked solution: script, steps, call tree, unique table and diagram
    Markdown,
    /// The worked solution as a LaTeX document
    Latex,
}

impl TraceFormat {
    pub(crate) fn ending(self) -> &'static str {
        match self {
            TraceFormat::Tree | TraceFormat::Steps => "txt",
            TraceFormat::Json => "jsonl",
            TraceFormat::Svg => "svg",
            TraceFormat::Png => "png",
            TraceFormat::Tikz => "tikz",
            TraceFormat::Dot => "dot",
            TraceFormat::Mermaid => "mmd",
            TraceFormat::Markdown => "md",
            TraceFormat::Latex => "tex",
        }
    }

    pub(crate) fn of_path(path: &Path) -> Option<TraceFormat> {
        let ending = export::ending(path)?;
        let usual =
            TraceFormat::value_variants().iter().copied().find(|format| format.ending() == ending);
        usual.or_else(|| TraceFormat::from_str(&ending, true).ok())
    }

    /// Fails, with the reason, if the trace is too long for this format.
    pub(crate) fn fits(self, run: &Run) -> Result<(), String> {
        let is_listing = matches!(self, TraceFormat::Tree | TraceFormat::Steps | TraceFormat::Json);
        if is_listing || (run.trace.len() <= LONGEST_WORKED && run.nodes.len() <= MAX_DRAWN_NODES) {
            if self == TraceFormat::Png {
                call_tree(&run.narrator(Notation::Unicode)).geometry().png_scale()?;
            }
            return Ok(());
        }
        Err(format!(
            "{} and {} are too many for a figure or a worked solution, which take up to {} and {}; \
             the formats tree, steps and json take any number",
            counted(run.trace.len(), "step"),
            counted(run.nodes.len(), "node"),
            grouped(LONGEST_WORKED),
            grouped(MAX_DRAWN_NODES),
        ))
    }

    /// What the user should know before they take the file to another program.
    pub(crate) fn note(self, run: &Run) -> Option<String> {
        let calls = || call_tree(&run.narrator(Notation::Unicode)).edge_count();
        match self {
            TraceFormat::Mermaid => mermaid_note(calls()),
            TraceFormat::Markdown => mermaid_note(calls().max(2 * run.nodes.len() + 1)),
            _ => None,
        }
    }
}

pub(crate) fn write_trace(
    out: &mut dyn Write,
    run: &Run,
    format: TraceFormat,
    look: Look,
) -> io::Result<()> {
    let narrator = run.narrator(look.notation());
    let figure = |format| call_tree(&narrator).write(format);
    let text = match format {
        TraceFormat::Tree => return write_tree(out, &narrator),
        TraceFormat::Steps => {
            return run
                .trace
                .ids()
                .try_for_each(|at| writeln!(out, "{at}. {}", narrator.sentence(at)));
        }
        TraceFormat::Json => {
            return run
                .trace
                .ids()
                .try_for_each(|at| write_json_line(out, &step_json(&narrator, at)));
        }
        TraceFormat::Svg => figure(FigureFormat::Svg),
        TraceFormat::Png => {
            return out
                .write_all(&call_tree(&narrator).geometry().png().map_err(io::Error::other)?);
        }
        TraceFormat::Tikz => figure(FigureFormat::Tikz),
        TraceFormat::Dot => figure(FigureFormat::Dot),
        TraceFormat::Mermaid => figure(FigureFormat::Mermaid),
        TraceFormat::Markdown => Solution::new(run, look).markdown(),
        TraceFormat::Latex => Solution::new(run, look).latex(),
    };
    out.write_all(text.as_bytes())
}

/// One line of JSON, with no character in it that a terminal would obey.
pub(crate) fn write_json_line(
    out: &mut dyn Write,
    value: &impl serde::Serialize,
) -> io::Result<()> {
    writeln!(out, "{}", super::json::one_line(value))
}

fn rows<'a>(narrator: &Narrator<'a>) -> impl Iterator<Item = TreeRow> + use<'a> {
    let trace = narrator.trace;
    trace.ids().take(trace.len() - 1).filter_map(|step| trace.row(step))
}

pub(super) fn write_tree(out: &mut dyn Write, narrator: &Narrator) -> io::Result<()> {
    let last = narrator.trace.last();
    for row in rows(narrator) {
        let indent = "  ".repeat(row.depth.min(DEEPEST_INDENT));
        let depth =
            if row.depth > DEEPEST_INDENT { format!("[{}] ", row.depth) } else { String::new() };
        writeln!(out, "{indent}{depth}{}", narrator.row_text(row, last))?;
    }
    writeln!(out, "{}", narrator.sentence(last))
}

/// A call's own mk would double the figure's width, and the unique table already tells of it.
pub(super) fn call_tree(narrator: &Narrator) -> Figure {
    let trace = narrator.trace;
    let mut nodes = Vec::new();
    let mut ancestors: Vec<usize> = Vec::new();
    let mut node_of_call = HashMap::new();
    for row in rows(narrator) {
        if trace.step(row.step).mk().is_some() && trace.call_at(row.step).is_some() {
            continue;
        }
        ancestors.truncate(row.depth);
        let stored = row.call.and_then(|call| trace.solver(trace.record(call).end));
        let earlier = stored.and_then(|step| trace.call_at(step));
        node_of_call.extend(row.call.map(|call| (call, nodes.len())));
        nodes.push(TreeNode {
            label: narrator.row_text(row, trace.last()).trim().to_owned(),
            parent: ancestors.last().copied(),
            dashed: trace.side(row) == Some(Branch::Low),
            repeats: earlier.and_then(|call| node_of_call.get(&call).copied()),
            ..TreeNode::default()
        });
        ancestors.push(nodes.len() - 1);
    }
    Figure::tree(&nodes)
}

fn step_json(narrator: &Narrator, at: StepId) -> Value {
    let trace = narrator.trace;
    let step = trace.step(at);
    let mut fields =
        json!({"event": event_name(step), "step": at.index() + 1, "text": narrator.sentence(at)});
    if let Some(call) = trace.call_at(at) {
        fields["depth"] = json!(trace.record(call).depth);
    }
    if let Some(var) = trace.var_at(at) {
        fields["var"] = json!(narrator.result.variables[var.index()]);
    }
    if let Some(id) = trace.focus(at) {
        fields[if step.returned().is_some() { "result" } else { "id" }] = json!(id.0);
    }
    if let Some(other) = trace.partner(at) {
        fields["other"] = json!(other.0);
    }
    if let Some(mk) = step.mk() {
        fields["outcome"] = json!(outcome_word(mk.outcome));
        [fields["id"], fields["low"], fields["high"]] =
            [mk.id, mk.node.low, mk.node.high].map(|id| json!(id.0));
    }
    match step {
        Step::Event(Event::Call(call)) => {
            fields["operands"] = call.subproblem.nodes().map(|id| json!(id.0)).collect();
            if let Subproblem::Apply(op, ..) = call.subproblem {
                fields["operator"] = json!(operator_word(op));
            }
        }
        Step::Done => fields["complete"] = json!(trace.cutoff.is_none()),
        _ => {}
    }
    for (key, value) in narrator.json_fields(at) {
        fields[key] = value;
    }
    fields
}

fn event_name(step: Step) -> &'static str {
    let event = match step {
        Step::Begin => return "begin",
        Step::Split => return "split",
        Step::Done => return "done",
        Step::Event(event) => event,
    };
    match event {
        Event::Call(_) => "call",
        Event::CacheHit(_) => "cache_hit",
        Event::Base(..) => "base",
        Event::Return(_) => "return",
        Event::Mk(_) | Event::Edit(Edit::Enter(_)) | Event::Swap(SwapStep::Child { .. }) => "mk",
        Event::Pruned(..) => "prune",
        Event::Value(_) => "value",
        Event::Walk(..) => "walk",
        Event::Edit(Edit::Take { .. }) => "take",
        Event::Edit(Edit::Grow { .. }) => "queue",
        Event::Edit(Edit::Link { .. }) => "link",
        Event::Edit(Edit::Sink { .. }) => "drop",
        Event::Edit(Edit::MergeLeaves(_) | Edit::Merge { .. }) => "merge",
        Event::Edit(Edit::Bypass { .. }) => "remove",
        Event::Edit(Edit::Visit(_)) | Event::Swap(SwapStep::Keep(_) | SwapStep::Split(_)) => {
            "visit"
        }
        Event::Edit(Edit::Redirect { .. } | Edit::Reroot { .. })
        | Event::Swap(SwapStep::Rewrite { .. }) => "redirect",
        Event::Edit(Edit::Delete(_)) | Event::Swap(SwapStep::Die(_)) => "delete",
        Event::Note { .. } => "note",
    }
}
