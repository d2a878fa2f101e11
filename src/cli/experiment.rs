//! `bddscope experiment`

use std::ops::RangeInclusive;

use super::exit::{Refusal, Verdict, tell};
use super::flags::LimitFlags;
use super::{output, progress};
use crate::bdd::{Control, Stop};
use crate::experiment::{
    CHECKED_VARIABLES, Comparison, Experiment, ExperimentRow, Family, Means, Report, VARIABLES,
};
use crate::formats::Sheet;
use crate::limits::Limits;
use crate::reorder::Strategy;
use crate::text::grouped;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Numbers of variables, within 2..26 [default: 2..18]
    #[arg(long, value_name = "FROM..TO", value_parser = variables)]
    vars: Option<RangeInclusive<usize>>,
    /// Random functions for each number of variables [default: 100]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    functions: Option<u32>,
    /// The same seed draws the same functions [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The kind of random function [default: minterms]
    #[arg(long)]
    family: Option<Family>,
    /// Strategies to compare with the first order [default: rotations]
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    strategies: Vec<Strategy>,
    /// Take the defaults from a ready study
    #[arg(long)]
    study: Option<StudyFlag>,
    /// Print CSV
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    limits: LimitFlags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum StudyFlag {
    /// Does ordering by influence help?
    Influence,
}

fn variables(text: &str) -> Result<RangeInclusive<usize>, String> {
    let (from, to) = text.split_once("..").unwrap_or((text, text));
    let number = |text: &str| text.trim().parse().ok().filter(|count| VARIABLES.contains(count));
    match (number(from), number(to.trim_start_matches('='))) {
        (Some(from), Some(to)) if from <= to => Ok(from..=to),
        _ => Err(format!(
            "expected a number or a rising range within {}..{}",
            VARIABLES.start(),
            VARIABLES.end()
        )),
    }
}

impl Args {
    fn experiment(&self) -> Experiment {
        let usual = match self.study {
            Some(StudyFlag::Influence) => Experiment::influence_study(),
            None => Experiment::default(),
        };
        let mut strategies = Vec::new();
        for &strategy in &self.strategies {
            if !strategies.contains(&strategy) {
                strategies.push(strategy);
            }
        }
        Experiment {
            variables: self.vars.clone().unwrap_or(usual.variables),
            functions: self.functions.map_or(usual.functions, |count| count as usize),
            seed: self.seed.unwrap_or(usual.seed),
            family: self.family.unwrap_or(usual.family),
            strategies: if strategies.is_empty() { usual.strategies } else { strategies },
        }
    }
}

pub(super) fn run(args: &Args) -> Result<Verdict, Refusal> {
    let (rows, end) = watch(&args.experiment(), args.limits.limits());
    if !rows.is_empty() {
        output::print(&if args.csv { csv(&rows) } else { text(&rows) })?;
    }
    if rows.iter().any(|row| row.checks.mismatches > 0) {
        tell("error: a diagram disagrees with its formula, which is a fault in bddscope");
        return Ok(Verdict::No);
    }
    end?;
    Ok(Verdict::Yes)
}

/// The rows that were finished, and how the run ended.
fn watch(experiment: &Experiment, limits: Limits) -> (Vec<ExperimentRow>, Result<(), Stop>) {
    let mut rows = Vec::new();
    let end = progress::watch("experiment", |shown| {
        // The bar follows the whole run, so the searches report to a control of their own.
        let searches = Control::default();
        experiment.run(limits, &searches, |report| match report {
            Report::Progress { .. } if shown.check().is_err() => searches.cancel(),
            Report::Progress { done, total } => shown.report(done, total),
            Report::Row(row) => rows.push(row),
        })
    });
    (rows, end)
}

/// A column's name, and its value in one row.
type ColumnValue = (String, String);

fn cells<const N: usize>(prefix: &str, cells: [(&str, String); N]) -> Vec<ColumnValue> {
    cells.into_iter().map(|(name, value)| (format!("{prefix}{name}"), value)).collect()
}

fn sheet(rows: impl Iterator<Item = Vec<ColumnValue>>) -> Sheet {
    let (mut headers, rows): (Vec<Vec<_>>, _) = rows.map(|row| row.into_iter().unzip()).unzip();
    Sheet { header: headers.pop().unwrap_or_default(), rows }
}

