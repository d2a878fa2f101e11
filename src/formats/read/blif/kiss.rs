//! A state table between `.start_kiss` and `.end_kiss`, with its encoding.
//!
//! It describes the same machine as the model's logic, so it is used only where that is missing.

use rustc_hash::FxHashMap;

use super::parse::{Cover, Mention, Model};
use crate::formats::fault::{FileFault, FilePlace, quoted};
use crate::formats::read::table::survey::{Survey, survey};
use crate::limits::Limits;
use crate::text::counted;

#[derive(Default)]
pub(super) struct StateTable<'a> {
    /// The inputs, the state, the next state and the outputs of each row.
    rows: Vec<([&'a str; 4], FilePlace)>,
    pub codes: FxHashMap<&'a str, &'a str>,
    pub latch_order: Vec<&'a str>,
}

impl<'a> StateTable<'a> {
    pub(super) fn line(&mut self, place: FilePlace, words: &[&'a str]) -> Result<(), FileFault> {
        match *words {
            [first, ..] if first.starts_with('.') => {}
            [inputs, state, next, outputs] => {
                self.rows.push(([inputs, state, next, outputs], place))
            }
            _ => {
                return Err(place.fault(
                    "a row of a state table has inputs, a state, a next state and outputs",
                ));
            }
        }
        Ok(())
    }

    /// The code of `state`. For KISS's wildcard, any bits.
    fn code(&self, state: &str, bits: usize, place: FilePlace) -> Result<String, FileFault> {
        match self.codes.get(state) {
            Some(code) if code.len() == bits => Ok((*code).to_owned()),
            None if matches!(state, "*" | "ANY") => Ok("-".repeat(bits)),
            _ => Err(place.fault(format!(
                "the state {} needs a `.code` of {}",
                quoted(state),
                counted(bits, "bit")
            ))),
        }
    }
}

impl<'a> Model<'a> {
    /// Gives a model that has a state table and no logic a cover for each output and latch.
    pub(super) fn encode_states(&mut self) -> Result<(), FileFault> {
        let table = &self.state_table;
        let Some(&(_, start)) =
            table.rows.first().filter(|_| self.covers.is_empty() && self.calls.is_empty())
        else {
            return Ok(());
        };
        if table.codes.is_empty() || self.latches.is_empty() {
            return Err(start.fault("this state table has no encoding; it needs `.latch` and `.code` lines, as SIS's `state_assign` writes"));
        }
        let mut latches: Vec<_> = self.latches.iter().collect();
        let positions: FxHashMap<_, _> = table.latch_order.iter().zip(0..).collect();
        latches.sort_by_key(|latch| positions.get(&latch.output.0).unwrap_or(&usize::MAX));
        let read = self.inputs.iter().chain(latches.iter().map(|latch| &latch.output));
        let read: Vec<&str> = read.map(|&(name, _)| name).collect();
        let driven: Vec<Mention> = latches
            .iter()
            .map(|latch| (latch.input, start))
            .chain(self.outputs.iter().copied())
            .collect();
        if driven.len().saturating_mul(read.len()).saturating_mul(table.rows.len()) > MOST_CELLS {
            return Err(start.fault(
                "this state table is too large to encode here; write the model's logic too",
            ));
        }
        let cover =
            |&(name, place): &Mention<'a>| Cover::new(place, &[&read[..], &[name]].concat());
        let mut covers = driven.iter().map(cover).collect::<Result<Vec<_>, _>>()?;
        let mut encoded: Vec<Vec<Option<bool>>> = Vec::new();
        for &([inputs, state, next, outputs], place) in &table.rows {
            if inputs.len() != self.inputs.len() || outputs.len() != self.outputs.len() {
                let (inputs, outputs) =
                    (counted(self.inputs.len(), "input"), counted(self.outputs.len(), "output"));
                return Err(place.fault(format!(
                    "a row needs one character for each of {inputs} and {outputs}"
                )));
            }
            let (state, next) =
                (table.code(state, latches.len(), place)?, table.code(next, latches.len(), place)?);
            let bits = [inputs, &state, &next, outputs].concat();
            encoded.push(bits.chars().map(|bit| bit.to_digit(2).map(|bit| bit == 1)).collect());
            for (cover, _) in covers
                .iter_mut()
                .zip(next.chars().chain(outputs.chars()))
                .filter(|pair| pair.1 == '1')
            {
                cover.row(place, &[inputs, &state, "1"])?;
            }
        }
        if let Ok(Survey::Contradictory(clash)) = survey(&encoded, read.len(), &Limits::default()) {
            let [earlier, later] = clash.rows.map(|row| table.rows[row].1);
            return Err(later.fault(format!(
                "{earlier} gives another next state or output for the same inputs and state code"
            )));
        }
        self.bytes += covers.iter().map(|cover| cover.cubes.len()).sum::<usize>();
        self.covers = covers;
        Ok(())
    }
}

/// Each row can go into the cover of every output and latch.
const MOST_CELLS: usize = 1 << 26;
