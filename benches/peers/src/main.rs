//! Replays the same operations on bddscope's engine and on other BDD packages.

mod meter;
mod package;
mod recipe;
mod report;
mod run;
mod tuning;
mod workload;

use std::error::Error;

use clap::{Parser, ValueEnum};

use package::{Tables, cudd};
use report::Row;
use run::{Entrant, Outcome, Run};
use tuning::Tuning;
use workload::{STANDARD, Workload};

/// Times bddscope's engine against other BDD packages, and checks that they agree.
#[derive(Parser)]
struct Options {
    /// Circuit or CNF files, or built-in workloads at other sizes, such as queens:9
    workloads: Vec<String>,
    /// Leave out the standard workloads
    #[arg(long)]
    only: bool,
    /// The packages to compare with [default: all]
    #[arg(long, value_delimiter = ',')]
    peers: Vec<Entrant>,
    /// How often each package runs each workload
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// Seconds after which a run is given up
    #[arg(long, default_value_t = 60.0)]
    patience: f64,
    #[arg(long, hide = true)]
    child: Option<String>,
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut options = Options::parse();
    if let Some(run) = &options.child {
        println!("{}", serde_json::to_string(&serde_json::from_str::<Run>(run)?.here()?)?);
        return Ok(());
    }
    if options.peers.is_empty() {
        options.peers = Entrant::value_variants().into();
    }
    options.peers.retain(|&peer| peer != Entrant::Bddscope);
    let cudd = cudd::locate();
    if options.peers.contains(&Entrant::Cudd) {
        cudd::load(cudd.as_ref().ok_or("CUDD needs `pip install dd`; --peers can leave it out")?)?;
    }
    let standard = STANDARD.into_iter().filter(|_| !options.only).map(String::from);
    let mut tuning = Tuning::load()?;
    let mut rows = Vec::new();
    for workload in standard.chain(options.workloads.iter().cloned()) {
        let (entrant, tables) = (Entrant::Bddscope, Tables::default());
        let ours =
            Run { entrant, workload, tables, cudd: cudd.clone(), patience: options.patience };
        rows.push(compare(&ours, &options, &mut tuning)?);
    }
    report::print(&rows, &options.peers);
    Ok(())
}

/// The packages take turns, so that a slow spell of the machine falls on all of them.
fn compare(ours: &Run, options: &Options, tuning: &mut Tuning) -> Result<Row, Box<dyn Error>> {
    let reordering = Workload::named(&ours.workload)?.reordering;
    let name = ours.workload.rsplit('/').next().unwrap_or_default().to_owned();
    let run_ours = || ours.in_child().ok_or_else(|| format!("bddscope did not finish {name}"));
    let mebibytes = run_ours()?.mebibytes;
    let mut peers: Vec<(Run, Vec<Outcome>)> = Vec::new();
    for &entrant in options.peers.iter().filter(|peer| peer.can(reordering)) {
        let run = Run { entrant, ..ours.clone() };
        peers.push((Run { tables: tuning.tables(&run, mebibytes)?, ..run }, Vec::new()));
    }
    eprintln!("timing {name}");
    let mut outcomes = Vec::new();
    for _ in 0..options.rounds {
        outcomes.push(run_ours()?);
        peers.retain_mut(|(run, outcomes)| {
            // A size that sufficed in the trials can fall short when collection is slower.
            let outcome = run.in_child().or_else(|| {
                run.tables.nodes += 1;
                run.in_child()
            });
            if outcome.is_none() {
                eprintln!("{} did not finish {name}", run.entrant.title());
            }
            outcome.map(|outcome| outcomes.push(outcome)).is_some()
        });
    }
    let peers = peers.into_iter().map(|(run, outcomes)| (run.entrant, outcomes)).collect();
    let row = Row { name, is_building: reordering.is_none(), ours: outcomes, peers };
    row.check()?;
    Ok(row)
}
