//! The two screens of the ordering laboratory: strategies compared, and the experiment.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use clap::ValueEnum;
use crossterm::event::KeyCode;

use super::App;
use super::app::Overlay;
use super::dispatch::vertical;
use super::jobs::Lane;
use super::keys::Key;
use super::prompt::Choice;
use super::view::Task;
use crate::bdd::{Control, Stop};
use crate::experiment::{self, Experiment, Family, Report};
use crate::reorder::{Found, HISTOGRAM_VARIABLES, Quality, Strategy, histogram};
use crate::text::printable;

/// One strategy's order and the time it took, or why it has none.
pub(super) type Attempt = Result<(Arc<Found>, Duration), String>;

#[derive(Default)]
pub(super) struct Comparison {
    task: Option<Arc<Task>>,
    /// In the sequence of [`COMPARED`], as far as they have finished.
    pub attempts: Vec<Attempt>,
    pub selected: usize,
    /// How many of all the orders give each size.
    pub histogram: BTreeMap<usize, usize>,
}

/// The quick ones first, so that a slow one keeps no other waiting.
pub(super) const COMPARED: [Strategy; 8] = {
    use Strategy::*;
    [Appearance, Force, Sift, Auto, Influence, Exact, Rotations, Random]
};

#[derive(Default)]
pub(super) struct Study {
    pub experiment: Experiment,
    pub rows: Vec<experiment::Row>,
    /// How much of it has been run.
    pub percent: usize,
    pub failure: Option<Stop>,
}

fn cycled<T: ValueEnum + Copy + PartialEq>(value: T) -> T {
    let all = T::value_variants();
    all[(all.iter().position(|&other| other == value).unwrap_or(0) + 1) % all.len()]
}

fn next_of(steps: &[usize], now: usize) -> usize {
    steps.iter().copied().find(|&step| step > now).unwrap_or(steps[0])
}

impl App {
    pub(super) fn strategy_choices(&self) -> Vec<Choice> {
        Strategy::ALL.iter().map(Choice::of).collect()
    }

    pub(super) fn reorder_typed(&mut self, name: &str) {
        match Strategy::from_str(name.trim(), true) {
            Ok(strategy) => self.reorder(strategy),
            Err(_) => self.warn(format!("There is no strategy `{}`.", printable(name))),
        }
    }

    fn update_comparison(&mut self, update: impl FnOnce(&mut Comparison)) {
        if let Some(Overlay::Comparison(comparison)) = &mut self.overlay {
            update(comparison);
        }
    }

    pub(super) fn compare_strategies(&mut self) {
        let request = self.request();
        self.overlay = Some(Overlay::Comparison(Comparison::default()));
        self.jobs.start(Lane::Search, move |job| {
            let parsed = request.parse().map(Arc::new);
            for (strategy, task) in COMPARED.into_iter().zip(parsed.iter().cycle()) {
                if job.control.check().is_err() {
                    break;
                }
                let started = Instant::now();
                let attempt = match task.search(strategy, &job.control) {
                    Ok(found) => Ok((Arc::new(found), started.elapsed())),
                    Err(problem) => Err(problem
                        .error()
                        .map_or("cancelled".to_owned(), |e| e.remark.message.clone())),
                };
                let sizes = attempt
                    .as_ref()
                    .ok()
                    .filter(|_| strategy == COMPARED[0])
                    .map(|(found, _)| all_sizes(found));
                let task = task.clone();
                job.send(move |app| {
                    app.update_comparison(|comparison| {
                        comparison.task = Some(task);
                        comparison.attempts.push(attempt);
                        comparison.histogram.extend(sizes.unwrap_or_default());
                    });
                });
            }
            let is_readable = parsed.is_ok();
            move |app: &mut App| {
                if !is_readable {
                    app.overlay = None;
                    app.warn("The script must be readable before its orders can be compared.");
                }
            }
        });
    }

    pub(super) fn press_in_comparison(&mut self, mut comparison: Comparison, key: Key) {
        let chosen = comparison.attempts.get(comparison.selected).cloned().and_then(Result::ok);
        match (key.code, chosen.zip(comparison.task.clone())) {
            (KeyCode::Enter, Some(((found, _), task))) => {
                self.jobs.abandon(Lane::Search);
                return self.adopt(COMPARED[comparison.selected], move |_| Ok((found, task)));
            }
            (KeyCode::Esc, _) if self.jobs.cancel(Lane::Search) => {}
            (KeyCode::Esc | KeyCode::Char('q'), _) => return self.jobs.abandon(Lane::Search),
            (code, _) => {
                comparison.selected = comparison
                    .selected
                    .saturating_add_signed(vertical(code))
                    .min(COMPARED.len() - 1)
            }
        }
        self.overlay = Some(Overlay::Comparison(comparison));
    }

    pub(super) fn open_study(&mut self) {
        self.run_study(Experiment { seed: self.seed, ..Experiment::default() });
    }

    fn update_study(&mut self, update: impl FnOnce(&mut Study)) {
        if let Some(Overlay::Study(study)) = &mut self.overlay {
            update(study);
        }
    }

    fn run_study(&mut self, experiment: Experiment) {
        self.overlay =
            Some(Overlay::Study(Study { experiment: experiment.clone(), ..Study::default() }));
        let limits = self.limits;
        self.jobs.start(Lane::Search, move |job| {
            // Each search reports to the control too, so the whole run's progress goes its own way.
            let mut reported = 0;
            let outcome = experiment.run(limits, &job.control, |report| match report {
                Report::Row(row) => job.send(|app| app.update_study(|study| study.rows.push(row))),
                Report::Progress { done, total } => {
                    let percent = 100 * done / total;
                    if std::mem::replace(&mut reported, percent) != percent {
                        job.send(move |app| app.update_study(|study| study.percent = percent));
                    }
                }
            });
            move |app: &mut App| app.update_study(|study| study.failure = outcome.err())
        });
    }

    pub(super) fn press_in_study(&mut self, study: Study, key: Key) {
        let mut experiment = study.experiment.clone();
        match key.code {
            KeyCode::Char('f') => experiment.family = cycled::<Family>(experiment.family),
            KeyCode::Char('s') => experiment.strategies = vec![cycled(experiment.strategies[0])],
            KeyCode::Char('v') => {
                experiment.variables = 2..=next_of(&[8, 12, 18, 26], *experiment.variables.end())
            }
            KeyCode::Char('n') => {
                experiment.functions = next_of(&[20, 100, 400], experiment.functions)
            }
            KeyCode::Char('r') => experiment.seed = experiment.seed.wrapping_add(1),
            KeyCode::Char('i') => experiment = Experiment::influence_study(),
            KeyCode::Esc if self.jobs.cancel(Lane::Search) => {}
            KeyCode::Esc | KeyCode::Char('q') => return self.jobs.abandon(Lane::Search),
            _ => {}
        }
        match experiment == study.experiment {
            true => self.overlay = Some(Overlay::Study(study)),
            false => self.run_study(experiment),
        }
    }
}

impl Comparison {
    /// Whether some strategy has proved that no order gives fewer than `size` nodes.
    pub(super) fn is_optimal(&self, size: usize) -> bool {
        self.attempts
            .iter()
            .flatten()
            .any(|(found, _)| found.quality == Quality::Optimal && found.size == size)
    }
}

fn all_sizes(found: &Found) -> BTreeMap<usize, usize> {
    if found.manager.order().len() > HISTOGRAM_VARIABLES {
        return BTreeMap::new();
    }
    let (manager, functions) = found.manager.fork(&found.functions, Control::default());
    histogram(&manager, &functions).unwrap_or_default()
}
