//! AIGER up to version 1.9, as text and in binary.

use std::fmt;

use rustc_hash::FxHashMap;

use super::builder::{CircuitBuilder, negated_if};
use super::keyword;
use super::network::{Logic, Network};
use crate::bdd::{Operator, Wire};
use crate::formats::fault::{FileFault, FilePlace};
use crate::formats::source::utf8_or_windows;
use crate::text::counted;

/// Twice a variable's number, plus one if it is negated.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct AigerLiteral(usize);

impl AigerLiteral {
    fn is_negated(self) -> bool {
        self.0 % 2 == 1
    }

    fn plain(self) -> AigerLiteral {
        AigerLiteral(self.0 & !1)
    }
}

impl fmt::Display for AigerLiteral {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

struct And([AigerLiteral; 2]);

impl Logic for And {
    fn build(&self, inputs: &[Wire], builder: &mut CircuitBuilder) -> Wire {
        builder
            .chain(Operator::AND, [0, 1].map(|at| negated_if(self.0[at].is_negated(), inputs[at])))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Text,
    Binary,
}

#[derive(Clone, Copy, PartialEq)]
enum AigerSection {
    Inputs,
    Latches,
    Outputs,
    BadStates,
    Constraints,
    Liveness,
    Gates,
}

impl fmt::Display for AigerSection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            AigerSection::Inputs => "inputs",
            AigerSection::Latches => "latches",
            AigerSection::Outputs => "outputs",
            AigerSection::BadStates => "bad states",
            AigerSection::Constraints => "constraints",
            AigerSection::Liveness => "justice and fairness properties",
            AigerSection::Gates => "and gates",
        })
    }
}

/// The unread part of a file.
struct Cursor<'a> {
    rest: &'a [u8],
    /// The last line that held something. Lines have no numbers once binary data has passed.
    place: FilePlace,
    lines_read: Option<usize>,
    largest_variable: usize,
    /// The reset value on the last line of a latch, if that had one.
    reset: Option<usize>,
}

impl Cursor<'_> {
    fn line(&mut self) -> Option<String> {
        while !self.rest.is_empty() {
            let end = self.rest.iter().position(|&byte| byte == b'\n');
            let (line, rest) = self.rest.split_at(end.map_or(self.rest.len(), |end| end + 1));
            self.rest = rest;
            self.lines_read = self.lines_read.map(|count| count + 1);
            let line = utf8_or_windows(line);
            if !line.trim().is_empty() {
                self.place = self.lines_read.map_or(FilePlace::File, FilePlace::Line);
                return Some(line.trim().to_owned());
            }
        }
        None
    }

    /// The `N` numbers that open the next line, which belongs to `section`.
    fn numbers<const N: usize>(&mut self, section: AigerSection) -> Result<[usize; N], FileFault> {
        let line =
            self.line().ok_or_else(|| self.place.cut_off(format_args!("in its {section}")))?;
        let numbers = line.split_whitespace().map(|word| self.place.number(word));
        let mut numbers = numbers.collect::<Result<Vec<_>, _>>()?;
        if section == AigerSection::Latches && numbers.len() == N + 1 {
            self.reset = numbers.pop();
        }
        let wanted = counted(N, "number");
        numbers
            .try_into()
            .map_err(|_| self.place.fault(format!("a line of the {section} has {wanted}")))
    }

    fn literals<const N: usize>(
        &mut self,
        section: AigerSection,
    ) -> Result<[AigerLiteral; N], FileFault> {
        let numbers = self.numbers::<N>(section)?;
        if numbers.iter().any(|number| number / 2 > self.largest_variable) {
            let largest = self.largest_variable;
            return Err(self
                .place
                .fault(format!("a literal is past the header's last variable, {largest}")));
        }
        Ok(numbers.map(AigerLiteral))
    }

    /// `count` lines of one literal.
    fn list(
        &mut self,
        count: usize,
        section: AigerSection,
    ) -> Result<Vec<(AigerLiteral, FilePlace)>, FileFault> {
        (0..count).map(|_| Ok((self.literals::<1>(section)?[0], self.place))).collect()
    }

    /// The literal that lies a seven-bit-coded distance below `from`.
    fn step_down(&mut self, from: AigerLiteral) -> Result<AigerLiteral, FileFault> {
        self.lines_read = None;
        let last = self.rest.iter().position(|byte| byte & 0x80 == 0);
        let last = last.ok_or_else(|| FilePlace::File.cut_off("in its and gates"))?;
        let (bytes, rest) = self.rest.split_at(last + 1);
        self.rest = rest;
        let add = |sum: usize, byte: &u8| Some(sum.checked_mul(128)? | usize::from(byte & 0x7f));
        let literal = bytes.iter().rev().try_fold(0, add).and_then(|step| from.0.checked_sub(step));
        literal
            .map(AigerLiteral)
            .ok_or_else(|| FileFault::of_file("the binary and gates are damaged"))
    }
}

