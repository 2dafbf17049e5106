//! Numbers as people write them.

use super::choice::Decimal;

const CURRENCIES: [char; 6] = ['$', '€', '£', '¥', '₹', '₩'];

/// A finite number and how it was written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Number {
    pub(crate) value: f64,
    pub(crate) has_fraction: bool,
    /// A currency or per cent sign.
    pub(crate) symbol: Option<char>,
}

/// A finite number as programs write it: a decimal point and no decoration.
#[inline]
pub(crate) fn plain(text: &str) -> Option<f64> {
    fast_float2::parse(text).ok().filter(|value: &f64| value.is_finite())
}

/// As [`plain`], but a comma may stand for the point: for the settings in a file's header.
pub(crate) fn setting(text: &str) -> Option<f64> {
    plain(&text.trim().replace(',', "."))
}

/// Reads a number with the given decimal mark. The other mark, spaces or apostrophes may group its
/// thousands, and a currency or per cent sign may stand beside it.
pub(crate) fn parse(text: &str, decimal: Decimal) -> Option<Number> {
    let (mark, group_mark) = if decimal == Decimal::Comma { (',', '.') } else { ('.', ',') };
    let (negative, text) = strip_sign(text);
    if let Some(number) = bare(text, mark) {
        return Some(Number {
            value: if negative { -number.value } else { number.value },
            ..number
        });
    }
    let (symbol, text) = strip_symbol(text);
    let (negative, text) = if negative { (true, text) } else { strip_sign(text) };

    let mut spelled = [0; 96];
    let mut length = 0;
    let mut groups = Groups::default();
    let (mut whole, mut has_fraction) = (true, false);
    let mut chars = text.chars().map(narrow).peekable();
    while let Some(c) = chars.next() {
        let byte = match c {
            '0'..='9' => {
                groups.digits += usize::from(whole);
                c as u8
            }
            _ if c == mark && whole => {
                (whole, has_fraction) = (false, true);
                b'.'
            }
            _ if whole && (c == group_mark || " '’\u{a0}\u{2009}\u{202f}".contains(c)) => {
                groups.close(c).filter(|()| spelled[0] != b'0')?;
                continue;
            }
            'e' | 'E' | 'd' | 'D' => {
                // Fortran's exponent always has a sign, which tells it from a label such as `3d5`.
                let signed = matches!(chars.peek(), Some('+' | '-'));
                whole = false;
                (signed || matches!(c, 'e' | 'E')).then_some(b'e')?
            }
            '+' | '-' if length > 0 => c as u8,
            _ => return None,
        };
        *spelled.get_mut(length)? = byte;
        length += 1;
    }
    if groups.mark.is_some() && groups.digits != 3 {
        return None;
    }
    let value: f64 = fast_float2::parse(&spelled[..length]).ok()?;
    let value = if negative { -value } else { value };
    value.is_finite().then_some(Number { value, has_fraction, symbol })
}

/// A shortcut for a few digits with at most a decimal mark among them.
fn bare(text: &str, mark: char) -> Option<Number> {
    if text.len() > 15 || !text.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let (mut mantissa, mut scale) = (0, None);
    for byte in text.bytes() {
        if byte.is_ascii_digit() {
            mantissa = 10 * mantissa + i64::from(byte - b'0');
            scale = scale.map(|scale: i64| 10 * scale);
        } else if char::from(byte) != mark || scale.replace(1).is_some() {
            return None;
        }
    }
    // Both are exact as doubles, so the division is the only rounding.
    let value = mantissa as f64 / scale.unwrap_or(1) as f64;
    Some(Number { value, has_fraction: scale.is_some(), symbol: None })
}

/// Whether the text is a number with either decimal mark.
pub(crate) fn is_number(text: &str) -> bool {
    plain(text).is_some()
        || parse(text, Decimal::Point).is_some()
        || parse(text, Decimal::Comma).is_some()
}

/// Whether the text begins as a number would, whatever follows.
pub(crate) fn starts_like_number(text: &str) -> bool {
    let decoration = |c| "+-.,(<>~ ".contains(narrow(c)) || CURRENCIES.contains(&c);
    text.trim_start_matches(decoration).starts_with(|c| narrow(c).is_ascii_digit())
}

/// The groups of digits before the decimal mark.
#[derive(Default)]
struct Groups {
    mark: Option<char>,
    /// The digits of the last group.
    digits: usize,
}

impl Groups {
    fn close(&mut self, mark: char) -> Option<()> {
        let fits = match self.mark.replace(mark) {
            None => (1..=3).contains(&self.digits),
            // India writes 12,34,567.
            Some(before) => before == mark && (self.digits == 3 || (self.digits, mark) == (2, ',')),
        };
        self.digits = 0;
        fits.then_some(())
    }
}

/// Turns typographic and full-width characters into ASCII.
pub(crate) fn narrow(c: char) -> char {
    match c {
        '−' | '–' => '-',
        '！'..='～' => char::from((u32::from(c) - 0xfee0) as u8),
        _ => c,
    }
}

fn strip_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(|c| narrow(c) == '-') {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn strip_symbol(text: &str) -> (Option<char>, &str) {
    if let Some(rest) = text.strip_prefix(CURRENCIES) {
        (text.chars().next(), rest.trim_start())
    } else if let Some(rest) = text.strip_suffix(|c| c == '%' || CURRENCIES.contains(&c)) {
        (text.chars().next_back(), rest.trim_end())
    } else {
        (None, text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shortcut_agrees_with_the_standard_library() {
        for seed in 1..2000_u64 {
            let digits = (seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (seed % 64)).to_string();
            let (whole, fraction) = digits.split_at(1 + seed as usize / 64 % digits.len());
            let found = parse(&format!("-{whole},{fraction}"), Decimal::Comma).unwrap();
            assert_eq!(Ok(found.value), format!("-{whole}.{fraction}").parse());
            assert!(found.has_fraction && !parse(whole, Decimal::Comma).unwrap().has_fraction);
        }
        assert_eq!(parse("1,2,3", Decimal::Comma), None);
    }
}
