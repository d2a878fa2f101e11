//! `bddscope why`

use serde_json::{Value, json};

use super::exit::{Refusal, Verdict};
use super::flags::InputFlags;
use super::input::{DefaultFunctions, Input};
use super::{output, progress};
use crate::bdd::{Control, Stop};
use crate::diagnosis::{
    BuildEnd, BuildLog, BuildRecord, Cone, OutputColumn, OutputTable, SizeDiagnosis,
};
use crate::formats::Sheet;
use crate::reorder::{self, ChosenBuild, Found, Problem, with_fallback};
use crate::script::Named;
use crate::text::{clipped, counted, grouped};

#[derive(clap::Args)]
pub(super) struct Args {
    /// Print JSON, with every row and exact counts
    #[arg(long)]
    json: bool,
    /// How to sort the outputs
    #[arg(long, value_enum, default_value_t, value_name = "COLUMN")]
    sort: OutputColumn,
    /// Print at most this many rows of each table
    #[arg(long, default_value_t = 10, value_name = "N")]
    rows: usize,
    #[command(flatten)]
    source: InputFlags,
}

struct WhyReport {
    table: OutputTable,
    /// Of the largest output, or of the one that the build stopped short of.
    diagnosis: Option<SizeDiagnosis>,
    /// With the sentence that sums it up. Only a file has gates to record.
    build: Option<(BuildRecord, String)>,
}

/// A build that the node limit stops is still reported, and then refused.
pub(super) fn run(args: &Args) -> Result<Verdict, Refusal> {
    let input = args.source.open(DefaultFunctions::Everything)?;
    let log = BuildLog::new(&input.script, &input.subjects, &input.order);
    let ordering = input.script.ordering(&input.subjects, &input.order);
    let built = progress::watch("building", |control| {
        build(&input, &log.watching(&ordering), control)
            .map_err(|stop| (ordering.failure(stop), control.tried()))
    });
    let (chosen, refusal) = match built {
        Ok(chosen) => (Some(chosen), None),
        Err((failure, tried)) if failure.is_node_budget() => {
            (None, Some(input.refusal_after(&failure, &tried)))
        }
        Err((failure, _)) => return Err(input.refusal(&failure)),
    };
    let report =
        progress::watch("measuring", |control| WhyReport::new(&input, &log, chosen, control))?;
    match args.json {
        true => output::print_json(&report.json(args.sort)),
        false => output::print(&report.text(args.sort, args.rows)),
    }?;
    refusal.map_or(Ok(Verdict::Yes), Err)
}

/// Builds in the order that `stats` would use.
fn build(
    input: &Input,
    problem: &dyn Problem,
    control: &Control,
) -> Result<ChosenBuild<Found>, Stop> {
    let as_given = || reorder::baseline(problem, input.limits, control);
    if let Some(strategy) = input.reorder {
        let found = reorder::search(strategy, problem, input.seed, input.limits, control)?;
        return Ok(ChosenBuild::Reordered(Box::new(found)));
    } else if !input.may_fall_back {
        return as_given().map(ChosenBuild::AsGiven);
    }
    let first = || Some(as_given()).filter(|built| !matches!(built, Err(Stop::Limit(_))));
    match with_fallback(problem, input.limits, control, first)? {
        ChosenBuild::AsGiven(built) => built.map(ChosenBuild::AsGiven),
        ChosenBuild::Reordered(found) => Ok(ChosenBuild::Reordered(found)),
    }
}

impl WhyReport {
    fn new(
        input: &Input,
        log: &BuildLog,
        chosen: Option<ChosenBuild<Found>>,
        control: &Control,
    ) -> Result<WhyReport, Stop> {
        let (record, found) = match chosen {
            // How far a search got beside it depends on timing.
            Some(ChosenBuild::AsGiven(found)) => (log.records().into_iter().next(), Some(found)),
            Some(ChosenBuild::Reordered(found)) => (log.best(), Some(*found)),
            None => (log.best(), None),
        };
        let script = &input.script;
        let mut table = log.outputs(record.as_ref());
        let mut order = record.as_ref().map_or(&input.order, |record| &record.order);
        if let Some(found) = &found {
            let roots = &script.roots(&input.subjects, &found.functions);
            let (graph, variables) = (found.manager.graph(), &script.program.variables);
            (table, order) =
                (table.measured(Named { graph, variables, roots }, control)?, graph.order);
        }
        let diagnosis = table.culprit().map(|at| {
            let built =
                found.as_ref().map(|found| (found.manager.graph(), found.functions[at].id()));
            SizeDiagnosis::new(script, &table.rows[at], order, built, input.limits, control)
        });
        let diagnosis = diagnosis.transpose()?;
        let record = record.filter(|record| record.gates > 0);
        let build = record.map(|record| (record.clone(), log.sentence(&record)));
        Ok(WhyReport { table, diagnosis, build })
    }