pub(super) fn read(bytes: &[u8], builder: &mut CircuitBuilder) -> Result<(), FileFault> {
    let mut cursor = Cursor {
        rest: bytes,
        place: FilePlace::File,
        lines_read: Some(0),
        largest_variable: 0,
        reset: None,
    };
    let (encoding, counts) = header(&mut cursor)?;
    let [largest, inputs, latches, outputs, ands, bad, constraints, justice, fairness] = counts;
    let first_gate = builder.admit(inputs.saturating_add(latches), cursor.place)? + 1;
    cursor.largest_variable = largest;

    let implicit = |index: usize| AigerLiteral(2 * index);
    let mut variables = match encoding {
        Encoding::Text => cursor.list(inputs, AigerSection::Inputs)?,
        Encoding::Binary => (1..=inputs).map(|index| (implicit(index), cursor.place)).collect(),
    };
    let (mut next_states, mut resets) = (Vec::new(), Vec::new());
    for index in inputs + 1..first_gate {
        let [latch, next] = match encoding {
            Encoding::Text => cursor.literals(AigerSection::Latches)?,
            Encoding::Binary => [implicit(index), cursor.literals::<1>(AigerSection::Latches)?[0]],
        };
        variables.push((latch, cursor.place));
        next_states.push((next, cursor.place));
        // Any other value stands for none, as the latch's own literal does by the standard.
        resets.push(Some(cursor.reset.take().unwrap_or(0)).filter(|&it| it < 2).map(|it| it == 1));
    }
    let functions = [
        ('o', cursor.list(outputs, AigerSection::Outputs)?),
        ('l', next_states),
        ('b', cursor.list(bad, AigerSection::BadStates)?),
        ('c', cursor.list(constraints, AigerSection::Constraints)?),
    ];
    skip_liveness(&mut cursor, justice, fairness, builder)?;

    let mut network = Network::new();
    for index in (first_gate..).take(ands) {
        let [gate, left, right] = match encoding {
            Encoding::Text => cursor.literals(AigerSection::Gates)?,
            Encoding::Binary => {
                cursor.place = FilePlace::File;
                let left = cursor.step_down(implicit(index))?;
                [implicit(index), left, cursor.step_down(left)?]
            }
        };
        let gate = definable(gate, cursor.place)?;
        network.drive(gate, And([left, right]), [left.plain(), right.plain()], cursor.place)?;
    }
    connect(network, &variables, &resets, &functions, &Symbols::read(&mut cursor)?, builder)
}

/// The nine counts, of which the last four may be left out.
fn header(cursor: &mut Cursor) -> Result<(Encoding, [usize; 9]), FileFault> {
    let line = cursor.line().unwrap_or_default();
    let (word, rest) = keyword(&line);
    let counts = rest.split_whitespace().map(|word| cursor.place.number(word));
    let counts = counts.collect::<Result<Vec<_>, _>>()?;
    let encoding = match (&*word, counts.len()) {
        ("aag", 5..=9) => Encoding::Text,
        ("aig", 5..=9) => Encoding::Binary,
        _ => {
            return Err(cursor
                .place
                .fault("the header must be `aag` or `aig` and five to nine counts"));
        }
    };
    Ok((encoding, std::array::from_fn(|at| counts.get(at).copied().unwrap_or(0))))
}

fn skip_liveness(
    cursor: &mut Cursor,
    justice: usize,
    fairness: usize,
    builder: &mut CircuitBuilder,
) -> Result<(), FileFault> {
    let mut literals = fairness;
    for _ in 0..justice {
        literals = literals.saturating_add(cursor.numbers::<1>(AigerSection::Liveness)?[0]);
    }
    if !cursor.list(literals, AigerSection::Liveness)?.is_empty() {
        builder.note(format!("{} are ignored", AigerSection::Liveness));
    }
    Ok(())
}

fn definable(literal: AigerLiteral, place: FilePlace) -> Result<AigerLiteral, FileFault> {
    if literal.0 == 0 || literal.is_negated() {
        return Err(place.fault(format!("only even literals from 2 can be defined, not {literal}")));
    }
    Ok(literal)
}

/// Names by section letter and position.
struct Symbols(FxHashMap<(char, usize), String>);

