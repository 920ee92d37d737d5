//! JSON numbers.

use super::tokenizer::{Malformed, Tokenizer, repeated};

/// Any number of this many digits fits in a `u64`.
const MAX_DIGITS: usize = 19;

const POWERS_OF_TEN: [u64; MAX_DIGITS + 1] = {
    let (mut powers, mut exponent) = ([1; MAX_DIGITS + 1], 1);
    while exponent <= MAX_DIGITS {
        powers[exponent] = powers[exponent - 1] * 10;
        exponent += 1;
    }
    powers
};

/// Each is exact, since 5^19 has fewer bits than a float's significand.
const FLOAT_POWERS_OF_TEN: [f64; MAX_DIGITS + 1] = {
    let (mut powers, mut exponent) = ([1.0; MAX_DIGITS + 1], 1);
    while exponent <= MAX_DIGITS {
        powers[exponent] = POWERS_OF_TEN[exponent] as f64;
        exponent += 1;
    }
    powers
};

/// How many digits a word starts with, once each byte has had `b'0'` taken out by XOR.
#[cfg_attr(not(debug_assertions), inline(always))]
fn leading_digits(word: u64) -> usize {
    let others = (word.wrapping_add(const { repeated(0x76) }) | word) & const { repeated(0x80) };
    others.trailing_zeros() as usize / 8
}

/// The value of eight digits, the most significant in the lowest byte. Each multiplication joins
/// neighbours: into pairs, then fours, then all.
#[cfg_attr(not(debug_assertions), inline(always))]
fn eight_digits(word: u64) -> u64 {
    let pairs = (word.wrapping_mul(1 + (10 << 8)) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(1 + (100 << 16)) >> 16) & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(1 + (10_000 << 32)) >> 32
}

/// The float nearest to `digits / 10^places`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn scaled(digits: u64, places: usize) -> f64 {
    if digits < 1 << f64::MANTISSA_DIGITS {
        // Both operands are exact, and a division rounds once.
        return digits as i64 as f64 / FLOAT_POWERS_OF_TEN[places];
    }
    // Divide as integers, shifted so that the quotient has 62 or 63 bits. A remainder sets its lowest
    // bit, which lies below those that the float keeps, so that the conversion rounds as if it had seen
    // them all. Undoing the shift is exact.
    let divisor = POWERS_OF_TEN[places];
    let (up, down) = (digits.leading_zeros(), divisor.leading_zeros());
    let (dividend, divisor) = (u128::from(digits << up) << 62, u128::from(divisor << down));
    let quotient = (dividend / divisor) as u64;
    let is_inexact = u128::from(quotient) * divisor != dividend;
    let shift = f64::from_bits(u64::from(1023 - 62 + down - up) << 52);
    (quotient | u64::from(is_inexact)) as i64 as f64 * shift
}

impl<'a> Tokenizer<'a> {
    /// Appends the digits from `at` to `value`, which wraps, and gives it with the offset after them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn digits(&self, mut at: usize, mut value: u64) -> (u64, usize) {
        loop {
            let word = self.word(at) ^ const { repeated(b'0') };
            let count = leading_digits(word);
            if count == 0 {
                return (value, at);
            }
            let next = eight_digits(word << (64 - 8 * count));
            value = value.wrapping_mul(POWERS_OF_TEN[count]).wrapping_add(next);
            at += count;
            if count < 8 {
                return (value, at);
            }
        }
    }

    /// Reads a sign and the digits before the point: whether it is negative, their value, and the
    /// offsets of their start and end. `None` unless they are valid and fit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn units(&self) -> Option<(bool, u64, usize, usize)> {
        let is_negative = self.peek() == b'-';
        let start = self.offset() + usize::from(is_negative);
        let word = self.word(start) ^ const { repeated(b'0') };
        let (value, end) = match leading_digits(word) {
            0 => return None,
            8 => self.digits(start + 8, eight_digits(word)),
            count => (eight_digits(word << (64 - 8 * count)), start + count),
        };
        let has_zero_first = word as u8 == 0 && end - start > 1;
        if has_zero_first || end - start > MAX_DIGITS {
            return None;
        }
        Some((is_negative, value, start, end))
    }

    /// Consumes a number that is written as an integer, and is a `T`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn eat_integer<T: TryFrom<u64> + TryFrom<i64>>(&self) -> Option<T> {
        let (is_negative, value, _, end) = self.units()?;
        if matches!(self.byte(end), b'.' | b'e' | b'E') {
            return None;
        }
        let value = if is_negative {
            // `-0` is a float.
            let value = i64::try_from(value).ok().filter(|value| *value != 0)?;
            T::try_from(-value).ok()?
        } else {
            T::try_from(value).ok()?
        };
        self.seek(end);
        Some(value)
    }

    /// Consumes a number of up to 19 digits with no exponent. It says too whether the number was
    /// written as an integer. All others are left to the standard library's parser.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn eat_float(&self) -> Option<(f64, bool)> {
        let (is_negative, mut digits, start, point) = self.units()?;
        let (mut end, mut places) = (point, 0);
        if self.byte(point) == b'.' {
            (digits, end) = self.digits(point + 1, digits);
            places = end - point - 1;
            if places == 0 || point - start + places > MAX_DIGITS {
                return None;
            }
        }
        if matches!(self.byte(end), b'e' | b'E') {
            return None;
        }
        self.seek(end);
        let value = scaled(digits, places);
        Some((if is_negative { -value } else { value }, places == 0))
    }

    /// Reads any number, and gives its text.
    pub(crate) fn number(&self) -> Result<&'a str, Malformed> {
        let start = self.offset();
        self.seek(self.number_end(start)?);
        Ok(self.since(start))
    }

    /// The offset after the number that starts at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn number_end(&self, mut at: usize) -> Result<usize, Malformed> {
        at += usize::from(self.byte(at) == b'-');
        let mut end = self.digits_end(at)?;
        if end - at > 1 && self.byte(at) == b'0' {
            return Err(self.fail("a number starts with a zero", at + 1));
        }
        if self.byte(end) == b'.' {
            end = self.digits_end(end + 1)?;
        }
        if matches!(self.byte(end), b'e' | b'E') {
            let has_sign = matches!(self.byte(end + 1), b'+' | b'-');
            end = self.digits_end(end + 1 + usize::from(has_sign))?;
        }
        Ok(end)
    }

    /// The offset after one or more digits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn digits_end(&self, start: usize) -> Result<usize, Malformed> {
        let mut at = start;
        loop {
            let count = leading_digits(self.word(at) ^ const { repeated(b'0') });
            at += count;
            if count < 8 {
                break;
            }
        }
        if at == start {
            return Err(self.fail("expected a digit", at));
        }
        Ok(at)
    }
}
