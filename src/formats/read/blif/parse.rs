//! The models of a BLIF file, as written.

use super::kiss::StateTable;
use crate::formats::fault::{FileFault, FilePlace, quoted};
use crate::formats::read::builder::CircuitBuilder;
use crate::formats::read::significant_lines;
use crate::text::counted;

/// A signal's name and the line that mentions it.
pub(super) type Mention<'a> = (&'a str, FilePlace);

/// A `.names` table.
pub(super) struct Cover<'a> {
    pub inputs: Vec<&'a str>,
    pub output: Mention<'a>,
    /// The input parts of the rows, end to end.
    pub cubes: Vec<Option<bool>>,
    pub rows: usize,
    /// The output's value on those rows. Elsewhere it has the other.
    pub value: bool,
}

pub(super) struct Latch<'a> {
    pub input: &'a str,
    pub output: Mention<'a>,
    pub initial: Option<bool>,
}

/// A `.subckt` line.
pub(super) struct Instance<'a> {
    pub model: Mention<'a>,
    /// The callee's port, and the caller's signal.
    pub connections: Vec<(&'a str, &'a str)>,
}

#[derive(Default)]
pub(super) struct Model<'a> {
    pub name: &'a str,
    pub inputs: Vec<Mention<'a>>,
    pub outputs: Vec<Mention<'a>>,
    pub covers: Vec<Cover<'a>>,
    pub latches: Vec<Latch<'a>>,
    pub calls: Vec<Instance<'a>>,
    pub state_table: StateTable<'a>,
    pub is_black_box: bool,
    /// The length of its text, which measures what a copy costs.
    pub bytes: usize,
}

/// Timing, layout and annotations: nothing that changes a function.
const IGNORED: &str = ".area .attr .attrib .clock .clock_event .cname .cycle .default_input_arrival \
    .default_input_drive .default_max_input_load .default_output_load .default_output_required \
    .delay .input_arrival .input_drive .max_input_load .output_load .output_required \
    .param .wire .wire_load_slope .and_gate_delay .no_merge";

#[derive(Clone, Copy, PartialEq)]
enum BlifSection {
    Outside,
    Model,
    Cover,
    DontCares,
    StateTable,
}

/// The words of each line, with continued lines joined.
fn statements(text: &str) -> impl Iterator<Item = (FilePlace, Vec<&str>)> {
    let mut lines = significant_lines(text);
    std::iter::from_fn(move || {
        let (place, mut line) = lines.next()?;
        let mut words = Vec::new();
        while let Some(start) = line.strip_suffix('\\') {
            words.extend(start.split_whitespace());
            line = lines.next().map_or("", |(_, line)| line);
        }
        words.extend(line.split_whitespace());
        Some((place, words))
    })
}

/// `file` is the index of `text` among the searched files, if it is one of those.
pub(super) fn models<'a>(
    text: &'a str,
    file: Option<usize>,
    builder: &mut CircuitBuilder,
) -> Result<Vec<Model<'a>>, FileFault> {
    let mut models = Vec::new();
    let mut section = BlifSection::Outside;
    for (place, words) in statements(text) {
        let Some((first, rest)) = words.split_first() else { continue };
        let (place, directive) = (place.within(file), first.to_ascii_lowercase());
        if directive == ".search" {
            continue;
        }
        if directive == ".model" || models.is_empty() {
            let name = rest.first().filter(|_| directive == ".model");
            models.push(Model { name: name.unwrap_or(&""), ..Model::default() });
            section = BlifSection::Model;
        }
        let Some(model) = models.last_mut() else { continue };
        model.bytes += words.iter().map(|word| word.len() + 1).sum::<usize>();
        section = match (section, &*directive) {
            (BlifSection::StateTable, ".end" | ".names") => {
                return Err(place.fault("`.end_kiss` must close the state table first"));
            }
            (_, ".end") => BlifSection::Outside,
            (BlifSection::Outside, _) => return Err(place.fault("only `.model` can follow `.end`")),
            (BlifSection::DontCares, _) => section,
            (BlifSection::StateTable, ".end_kiss") => BlifSection::Model,
            (BlifSection::StateTable, _) => {
                model.state_table.line(place, &words).map(|()| section)?
            }
            (_, ".start_kiss") => BlifSection::StateTable,
            (_, ".exdc") => {
                builder.note("the don't-cares under `.exdc` are ignored");
                BlifSection::DontCares
            }
            (_, ".names") => {
                model.covers.push(Cover::new(place, rest)?);
                BlifSection::Cover
            }
            _ if directive.starts_with('.') => {
                model.directive(place, &directive, rest)?;
                BlifSection::Model
            }
            _ => match model.covers.last_mut().filter(|_| section == BlifSection::Cover) {
                Some(cover) => cover.row(place, &words).map(|()| section)?,
                None => return Err(place.fault("a row must follow a `.names` line")),
            },
        };
    }
    if section != BlifSection::Outside {
        builder.note("there is no closing `.end`; check that the file is whole");
    }
    models.iter_mut().try_for_each(Model::encode_states)?;
    Ok(models)
}

