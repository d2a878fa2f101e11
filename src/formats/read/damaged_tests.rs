//! A short, seeded stand-in for the fuzzers, which damages the same sample files.

use std::path::Path;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{Content, read};
use crate::limits::Limits;
use crate::script::{NoFiles, parse};
use crate::text::is_control;

const INSERTED: &str =
    "0 1 -1 99999999999999999999 65535 x - | , ; : ( ) [ ] { } ' \" \\ # /* . \n \r \t \x1b é 変";

/// Each sample of the fuzzers with its name, in a fixed sequence.
fn samples() -> Vec<(String, Vec<u8>)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(".ci/fuzz/seeds");
    let sample = |entry: std::io::Result<std::fs::DirEntry>| {
        let entry = entry.unwrap();
        (entry.file_name().into_string().unwrap(), std::fs::read(entry.path()).unwrap())
    };
    let mut all: Vec<_> = folder.read_dir().unwrap().map(sample).collect();
    all.retain(|(name, _)| ![".order", ".toml", ".lesson"].iter().any(|end| name.ends_with(end)));
    all.sort();
    all
}

fn damage(bytes: &mut Vec<u8>, rng: &mut ChaCha8Rng) {
    let start = rng.random_range(0..=bytes.len());
    let part = start..bytes.len().min(start + rng.random_range(0..12));
    let inserted: Vec<&str> = INSERTED.split(' ').chain([" "]).collect();
    match rng.random_range(0..8) {
        0 => bytes.truncate(start),
        1 | 2 => drop(bytes.drain(part)),
        3 | 4 => {
            let (copy, at) = (bytes[part].to_vec(), rng.random_range(0..=bytes.len()));
            bytes.splice(at..at, copy);
        }
        _ => {
            let end = part.end.min(start + 1);
            bytes.splice(start..end, inserted.choose(rng).unwrap().bytes());
        }
    }
}

/// The message with which the file is refused, if it is.
fn refusal(name: &str, bytes: &[u8]) -> Option<String> {
    match read(name, bytes, &Limits::KIOSK) {
        Ok(Content::Circuit(_)) => None,
        Ok(Content::Script(text)) => {
            let error = parse(&text, &NoFiles, &Limits::KIOSK).err()?;
            assert!(text.get(error.remark.span).is_some(), "{text:?}");
            Some(format!("{name}: {}", error.remark.message))
        }
        Err(failure) => Some(failure.message),
    }
}

#[test]
fn a_damaged_file_is_read_or_refused_in_plain_text() {
    let rounds = std::env::var("SEEDS").map_or(150, |rounds| rounds.parse().unwrap());
    for (name, sample) in samples() {
        assert_eq!(refusal(&name, &sample), None);
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        for round in 0..rounds {
            let mut bytes = sample.clone();
            (0..=round % 3).for_each(|_| damage(&mut bytes, &mut rng));
            let shown = String::from_utf8_lossy(&bytes);
            let outcome = std::panic::catch_unwind(|| refusal(&name, &bytes));
            if let Some(message) = outcome.unwrap_or_else(|_| panic!("{name} as {shown:?}")) {
                assert!(message.starts_with(&name) && !message.contains(is_control), "{message}");
            }
        }
    }
}
