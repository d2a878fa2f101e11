//! `bddscope stats`

use num_bigint::BigUint;
use serde::{Serialize, Serializer};

use super::exit::{Refusal, Verdict};
use super::flags::InputFlags;
use super::input::DefaultFunctions;
use super::output;
use crate::bdd::{Kinds, NodeId, Subgraph};
use crate::formats::Sheet;
use crate::script::Named;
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
    nodes: usize,
    #[serde(serialize_with = "in_decimal")]
    models: BigUint,
    #[serde(serialize_with = "in_decimal")]
    paths: BigUint,
    support: Vec<&'a str>,
    probability: f64,
    reduction_rate: f64,
    complemented_nodes: u64,
    zdd_nodes: u64,
}

fn in_decimal<S: Serializer>(count: &BigUint, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(count)
}

pub(super) fn run(args: &Args) -> Result<Verdict, Refusal> {
    let built = args.source.open(DefaultFunctions::Everything)?.build()?;
    let stats = Stats::of(built.named());
    if args.json { output::print_json(&stats) } else { output::print(&stats.text()) }
}

impl<'a> Stats<'a> {
    fn of(named: Named<'a>) -> Stats<'a> {
        let ids: Vec<NodeId> = named.roots.iter().map(|root| root.id).collect();
        let mut kinds = Kinds::new(named.graph, &ids);
        let functions = named.roots.iter().map(|root| {
            let (function, sizes) = (Subgraph::new(named.graph, root.id), kinds.sizes(&[root.id]));
            let support =
                function.support().into_iter().map(|var| named.variables[var.index()].as_str());
            FunctionFigures {
                name: &root.name,
                nodes: function.inner().len(),
                models: function.models(),
                paths: function.paths(),
                support: support.collect(),
                probability: function.probability(),
                reduction_rate: function.reduction_rate(),
                complemented_nodes: sizes.complemented,
                zdd_nodes: sizes.zdd,
            }
        });
        let functions = functions.collect();
        Stats { order: named.order().collect(), shared_nodes: named.nodes().len(), functions }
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
        format!("order {order}{more}\n{variables}, {nodes} in all\n\n{}", sheet.text())
    }
}
