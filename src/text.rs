//! Small helpers for text that reaches a person.

use std::borrow::Cow;
use std::fmt::Display;
use std::time::Duration;

use num_bigint::BigUint;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// Whether a terminal or a viewer would obey `c` rather than show it.
pub(crate) fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` with its control characters spelt out, so that it stays text on a terminal.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_control) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len() + 8);
    for c in text.chars() {
        if is_control(c) {
            shown.extend(c.escape_unicode());
        } else {
            shown.push(c);
        }
    }
    Cow::Owned(shown)
}

/// The number of terminal cells that `text` takes.
pub(crate) fn width(text: &str) -> usize {
    text.width()
}

/// `text` cut to at most `cells`, ending in `…` where something was cut.
pub(crate) fn clipped(text: &str, cells: usize) -> Cow<'_, str> {
    if width(text) <= cells {
        return Cow::Borrowed(text);
    }
    let mut used = 1;
    let fits = |c: &char| {
        used += c.width().unwrap_or(0);
        used <= cells
    };
    Cow::Owned(text.chars().take_while(fits).chain((cells > 0).then_some('…')).collect())
}

/// A whole number with commas between its thousands.
pub(crate) fn grouped(number: impl Display) -> String {
    let digits = number.to_string();
    let mut shown = String::with_capacity(digits.len() * 4 / 3);
    for (at, digit) in digits.chars().enumerate() {
        if at > 0 && (digits.len() - at).is_multiple_of(3) {
            shown.push(',');
        }
        shown.push(digit);
    }
    shown
}

/// `1 node`, `2 nodes`: a count and a noun with a regular plural.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// `; did you mean x?` if one of `known` is close to `name`, and otherwise nothing.
pub(crate) fn suggestion<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> String {
    let likeness = |other: &str| strsim::jaro_winkler(&name.to_lowercase(), &other.to_lowercase());
    let near = known.map(|other| (likeness(other), other)).filter(|pair| pair.0 > 0.8);
    let nearest = near.max_by(|a, b| a.0.total_cmp(&b.0));
    nearest.map(|(_, other)| format!("; did you mean `{}`?", printable(other))).unwrap_or_default()
}

/// A count of any size: in full while that is readable, else as a power of ten with three
/// digits, as a small probability has.
pub(crate) fn magnitude(count: &BigUint) -> String {
    if count.bits() <= 60 {
        return grouped(count);
    }
    let dropped = count.bits() - 53;
    let leading = u64::try_from(count >> dropped).unwrap_or(u64::MAX) as f64;
    let exponent = leading.log10() + dropped as f64 * std::f64::consts::LOG10_2;
    // The leading digits may round up to 10, which carries into the exponent.
    let (digits, carry) = match format!("{:.2}", 10f64.powf(exponent.fract())) {
        digits if digits == "10.00" => ("1.00".to_owned(), 1.0),
        digits => (digits, 0.0),
    };
    format!("{digits}e{}", exponent.floor() + carry)
}

/// A probability: exact where that is short, else rounded, and never a false 0 or 1.
pub(crate) fn decimal(value: f64) -> String {
    match value.to_string() {
        exact if exact.len() <= 8 => exact,
        _ if value < 1e-300 => "<1e-300".to_owned(),
        _ if value < 0.001 => format!("{value:.2e}"),
        _ => format!("{:.4}", value.min(0.9999)),
    }
}

/// From this rate up, [`percent`] gives the same text.
pub(crate) const HIGHEST_RATE: f64 = 0.999;

/// A number to twelve figures, which hides the rounding errors of binary fractions. A whole number
/// that a double holds exactly is given in full.
pub(crate) fn precise(value: f64) -> String {
    let rounded: f64 = format!("{value:.11e}").parse().unwrap_or(value);
    match value.abs() {
        0.0 => "0".to_owned(),
        ..9e15 if value.fract() == 0.0 => value.to_string(),
        1e-4..1e12 => rounded.to_string(),
        _ => format!("{rounded:e}"),
    }
}

/// As [`decimal`], for a probability that was worked out from decimal fractions.
pub(crate) fn rounded_probability(value: f64) -> String {
    match precise(value) {
        short if short.len() <= 8 && short != "1" => short,
        _ => decimal(value),
    }
}

/// A rate, never rounded up to a false 100%.
pub(crate) fn percent(rate: f64) -> String {
    if rate > HIGHEST_RATE { ">99.9%".to_owned() } else { format!("{:.1}%", rate * 100.0) }
}

/// How much larger `size` is than `least`, which tells sizes apart however large their functions are.
pub(crate) fn excess(size: usize, least: usize) -> String {
    let share = 100.0 * size.saturating_sub(least) as f64 / least.max(1) as f64;
    match share {
        0.0 => "0%".to_owned(),
        ..0.1 => "+<0.1%".to_owned(),
        ..100.0 => format!("+{share:.1}%"),
        _ => format!("+{}%", grouped(share.round() as u64)),
    }
}

/// A time to two or three figures, in ASCII.
pub(crate) fn duration(time: Duration) -> String {
    let (amount, unit) = match time.as_secs_f64() {
        seconds if seconds < 1e-3 => (seconds * 1e6, "us"),
        seconds if seconds < 1.0 => (seconds * 1e3, "ms"),
        seconds => (seconds, "s"),
    };
    format!("{amount:.0$} {unit}", usize::from(amount < 10.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escape_sequences_are_spelt_out() {
        assert_eq!(printable("a\x1b[2J\u{202e}é"), "a\\u{1b}[2J\\u{202e}é");
    }

    #[test]
    fn clipping_counts_cells() {
        assert_eq!(clipped("変数名前", 6), "変数…");
        assert_eq!(clipped("abc", 3), "abc");
        assert_eq!(clipped("abc", 0), "");
    }

    #[test]
    fn long_numbers_are_shortened() {
        assert_eq!(magnitude(&(BigUint::from(1u8) << 100)), "1.27e30");
        assert_eq!(magnitude(&(BigUint::from(10u8).pow(30) - 1u8)), "1.00e30");
        assert_eq!([0.0, f64::MIN_POSITIVE].map(decimal), ["0", "<1e-300"]);
        assert_eq!([0.5625, 1e-9, 1.0 - 1e-9].map(decimal), ["0.5625", "1.00e-9", "0.9999"]);
        assert_eq!([0.6, 0.99999].map(percent), ["60.0%", ">99.9%"]);
    }

    #[test]
    fn an_excess_is_never_rounded_to_nothing() {
        let shown = [10_000, 10_001, 12_340, 1_000_000].map(|size| excess(size, 10_000));
        assert_eq!(shown, ["0%", "+<0.1%", "+23.4%", "+9,900%"]);
    }

    #[test]
    fn the_errors_of_binary_fractions_are_hidden() {
        let numbers = [0.1 + 0.2, -0.0, 1234567890123456.0, 1e-9 / 3.0];
        assert_eq!(numbers.map(precise), ["0.3", "0", "1234567890123456", "3.33333333333e-10"]);
        assert_eq!([0.1 + 0.2, 1.0 - 1e-15, 1.0].map(rounded_probability), ["0.3", "0.9999", "1"]);
    }

    #[test]
    fn numbers_are_grouped() {
        assert_eq!(grouped(131_070), "131,070");
        assert_eq!(counted(1, "node"), "1 node");
        assert_eq!(counted(1000, "node"), "1,000 nodes");
    }
}
