//! `bddscope growth`

use std::ops::RangeInclusive;

use serde_json::json;

use super::exit::{Refusal, Verdict, tell};
use super::flags::InputFlags;
use super::input::DefaultFunctions;
use super::{output, progress};
use crate::formats::{Files, Sheet};
use crate::limits::Limits;
use crate::reorder::Strategy;
use crate::script::{FamilySizes, GROWTH_NODES, Growth, Script, integer_lines, usual_range};
use crate::text::{grouped, printable, suggestion};

#[derive(clap::Args)]
pub(super) struct Args {
    /// The `let` to vary, and its values [default: the first, from 1 to 10 or to its own value]
    #[arg(long, value_name = "NAME[=FROM..TO]", value_parser = varied)]
    over: Option<VariedInteger>,
    /// Print CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    source: InputFlags,
}

#[derive(Clone)]
struct VariedInteger {
    name: String,
    range: Option<RangeInclusive<i64>>,
}

fn varied(text: &str) -> Result<VariedInteger, String> {
    let Some((name, range)) = text.split_once('=') else {
        return Ok(VariedInteger { name: text.trim().to_owned(), range: None });
    };
    match range.split_once("..").map(|(from, to)| (from.trim().parse(), to.trim().parse())) {
        Some((Ok(from), Ok(to))) if from <= to => {
            Ok(VariedInteger { name: name.trim().to_owned(), range: Some(from..=to) })
        }
        _ => Err("expected a name and a rising range, as in n=1..12".to_owned()),
    }
}

pub(super) fn run(args: &Args) -> Result<Verdict, Refusal> {
    let flags = &args.source.shared;
    if flags.order.is_some() || flags.order_file.is_some() {
        let hint = "the variables differ from size to size, so write an `order` line with `for`";
        return Err(Refusal::BadInput(format!("growth takes no order from a flag: {hint}")));
    }
    let limits = flags.limits.over(Limits { nodes: GROWTH_NODES, ..Limits::default() });
    let files = Files::new(limits);
    let input =
        flags.open(args.source.required_document(&files)?, &files, DefaultFunctions::LastLine)?;
    let (integer, range) = args.integer(&input.script, &limits)?;
    let subjects = |script: &Script| match &flags.names[..] {
        [] => Vec::from_iter(script.last_subject()),
        names => names
            .iter()
            .map(|name| script.subject_named(name))
            .collect::<Option<_>>()
            .unwrap_or_default(),
    };
    let (text, strategy, seed) =
        (&input.script.text, flags.reorder.unwrap_or(Strategy::Auto), flags.seed);
    let mut all = Vec::new();
    let outcome = progress::watch("measuring", |control| {
        let loader = &files;
        Growth { text, integer, range, subjects: &subjects, loader, limits, strategy, seed }
            .run(control, |row| all.push(row))
    });
    let mut rows = Vec::new();
    for row in all {
        match row.sizes {
            Ok(sizes) => rows.push((row.value, sizes)),
            Err(cause) => {
                tell(&format!("note: {integer}={} is left out: {}", row.value, printable(&cause)))
            }
        }
    }
    if rows.is_empty() {
        outcome?;
        return Err(Refusal::BadInput(format!("the script has a diagram for no such {integer}")));
    }
    if rows.iter().any(|(_, sizes)| sizes.own.is_none()) {
        let limit = grouped(limits.nodes);
        tell(&format!(
            "note: a size is missing where its build passes {limit} nodes (--max-nodes raises the limit)"
        ));
    }
    args.print(integer, &rows)?;
    Ok(outcome.map(|()| Verdict::Yes)?)
}

impl Args {
    fn integer<'a>(
        &self,
        script: &'a Script,
        limits: &Limits,
    ) -> Result<(&'a str, RangeInclusive<i64>), Refusal> {
        let names: Vec<&str> =
            integer_lines(&script.text, limits).iter().map(|line| line.name).collect();
        let wanted = self.over.as_ref().map(|over| over.name.as_str());
        let Some(&name) = names.iter().find(|&&name| wanted.is_none_or(|wanted| wanted == name))
        else {
            let near =
                wanted.map(|wanted| suggestion(wanted, names.iter().copied())).unwrap_or_default();
            let wanted = printable(wanted.unwrap_or("n"));
            return Err(Refusal::BadInput(format!(
                "the script has no line `let {wanted} = ..`{near}"
            )));
        };
        let range = self.over.as_ref().and_then(|over| over.range.clone());
        Ok((name, range.unwrap_or_else(|| usual_range(script.program.integers.lets[name].value))))
    }

    fn print(&self, integer: &str, rows: &[(i64, FamilySizes)]) -> Result<Verdict, Refusal> {
        if self.json {
            let entry = |(value, sizes): &(i64, FamilySizes)| {
                let FamilySizes { variables, own, best, is_proven } = sizes;
                json!({ "value": value, "variables": variables, "nodes": own, "best": best, "proven": is_proven })
            };
            let rows: Vec<_> = rows.iter().map(entry).collect();
            return output::print_json(&json!({ "let": integer, "sizes": rows }));
        }
        let cell = |size: Option<usize>| match (size, self.csv) {
            (Some(size), true) => size.to_string(),
            (Some(size), false) => grouped(size),
            (None, true) => String::new(),
            (None, false) => "-".to_owned(),
        };
        let row = |(value, sizes): &(i64, FamilySizes)| {
            let proven = if sizes.is_proven { "yes" } else { "no" }.to_owned();
            vec![
                value.to_string(),
                cell(Some(sizes.variables)),
                cell(sizes.own),
                cell(sizes.best),
                proven,
            ]
        };
        let sheet = Sheet {
            header: [integer, "variables", "nodes", "best", "proven"].map(String::from).to_vec(),
            rows: rows.iter().map(row).collect(),
        };
        output::print(&if self.csv { sheet.csv() } else { sheet.text() })
    }
}
