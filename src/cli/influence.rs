//! `bddscope influence`

use serde::Serialize;

use super::exit::{Refusal, Verdict};
use super::flags::InputFlags;
use super::input::DefaultFunctions;
use super::{output, progress};
use crate::bdd::{Stop, Subgraph};
use crate::formats::Sheet;
use crate::text::decimal;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    source: InputFlags,
}

#[derive(Serialize)]
struct VariableInfluence<'a> {
    /// Only where there are several.
    #[serde(skip_serializing_if = "Option::is_none")]
    function: Option<&'a str>,
    var: &'a str,
    influence: f64,
}

pub(super) fn run(args: &Args) -> Result<Verdict, Refusal> {
    let built = args.source.open(DefaultFunctions::LastLine)?.build()?;
    let (named, several) = (built.named(), built.roots.len() > 1);
    let rows = progress::watch("measuring", |control| {
        let mut rows = Vec::new();
        for (done, root) in named.roots.iter().enumerate() {
            control.report(done, named.roots.len());
            let influences = Subgraph::new(named.graph, root.id).influences(control)?;
            let (first, function) = (rows.len(), several.then_some(root.name.as_str()));
            rows.extend(named.order().zip(influences).map(|(var, influence)| VariableInfluence {
                function,
                var,
                influence,
            }));
            rows[first..].sort_by(|a, b| b.influence.total_cmp(&a.influence));
        }
        Ok::<_, Stop>(rows)
    })?;
    if args.json {
        return output::print_json(&rows);
    }
    let cells = |function: Option<&str>, rest: [&str; 2]| {
        function.into_iter().chain(rest).map(String::from).collect()
    };
    let sheet = Sheet {
        header: cells(several.then_some("function"), ["variable", "influence"]),
        rows: rows
            .iter()
            .map(|row| cells(row.function, [row.var, &decimal(row.influence)]))
            .collect(),
    };
    output::print(&sheet.text())
}
