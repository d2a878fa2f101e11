//! `bddscope order`

use std::path::PathBuf;
use std::time::Instant;

use serde::Serialize;

use super::exit::{Refusal, Verdict, tell};
use super::flags::InputFlags;
use super::input::{DefaultFunctions, Input};
use super::{output, progress};
use crate::bdd::{Control, Stop};
use crate::formats::{self, Sheet};
use crate::limits::{Breach, Limit};
use crate::reorder::{Quality, Strategy};
use crate::script::Cause;
use crate::text::{HIGHEST_RATE, clipped, counted, excess, grouped, percent, printable};

/// The best order is cut to this many cells; a file or JSON has all of it.
const LONGEST_LISTING: usize = 400;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Print JSON, with every order found
    #[arg(long)]
    json: bool,
    /// Save the best order, for --order-file; - prints it instead of the comparison
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Compare only these [default: all, or the one that --reorder names]
    #[arg(long, value_name = "A,B", value_delimiter = ',', conflicts_with = "reorder")]
    strategies: Vec<Strategy>,
    #[command(flatten)]
    source: InputFlags,
}

#[derive(Serialize)]
struct StrategyRow<'a> {
    /// A strategy, or `start` for the order that the input has.
    strategy: String,
    seconds: f64,
    #[serde(flatten)]
    outcome: StrategyOutcome<'a>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum StrategyOutcome<'a> {
    Found(Measured<'a>),
    Stopped {
        #[serde(serialize_with = "in_words")]
        stopped: Stop,
    },
}

#[derive(Serialize)]
struct Measured<'a> {
    nodes: usize,
    reduction_rate: f64,
    proven: bool,
    interrupted: bool,
    order: Vec<&'a str>,
}

fn in_words<S: serde::Serializer>(stop: &Stop, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(stop)
}

pub(super) fn run(args: &Args) -> Result<Verdict, Refusal> {
    let input = args.source.open(DefaultFunctions::LastLine)?;
    let strategies = match (args.source.shared.reorder, &args.strategies[..]) {
        (Some(strategy), _) => vec![strategy],
        (None, []) => Strategy::ALL.to_vec(),
        (None, chosen) => chosen.to_vec(),
    };
    let rows = compare(&input, &strategies, args.source.shared.seed)?;
    let best = best(&rows);
    if args.output.as_ref().is_none_or(|path| path.as_os_str() != "-") {
        match args.json {
            true => {
                let best = best.map(|(row, _)| row);
                output::print_json(&serde_json::json!({ "best": best, "strategies": rows }))
            }
            false => output::print(&text(&rows)),
        }?;
    }
    let Some((_, best)) = best else { return Err(failure(&rows)) };
    if let Some(path) = &args.output {
        let text = formats::write_order(&best.order);
        output::deliver(Some(path), |out| out.write_all(text.as_bytes()))?;
    }
    if rows.iter().any(StrategyRow::was_cancelled) {
        tell("note: cancelled, so this is the best order found so far");
    }
    Ok(Verdict::Yes)
}

/// A row for the starting order and one for each strategy.
fn compare<'a>(
    input: &'a Input,
    strategies: &[Strategy],
    seed: u64,
) -> Result<Vec<StrategyRow<'a>>, Refusal> {
    let mut queue: Vec<Option<Strategy>> = strategies.iter().copied().map(Some).collect();
    queue.insert(0, None);
    // Auto runs first, since it is the likeliest to be worth keeping after a Ctrl-C.
    let mut queue: Vec<_> = queue.into_iter().enumerate().collect();
    queue.sort_by_key(|&(_, strategy)| strategy != Some(Strategy::Auto));
    let mut rows: Vec<(usize, StrategyRow)> = Vec::new();
    for (place, strategy) in queue {
        let name = strategy.map_or("start".to_owned(), |strategy| strategy.to_string());
        let started = Instant::now();
        let outcome = match rows.iter().any(|(_, row)| row.was_cancelled()) {
            true => StrategyOutcome::Stopped { stopped: Stop::Cancelled },
            false => progress::watch(&name, |control| attempt(input, strategy, seed, control))?,
        };
        let seconds = started.elapsed().as_secs_f64();
        rows.push((place, StrategyRow { strategy: name, seconds, outcome }));
    }
    rows.sort_by_key(|&(place, _)| place);
    Ok(rows.into_iter().map(|(_, row)| row).collect())
}

