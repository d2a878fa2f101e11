//! `bddscope stats`

use num_bigint::BigUint;
use serde::{Serialize, Serializer};

use super::exit::{Refusal, Verdict, tell};
use super::flags::InputFlags;
use super::input::{Built, DefaultFunctions, Input};
use super::output;
use crate::bdd::{NodeId, Stop};
use crate::formats::Sheet;
use crate::script::{Answer, FileCount, Named, Subject};
use crate::text::{clipped, counted, decimal, grouped, magnitude, percent, printable};

#[derive(clap::Args)]
pub(super) struct Args {
    /// Print JSON, with exact counts
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    source: InputFlags,
}

#[derive(Serialize)]
struct Stats<'a> {
    order: Vec<&'a str>,
    shared_nodes: usize,
    functions: Vec<FunctionFigures<'a>>,
}

#[derive(Serialize)]
struct FunctionFigures<'a> {
    name: &'a str,
    nodes: u64,
    #[serde(serialize_with = "in_decimal")]
    models: BigUint,
    #[serde(serialize_with = "in_decimal")]
    paths: BigUint,
    support: Vec<&'a str>,
    probability: f64,
    reduction_rate: f64,
    complemented_nodes: u64,
    zdd_nodes: u64,
    #[serde(flatten, serialize_with = "as_fields")]
    file_count: Option<FileCount>,
}

fn in_decimal<S: Serializer>(count: &BigUint, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(count)
}

fn as_fields<S: Serializer>(count: &Option<FileCount>, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(count.iter().flat_map(FileCount::json_fields))
}

/// For each function, the projected or weighted count that its file asks for. The other figures do
/// not depend on it, so one that passes a limit is left out with a note.
fn file_counts(input: &Input, built: &mut Built) -> Result<Vec<Option<FileCount>>, Refusal> {
    let program = &input.script.program;
    let lines = input.subjects.iter().flat_map(|subject| {
        let outputs = match (subject, program.circuit(subject.line())) {
            (Subject::Line(_), Some(circuit)) => circuit.outputs.len(),
            _ => 1,
        };
        std::iter::repeat_n(subject.line(), outputs)
    });
    let count = |(line, function)| match program.file_count(line, &mut built.manager, function) {
        Err(Stop::Limit(breach)) => {
            tell(&format!("note: the count that the file asks for is left out: {breach}"));
            Ok(None)
        }
        outcome => Ok(outcome?),
    };
    let counts = lines.zip(&built.functions).map(count).collect();
    // Projecting may have collected garbage, which gives the nodes new ids.
    built.roots = input.script.roots(&input.subjects, &built.functions);
    counts
}

pub(super) fn run(args: &Args) -> Result<Verdict, Refusal> {
    let input = args.source.open(DefaultFunctions::Everything)?;
    let mut built = input.build()?;
    let file_counts = file_counts(&input, &mut built)?;
    let stats = Stats::of(built.named(), file_counts);
    if args.json { output::print_json(&stats) } else { output::print(&stats.text()) }
}

impl<'a> Stats<'a> {
    fn of(named: Named<'a>, file_counts: Vec<Option<FileCount>>) -> Stats<'a> {
        let ids: Vec<NodeId> = named.roots.iter().map(|root| root.id).collect();
        let (figures, shared_nodes) = named.graph.figures(&ids);
        let functions = named.roots.iter().zip(figures).zip(file_counts);
        let functions = functions.map(|((root, figures), file_count)| {
            let support = figures.support.iter().map(|var| named.variables[var.index()].as_str());
            FunctionFigures {
                name: &root.name,
                nodes: figures.sizes.plain,
                models: figures.models,
                paths: figures.paths,
                support: support.collect(),
                probability: figures.probability,
                reduction_rate: figures.reduction_rate,
                complemented_nodes: figures.sizes.complemented,
                zdd_nodes: figures.sizes.zdd,
                file_count,
            }
        });
        let functions = functions.collect();
        Stats { order: named.order().collect(), shared_nodes, functions }
    }

    fn text(&self) -> String {
        let header = [
            "function",
            "nodes",
            "compl.",
            "zdd",
            "models",
            "paths",
            "support",
            "probability",
            "reduction",
        ];
        let row = |f: &FunctionFigures| {
            vec![
                clipped(f.name, 32).into_owned(),
                grouped(f.nodes),
                grouped(f.complemented_nodes),
                grouped(f.zdd_nodes),
                magnitude(&f.models),
                magnitude(&f.paths),
                grouped(f.support.len()),
                decimal(f.probability),
                percent(f.reduction_rate),
            ]
        };
        let sheet = Sheet {
            header: header.map(String::from).to_vec(),
            rows: self.functions.iter().map(row).collect(),
        };
        let order = printable(&self.order[..self.order.len().min(40)].join(" ")).into_owned();
        let more = if self.order.len() > 40 { " ..." } else { "" };
        let (variables, nodes) =
            (counted(self.order.len(), "variable"), counted(self.shared_nodes, "node"));
        let asked = |f: &FunctionFigures| {
            Some(format!("\n{}: {}\n", printable(f.name), f.file_count.as_ref()?.brief(&[])))
        };
        let asked: String = self.functions.iter().filter_map(asked).collect();
        format!("order {order}{more}\n{variables}, {nodes} in all\n\n{}{asked}", sheet.text())
    }
}
