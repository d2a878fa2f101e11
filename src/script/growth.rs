//! How a family's diagram grows with one of its integers.

use std::ops::RangeInclusive;

use super::circuit::Loader;
use super::eval::{Failure, Script, Signals, Subject};
use super::integer_line::with_integer;
use super::remark::ScriptError;
use super::value::Cause;
use crate::bdd::{Bdd, Control, Manager, Silent, Stop};
use crate::limits::Limits;
use crate::reorder::{Quality, Strategy};

/// The usual node limit for one size. A family that grows fast reaches it in about a second.
pub(crate) const GROWTH_NODES: usize = 500_000;
/// Without a range, the sizes go up to this one at least.
const USUAL_END: i64 = 10;
/// A longer range is sampled at even distances.
const MOST_SIZES: i128 = 64;

/// One script at a range of sizes.
pub(crate) struct Growth<'a> {
    pub text: &'a str,
    /// The name of a `let` of the script.
    pub integer: &'a str,
    pub range: RangeInclusive<i64>,
    /// The functions to measure in the script of one size.
    pub subjects: &'a dyn Fn(&Script) -> Vec<Subject>,
    pub loader: &'a dyn Loader,
    pub limits: Limits,
    pub strategy: Strategy,
    pub seed: u64,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct GrowthRow {
    /// The integer's value.
    pub value: i64,
    /// The sizes, or why the script has none for this value.
    pub sizes: Result<FamilySizes, String>,
}

/// A size is `None` if its build passes the node limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FamilySizes {
    pub variables: usize,
    /// In the script's order.
    pub own: Option<usize>,
    pub best: Option<usize>,
    /// Whether no order is smaller than the best.
    pub is_proven: bool,
}

/// The range to chart for an integer that now has this value.
pub(crate) fn usual_range(value: i64) -> RangeInclusive<i64> {
    value.min(1)..=value.max(USUAL_END)
}

impl Growth<'_> {
    pub(crate) fn values(&self) -> Vec<i64> {
        let (start, end) = (i128::from(*self.range.start()), i128::from(*self.range.end()));
        let steps = (end - start).min(MOST_SIZES - 1);
        (0..=steps).map(|step| (start + (end - start) * step / steps.max(1)) as i64).collect()
    }

    /// Reports each size in turn. An order that has passed the node limit is not built again, and the
    /// run ends when both have.
    pub(crate) fn run(
        &self,
        control: &Control,
        mut report: impl FnMut(GrowthRow),
    ) -> Result<(), Stop> {
        let mut is_own_within_limit = true;
        for value in self.values() {
            let sizes = self.measure(value, is_own_within_limit, control);
            control.check()?;
            let is_last = sizes.as_ref().is_ok_and(|sizes| sizes.best.is_none());
            is_own_within_limit &= sizes.as_ref().map_or(true, |sizes| sizes.own.is_some());
            report(GrowthRow { value, sizes });
            if is_last {
                break;
            }
        }
        Ok(())
    }

    fn measure(
        &self,
        value: i64,
        builds_own: bool,
        control: &Control,
    ) -> Result<FamilySizes, String> {
        let message = |error: ScriptError| error.remark.message;
        let text = with_integer(self.text, self.integer, value, &self.limits)?;
        let script = Script::parse(text, self.loader, &self.limits).map_err(message)?;
        let (subjects, order) = ((self.subjects)(&script), script.order_led_by(&[]).0);
        if subjects.is_empty() {
            return Err("the function is not defined".to_owned());
        }
        let within_limit = |built: Result<usize, Failure>| match built {
            Ok(size) => Ok(Some(size)),
            Err(failure) if failure.is_node_budget() => Ok(None),
            Err(Failure { cause: Cause::Stopped(Stop::Cancelled), .. }) => Ok(None),
            Err(failure) => Err(message(failure.explain(&script.program))),
        };
        let build = || {
            let mut manager = Manager::with(order.clone(), self.limits, control.clone());
            let built =
                script.evaluate(&subjects, &mut manager, &mut Signals::default(), &mut Silent)?;
            Ok(manager.graph().reachable(&built.iter().map(Bdd::id).collect::<Vec<_>>()).len())
        };
        let own = if builds_own { within_limit(build())? } else { None };
        let found = script.ordering(&subjects, &order).search(
            self.strategy,
            self.seed,
            self.limits,
            control,
        );
        let is_proven = found.as_ref().is_ok_and(|found| found.quality == Quality::Optimal);
        let best = within_limit(found.map(|found| found.size))?.into_iter().chain(own).min();
        Ok(FamilySizes { variables: order.len(), own, best, is_proven })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::script::NoFiles;

    fn rows(text: &str, range: RangeInclusive<i64>, nodes: usize) -> Vec<GrowthRow> {
        let growth = Growth {
            text,
            integer: "n",
            range,
            subjects: &|script| Vec::from_iter(script.last_subject()),
            loader: &NoFiles,
            limits: Limits { nodes, ..Limits::default() },
            strategy: Strategy::Auto,
            seed: 1,
        };
        let mut rows = Vec::new();
        growth.run(&Control::default(), |row| rows.push(row)).unwrap();
        rows
    }

    #[test]
    fn pairs_grow_exponentially_apart_and_linearly_side_by_side() {
        for row in rows("let n = 3\nor(a[i] & b[i] for i in 1..n)", 1..=12, 2_000) {
            let (n, sizes) = (row.value as usize, row.sizes.unwrap());
            assert_eq!(sizes.best, Some(2 * n));
            assert!(sizes.own.map_or(n > 8, |own| own == (2 << n) - 2), "{n}: {sizes:?}");
        }
    }

    #[test]
    fn a_faulty_size_is_reported_and_a_long_range_is_sampled() {
        let rows = rows("let n = 3\nx[6 / n]", 0..=6300, 2_000);
        assert!(rows[0].sizes.is_err() && rows[1].sizes.is_ok());
        assert_eq!((rows.len(), rows[1].value, rows[63].value), (64, 100, 6300));
    }
}
