//! Floating point with an exponent wide enough for a product over a million variables.

use std::fmt;
use std::ops::{Add, Div, Mul};

use crate::text::precise;

/// `fraction * 2^exponent`, where the fraction is 0 or has a size near 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct WideFloat {
    fraction: f64,
    exponent: i64,
}

/// `value * 2^exponent`, in two steps so that neither factor overflows.
fn scaled(value: f64, exponent: i64) -> f64 {
    let exponent = exponent.clamp(-2000, 2000) as i32;
    value * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2)
}

impl WideFloat {
    fn new(fraction: f64, exponent: i64) -> WideFloat {
        if fraction == 0.0 {
            return WideFloat { fraction: 0.0, exponent: 0 };
        }
        let shift = fraction.abs().log2() as i64;
        WideFloat { fraction: scaled(fraction, -shift), exponent: exponent + shift }
    }

    pub(crate) fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    fn power_of_ten(exponent: u64) -> WideFloat {
        if exponent == 0 {
            return 1.0.into();
        }
        let root = WideFloat::power_of_ten(exponent / 2);
        root * root * if exponent % 2 == 1 { 10.0 } else { 1.0 }.into()
    }
}

impl From<f64> for WideFloat {
    fn from(value: f64) -> WideFloat {
        WideFloat::new(value, 0)
    }
}

impl Add for WideFloat {
    type Output = WideFloat;

    fn add(self, other: WideFloat) -> WideFloat {
        let exponents = [self, other].into_iter().filter(|each| !each.is_zero());
        let exponent = exponents.map(|each| each.exponent).max().unwrap_or(0);
        let [a, b] =
            [self, other].map(|each| scaled(each.fraction, each.exponent.saturating_sub(exponent)));
        WideFloat::new(a + b, exponent)
    }
}

impl Mul for WideFloat {
    type Output = WideFloat;

    fn mul(self, other: WideFloat) -> WideFloat {
        WideFloat::new(self.fraction * other.fraction, self.exponent + other.exponent)
    }
}

impl Div for WideFloat {
    type Output = WideFloat;

    fn div(self, other: WideFloat) -> WideFloat {
        WideFloat::new(self.fraction / other.fraction, self.exponent - other.exponent)
    }
}

/// In decimal, to twelve figures, with a power of ten where that is shorter.
impl fmt::Display for WideFloat {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.exponent.abs() < 1000 {
            return out.write_str(&precise(scaled(self.fraction, self.exponent)));
        }
        let tens = (self.exponent as f64 * std::f64::consts::LOG10_2) as i64;
        let power = WideFloat::power_of_ten(tens.unsigned_abs());
        let rest = if tens < 0 { *self * power } else { *self / power };
        let rest = format!("{:.11e}", scaled(rest.fraction, rest.exponent));
        let (digits, more) = rest.split_once('e').expect("the format has an exponent");
        let digits = digits.trim_end_matches('0').trim_end_matches('.');
        write!(out, "{digits}e{}", tens + more.parse::<i64>().expect("which is a whole number"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_pass_the_range_of_a_double() {
        let power =
            |base: f64, times| (0..times).fold(WideFloat::from(1.0), |p, _| p * base.into());
        assert_eq!(power(2.0, 10_000).to_string(), "1.99506311688e3010");
        assert_eq!(power(-0.1, 501).to_string(), "-1e-501");
        assert_eq!((power(0.5, 5000) + 0.0.into()) / power(0.5, 5001), 2.0.into());
        assert_eq!((power(0.3, 2) + 0.01.into()).to_string(), "0.1");
    }
}