impl Symbols {
    fn read(cursor: &mut Cursor) -> Result<Symbols, FileFault> {
        let mut names = FxHashMap::default();
        while let Some(line) = cursor.line() {
            let (word, name) = keyword(&line);
            let mut letters = word.chars();
            match (letters.next(), letters.as_str().parse()) {
                (Some(section), Ok(at)) if "ilobcjf".contains(section) && !name.is_empty() => {
                    names.insert((section, at), name.to_owned());
                }
                // ABC puts binary data right after the `c` that opens the comments.
                (Some('c'), _) => break,
                _ => {
                    return Err(cursor.place.fault("expected a symbol or `c` after the last gate"));
                }
            }
        }
        Ok(Symbols(names))
    }

    fn name(&self, section: char, at: usize) -> String {
        self.0.get(&(section, at)).cloned().unwrap_or_else(|| format!("{section}{at}"))
    }
}

fn connect(
    mut network: Network<AigerLiteral, And>,
    variables: &[(AigerLiteral, FilePlace)],
    resets: &[Option<bool>],
    functions: &[(char, Vec<(AigerLiteral, FilePlace)>)],
    symbols: &Symbols,
    builder: &mut CircuitBuilder,
) -> Result<(), FileFault> {
    let inputs = variables.len() - resets.len();
    let (mut outputs, mut bad_states, mut constraints) = (Vec::new(), Vec::new(), Vec::new());
    for (at, &(literal, place)) in variables.iter().enumerate() {
        let name = if at < inputs { symbols.name('i', at) } else { symbols.name('l', at - inputs) };
        network.bind(definable(literal, place)?, builder.variable(&name)?, place)?;
    }
    network.bind(AigerLiteral(0), builder.constant(false), FilePlace::File)?;
    for (section, literals) in functions {
        for (at, &(literal, place)) in literals.iter().enumerate() {
            let wire =
                negated_if(literal.is_negated(), network.wire(literal.plain(), place, builder)?);
            match section {
                'l' => {
                    let state = network.wire(variables[inputs + at].0, place, builder)?;
                    builder.latch(&symbols.name('l', at), state, wire, resets[at]);
                    continue;
                }
                'b' => bad_states.push(wire),
                'c' => constraints.push(wire),
                _ => outputs.push(wire),
            }
            builder.output(&symbols.name(*section, at), wire);
        }
    }
    // Before version 1.9, the outputs were the bad states.
    builder.properties(if bad_states.is_empty() { outputs } else { bad_states }, constraints);
    for (literal, wire) in network.all(builder)? {
        if builder.is_logic(wire) {
            builder.internal(&format!("n{literal}"), wire);
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn text_gates_come_in_any_order() {
        let read =
            circuit("aag 7 2 0 2 2\n2\n4\n15\n1\n14 7 2\n6 2 4\ni0 the key\no1 on\nc\nbye\n");
        assert_eq!(read.variables, ["the key", "i1"]);
        assert_eq!(tables(&read), ["o0=1101", "on=1111"]);
        assert_eq!(read.internals.iter().map(|s| &s.name).collect::<Vec<_>>(), ["n6", "n14"]);
    }

    #[test]
    fn binary_has_latches_and_properties() {
        let read =
            circuit(b"aig 3 1 1 1 1 1 1 1 1\n6 1\n7\n4\n3\n2\n2\n4\n5\n\x02\x02l0 q\nc\0\xff");
        assert_eq!(read.variables, ["i0", "q"]);
        assert_eq!(tables(&read), ["o0=1110", "q_next=0001", "b0=0101", "c0=1100"]);
        assert_eq!(read.notes, ["justice and fairness properties are ignored"]);
    }

    #[test]
    fn a_long_step_takes_two_bytes() {
        let read = circuit(b"aig 101 100 0 1 1\n202\n\xc6\x01\x02");
        let gate = read.netlist.gate(read.outputs[0].wire.gate);
        assert_eq!(gate.inputs().iter().map(|wire| wire.gate.0).collect::<Vec<_>>(), [1, 0]);
    }

    #[test]
    fn broken_files_are_refused() {
        assert_refused(
            "f.aag",
            &[
                ("aag 3 2 0 1 1\n2\n4\n", "line 3: the file ends in its outputs"),
                ("aag 9 0 0 1 4000000000000\n0\n", "ends in its and gates"),
                ("aag 2 1 0 1 1\n2\n4\n4 4 2\n", "line 4: `4` depends on itself"),
                ("aag 2 1 0 1 0\n2\n5\n", "line 3: nothing defines `4`"),
                ("aag 1 1 0 1 0\n3\n2\n", "only even literals"),
                ("aag 1 1 0 1 0\n2\n8\n", "past the header's last variable"),
                ("aag 1 1 0 1 0\n2\n2\n2\n", "line 4: expected a symbol"),
                ("aig 3 2 0 1 1\n6\n\x02", "ends in its and gates"),
                ("aig 3 2 0 1 1\n6\n\x09\x01", "damaged"),
            ],
        );
        assert_over_limit("aig 2000000000 2000000000 0 0 0\n");
    }
}