fn csv(rows: &[ExperimentRow]) -> String {
    let line = |row: &ExperimentRow| {
        let (first, best) = (row.first, row.best().means);
        let mut line = cells(
            "",
            [
                ("vars", row.variables.to_string()),
                ("nodes", first.nodes.to_string()),
                ("best_nodes", best.nodes.to_string()),
                ("reduction_rate", format!("{:.9}", first.reduction_rate)),
                ("best_reduction_rate", format!("{:.9}", best.reduction_rate)),
                ("create_ns", first.time.as_nanos().to_string()),
                ("best_ns", best.time.as_nanos().to_string()),
                ("inputs_checked", row.checks.inputs.to_string()),
                ("mismatches", row.checks.mismatches.to_string()),
                ("best_strategy", row.best().strategy.to_string()),
            ],
        );
        line.extend(row.compared.iter().flat_map(strategy_columns));
        line
    };
    sheet(rows.iter().map(line)).csv()
}

fn strategy_columns(own: &Comparison) -> Vec<ColumnValue> {
    let excess = own.above_optimum.map(|excess| format!("{excess:.6}"));
    let columns = [
        ("nodes", own.means.nodes.to_string()),
        ("ns", own.means.time.as_nanos().to_string()),
        ("shrink", own.shrink.to_string()),
        ("stay", own.stay.to_string()),
        ("grow", own.grow.to_string()),
        ("above_optimum", excess.unwrap_or_default()),
    ];
    cells(&format!("{}_", own.strategy), columns)
}

fn text(rows: &[ExperimentRow]) -> String {
    let sizes = sheet(rows.iter().map(size_line)).text();
    let overall = Comparison::overall(rows);
    let strategies = sheet(overall.iter().map(strategy_line)).text();
    let inputs = grouped(rows.iter().map(|row| row.checks.inputs).sum::<u64>());
    let mismatches = grouped(rows.iter().map(|row| row.checks.mismatches).sum::<u64>());
    let mut text = format!(
        "Means, in a random order and by the best strategy. Sizes include the terminals.\n\n\
         {sizes}\nOver all functions, against the random order:\n\n{strategies}\n\
         Inputs checked against the formula: {inputs}. Mismatches: {mismatches}.\n"
    );
    if rows.iter().any(|row| row.variables > CHECKED_VARIABLES) {
        let sample = grouped(1 << CHECKED_VARIABLES);
        text += &format!(
            "Above {CHECKED_VARIABLES} variables, a diagram is checked on a sample of {sample} inputs.\n"
        );
    }
    text
}

fn size_line(row: &ExperimentRow) -> Vec<ColumnValue> {
    let (first, best) = (row.first, row.best().means);
    // Rounded down, so never a false 100%.
    let rate = |means: Means| format!("{:.4}%", (means.reduction_rate * 1e6).floor() / 1e4);
    let columns = [
        ("vars", row.variables.to_string()),
        ("nodes", format!("{:.1}", first.nodes)),
        ("best nodes", format!("{:.1}", best.nodes)),
        ("reduction", rate(first)),
        ("best reduction", rate(best)),
        ("ms", format!("{:.3}", first.time.as_secs_f64() * 1e3)),
        ("best ms", format!("{:.3}", best.time.as_secs_f64() * 1e3)),
    ];
    cells("", columns)
}

fn strategy_line(own: &Comparison) -> Vec<ColumnValue> {
    let share = |value: f64| format!("{:.1}%", value * 100.0);
    let columns = [
        ("strategy", own.strategy.to_string()),
        ("nodes", format!("{:.1}", own.means.nodes)),
        ("shrink", share(own.shrink)),
        ("stay", share(own.stay)),
        ("grow", share(own.grow)),
    ];
    let mut line = cells("", columns);
    line.extend(own.above_optimum.map(|excess| ("above optimum".to_owned(), share(excess))));
    line
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_of_variables_is_inclusive_and_bounded() {
        for (text, range) in [("2..26", 2..=26), ("7", 7..=7), ("3..=5", 3..=5)] {
            assert_eq!(variables(text), Ok(range));
        }
        for text in ["1..4", "4..27", "9..8", "..8", "x", ""] {
            assert!(variables(text).unwrap_err().contains("2..26"), "{text}");
        }
    }

    #[test]
    fn the_csv_has_a_full_line_for_each_number_of_variables() {
        let experiment = Experiment { variables: 3..=4, functions: 5, ..Experiment::default() };
        let text = csv(&watch(&experiment, Limits::default()).0);
        let lines: Vec<Vec<&str>> = text.lines().map(|line| line.split(',').collect()).collect();
        assert_eq!(lines.iter().map(Vec::len).collect::<Vec<_>>(), [16; 3]);
        let column = |at: usize| lines.iter().map(|line| line[at]).collect::<Vec<_>>();
        assert_eq!(column(0), ["vars", "3", "4"]);
        assert_eq!(column(7), ["inputs_checked", "80", "160"]);
        assert_eq!(column(8), ["mismatches", "0", "0"]);
    }
}
