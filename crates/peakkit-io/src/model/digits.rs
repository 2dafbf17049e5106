//! Reads a plain number from the front of some bytes, quickly and to the nearest double.
//!
//! `fast-float2` reads whatever is out of the ordinary. On its own it is slower than pandas on long
//! numbers, and it knows no decimal comma.

use std::hint::select_unpredictable;

use super::choice::Decimal;

/// The bytes that a number begins with. The fixed length spares the checks of bounds.
type Window = [u8; 48];

/// So many digits always fit 64 bits.
const MOST_DIGITS: usize = 19;
const POWERS_OF_TEN: [u64; 20] = powers(10);
const POWERS_OF_FIVE: [u64; 28] = powers(5);

/// The leading 64 bits of 1 / 10^i, rounded down, and the power of two that scales them to it.
const RECIPROCALS: [(u64, i32); POWERS_OF_FIVE.len()] = {
    let (mut reciprocals, mut i) = ([(0, 0); POWERS_OF_FIVE.len()], 0);
    while i < reciprocals.len() {
        let shift = 127 - (POWERS_OF_FIVE[i] - 1).leading_zeros();
        let bits = (1 << shift) / POWERS_OF_FIVE[i] as u128;
        reciprocals[i] = (bits as u64, -(shift as i32) - i as i32);
        i += 1;
    }
    reciprocals
};

const fn powers<const N: usize>(base: u64) -> [u64; N] {
    let (mut powers, mut i) = ([1; N], 1);
    while i < N {
        powers[i] = base * powers[i - 1];
        i += 1;
    }
    powers
}

/// The number that `bytes` begin with, and its length.
#[inline(always)]
pub(crate) fn number(bytes: &[u8], decimal: Decimal) -> Option<(f64, usize)> {
    if let Some(found) = bytes.first_chunk().and_then(|window| short_number(window, decimal)) {
        return Some(found);
    }
    // Taken apart, so that the usual result above stays in registers.
    let (value, length) = any_number(bytes, decimal)?;
    Some((value, length))
}

#[cold]
fn any_number(bytes: &[u8], decimal: Decimal) -> Option<(f64, usize)> {
    (decimal == Decimal::Point).then_some(())?;
    fast_float2::parse_partial(bytes).ok().filter(|(value, _): &(f64, _)| value.is_finite())
}

/// As [`number`], for up to 19 digits over a power of ten up to 27: nearly all measured data.
#[inline(always)]
fn short_number(bytes: &Window, decimal: Decimal) -> Option<(f64, usize)> {
    let negative = bytes[0] == b'-';
    let start = usize::from(negative);
    let (mantissa, mut decimals, mut end) = mantissa(bytes, start, decimal)?;
    if matches!(bytes[end], b'e' | b'E') {
        let &[_, sign, tens @ b'0'..=b'9', ones @ b'0'..=b'9', 0..b'0' | b':'..=u8::MAX] =
            bytes[end..].first_chunk()?
        else {
            return None;
        };
        let exponent = usize::from((tens - b'0') * 10 + (ones - b'0'));
        decimals = match sign {
            b'-' => decimals + exponent,
            b'+' => decimals.checked_sub(exponent)?,
            _ => return None,
        };
        end += 4;
    }
    let size = divide(mantissa, decimals)?;
    // The sign of noise is not predictable, so it must not be a branch.
    Some((f64::from_bits(size.to_bits() | u64::from(negative) << 63), end))
}

/// The digits from `start` on as one integer, how many of them follow the mark, and where they end.
#[inline(always)]
fn mantissa(bytes: &Window, start: usize, decimal: Decimal) -> Option<(u64, usize, usize)> {
    let is_mark =
        |at: usize| matches!((bytes[at], decimal), (b'.', Decimal::Point) | (b',', Decimal::Comma));
    let first = word_at(bytes, start)?;
    let whole = leading_digits(first);
    if whole == 0 {
        return None;
    }
    // Usually the mark is in the first word, and is cut out of it. The next field waits for the end
    // of this one, so that end is found without waiting for the mark.
    if whole < 8 && is_mark(start + whole) {
        let shifted = word_at(bytes, start + 1)?;
        let after_mark = u64::MAX << (8 * whole);
        let joined = first & !after_mark | shifted & after_mark;
        let others = non_digits(shifted);
        let count = (others & others.wrapping_sub(1)).trailing_zeros() as usize / 8;
        if !bytes[start + 1 + count].is_ascii_digit() {
            return Some((value(joined, count), count - whole, start + 1 + count));
        }
        let (all, end) = two_words(bytes, start + 9, value(joined, 8))?;
        return (end - start - 1 <= MOST_DIGITS).then_some((all, end - start - 1 - whole, end));
    }
    let (whole, mark) = digits(bytes, start, 0)?;
    if !is_mark(mark) {
        return (mark - start <= MOST_DIGITS).then_some((whole, 0, mark));
    }
    let (all, end) = digits(bytes, mark + 1, whole)?;
    (end - start - 1 <= MOST_DIGITS).then_some((all, end - mark - 1, end))
}

/// The double nearest to `mantissa / 10^decimals`.
#[inline(always)]
fn divide(mantissa: u64, decimals: usize) -> Option<f64> {
    if mantissa < POWERS_OF_TEN[12] && decimals < 19 {
        // Both are exact as doubles, so the division is the only rounding. A limit nearer 2^53 would
        // split numbers written in full between the two ways, unpredictably.
        return Some(mantissa as i64 as f64 / POWERS_OF_TEN[decimals] as i64 as f64);
    }
    // Scaled to 62 or 63 bits, the exact quotient is at least `low` and below `low + 2`. Nearly always
    // both round to the same double.
    let (reciprocal, exponent) = *RECIPROCALS.get(decimals)?;
    let shift = (mantissa | 1).leading_zeros();
    let low = ((u128::from(mantissa << shift) * u128::from(reciprocal)) >> 65) as i64;
    if low as f64 != (low + 2) as f64 {
        return divide_exactly(mantissa, decimals);
    }
    Some(low as f64 * power_of_two(65 + exponent - shift as i32))
}

