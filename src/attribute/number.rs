//! Exact numbers of any size.

use std::cmp::Ordering;
use std::fmt;
use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// A whole number that fits 64 bits is always `Small`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Number {
    Small(i64),
    Large(Rc<Ratio<BigInt>>),
}

impl From<Ratio<BigInt>> for Number {
    fn from(ratio: Ratio<BigInt>) -> Number {
        match ratio.numer().to_i64().filter(|_| ratio.is_integer()) {
            Some(small) => Number::Small(small),
            None => Number::Large(Rc::new(ratio)),
        }
    }
}

impl From<BigInt> for Number {
    fn from(whole: BigInt) -> Number {
        Ratio::from_integer(whole).into()
    }
}

impl Number {
    /// `-12`, `0.5`, `1e-3`, `0x1f` or `1/3`.
    pub fn read(text: &str) -> Option<Number> {
        let text = text.trim();
        if let Ok(small) = text.parse() {
            return Some(Number::Small(small));
        }
        if let Some(digits) = text.strip_prefix("0x").or(text.strip_prefix("0X")) {
            return BigInt::parse_bytes(digits.as_bytes(), 16).map(Number::from);
        }
        if let Some((above, below)) = text.split_once('/') {
            let below = below.parse().ok().filter(|below: &BigInt| !below.is_zero())?;
            return Some(Ratio::new(above.parse().ok()?, below).into());
        }
        let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let digits: BigInt = fraction
            .bytes()
            .all(|b| b.is_ascii_digit())
            .then(|| format!("{whole}{fraction}"))?
            .parse()
            .ok()?;
        let exponent = i32::from(exponent.parse::<i16>().ok()?)
            .checked_sub(fraction.len().try_into().ok()?)?;
        let scale = BigInt::from(10).pow(exponent.unsigned_abs());
        Some(if exponent < 0 { Ratio::new(digits, scale).into() } else { (digits * scale).into() })
    }

    fn ratio(&self) -> Rc<Ratio<BigInt>> {
        match self {
            Number::Small(small) => Rc::new(Ratio::from_integer((*small).into())),
            Number::Large(large) => large.clone(),
        }
    }

    pub fn is_whole(&self) -> bool {
        !matches!(self, Number::Large(large) if !large.is_integer())
    }

    pub fn bits(&self) -> u64 {
        match self {
            Number::Small(small) => u64::from(64 - small.unsigned_abs().leading_zeros()),
            Number::Large(large) => large.numer().bits() + large.denom().bits(),
        }
    }

    pub fn floor(&self) -> Number {
        let ratio = self.ratio();
        ratio.numer().div_floor(ratio.denom()).into()
    }

    /// `sign` is one of `+ - * / div mod`. None is a division by zero.
    pub fn combine(&self, sign: &str, other: &Number) -> Option<Number> {
        if matches!(sign, "/" | "div" | "mod") && *other == Number::Small(0) {
            return None;
        }
        if let (&Number::Small(a), &Number::Small(b)) = (self, other)
            && let Some(small) = match sign {
                "+" => a.checked_add(b),
                "-" => a.checked_sub(b),
                "*" => a.checked_mul(b),
                _ => None,
            }
        {
            return Some(Number::Small(small));
        }
        let (a, b) = (&*self.ratio(), &*other.ratio());
        // Reducing a fraction takes quadratic time, even where it is plain that nothing cancels.
        Some(match (sign, a.is_integer() && b.is_integer()) {
            ("+", true) => (a.numer() + b.numer()).into(),
            ("-", true) => (a.numer() - b.numer()).into(),
            ("*", true) => (a.numer() * b.numer()).into(),
            ("div", true) => a.numer().div_floor(b.numer()).into(),
            ("mod", true) => a.numer().mod_floor(b.numer()).into(),
            ("/", true) if a.numer().is_multiple_of(b.numer()) => (a.numer() / b.numer()).into(),
            ("+", _) => (a + b).into(),
            ("-", _) => (a - b).into(),
            ("*", _) => (a * b).into(),
            ("div", _) => (a / b).floor().into(),
            ("mod", _) => (a - b * (a / b).floor()).into(),
            _ => (a / b).into(),
        })
    }

    /// None is a division by zero.
    pub fn power(&self, exponent: i32) -> Option<Number> {
        let base = self.ratio();
        let [above, below] =
            [base.numer(), base.denom()].map(|part| part.pow(exponent.unsigned_abs()));
        match exponent < 0 {
            true if above.is_zero() => None,
            true => Some(Ratio::new_raw(below * above.signum(), above.abs()).into()),
            false => Some(Ratio::new_raw(above, below).into()),
        }
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Number) -> Ordering {
        if let (Number::Small(a), Number::Small(b)) = (self, other) {
            return a.cmp(b);
        }
        let (a, b) = (self.ratio(), other.ratio());
        (a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Number) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// As a decimal if that ends, and otherwise as a fraction.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ratio = self.ratio();
        let (above, below) = (ratio.numer(), ratio.denom());
        if below.is_one() {
            return write!(f, "{above}");
        }
        let places = below.bits() as usize;
        let (scaled, rest) = (above.abs() * BigInt::from(10).pow(places as u32)).div_rem(below);
        if !rest.is_zero() {
            return write!(f, "{above}/{below}");
        }
        let digits = scaled.to_string();
        let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        let (whole, fraction) = digits.split_at(digits.len() - places);
        write!(
            f,
            "{}{whole}.{}",
            if above.is_negative() { "-" } else { "" },
            fraction.trim_end_matches('0')
        )
    }
}
