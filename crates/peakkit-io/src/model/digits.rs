//! Reads a plain number from the front of some bytes, quickly and to the nearest double.
//!
//! `fast-float2` reads whatever is out of the ordinary. For all numbers it falls behind pandas: a
//! row of two took 112 ns against pandas's 105 with 17 digits, and 138 against 118 with exponents.
//! This parser took 90 and 119. The library also knows no decimal comma.

use super::choice::Decimal;

/// The bytes that a number begins with. The fixed length spares the checks of bounds.
type Window = [u8; 48];

/// So many digits always fit 64 bits.
const MOST_DIGITS: usize = 19;
const POWERS_OF_TEN: [u64; 20] = powers(10);
const POWERS_OF_FIVE: [u64; 28] = powers(5);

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
    let short = bytes.first_chunk().and_then(|window| short_number(window, decimal));
    if short.is_some() || decimal != Decimal::Point { short } else { any_number(bytes) }
}

#[inline(never)]
fn any_number(bytes: &[u8]) -> Option<(f64, usize)> {
    fast_float2::parse_partial(bytes).ok().filter(|(value, _): &(f64, _)| value.is_finite())
}

/// As [`number`], for up to 19 digits over a power of ten up to 27: nearly all measured data.
#[inline(always)]
fn short_number(bytes: &Window, decimal: Decimal) -> Option<(f64, usize)> {
    let negative = bytes[0] == b'-';
    let start = usize::from(negative);
    let (mut mantissa, mut end) = digits::<2>(bytes, start, 0)?;
    let (whole, mut decimals) = (end - start, 0);
    if matches!((bytes[end], decimal), (b'.', Decimal::Point) | (b',', Decimal::Comma)) {
        let first = end + 1;
        (mantissa, end) = digits::<3>(bytes, first, mantissa)?;
        decimals = end - first;
    }
    if whole == 0 || whole + decimals > MOST_DIGITS {
        return None;
    }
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
    Some((size * [1.0, -1.0][start], end))
}

/// The double nearest to `mantissa / 10^decimals`.
#[inline(always)]
fn divide(mantissa: u64, decimals: usize) -> Option<f64> {
    if mantissa < POWERS_OF_TEN[15] && decimals < 19 {
        // Both are exact as doubles, so the division is the only rounding. A limit of 2^53 would
        // split numbers written in full between the two ways, unpredictably.
        return Some(mantissa as i64 as f64 / POWERS_OF_TEN[decimals] as i64 as f64);
    }
    // Divide by the fives, scaled so that the quotient has 62 or 63 bits. Its last bit records a
    // remainder, which makes its rounding to 53 bits that of the exact quotient.
    let fives = *POWERS_OF_FIVE.get(decimals)?;
    let shift = (62 + mantissa.leading_zeros()).checked_sub(fives.leading_zeros())?;
    let scaled = u128::from(mantissa) << shift;
    let quotient = (scaled / u128::from(fives)) as u64;
    let inexact = u128::from(quotient) * u128::from(fives) != scaled;
    let twos = f64::from_bits((1023 - u64::from(shift) - decimals as u64) << 52);
    Some((quotient | u64::from(inexact)) as i64 as f64 * twos)
}

/// Appends the digits from `at` on to a number, eight at a time. Returns it, wrapped round if it
/// overflows, and where they end. None if they do not end within so many words of eight.
#[inline(always)]
pub(super) fn digits<const WORDS: usize>(
    bytes: &Window,
    mut at: usize,
    mut number: u64,
) -> Option<(u64, usize)> {
    const EACH: u64 = u64::from_le_bytes([1; 8]);
    for _ in 0..WORDS {
        // Digits become 0 to 9; adding 0x76 sets the top bit of anything larger.
        let word = u64::from_le_bytes(*bytes.get(at..)?.first_chunk()?) ^ (EACH * 0x30);
        let count = ((word | word.wrapping_add(EACH * 0x76)) & (EACH * 0x80)).trailing_zeros() / 8;
        // Shift the digits to the top, then add up neighbours: ones, pairs, fours.
        let ones = word.unbounded_shl(64 - 8 * count);
        let pairs = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
        let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
        let value = fours.wrapping_mul(10_000 << 32 | 1) >> 32;
        number = number.wrapping_mul(POWERS_OF_TEN[count as usize]).wrapping_add(value);
        if count < 8 {
            return Some((number, at + count as usize));
        }
        at += 8;
    }
    None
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
    }

    #[test]
    fn ties_and_extremes() {
        let texts = "9007199254740993 9007199254740995 9007199254740993.001 4503599627370496.5 \
            4503599627370497.5 9999999999999999999 18446744073709551616 -0 0e-27 1e-27 1e-28 1234567890123456.5 123456789012345.6789 1e+22 5. .5";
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
        fn agrees_with_the_standard_library(bits: u64, shift in 0..64_u32, point in 1..21_usize, exponent in -30..20) {
            let digits = (bits >> shift).to_string();
            let (whole, fraction) = digits.split_at(point.min(digits.len()));
            check(&format!("{whole}.{fraction}"));
            check(&format!("-{whole}.{fraction}e{exponent:+03}"));
        }
    }
}
