//! Espresso's PLA format: each output is its on-set.

mod overlap;

use super::builder::CircuitBuilder;
use super::{keyword, significant_lines};
use crate::bdd::Operator;
use crate::formats::fault::{FileFault, FilePlace, quoted};
use crate::text::{counted, grouped};

/// What the rows of a file give, by its `.type`.
#[derive(Clone, Copy, Default, PartialEq)]
enum PlaType {
    /// `f`, where `0` and `-` in an output mean nothing.
    On,
    /// `fr`, which leaves free what no row covers.
    OnAndOff,
    /// `fd`
    #[default]
    OnAndFree,
    /// `fdr`
    OnFreeAndOff,
    /// `r`
    Off,
    /// `dr`
    OffAndFree,
    /// `esop`
    ExclusiveSum,
}

/// One half of the matrix.
#[derive(Default)]
struct Plane<'a> {
    width: Option<usize>,
    names: Vec<&'a str>,
}

impl Plane<'_> {
    fn names(&self, stem: char) -> impl Iterator<Item = String> {
        let name = move |at| {
            self.names.get(at).map_or_else(|| format!("{stem}{at}"), |n: &&str| n.to_string())
        };
        (0..self.width.unwrap_or(0)).map(name)
    }
}

#[derive(Default)]
struct Pla<'a> {
    inputs: Plane<'a>,
    outputs: Plane<'a>,
    kind: PlaType,
    declared_rows: usize,
    /// The rows end to end, in the characters `0`, `1`, `-` and `~`.
    cells: Vec<u8>,
    /// Where each row begins.
    places: Vec<FilePlace>,
    /// Where the row that is not yet full began.
    open_row: Option<FilePlace>,
    /// A row on one line was seen, so a short line is a mistake and not the start of a long row.
    has_whole_row: bool,
}

pub(super) fn read(text: &str, builder: &mut CircuitBuilder) -> Result<(), FileFault> {
    let mut pla = Pla::default();
    let mut lines = significant_lines(text).peekable();
    let mut is_closed = false;
    while let Some((place, line)) = lines.next() {
        if !line.starts_with('.') {
            pla.row(place, line)?;
            continue;
        }
        pla.check_no_open_row()?;
        let (word, rest) = keyword(line);
        let plane = match &*word {
            ".e" | ".end" => {
                is_closed = true;
                break;
            }
            ".ilb" => &mut pla.inputs,
            ".ob" => &mut pla.outputs,
            _ => {
                pla.directive(place, &word, rest, builder)?;
                continue;
            }
        };
        let words = |line| str::split_whitespace(line).filter(|&word| word != "\\");
        plane.names = words(rest).collect();
        while plane.width.is_some_and(|width| plane.names.len() < width)
            && let Some((_, more)) =
                lines.next_if(|(_, line)| !line.starts_with('.') && !is_row(line))
        {
            plane.names.extend(words(more));
        }
    }
    pla.check_no_open_row()?;
    let width =
        pla.width().ok_or_else(|| FileFault::cut_off(text, "without both `.i` and `.o`"))?;
    let rows = pla.cells.len() / width;
    if rows < pla.declared_rows {
        let count = format!("after {} of its {}", grouped(rows), counted(pla.declared_rows, "row"));
        if !is_closed {
            return Err(FileFault::cut_off(text, count));
        }
        builder.note(format!("the file closes {count}"));
    }
    pla.build(width, builder)
}

fn is_spacing(c: char) -> bool {
    c.is_whitespace() || c == '|'
}

fn cell(c: char) -> Option<u8> {
    match c {
        '0' => Some(b'0'),
        '1' | '4' => Some(b'1'),
        '-' | '2' | '–' | '−' => Some(b'-'),
        '~' | '3' => Some(b'~'),
        _ => None,
    }
}

fn is_row(line: &str) -> bool {
    line.chars().all(|c| is_spacing(c) || cell(c).is_some())
}