    fn text(&self, sort: OutputColumn, most: usize) -> String {
        let WhyReport { table, diagnosis, build } = self;
        let outputs = counted(table.rows.len(), "output");
        let totals = match table.shared_nodes {
            Some(nodes) => format!("{outputs}, {} in all", counted(nodes, "node")),
            None => format!("{} of {outputs} built", grouped(table.built())),
        };
        let rows = table.sorted_by(sort).into_iter().map(|at| &table.rows[at]);
        let rows = rows.filter(|row| row.figures.is_some()).map(|row| table.cells(row));
        let mut sections = vec![section(&totals, OutputTable::HEADER, rows, most)];
        if let Some(diagnosis) = diagnosis {
            sections.push(diagnosis.verdict() + "\n");
            if let Some(widest) = diagnosis.levels.first() {
                let rows = diagnosis.levels.iter().map(|wide| diagnosis.level_cells(wide));
                let heading = diagnosis.levels_heading();
                let levels = section(&heading, SizeDiagnosis::LEVEL_HEADER, rows, most);
                sections.push(levels + &diagnosis.level_sentence(widest) + "\n");
            }
            if let Some(cone) = &diagnosis.cone {
                let built = cone.by_size().into_iter().filter(|&at| cone.gates[at].size.is_some());
                let heading = "The gates of its cone, the largest first";
                sections.push(section(heading, Cone::HEADER, built.map(|at| cone.cells(at)), most));
            }
        }
        if let Some((record, sentence)) = build {
            let header = ["gates", "live nodes", "reorderings"];
            sections.push(section(sentence, header, stretches(record, most), most));
        }
        sections.join("\n")
    }

    fn json(&self, sort: OutputColumn) -> Value {
        let table = &self.table;
        let outputs = table.sorted_by(sort).into_iter().map(|at| {
            let (row, figures) = (&table.rows[at], table.rows[at].figures.as_ref());
            json!({
                "name": row.name,
                "nodes": row.nodes(),
                "share": table.share(row),
                "own_nodes": row.own_nodes,
                "support": figures.map(|figures| figures.support),
                "models": figures.map(|figures| figures.models.to_string()),
            })
        });
        json!({
            "shared_nodes": table.shared_nodes,
            "outputs": outputs.collect::<Value>(),
            "why": self.diagnosis.as_ref().map(diagnosis_json),
            "build": self.build.as_ref().map(|(record, _)| build_json(record)),
        })
    }
}

/// A heading over at most `most` rows, and the number of those left out.
fn section<const COLUMNS: usize>(
    heading: &str,
    header: [&str; COLUMNS],
    mut rows: impl Iterator<Item = [String; COLUMNS]>,
    most: usize,
) -> String {
    let shortened = |mut cells: [String; COLUMNS]| {
        cells[0] = clipped(&cells[0], 32).into_owned();
        cells.to_vec()
    };
    let header = header.map(String::from).to_vec();
    let sheet = Sheet { header, rows: rows.by_ref().take(most).map(shortened).collect() };
    let table = if sheet.rows.is_empty() { String::new() } else { sheet.text() };
    match rows.count() {
        0 => format!("{heading}\n{table}"),
        more => format!("{heading}\n{table}and {} more\n", grouped(more)),
    }
}

/// The build in at most `most` stretches: the gates by the end of each, its peak and its reorderings.
fn stretches(record: &BuildRecord, most: usize) -> impl Iterator<Item = [String; 3]> {
    let length = record.gates.div_ceil(most.max(1));
    let stretch = move |gates: usize| gates.saturating_sub(1) / length;
    record.samples.chunk_by(move |a, b| stretch(a.gates) == stretch(b.gates)).map(|samples| {
        let peak = samples.iter().map(|sample| sample.live_nodes).max().unwrap_or(0);
        let reorderings = samples.iter().filter(|sample| sample.is_reordered).count();
        [samples[samples.len() - 1].gates, peak, reorderings].map(grouped)
    })
}

fn diagnosis_json(diagnosis: &SizeDiagnosis) -> Value {
    let levels = diagnosis.levels.iter().map(|wide| {
        let carried = wide.carried.iter().map(|carried| {
            json!({"var": diagnosis.variable(carried.var), "nodes_if_fixed": carried.nodes_if_fixed})
        });
        json!({
            "level": wide.level.index() + 1,
            "var": diagnosis.variable(wide.var),
            "nodes": wide.nodes,
            "carried": carried.collect::<Value>(),
        })
    });
    let cone = diagnosis.cone.as_ref();
    let gate_name = |find: fn(&Cone) -> Option<usize>| Some(&cone?.gates[find(cone?)?].name);
    let gates = cone.into_iter().flat_map(|cone| {
        cone.by_size().into_iter().map(|at| {
            let gate = &cone.gates[at];
            json!({
                "name": gate.name,
                "kind": gate.kind,
                "nodes": gate.size.map(|size| size.nodes),
                "support": gate.size.map(|size| size.support),
                "growth": cone.growth(at),
                "inputs": gate.inputs.iter().map(|&at| &*cone.gates[at].name).collect::<Value>(),
            })
        })
    });
    json!({
        "name": diagnosis.name,
        "nodes": diagnosis.size.map(|size| size.nodes),
        "growth_starts_at": gate_name(Cone::growth_start),
        "stopped_at": gate_name(Cone::stopped_at),
        "widest_levels": levels.collect::<Value>(),
        "gates": gates.collect::<Value>(),
    })
}

fn build_json(record: &BuildRecord) -> Value {
    let samples = record.samples.iter().map(|sample| {
        json!({"gates": sample.gates, "live_nodes": sample.live_nodes, "reordered": sample.is_reordered})
    });
    json!({
        "finished": record.end == BuildEnd::Finished,
        "in_given_order": record.is_in_given_order,
        "gates": record.gates,
        "peak_live_nodes": record.peak(),
        "reorderings": record.reorderings(),
        "samples": samples.collect::<Value>(),
    })
}
