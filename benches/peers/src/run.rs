//! One workload on one package, in a process of its own.

use std::process::{Command, Stdio};

use bddscope::probes::growth::mebibytes;
use oxidd::bcdd::BCDDFunction;
use oxidd::bdd::BDDFunction;
use serde::{Deserialize, Serialize};

use crate::meter::{Stopwatch, give_up_after};
use crate::package::biodivine::Biodivine;
use crate::package::buddy::Buddy;
use crate::package::cudd::{self, Cudd};
use crate::package::ours::Ours;
use crate::package::oxidd::Oxidd;
use crate::package::{Package, Summary, Tables};
use crate::recipe::{Instruction, Recipe, Step};
use crate::workload::{Reordering, Workload};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Entrant {
    Bddscope,
    Oxidd,
    OxiddComplemented,
    Buddy,
    Cudd,
    Biodivine,
    OxiddTwoThreads,
}

impl Entrant {
    pub fn title(self) -> &'static str {
        match self {
            Entrant::Bddscope => "bddscope",
            Entrant::Oxidd => "OxiDD",
            Entrant::OxiddComplemented => "OxiDD BCDD",
            Entrant::Buddy => "BuDDy",
            Entrant::Cudd => "CUDD",
            Entrant::Biodivine => "biodivine",
            Entrant::OxiddTwoThreads => "OxiDD, 2 threads",
        }
    }

    pub fn can(self, reordering: Option<Reordering>) -> bool {
        matches!(
            (self, reordering),
            (_, None)
                | (Entrant::Bddscope | Entrant::Cudd, _)
                | (Entrant::Buddy, Some(Reordering::Sift))
        )
    }

    pub fn has_tables(self) -> bool {
        !matches!(self, Entrant::Bddscope | Entrant::Biodivine)
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Run {
    pub entrant: Entrant,
    pub workload: String,
    pub tables: Tables,
    pub cudd: Option<[String; 2]>,
    /// The run is given up after this many seconds.
    pub patience: f64,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Outcome {
    pub seconds: f64,
    /// The most that the resident set grew by.
    pub mebibytes: f64,
    pub results: Vec<Summary>,
}

impl Run {
    /// `None` if the package ran out of nodes or of time.
    pub fn in_child(&self) -> Option<Outcome> {
        let mut command = Command::new(std::env::current_exe().ok()?);
        command.arg("--child").arg(serde_json::to_string(self).ok()?).stderr(Stdio::null());
        command.env("RUST_BACKTRACE", "0");
        serde_json::from_slice(&command.output().ok()?.stdout).ok()
    }

    pub fn here(&self) -> Result<Outcome, String> {
        let workload = Workload::named(&self.workload)?;
        if let (Entrant::Cudd, Some(paths)) = (self.entrant, &self.cudd) {
            cudd::load(paths).map_err(|error| error.to_string())?;
        }
        let measure = match self.entrant {
            Entrant::Bddscope => Run::measure::<Ours>,
            Entrant::Oxidd => Run::measure::<Oxidd<BDDFunction, 1>>,
            Entrant::OxiddComplemented => Run::measure::<Oxidd<BCDDFunction, 1>>,
            Entrant::OxiddTwoThreads => Run::measure::<Oxidd<BDDFunction, 2>>,
            Entrant::Buddy => Run::measure::<Buddy>,
            Entrant::Cudd => Run::measure::<Cudd>,
            Entrant::Biodivine => Run::measure::<Biodivine>,
        };
        Ok(measure(self, &workload))
    }

    /// The clock covers making each manager and filling it. Checking the results is left out, and
    /// so is taking the manager down, which OxiDD does in the background.
    fn measure<P: Package<Function: Send>>(&self, workload: &Workload) -> Outcome {
        let mut outcome = Outcome::default();
        let threads = if self.entrant == Entrant::OxiddTwoThreads { 2.0 } else { 1.0 };
        let resident = mebibytes("VmRSS:");
        for (at, recipe) in workload.recipes.iter().enumerate() {
            give_up_after((self.patience - outcome.seconds) * threads);
            let mut start = Stopwatch::start();
            let mut package = P::new(recipe.variables, self.tables);
            let functions = package.host(|package| replay(package, recipe));
            if let Some(how) = workload.reordering {
                start = Stopwatch::start();
                package.reorder(how, &functions);
            }
            outcome.seconds += start.seconds();
            give_up_after(f64::INFINITY);
            if at + 1 == workload.recipes.len() {
                outcome.mebibytes = mebibytes("VmHWM:") - resident;
            }
            outcome.results.extend(functions.iter().map(|f| package.summary(f)));
        }
        outcome
    }
}

fn replay<P: Package>(package: &mut P, recipe: &Recipe) -> Vec<P::Function> {
    let mut slots: Vec<Option<P::Function>> = (0..recipe.slots).map(|_| None).collect();
    for Instruction { target, step, spent } in &recipe.instructions {
        let get = |slot: usize| slots[slot].as_ref().expect("a result is kept for its readers");
        slots[*target] = Some(match *step {
            Step::Constant(value) => package.constant(value),
            Step::Var(index) => package.var(index),
            Step::Not(f) => package.not(get(f)),
            Step::Apply(op, f, g) => package.apply(op, get(f), get(g)),
            Step::Ite(operands) => package.ite(operands.map(get)),
        });
        spent.iter().filter_map(|&slot| slots[slot].take()).for_each(|f| package.release(f));
    }
    recipe.outputs.iter().filter_map(|&slot| slots[slot].take()).collect()
}
