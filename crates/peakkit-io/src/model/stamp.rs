//! Reads a time stamp in ISO 8601 from the front of some bytes, quickly.
//!
//! With the parser of `jiff`, a row of a time stamp and a number takes twice as long.

use jiff::civil::Date;

use super::digits::digits;
use super::moment::Time;
use super::scale::seconds;

/// Reads `2015-02-28` or `2015-02-28T18:30:05.25`, and returns its seconds and its length. It must
/// end in `Z` if it is `zoned`, and holds no space if fields are `spaced`.
#[inline(never)]
pub(crate) fn date(bytes: &[u8], zoned: bool, spaced: bool) -> Option<(f64, usize)> {
    let pair = |at: usize| match *bytes.get(at..at + 2)? {
        [tens @ b'0'..=b'9', ones @ b'0'..=b'9'] => Some(((tens - b'0') * 10 + ones - b'0') as i8),
        _ => None,
    };
    let after = |mark: u8, at: usize| pair(at).filter(|_| bytes[at - 1] == mark);
    let year = i16::from(pair(0)?) * 100 + i16::from(pair(2)?);
    let date = Date::new(year, after(b'-', 5)?, after(b'-', 8)?).ok()?;
    let (mut time, mut end) = (None, 10);
    if *bytes.get(10)? == b'T' || bytes[10] == b' ' && !spaced {
        let (hour, minute, second) = (pair(11)?, after(b':', 14)?, after(b':', 17)?);
        (hour < 24 && minute < 60 && second < 60).then_some(())?;
        let mut seconds =
            f64::from(i32::from(hour) * 3600 + i32::from(minute) * 60 + i32::from(second));
        end = 19;
        if *bytes.get(19)? == b'.' {
            let fraction;
            (fraction, end) = digits(bytes.first_chunk()?, 20, 0)?;
            seconds += (1..16)
                .contains(&(end - 20))
                .then(|| fraction as f64 / 10f64.powi(end as i32 - 20))?;
        }
        time = Some(Time { seconds, offset: None, short: false });
    }
    if zoned {
        time.and(bytes.get(end)).filter(|&&zone| zone == b'Z')?;
        end += 1;
    }
    Some((seconds(Some(date), time), end))
}
