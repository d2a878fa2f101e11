//! The comments with which model counters are given a projection and weights.

use std::collections::{BTreeMap, BTreeSet};

use crate::bdd::VarId;
use crate::formats::fault::{FileFault, FilePlace, numbered_lines, quoted};
use crate::script::{CountingTask, LiteralWeights};
use crate::text::{counted, grouped};

/// The weight of a literal, and the line that gives it.
type StatedWeight = Option<(f64, FilePlace)>;

pub(super) fn read(text: &str, variables: usize) -> Result<CountingTask, FileFault> {
    let mut projection: Option<BTreeSet<VarId>> = None;
    let mut weights: BTreeMap<VarId, [StatedWeight; 2]> = BTreeMap::new();
    for (place, line) in numbered_lines(text).filter(|(_, line)| line.starts_with(['c', 'C'])) {
        let line = line.to_ascii_lowercase();
        let words: Vec<&str> = line.split_whitespace().collect();
        match &*words {
            ["c", "ind", list @ ..] | ["c", "p", "show", list @ ..] if is_numbers(list) => {
                let shown = projection.get_or_insert_default();
                for word in list.iter().take_while(|&&word| word != "0") {
                    shown.insert(variable(place.number(word)?, variables, place)?);
                }
            }
            ["c", "p", "weight", literal, value] | ["c", "p", "weight", literal, value, "0"] => {
                let (number, is_negative) = place.signed(literal)?;
                let sides = weights.entry(variable(number, variables, place)?).or_default();
                let value = weight(value, place)?;
                if let Some((earlier, at)) =
                    sides[usize::from(!is_negative)].replace((value, place))
                    && earlier != value
                {
                    return Err(place.fault(format!("{at} gives this literal another weight")));
                }
            }
            ["c", "p", "weight", ..] => {
                return Err(place.fault("a weight is written `c p weight LITERAL NUMBER 0`"));
            }
            _ => {}
        }
    }
    Ok(CountingTask {
        projection: projection.map(Vec::from_iter),
        weights: weights.into_iter().map(completed).collect::<Result<_, _>>()?,
    })
}

fn is_numbers(words: &[&str]) -> bool {
    words.first().is_some_and(|word| word.parse::<i64>().is_ok())
}

fn variable(number: usize, variables: usize, place: FilePlace) -> Result<VarId, FileFault> {
    if (1..=variables).contains(&number) {
        return Ok(VarId::new(number - 1));
    }
    Err(place
        .fault(format!("{number} is not among the {} declared", counted(variables, "variable"))))
}

/// A decimal or a fraction.
fn weight(word: &str, place: FilePlace) -> Result<f64, FileFault> {
    let (above, below) = word.split_once('/').unwrap_or((word, "1"));
    let parts = above.parse::<f64>().ok().zip(below.parse::<f64>().ok());
    parts.map(|(above, below)| above / below).filter(|value| value.is_finite()).ok_or_else(|| {
        place.fault(format!("{} is no weight; write it as 0.25, 2.5e-1 or 1/4", quoted(word)))
    })
}

/// Where one literal alone has a weight, that is a probability, and the other has the rest.
fn completed((var, sides): (VarId, [StatedWeight; 2])) -> Result<LiteralWeights, FileFault> {
    let weight = |side: usize| match (sides[side], sides[1 - side]) {
        (Some((value, _)), _) => Ok(value),
        (None, Some((other, _))) if (0.0..=1.0).contains(&other) => Ok(1.0 - other),
        (None, other) => Err(other.map_or(FilePlace::File, |(_, place)| place).fault(
            "the opposite literal needs a weight too, since this one is not between 0 and 1",
        )),
    };
    Ok(LiteralWeights { var, low: weight(0)?, high: weight(1)? })
}

/// Says that the plain count is not the one that the file asks for.
pub(super) fn note(task: &CountingTask, variables: usize) -> Option<String> {
    let projects = task.projection.as_ref().filter(|shown| shown.len() < variables).map(|shown| {
        format!("projects onto {} of its {}", grouped(shown.len()), counted(variables, "variable"))
    });
    let weighs = (!task.weights.is_empty())
        .then(|| format!("gives weights to {}", counted(task.weights.len(), "variable")));
    let asks: Vec<String> = projects.into_iter().chain(weighs).collect();
    (!asks.is_empty()).then(|| {
        format!(
            "the file {}; `models` is the plain count over all variables, and `stats` and `ask` add the one that the file asks for",
            asks.join(" and ")
        )
    })
}

/// Says that weights in the notation of some other counter are not used.
pub(super) fn note_on_other_weights(text: &str) -> Option<String> {
    let gives_weights = |line: &str| {
        let words: Vec<&str> = line.split_whitespace().take(4).collect();
        matches!(words[..], ["c", "w" | "weight" | "weights", first, second] if [first, second].iter().all(|word| word.parse::<f64>().is_ok()))
    };
    let (place, _) =
        numbered_lines(text).find(|(_, line)| line.starts_with("c w") && gives_weights(line))?;
    Some(format!(
        "the weights on {place} are ignored; only those written `c p weight LITERAL NUMBER 0` are read"
    ))
}