fn attempt<'a>(
    input: &'a Input,
    strategy: Option<Strategy>,
    seed: u64,
    control: &Control,
) -> Result<StrategyOutcome<'a>, Refusal> {
    let ordering = input.script.ordering(&input.subjects, &input.order);
    let found = match strategy {
        Some(strategy) => ordering.search(strategy, seed, input.limits, control),
        None => match crate::reorder::baseline(&ordering, input.limits, control) {
            Ok(found) => Ok(found),
            Err(stopped) => return Ok(StrategyOutcome::Stopped { stopped }),
        },
    };
    let names = &input.script.program.variables;
    match found {
        Ok(found) => Ok(StrategyOutcome::Found(Measured {
            nodes: found.size,
            reduction_rate: found.reduction_rate(),
            proven: found.quality == Quality::Optimal,
            interrupted: found.quality == Quality::Interrupted,
            order: found.order().vars().iter().map(|var| names[var.index()].as_str()).collect(),
        })),
        Err(failure) => match failure.cause {
            Cause::Stopped(stopped) => Ok(StrategyOutcome::Stopped { stopped }),
            _ => Err(input.refusal(&failure)),
        },
    }
}

impl<'a> StrategyRow<'a> {
    fn measured(&self) -> Option<&Measured<'a>> {
        match &self.outcome {
            StrategyOutcome::Found(measured) => Some(measured),
            StrategyOutcome::Stopped { .. } => None,
        }
    }

    fn was_cancelled(&self) -> bool {
        match &self.outcome {
            StrategyOutcome::Found(measured) => measured.interrupted,
            StrategyOutcome::Stopped { stopped } => *stopped == Stop::Cancelled,
        }
    }

    /// `least` is the best row's size.
    fn cells(&self, least: usize) -> Vec<String> {
        let remark = match &self.outcome {
            StrategyOutcome::Found(Measured { proven: true, .. }) => "proven optimal".to_owned(),
            StrategyOutcome::Found(Measured { interrupted: true, .. }) => "best so far".to_owned(),
            StrategyOutcome::Found(_) => String::new(),
            StrategyOutcome::Stopped { stopped: Stop::Limit(Breach { limit, allowed }) }
                if *limit != Limit::Memory =>
            {
                let noun = if *limit == Limit::Nodes { "node" } else { "variable" };
                format!("over {} ({})", counted(*allowed, noun), limit.flag())
            }
            StrategyOutcome::Stopped { stopped } => stopped.to_string(),
        };
        let figures = |found: &Measured| {
            (grouped(found.nodes), percent(found.reduction_rate), excess(found.nodes, least))
        };
        let (nodes, rate, above) = self.measured().map(figures).unwrap_or_default();
        vec![
            self.strategy.clone(),
            nodes,
            rate,
            above,
            format!("{:.1}", self.seconds * 1e3),
            remark,
        ]
    }
}

/// The smallest; of equals, one with a proof, and then the earliest.
fn best<'r, 'a>(rows: &'r [StrategyRow<'a>]) -> Option<(&'r StrategyRow<'a>, &'r Measured<'a>)> {
    let found = rows.iter().filter_map(|row| Some((row, row.measured()?)));
    found.min_by_key(|(_, found)| (found.nodes, !found.proven))
}

/// Why no row has an order.
fn failure(rows: &[StrategyRow]) -> Refusal {
    match rows.last().map(|row| &row.outcome) {
        Some(&StrategyOutcome::Stopped { stopped })
            if !rows.iter().any(StrategyRow::was_cancelled) =>
        {
            stopped.into()
        }
        _ => Refusal::Cancelled,
    }
}

fn text(rows: &[StrategyRow]) -> String {
    const RATE_COLUMN: usize = 2;
    let header =
        ["strategy", "nodes", "reduction", "above best", "ms", "result"].map(String::from).to_vec();
    let least = best(rows).map_or(0, |(_, best)| best.nodes);
    let mut sheet = Sheet { header, rows: rows.iter().map(|row| row.cells(least)).collect() };
    // For a large input the rate would read the same on every row.
    if rows
        .iter()
        .filter_map(StrategyRow::measured)
        .all(|found| found.reduction_rate > HIGHEST_RATE)
    {
        sheet
            .rows
            .iter_mut()
            .chain([&mut sheet.header])
            .for_each(|cells| _ = cells.remove(RATE_COLUMN));
    }
    let table = sheet.text();
    let Some((row, best)) = best(rows) else { return table };
    let (nodes, order) = (counted(best.nodes, "node"), best.order.join(" "));
    let order = printable(&order);
    format!(
        "{table}\nbest: {}, {nodes}\norder {}\n",
        row.strategy,
        clipped(&order, LONGEST_LISTING)
    )
}
