//! Classic functions as scripts, at any size.

use std::ops::RangeInclusive;

use super::integer_line::with_integer;
use crate::limits::Limits;
use crate::text::{printable, suggestion};

#[derive(Debug)]
pub(crate) struct Classic {
    pub name: &'static str,
    pub about: &'static str,
    /// What the size counts.
    unit: &'static str,
    sizes: RangeInclusive<usize>,
    pub usual: usize,
    /// A script whose size is its `let n`.
    text: &'static str,
}

#[rustfmt::skip]
pub(crate) const GALLERY: &[Classic] = &[
    Classic { name: "majority", about: "More than half of the inputs are 1", unit: "inputs", sizes: 1..=201, usual: 5, text: include_str!("../../assets/gallery/majority.bdd") },
    Classic { name: "parity", about: "An odd number of the inputs are 1", unit: "inputs", sizes: 1..=10_000, usual: 4, text: include_str!("../../assets/gallery/parity.bdd") },
    Classic { name: "multiplexer", about: "An address picks one data input", unit: "address bits", sizes: 1..=10, usual: 2, text: include_str!("../../assets/gallery/multiplexer.bdd") },
    Classic { name: "comparator", about: "The number a is greater than b", unit: "bits", sizes: 1..=256, usual: 3, text: include_str!("../../assets/gallery/comparator.bdd") },
    Classic { name: "adder", about: "The sum bits and the carry of a + b", unit: "bits", sizes: 1..=256, usual: 3, text: include_str!("../../assets/gallery/adder.bdd") },
    Classic { name: "multiplier", about: "The middle bit of a * b: large in every order", unit: "bits", sizes: 1..=14, usual: 3, text: include_str!("../../assets/gallery/multiplier.bdd") },
    Classic { name: "hidden-weighted-bit", about: "The input whose number is the count of 1s", unit: "inputs", sizes: 1..=40, usual: 4, text: include_str!("../../assets/gallery/hidden-weighted-bit.bdd") },
    Classic { name: "queens", about: "Queens on a board, none attacking another", unit: "queens", sizes: 1..=12, usual: 4, text: include_str!("../../assets/gallery/queens.bdd") },
];

impl Classic {
    pub(crate) fn named(name: &str) -> Result<&'static Classic, String> {
        GALLERY.iter().find(|classic| classic.name == name).ok_or_else(|| {
            format!(
                "the gallery has no `{}`{}",
                printable(name),
                suggestion(name, GALLERY.iter().map(|classic| classic.name))
            )
        })
    }

    pub(crate) fn size_question(&self) -> String {
        format!("How many {} ({} to {})", self.unit, self.sizes.start(), self.sizes.end())
    }

    pub(crate) fn script(&self, size: usize) -> Result<String, String> {
        if !self.sizes.contains(&size) {
            return Err(format!(
                "{} takes {} to {} {}",
                self.name,
                self.sizes.start(),
                self.sizes.end(),
                self.unit
            ));
        }
        with_integer(self.text, "n", size as i64, &Limits::default())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bdd::Silent;
    use crate::bdd::tests::table_of;
    use crate::script::Signals;
    use crate::script::eval_tests::{manager_for, script};

    fn last_function<T>(
        name: &str,
        size: usize,
        look: impl Fn(&crate::Manager, &crate::Bdd) -> T,
    ) -> T {
        let script = script(&Classic::named(name).unwrap().script(size).unwrap());
        assert_eq!(script.program.notes, [], "{name} {size}");
        let mut manager = manager_for(&script, Limits::default());
        let subjects = [script.last_subject().unwrap()];
        let functions =
            script.evaluate(&subjects, &mut manager, &mut Signals::default(), &mut Silent).unwrap();
        look(&manager, &functions[0])
    }

    #[test]
    fn each_script_is_the_function_that_it_names() {
        for size in 1..=4usize {
            let number = |row: usize, shift: usize| {
                (0..size).map(|bit| (row >> (2 * bit + shift) & 1) << bit).sum::<usize>()
            };
            let ones = |row: usize| row.count_ones() as usize;
            let cases: [(&str, &dyn Fn(usize) -> bool); 6] = [
                ("majority", &|row| 2 * ones(row) > size),
                ("parity", &|row| ones(row) % 2 == 1),
                ("comparator", &|row| number(row, 1) > number(row, 0)),
                ("adder", &|row| (number(row, 1) + number(row, 0)) >> size == 1),
                ("multiplier", &|row| (number(row, 1) * number(row, 0)) >> (size - 1) & 1 == 1),
                ("hidden-weighted-bit", &|row| row >> (size - ones(row)) & 1 == 1),
            ];
            for (name, wanted) in cases {
                let table = last_function(name, size, table_of);
                assert_eq!(
                    table,
                    (0..table.len()).map(wanted).collect::<Vec<_>>(),
                    "{name} {size}"
                );
            }
        }
        let picked = |row: usize| row >> (3 - (row >> 4)) & 1 == 1;
        assert_eq!(
            last_function("multiplexer", 2, table_of),
            (0..64).map(picked).collect::<Vec<_>>()
        );
        assert_eq!(
            last_function("queens", 8, |m, f| (m.node_count(f), m.model_count(f))),
            (2451, 92u8.into())
        );
    }
}
