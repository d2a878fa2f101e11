//! Classic functions as scripts, at any size.

use std::ops::RangeInclusive;

use crate::text::{printable, suggestion};

#[derive(Debug)]
pub(crate) struct Classic {
    pub name: &'static str,
    pub about: &'static str,
    /// What the size counts.
    unit: &'static str,
    sizes: RangeInclusive<usize>,
    pub usual: usize,
    lines: fn(usize) -> Vec<String>,
}

#[rustfmt::skip]
pub(crate) const GALLERY: &[Classic] = &[
    Classic { name: "majority", about: "More than half of the inputs are 1", unit: "inputs", sizes: 1..=201, usual: 5, lines: majority },
    Classic { name: "parity", about: "An odd number of the inputs are 1", unit: "inputs", sizes: 1..=10_000, usual: 4, lines: parity },
    Classic { name: "multiplexer", about: "An address picks one data input", unit: "address bits", sizes: 1..=10, usual: 2, lines: multiplexer },
    Classic { name: "comparator", about: "The number a is greater than b", unit: "bits", sizes: 1..=256, usual: 3, lines: comparator },
    Classic { name: "adder", about: "The sum bits and the carry of a + b", unit: "bits", sizes: 1..=256, usual: 3, lines: adder },
    Classic { name: "multiplier", about: "The middle bit of a * b: large in every order", unit: "bits", sizes: 1..=14, usual: 3, lines: multiplier },
    Classic { name: "hidden-weighted-bit", about: "The input whose number is the count of 1s", unit: "inputs", sizes: 1..=40, usual: 4, lines: hidden_weighted_bit },
    Classic { name: "queens", about: "Queens on a board, none attacking another", unit: "queens", sizes: 1..=12, usual: 4, lines: queens },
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
        Ok(format!("# {}.\n{}\n", self.about, (self.lines)(size).join("\n")))
    }
}

fn joined(items: impl IntoIterator<Item = String>, separator: &str) -> String {
    items.into_iter().collect::<Vec<_>>().join(separator)
}

fn order(names: impl IntoIterator<Item = String>) -> String {
    format!("order {}", joined(names, " "))
}

fn inputs(count: usize) -> impl Iterator<Item = String> {
    (1..=count).map(|at| format!("x{at}"))
}

/// Pairs of bits side by side, the most significant first.
fn interleaved(bits: usize) -> String {
    order((0..bits).rev().map(|bit| format!("a{bit} b{bit}")))
}

/// Defines `_tI_K`, true when K or more of the inputs from I on are 1, where `is_needed` says so.
/// Also returns the way to write any of them.
fn thresholds(
    count: usize,
    is_needed: impl Fn(usize, usize) -> bool,
) -> (Vec<String>, impl Fn(usize, usize) -> String) {
    let at_least = move |from: usize, ones: usize| match ones {
        0 => "1".to_owned(),
        _ if ones + from > count + 1 => "0".to_owned(),
        _ => format!("_t{from}_{ones}"),
    };
    let cells =
        (1..=count).rev().flat_map(|from| (1..=count + 1 - from).map(move |ones| (from, ones)));
    let line = |(from, ones)| {
        format!(
            "_t{from}_{ones} = x{from} ? {} : {}",
            at_least(from + 1, ones - 1),
            at_least(from + 1, ones)
        )
    };
    (cells.filter(|&(from, ones)| is_needed(from, ones)).map(line).collect(), at_least)
}

fn majority(count: usize) -> Vec<String> {
    let most = count / 2 + 1;
    let (mut lines, _) = thresholds(count, |from, ones| ones <= most && ones + from > most);
    lines
        .last_mut()
        .into_iter()
        .for_each(|last| *last = last.replacen(&format!("_t1_{most}"), "majority", 1));
    [vec![order(inputs(count))], lines].concat()
}

fn parity(count: usize) -> Vec<String> {
    vec![format!("parity = {}", joined(inputs(count), " ^ "))]
}