impl<'a> Model<'a> {
    fn directive(
        &mut self,
        place: FilePlace,
        directive: &str,
        words: &[&'a str],
    ) -> Result<(), FileFault> {
        let mentions = words.iter().map(|&name| (name, place));
        match (directive, words) {
            (".model", _) => {}
            (".inputs" | ".input", _) => self.inputs.extend(mentions),
            (".outputs" | ".output", _) => self.outputs.extend(mentions),
            (".latch", [input, output, rest @ ..]) => {
                // A type and a clock may come first. The values 2 and 3 leave it open.
                let initial = match rest {
                    [value @ ("0" | "1")] | [_, _, value @ ("0" | "1")] => Some(*value == "1"),
                    _ => None,
                };
                self.latches.push(Latch { input, output: (output, place), initial })
            }
            (".conn" | ".barbuf", [_, _]) => {
                let mut buffer = Cover::new(place, words)?;
                buffer.row(place, &["1", "1"])?;
                self.covers.push(buffer);
            }
            (".subckt", [model, connections @ ..]) => {
                let split = |word: &&'a str| {
                    let cause = || place.fault(format!("{} is not `port=signal`", quoted(word)));
                    word.split_once('=').ok_or_else(cause)
                };
                let connections = connections.iter().map(split).collect::<Result<_, _>>()?;
                self.calls.push(Instance { model: (model, place), connections });
            }
            (".latch_order", _) => self.state_table.latch_order.extend(words),
            (".code", [state, code]) => drop(self.state_table.codes.insert(state, code)),
            (".blackbox", _) => self.is_black_box = true,
            _ if IGNORED.split(' ').any(|ignored| ignored == directive) => {}
            _ => return Err(place.fault(refusal(directive))),
        }
        Ok(())
    }
}

fn refusal(directive: &str) -> String {
    let cause = match directive {
        ".latch" | ".conn" | ".barbuf" => "needs an input and an output",
        ".subckt" => "needs the name of a model",
        ".gate" | ".mlatch" => {
            "needs a cell library; write the circuit with `.names` (in ABC, `unmap`)"
        }
        ".code" => "needs a state and its bits",
        ".mv" | ".table" => "belongs to BLIF-MV, which is not read",
        _ => "is not a BLIF keyword",
    };
    format!("{} {cause}", quoted(directive))
}

impl<'a> Cover<'a> {
    pub(super) fn new(place: FilePlace, signals: &[&'a str]) -> Result<Self, FileFault> {
        let (output, inputs) =
            signals.split_last().ok_or_else(|| place.fault("`.names` needs a signal"))?;
        Ok(Cover {
            inputs: inputs.to_vec(),
            output: (output, place),
            cubes: Vec::new(),
            rows: 0,
            value: true,
        })
    }

    pub(super) fn row(&mut self, place: FilePlace, words: &[&str]) -> Result<(), FileFault> {
        let (value, cube) = match words {
            [cube @ .., value @ ("0" | "1")] => (*value == "1", cube),
            [_, values] if values.chars().all(|c| "01-".contains(c)) && values.len() > 1 => {
                return Err(place.fault(
                    "`.names` has one output, its last signal; give each output its own `.names`",
                ));
            }
            _ => return Err(place.fault("a row must end in a blank and then 0 or 1")),
        };
        for c in cube.iter().flat_map(|part| part.chars()) {
            self.cubes.push(match c {
                '0' | '1' => Some(c == '1'),
                '-' | '2' | '–' | '−' => None,
                _ => {
                    return Err(
                        place.fault(format!("{} cannot stand here; use 0, 1 or -", quoted(c)))
                    );
                }
            });
        }
        if self.rows > 0 && value != self.value {
            return Err(place.fault("the rows of one `.names` must all end in 1, or all in 0"));
        }
        (self.rows, self.value) = (self.rows + 1, value);
        if self.cubes.len() != self.rows * self.inputs.len() {
            let inputs = counted(self.inputs.len(), "input");
            return Err(place.fault(format!("a row needs one character for each of {inputs}")));
        }
        Ok(())
    }
}