impl Pla<'_> {
    fn width(&self) -> Option<usize> {
        Some(self.inputs.width? + self.outputs.width?)
    }

    fn directive(
        &mut self,
        place: FilePlace,
        word: &str,
        rest: &str,
        builder: &mut CircuitBuilder,
    ) -> Result<(), FileFault> {
        match word {
            ".i" | ".o" => {
                let plane = if word == ".i" { &mut self.inputs } else { &mut self.outputs };
                let width = builder.admit(place.number(rest)?, place)?;
                if plane.width.replace(width).is_some_and(|earlier| earlier != width) {
                    return Err(
                        place.fault(format!("`{word}` was given before, with another count"))
                    );
                } else if word == ".o" && width == 0 {
                    return Err(
                        place.fault("there are no outputs, so there is no function to show")
                    );
                }
            }
            ".p" => self.declared_rows = place.number(rest)?,
            ".type" => {
                self.kind = match &*rest.to_ascii_lowercase() {
                    "f" => PlaType::On,
                    "fr" => PlaType::OnAndOff,
                    "fd" => PlaType::OnAndFree,
                    "fdr" => PlaType::OnFreeAndOff,
                    "r" => PlaType::Off,
                    "dr" => PlaType::OffAndFree,
                    "esop" => PlaType::ExclusiveSum,
                    _ => return Err(place.fault("the type must be f, fd, fr, fdr, r, dr or esop")),
                }
            }
            ".phase" => builder.note("`.phase` only guides a minimiser; no output is inverted"),
            ".pair" | ".model" | ".name" => {}
            ".mv" | ".label" | ".symbolic" | ".symbolic-output" | ".kiss" | ".s" | ".r" => {
                return Err(place.fault(
                    "multiple-valued variables and state machines are not read; encode them in binary",
                ));
            }
            _ => builder.note(format!("the unknown keyword {} is ignored", quoted(word))),
        }
        Ok(())
    }

    fn row(&mut self, place: FilePlace, line: &str) -> Result<(), FileFault> {
        let (Some(inputs), Some(width)) = (self.inputs.width, self.width()) else {
            // Anything else up here is a title, which Espresso ignores too.
            return match is_row(line) {
                true => Err(place.fault("`.i` and `.o` must come before the first row")),
                false => Ok(()),
            };
        };
        let mut column = self.cells.len() % width;
        for c in line.chars().filter(|&c| !is_spacing(c)) {
            let Some(cell) = cell(c).filter(|&cell| cell != b'~' || column >= inputs) else {
                return Err(place.fault(format!("{} cannot stand here; use 0, 1 or -", quoted(c))));
            };
            self.places.extend((column == 0).then_some(place));
            self.cells.push(cell);
            column += 1;
        }
        if column == width {
            self.has_whole_row |= self.open_row.take().is_none();
        } else if column > 0 {
            let start = *self.open_row.get_or_insert(place);
            if column > width || self.has_whole_row {
                return Err(self.misfit(start));
            }
        }
        Ok(())
    }

    fn misfit(&self, place: FilePlace) -> FileFault {
        let inputs = counted(self.inputs.width.unwrap_or(0), "input");
        let outputs = counted(self.outputs.width.unwrap_or(0), "output");
        place.fault(format!("a row needs one character for each of {inputs} and {outputs}"))
    }

    fn check_no_open_row(&self) -> Result<(), FileFault> {
        self.open_row.map_or(Ok(()), |place| Err(self.misfit(place)))
    }

    /// Notes the don't-cares, and any input that one row gives a 1 and another something else.
    fn note_sets(&self, width: usize, inputs: usize, builder: &mut CircuitBuilder) {
        use PlaType::{OffAndFree, OnAndFree, OnAndOff, OnFreeAndOff};
        let mut note_overlap = |mark, set: &str| {
            let found = overlap::find(&self.cells, width, inputs, mark)?;
            let (input, [one, other]) =
                (quoted(found.input), found.rows.map(|row| self.places[row]));
            let output = quoted(self.outputs.names('y').nth(found.output)?);
            builder.note(format!(
                "the input {input} is in both the on-set ({one}) and the {set} ({other}) of {output}; \
                 wherever the two meet, the output counts as 1"
            ));
            Some(())
        };
        if matches!(self.kind, OnAndOff | OnFreeAndOff) {
            note_overlap(b'0', "off-set");
        }
        let overlaps = matches!(self.kind, OnAndFree | OnFreeAndOff)
            && note_overlap(b'-', "don't-care set").is_some();
        let has_dont_cares = match self.kind {
            OnAndFree | OnFreeAndOff | OffAndFree => {
                self.cells.chunks(width).any(|row| row[inputs..].contains(&b'-'))
            }
            OnAndOff => self.shares_covered(width, inputs).iter().any(|&share| share < 1.0),
            _ => false,
        };
        if overlaps {
            builder.note("the other don't-cares count as 0");
        } else if has_dont_cares {
            builder.note_dont_cares();
        }
    }

    /// For each output, at most this share of all inputs has a row that gives it 0 or 1.
    fn shares_covered(&self, width: usize, inputs: usize) -> Vec<f64> {
        let mut shares = vec![0.0; width - inputs];
        for (cube, outputs) in self.cells.chunks(width).map(|row| row.split_at(inputs)) {
            let size = 0.5_f64.powi(cube.iter().filter(|&&cell| cell != b'-').count() as i32);
            for (share, _) in
                shares.iter_mut().zip(outputs).filter(|(_, cell)| b"01".contains(cell))
            {
                *share += size;
            }
        }
        shares
    }

    fn build(&self, width: usize, builder: &mut CircuitBuilder) -> Result<(), FileFault> {
        for (plane, word) in [(&self.inputs, ".ilb"), (&self.outputs, ".ob")] {
            let (names, columns) = (plane.names.len(), plane.width.unwrap_or(0));
            if names > 0 && names != columns {
                let (names, columns) = (counted(names, "name"), counted(columns, "column"));
                builder.note(format!("`{word}` has {names} for {columns}"));
            }
        }
        let inputs = builder.variables(self.inputs.names('x'))?;
        let (operator, marks): (_, &[u8]) = match self.kind {
            PlaType::Off => (Operator::OR, b"0"),
            PlaType::OffAndFree => (Operator::OR, b"0-"),
            PlaType::ExclusiveSum => (Operator::XOR, b"1"),
            _ => (Operator::OR, b"1"),
        };
        let rows = self.cells.chunks(width).map(|row| {
            let (cube, outputs) = row.split_at(inputs.len());
            let cube: Vec<_> = cube.iter().map(|&c| (c != b'-').then_some(c == b'1')).collect();
            (cube, outputs.iter().map(|cell| marks.contains(cell)))
        });
        let sums = builder.two_level(operator, &inputs, width - inputs.len(), rows);
        self.note_sets(width, inputs.len(), builder);
        for (name, sum) in self.outputs.names('y').zip(sums) {
            let is_off_set = matches!(self.kind, PlaType::Off | PlaType::OffAndFree);
            builder.output(&name, if is_off_set { !sum } else { sum });
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn names_synonyms_and_separators() {
        let read =
            circuit("adder\n.I 2\n.o 3\n.ilb a\n b\n.ob s c\n01|4 3 0\n10|1~2\n1 2|013 # a\n");
        assert_eq!(read.variables, ["a", "b"]);
        assert_eq!(tables(&read), ["s=0110", "c=0011", "y2=0000"]);
        assert_eq!(read.notes.len(), 2);
    }

    #[test]
    fn the_type_says_what_the_rows_mean() {
        let types =
            [("f", "0111"), ("fd", "0111"), ("fr", "0111"), ("fdr", "0111"), ("esop", "0110")];
        for (kind, rows) in types {
            let read = circuit(format!(".i 2\n.o 1\n.type {kind}\n.phase 0\n1- 1\n-1 1\n00 0\n"));
            assert_eq!(tables(&read), [format!("y0={rows}")], "{kind}");
        }
        assert_eq!(tables(&circuit(".i 2\n.o 1\n.type r\n00 0\n11 -\n")), ["y0=0111"]);
        assert_eq!(tables(&circuit(".i 2\n.o 1\n.type dr\n00 0\n11 -\n")), ["y0=0110"]);
    }

    #[test]
    fn sets_that_meet_are_noted() {
        let notes = |rest: &str| circuit(format!(".i 2\n.o 2\n{rest}")).notes.join("; ");
        assert!(notes("1- 01\n-1 0-\n").starts_with(
            "the input `11` is in both the on-set (line 3) and the don't-care set (line 4) of `y1`"
        ));
        assert!(
            notes(".type fr\n-- 00\n10 1~\n").contains("on-set (line 5) and the off-set (line 4)")
        );
        assert!(!notes("1- 10\n0- -0\n11 0-\n").contains("both"));
        assert!(notes(".type fr\n1- 11\n00 00\n").contains("don't-cares count as 0"));
        assert_eq!(notes(".type fr\n1- 11\n0- 00\n"), "");
    }

    #[test]
    fn a_row_may_take_several_lines() {
        assert_eq!(tables(&circuit(".i 2\n.o 1\n1\n1\n1\n00\n1\n.e\nrest")), ["y0=1001"]);
    }

    #[test]
    fn broken_files_are_refused() {
        assert_refused(
            "f.pla",
            &[
                (
                    ".i 3\n.o 1\n10 1\n.e\n",
                    "line 3: a row needs one character for each of 3 inputs",
                ),
                (".i 3\n.o 1\n101 1\n1 1\n0 1\n", "line 4: a row needs"),
                (".i 1\n.o 1\n10 11\n", "line 3: a row needs"),
                (".i 2\n.o 1\n1~ 1\n", "`~` cannot stand here"),
                (".i 1\n.o 1\n.p 2\n1 1\n", "after 1 of its 2 rows"),
                (".mv 3 1 4 2\n", "multiple-valued"),
                (".i 1\n.o 1\n1 1\n.i 2\n", "another count"),
            ],
        );
        assert_over_limit(".i 2\n.o 2000000000\n");
    }
}
