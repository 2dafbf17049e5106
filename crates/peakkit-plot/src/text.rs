//! Text from outside, made safe to show.

use std::borrow::Cow;

/// Replaces whatever could steer a terminal, reorder a line or break XML: tabs and line ends by a
/// space, other control characters by U+FFFD.
///
/// Every text in a figure passes through this.
///
/// ```
/// assert_eq!(peakkit_plot::printable("a\tb\x1b[2J"), "a b\u{fffd}[2J");
/// ```
#[doc(hidden)]
pub fn printable(text: &str) -> Cow<'_, str> {
    let shown = |c: char| match c {
        '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => '\u{fffd}',
        c if c.is_control() => '\u{fffd}',
        c => c,
    };
    if text.chars().all(|c| shown(c) == c) {
        Cow::Borrowed(text)
    } else {
        Cow::Owned(text.chars().map(shown).collect())
    }
}

/// Cuts `text` short with an ellipsis if its characters, each `width` wide, overflow `room`.
pub(crate) fn shortened(text: &str, room: f64, width: impl Fn(char) -> f64) -> String {
    if text.chars().map(&width).sum::<f64>() <= room {
        return text.to_owned();
    }
    let mut used = width('…');
    let fits = |c: &char| {
        used += width(*c);
        used <= room
    };
    text.chars().take_while(fits).chain(['…']).collect()
}
