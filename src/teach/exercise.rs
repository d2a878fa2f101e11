//! Seeded random exercises on apply.

use std::ops::RangeInclusive;

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const SIZES: RangeInclusive<usize> = 2..=6;
const NAMES: [&str; 6] = ["a", "b", "c", "d", "e", "k"];
const OPERATORS: [&str; 7] = ["&", "&", "|", "|", "^", "->", "<->"];

/// A script that builds two functions and combines them. The same arguments give the same script.
pub(crate) fn exercise(variables: usize, seed: u64) -> Result<String, String> {
    if !SIZES.contains(&variables) {
        return Err(format!("an exercise has {} to {} variables", SIZES.start(), SIZES.end()));
    }
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let mut names = NAMES[..variables].to_vec();
    let order = names.join(" ");
    names.shuffle(&mut rng);
    // Two overlapping ends of the list, so that every variable occurs and some are shared.
    let each = (variables - 1).max(2);
    let f = formula(&names[..each], &mut rng);
    let g = formula(&names[variables - each..], &mut rng);
    let op = OPERATORS.choose(&mut rng).unwrap_or(&"&");
    Ok(format!(
        "# Exercise {variables} {seed}: trace h.\norder {order}\nf = build({f})\ng = build({g})\nh = f {op} g\n"
    ))
}

/// Has each entry of `names` once, in their sequence.
pub(super) fn formula(names: &[&str], rng: &mut ChaCha8Rng) -> String {
    if let [name] = names {
        return format!("{}{name}", if rng.random_bool(0.3) { "!" } else { "" });
    }
    let (left, right) = names.split_at(rng.random_range(1..names.len()));
    let [left, right] = [left, right].map(|part| match part {
        [_] => formula(part, rng),
        _ => format!("({})", formula(part, rng)),
    });
    format!("{left} {} {right}", OPERATORS.choose(rng).unwrap_or(&"&"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::script::eval_tests::script;

    #[test]
    fn exercises_are_seeded_and_read_without_a_note() {
        for (variables, seed) in
            SIZES.flat_map(|variables| (0..20).map(move |seed| (variables, seed)))
        {
            let text = exercise(variables, seed).unwrap();
            let program = script(&text).program;
            assert_eq!((program.variables.len(), program.notes.len()), (variables, 0), "{text}");
            assert_eq!(exercise(variables, seed), Ok(text));
        }
        assert!(exercise(7, 1).is_err());
    }
}
