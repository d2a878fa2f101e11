//! `bddscope reach`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::exit::{Refusal, Verdict, tell};
use super::flags::InputFlags;
use super::input::{DefaultFunctions, Input};
use super::{output, progress};
use crate::bdd::{Bdd, Manager, Reorderer, SetRole, Silent, Stop};
use crate::formats::figure::Figure;
use crate::formats::{self, Files, Format};
use crate::reorder::SIFTING;
use crate::script::{Failure, Signals};
use crate::system::{
    Interruption, IterationSummary, LabelledSet, MOST_STATES, Milestone, StateGraph,
    TransitionSystem, is_summarised, states_text,
};
use crate::text::{counted, grouped, magnitude, printable};

/// Below this many live nodes, sifting costs more than it saves.
const FIRST_SIFT: usize = 1 << 17;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Print JSON, with exact counts
    #[arg(long)]
    json: bool,
    /// Also draw the state graph, in the format that the file's ending names
    #[arg(long, value_name = "FILE")]
    graph: Option<PathBuf>,
    #[command(flatten)]
    source: InputFlags,
}

/// A breadth-first search, as far as it came.
struct Exploration {
    /// The start, and the steps that found a new state.
    steps: Vec<IterationSummary>,
    stop: Option<Stop>,
}

pub(super) fn run(args: &Args) -> Result<Verdict, Refusal> {
    let input = args.open()?;
    let (script, line) = (&input.script, input.subjects[0].line());
    let flags = &args.source.shared;
    let is_order_given =
        flags.order.is_some() || flags.order_file.is_some() || flags.reorder.is_some();
    let may_reorder = script.may_fall_back() && !is_order_given;
    let order = match input.reordered()? {
        Some(found) => found.order().clone(),
        None if may_reorder => script.ordering(&input.subjects, &input.order).structural_order(),
        None => input.order.clone(),
    };
    let exploration = progress::watch("reaching", |control| {
        let manager = &mut Manager::with(order, input.limits, control.clone());
        manager
            .set_reorderer(may_reorder.then_some(Reorderer { threshold: FIRST_SIFT, ..SIFTING }));
        let built = script.system(line, manager, &mut Signals::default());
        let built = built.map_err(|failure| input.refusal(&failure))?;
        let (system, init) = built.expect("`reach(init)` has been accepted");
        if let Some(path) = &args.graph {
            draw(&system, manager, &init, &input, path)?;
        }
        Ok::<_, Refusal>(explore(&system, manager, init, &script.program.variables)?)
    })?;
    output::stream(|out| match args.json {
        true => exploration.write_json(out),
        false => exploration.write_text(out),
    })?;
    let Some(stop) = exploration.stop else { return Ok(Verdict::Yes) };
    let last = exploration.last();
    let milestone = Milestone { iterations: last.number, states: last.states.clone() };
    if stop == Stop::Cancelled {
        tell(&format!("note: {milestone}"));
    }
    let cause = Interruption { stop, milestone: Some(milestone) }.into();
    Err(input.refusal(&Failure::at(script.program.line(line).span.clone(), cause)))
}

impl Args {
    /// The input with one more line, which is its subject.
    fn open(&self) -> Result<Input, Refusal> {
        if !self.source.shared.names.is_empty() {
            let hint =
                "it starts from `init`, and `ask` takes 'states(reach(s))' for any other set";
            return Err(Refusal::BadInput(format!("reach takes no --name: {hint}")));
        }
        let files = Files::new(self.source.shared.limits.limits());
        let mut document = self.source.required_document(&files)?;
        document.text.extend((!document.text.ends_with('\n')).then_some('\n'));
        document.text += "reach(init)";
        self.source.shared.open(document, &files, DefaultFunctions::LastLine)
    }
}

fn draw(
    system: &TransitionSystem,
    manager: &mut Manager,
    init: &Bdd,
    input: &Input,
    path: &Path,
) -> Result<Verdict, Refusal> {
    let endings = "--graph takes a file that ends in .svg, .png, .tex, .dot or .mmd";
    let format = Format::of_path(path).filter(|format| format.is_figure());
    let format = format.ok_or(Refusal::BadInput(endings.to_owned()))?;
    let graph = StateGraph::of(system, manager, init)?.filter(|graph| graph.reachable > 0);
    let graph = graph.map(StateGraph::reachable_part).ok_or_else(|| {
        Refusal::Limit(format!("a state graph is drawn for 1 to {MOST_STATES} reachable states"))
    })?;
    let figure = Figure::states(&graph, None, &input.script.program.variables);
    output::deliver_export(Some(path), &figure.export(format).map_err(Refusal::Limit)?)
}

fn explore(
    system: &TransitionSystem,
    manager: &mut Manager,
    init: Bdd,
    names: &[String],
) -> Result<Exploration, Stop> {
    let init = LabelledSet::in_role(init, SetRole::Initial);
    let mut run = system.begin_reach(manager, &init, &mut Silent)?;
    let mut steps = vec![run.summary(manager)];
    loop {
        if let Err(stop) = system.reach_further(&mut run, manager, &mut Silent) {
            return Ok(Exploration { steps, stop: Some(stop) });
        }
        if run.is_stable() {
            break;
        }
        // The newest row is always kept, since it may turn out to be the last.
        steps.pop_if(|last| !is_summarised(last.number));
        steps.push(run.summary(manager));
    }
    if let Ok(Some(dead_end)) = system.dead_end_among(manager, run.set()) {
        tell(&format!("note: {}", printable(&dead_end.note(names))));
    }
    Ok(Exploration { steps, stop: None })
}

#[derive(Serialize)]
struct ReachReport {
    states: String,
    depth: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    complete: Option<bool>,
    steps: Vec<StepReport>,
}

#[derive(Serialize)]
struct StepReport {
    step: u64,
    new_states: String,
    new_nodes: usize,
    states: String,
    nodes: usize,
}

impl Exploration {
    fn last(&self) -> &IterationSummary {
        &self.steps[self.steps.len() - 1]
    }

    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let step = |summary: &IterationSummary| StepReport {
            step: summary.number,
            new_states: summary.changed_states.to_string(),
            new_nodes: summary.changed_nodes,
            states: summary.states.to_string(),
            nodes: summary.nodes,
        };
        let report = ReachReport {
            states: self.last().states.to_string(),
            depth: self.last().number,
            complete: self.stop.map(|_| false),
            steps: self.steps.iter().map(step).collect(),
        };
        formats::write_json_line(out, &report)
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let row = |summary: &IterationSummary| {
            vec![
                grouped(summary.number),
                magnitude(&summary.changed_states),
                grouped(summary.changed_nodes),
                magnitude(&summary.states),
                grouped(summary.nodes),
            ]
        };
        let header = ["step", "new states", "their nodes", "states", "nodes"];
        let header = header.map(String::from).to_vec();
        let sheet = formats::Sheet { header, rows: self.steps.iter().map(row).collect() };
        let (states, depth) = (states_text(&self.last().states), self.last().number as usize);
        let more = if self.stop.is_some() { " so far" } else { "" };
        writeln!(out, "{}\n{states} reached{more}, in {}", sheet.text(), counted(depth, "step"))
    }
}
