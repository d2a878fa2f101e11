//! The experiment: how large the diagrams of random functions are, and what ordering gains.
//!
//! Each function is built in a random order and by every strategy under comparison, and each of
//! those diagrams is checked against the formula. Here a size includes the terminals reached.

mod check;
mod family;

use std::ops::{AddAssign, RangeInclusive};
use std::time::{Duration, Instant};

pub(crate) use family::Family;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::bdd::{Control, Stop, reduction_rate};
use crate::limits::{Limit, Limits};
use crate::reorder::{Strategy, baseline, search};

/// The numbers of variables that an experiment may use.
pub(crate) const VARIABLES: RangeInclusive<usize> = 2..=26;
/// Up to this many variables every input is checked. Beyond, as many inputs as here are sampled.
pub(crate) const CHECKED_VARIABLES: usize = 20;

/// What to run. The same experiment gives the same rows, times aside.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Experiment {
    /// Within [`VARIABLES`].
    pub variables: RangeInclusive<usize>,
    /// For each number of variables; at least one.
    pub functions: usize,
    pub seed: u64,
    pub family: Family,
    /// At least one. With exact among them, the rows give each one's distance from the optimum.
    pub strategies: Vec<Strategy>,
}

impl Default for Experiment {
    fn default() -> Self {
        Experiment {
            variables: 2..=18,
            functions: 100,
            seed: 1,
            family: Family::Minterms,
            strategies: vec![Strategy::Rotations],
        }
    }
}

/// What a run reports while it works.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Report {
    /// The progress in functions, reported before each one.
    Progress {
        done: usize,
        total: usize,
    },
    Row(ExperimentRow),
}

/// The results for one number of variables.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ExperimentRow {
    pub variables: usize,
    /// In the random order that came with each function.
    pub first: Means,
    /// One for each of the experiment's strategies.
    pub compared: Vec<Comparison>,
    pub checks: Checks,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Means {
    pub nodes: f64,
    pub reduction_rate: f64,
    /// To find the order and build in it.
    pub time: Duration,
}

/// One strategy against the first order. Shares are of the functions, from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Comparison {
    pub strategy: Strategy,
    pub means: Means,
    pub shrink: f64,
    pub stay: f64,
    pub grow: f64,
    /// The mean of size ÷ optimum − 1.
    pub above_optimum: Option<f64>,
}

/// Evaluations of a diagram that were compared with its formula.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Checks {
    pub inputs: u64,
    pub mismatches: u64,
}

impl AddAssign for Checks {
    fn add_assign(&mut self, more: Checks) {
        self.inputs += more.inputs;
        self.mismatches += more.mismatches;
    }
}

impl ExperimentRow {
    /// The strategy with the smallest mean size, the earliest of equals.
    pub(crate) fn best(&self) -> &Comparison {
        let by_size = |a: &&Comparison, b: &&Comparison| a.means.nodes.total_cmp(&b.means.nodes);
        self.compared.iter().min_by(by_size).expect("an experiment has a strategy")
    }
}

impl Comparison {
    /// Each strategy over all the functions of an experiment's `rows`.
    pub(crate) fn overall(rows: &[ExperimentRow]) -> Vec<Comparison> {
        let pool = |(at, first): (usize, &Comparison)| {
            let over = |value: fn(&Comparison) -> f64| {
                mean(rows.iter().map(|row| value(&row.compared[at])))
            };
            Comparison {
                strategy: first.strategy,
                means: Means {
                    nodes: over(|own| own.means.nodes),
                    reduction_rate: over(|own| own.means.reduction_rate),
                    time: Duration::from_secs_f64(over(|own| own.means.time.as_secs_f64())),
                },
                shrink: over(|own| own.shrink),
                stay: over(|own| own.stay),
                grow: over(|own| own.grow),
                above_optimum: first
                    .above_optimum
                    .map(|_| over(|own| own.above_optimum.unwrap_or(0.0))),
            }
        };
        rows.iter().take(1).flat_map(|row| row.compared.iter().enumerate()).map(pool).collect()
    }
}

/// The figures of one diagram.
#[derive(Clone, Copy)]
struct Sample {
    nodes: usize,
    time: Duration,
}

impl Experiment {
    /// "Does ordering by influence help?" Short terms, since full ones give every variable almost
    /// the same influence.
    pub(crate) fn influence_study() -> Experiment {
        Experiment {
            variables: 4..=12,
            family: Family::Dnf,
            strategies: vec![Strategy::Influence, Strategy::Sift, Strategy::Exact],
            ..Experiment::default()
        }
    }