fn multiplexer(bits: usize) -> Vec<String> {
    fn choice(bits: usize, first: usize) -> String {
        match bits.checked_sub(1) {
            None => format!("d{first}"),
            Some(top) => {
                format!("ite(s{top}, {}, {})", choice(top, first + (1 << top)), choice(top, first))
            }
        }
    }
    let names = (0..bits)
        .rev()
        .map(|bit| format!("s{bit}"))
        .chain((0..1 << bits).map(|at| format!("d{at}")));
    vec![order(names), format!("out = {}", choice(bits, 0))]
}

fn comparator(bits: usize) -> Vec<String> {
    let name = |bit| if bit + 1 == bits { "greater".to_owned() } else { format!("_g{bit}") };
    let line = |bit| match bit {
        0 => format!("{} = a0 & !b0", name(0)),
        _ => format!("{} = (a{bit} ^ b{bit}) ? a{bit} : {}", name(bit), name(bit - 1)),
    };
    [interleaved(bits)].into_iter().chain((0..bits).map(line)).collect()
}

fn adder(bits: usize) -> Vec<String> {
    let carry = |bit| if bit == bits { "carry".to_owned() } else { format!("_c{bit}") };
    let stage = |bit| match bit {
        0 => ["s0 = a0 ^ b0".to_owned(), format!("{} = a0 & b0", carry(1))],
        _ => [
            format!("s{bit} = a{bit} ^ b{bit} ^ _c{bit}"),
            format!("{} = a{bit}&b{bit} | _c{bit}&(a{bit} | b{bit})", carry(bit + 1)),
        ],
    };
    [interleaved(bits)].into_iter().chain((0..bits).flat_map(stage)).collect()
}

/// Adds the partial products row by row, only as far as the middle column.
fn multiplier(bits: usize) -> Vec<String> {
    let mut lines = vec![interleaved(bits)];
    let mut sums: Vec<String> = (0..bits).map(|bit| format!("(a{bit} & b0)")).collect();
    for row in 1..bits {
        let mut carry = "0".to_owned();
        for (column, sum) in sums.iter_mut().enumerate().skip(row) {
            let (product, cell) =
                (format!("(a{} & b{row})", column - row), format!("{row}_{column}"));
            lines.push(format!("_s{cell} = {sum} ^ {product} ^ {carry}"));
            if column + 1 < bits {
                lines.push(format!(
                    "_c{cell} = {sum} ? ({product} | {carry}) : ({product} & {carry})"
                ));
            }
            (*sum, carry) = (format!("_s{cell}"), format!("_c{cell}"));
        }
    }
    lines.push(format!("middle = {}", sums[bits - 1]));
    lines
}

fn hidden_weighted_bit(count: usize) -> Vec<String> {
    let (lines, at_least) = thresholds(count, |_, _| true);
    let term = |ones| format!("x{ones}&{}&!{}", at_least(1, ones), at_least(1, ones + 1));
    [
        vec![order(inputs(count))],
        lines,
        vec![format!("hwb = {}", joined((1..=count).map(term), " | "))],
    ]
    .concat()
}

fn queens(size: usize) -> Vec<String> {
    let squares =
        move || (1..=size).flat_map(move |row| (1..=size).map(move |column| (row, column)));
    let name = |(row, column): (usize, usize)| format!("q{row}_{column}");
    let attacks = |a: (usize, usize), b: (usize, usize)| {
        a != b && (a.0 == b.0 || a.1 == b.1 || a.0.abs_diff(b.0) == a.1.abs_diff(b.1))
    };
    let alone_on = |square| {
        let others = squares()
            .filter(|&other| attacks(square, other))
            .map(|other| format!("!{}", name(other)));
        format!("buildconj({})", joined([name(square)].into_iter().chain(others), " & "))
    };
    let row = |row| {
        format!("_row{row} = {}", joined((1..=size).map(|column| alone_on((row, column))), " | "))
    };
    let all = format!("queens = {}", joined((1..=size).map(|row| format!("_row{row}")), " & "));
    [order(squares().map(name))].into_iter().chain((1..=size).map(row)).chain([all]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bdd::Silent;
    use crate::bdd::tests::table_of;
    use crate::limits::Limits;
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