/// As [`divide`], for a quotient near the middle between two doubles.
#[cold]
fn divide_exactly(mantissa: u64, decimals: usize) -> Option<f64> {
    // Divide by the fives, scaled so that the quotient has 62 or 63 bits. Its last bit records a
    // remainder, which makes its rounding to 53 bits that of the exact quotient.
    let fives = *POWERS_OF_FIVE.get(decimals)?;
    let shift = (62 + mantissa.leading_zeros()).checked_sub(fives.leading_zeros())?;
    let scaled = u128::from(mantissa) << shift;
    let quotient = (scaled / u128::from(fives)) as u64;
    let inexact = u128::from(quotient) * u128::from(fives) != scaled;
    let twos = power_of_two(-(shift as i32) - decimals as i32);
    Some((quotient | u64::from(inexact)) as i64 as f64 * twos)
}

#[inline(always)]
fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// Appends up to 24 digits from `at` on to a number, eight at a time. Returns it, wrapped round if it
/// overflows, and where those digits end.
#[inline(always)]
pub(super) fn digits(bytes: &Window, at: usize, number: u64) -> Option<(u64, usize)> {
    let first = word_at(bytes, at)?;
    match leading_digits(first) {
        count @ ..8 => Some((append(number, first, count), at + count)),
        _ => two_words(bytes, at + 8, append(number, first, 8)),
    }
}

/// As [`digits`], for up to 16. Numbers written in full end in either word, so it has no branch.
#[inline(always)]
fn two_words(bytes: &Window, at: usize, number: u64) -> Option<(u64, usize)> {
    let (first, second) = (word_at(bytes, at)?, word_at(bytes, at + 8)?);
    let count = leading_digits(first);
    let more = select_unpredictable(count == 8, leading_digits(second), 0);
    Some((append(append(number, first, count), second, more), at + count + more))
}

#[inline(always)]
fn append(number: u64, word: u64, count: usize) -> u64 {
    number.wrapping_mul(POWERS_OF_TEN[count]).wrapping_add(value(word, count))
}

/// One in each byte of a word.
const EACH: u64 = u64::from_le_bytes([1; 8]);

/// The eight bytes from `at` on, the first lowest, with the digits turned into 0 to 9.
#[inline(always)]
fn word_at(bytes: &Window, at: usize) -> Option<u64> {
    Some(u64::from_le_bytes(*bytes.get(at..)?.first_chunk()?) ^ (EACH * 0x30))
}

/// The top bit of each byte above 9. Bytes after one that is not ASCII may be marked too.
#[inline(always)]
fn non_digits(word: u64) -> u64 {
    (word | word.wrapping_add(EACH * 0x76)) & (EACH * 0x80)
}

#[inline(always)]
fn leading_digits(word: u64) -> usize {
    non_digits(word).trailing_zeros() as usize / 8
}

/// The number that the first `count` digits of a word spell.
#[inline(always)]
fn value(word: u64, count: usize) -> u64 {
    // Shift the digits to the top, in two halves so that a count of zero needs no branch. Then add
    // up neighbours: ones, pairs, fours.
    let ones = word << (32 - 4 * count) << (32 - 4 * count);
    let pairs = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn check(text: &str) {
        let expected = text.parse::<f64>().unwrap().to_bits();
        let found = number(format!("{text},{:48}", "").as_bytes(), Decimal::Point);
        assert_eq!(
            found.map(|(value, length)| (value.to_bits(), length)),
            Some((expected, text.len())),
            "{text}"
        );
        let with_comma =
            number(format!("{};{:48}", text.replace('.', ","), "").as_bytes(), Decimal::Comma);
        assert!(with_comma.is_none() || with_comma == found, "{text}");
    }

    #[test]
    fn ties_and_extremes() {
        let texts = "9007199254740993 9007199254740995 9007199254740993.001 4503599627370496.5 \
            4503599627370497.5 9999999999999999999 18446744073709551616 -0 0e-27 1e-27 1e-28 1234567890123456.5 123456789012345.6789 1e+22 5. .5 \
            1.2345678 1.23456789 1234567.8 12345678. 12345678.9 -1234567. 1234567890123456789012345 0.1234567890123456789012345";
        texts.split(' ').for_each(check);
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 20_000,
            rng_seed: RngSeed::Fixed(7),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn rounds_correctly_near_the_middle_of_two_doubles(bits in 1_u64 << 52..1 << 53, halvings in 1..32_u32, off in 0..3_u128) {
            // An odd number over a power of two, cut to 19 digits, and its neighbours.
            let exact = (u128::from(2 * bits + 1) * 5_u128.pow(halvings)).to_string();
            let kept = exact.len().min(MOST_DIGITS);
            let digits = (exact[..kept].parse::<u128>().unwrap() + off - 1).to_string();
            let exponent = (exact.len() - kept + digits.len() - 1) as i32 - halvings as i32;
            check(&format!("{}.{}e{exponent:+03}", &digits[..1], &digits[1..]));
        }

        #[test]
        fn agrees_with_the_standard_library(bits: u64, shift in 0..64_u32, point in 1..21_usize, exponent in -30..20) {
            let digits = (bits >> shift).to_string();
            let (whole, fraction) = digits.split_at(point.min(digits.len()));
            check(&format!("{whole}.{fraction}"));
            check(&format!("-{whole}.{fraction}e{exponent:+03}"));
        }
    }
}