    /// `control` cancels it. Its progress is that of the current search; the whole run's goes to
    /// `report`, with the rows.
    pub(crate) fn run(
        &self,
        limits: Limits,
        control: &Control,
        mut report: impl FnMut(Report),
    ) -> Result<(), Stop> {
        if self.strategies.contains(&Strategy::Exact) {
            limits.check(Limit::Exact, *self.variables.end())?;
        }
        let total = self.variables.clone().count().saturating_mul(self.functions);
        for (row, variables) in self.variables.clone().enumerate() {
            // A stream for each row, so that a row does not depend on which others are run.
            let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
            rng.set_stream(variables as u64);
            let mut columns = vec![Vec::new(); 1 + self.strategies.len()];
            let mut checks = Checks::default();
            for done in 0..self.functions {
                report(Report::Progress { done: row * self.functions + done, total });
                let circuit = self.family.draw(variables, &mut rng);
                let seed = rng.random();
                let strategies = [None].into_iter().chain(self.strategies.iter().map(Some));
                for (column, strategy) in columns.iter_mut().zip(strategies) {
                    let started = Instant::now();
                    let found = match strategy {
                        Some(&strategy) => search(strategy, &circuit, seed, limits, control),
                        None => baseline(&circuit, limits, control),
                    }?;
                    column.push(Sample {
                        time: started.elapsed(),
                        nodes: found.size_with_terminals(),
                    });
                    control.check()?;
                    let (graph, root) = (found.manager.graph(), found.functions[0].id());
                    checks += check::check(&circuit, graph, root, seed);
                }
            }
            report(Report::Row(self.summarise(variables, &columns, checks)));
        }
        Ok(())
    }

    /// `columns` has the samples of the first order, then those of each strategy.
    fn summarise(
        &self,
        variables: usize,
        columns: &[Vec<Sample>],
        checks: Checks,
    ) -> ExperimentRow {
        let (first, others) = (&columns[0], &columns[1..]);
        let exact = self.strategies.iter().position(|&strategy| strategy == Strategy::Exact);
        let compare = |(&strategy, samples): (&Strategy, &Vec<Sample>)| {
            let against = |others: &[Sample], value: &dyn Fn(f64, f64) -> f64| {
                mean(samples.iter().zip(others).map(|(a, b)| value(a.nodes as f64, b.nodes as f64)))
            };
            Comparison {
                strategy,
                means: means(samples, variables),
                shrink: against(first, &|own, first| f64::from(own < first)),
                stay: against(first, &|own, first| f64::from(own == first)),
                grow: against(first, &|own, first| f64::from(own > first)),
                above_optimum: exact.map(|at| against(&others[at], &|own, best| own / best - 1.0)),
            }
        };
        let compared = self.strategies.iter().zip(others).map(compare).collect();
        ExperimentRow { variables, first: means(first, variables), compared, checks }
    }
}

fn means(samples: &[Sample], variables: usize) -> Means {
    Means {
        nodes: mean(samples.iter().map(|sample| sample.nodes as f64)),
        reduction_rate: mean(samples.iter().map(|sample| reduction_rate(sample.nodes, variables))),
        time: Duration::from_secs_f64(mean(samples.iter().map(|sample| sample.time.as_secs_f64()))),
    }
}

fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len().max(1);
    values.sum::<f64>() / count as f64
}

#[cfg(test)]
mod tests {
    use clap::ValueEnum;

    use super::*;

    fn rows(experiment: &Experiment) -> Vec<ExperimentRow> {
        let mut rows = Vec::new();
        let keep = |report| {
            if let Report::Row(row) = report {
                rows.push(row);
            }
        };
        experiment.run(Limits::default(), &Control::default(), keep).unwrap();
        rows
    }

    #[test]
    fn every_family_and_strategy_agrees_with_direct_evaluation() {
        for &family in Family::value_variants() {
            let strategies = Strategy::ALL.to_vec();
            let experiment =
                Experiment { variables: 2..=8, functions: 4, seed: 1, family, strategies };
            for row in rows(&experiment) {
                // Each function is built in its random order and by each strategy.
                let diagrams = 4 * (1 + Strategy::ALL.len() as u64);
                assert_eq!(row.checks, Checks { inputs: diagrams << row.variables, mismatches: 0 });
                assert_eq!((row.best().above_optimum, row.best().grow), (Some(0.0), 0.0));
            }
        }
    }

    #[test]
    fn a_row_depends_on_the_seed_and_not_on_the_other_rows() {
        let last = |variables, seed| {
            let row = rows(&Experiment { variables, seed, ..Experiment::default() }).pop().unwrap();
            (row.first.nodes, row.best().means.nodes)
        };
        assert_eq!(last(6..=8, 1), last(8..=8, 1));
        assert_ne!(last(8..=8, 2), last(8..=8, 1));
    }
}
