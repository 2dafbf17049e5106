//! The embedded font, which measures all text and draws that of a PNG.

use std::sync::LazyLock;

use ab_glyph::{Font, FontRef};

use crate::text::shortened;

pub(crate) static FONT: LazyLock<FontRef<'static>> = LazyLock::new(|| {
    FontRef::try_from_slice(include_bytes!("../font/Arimo-Regular.ttf"))
        .expect("the embedded font is valid")
});

/// The font's units in a text of size 1.
pub(crate) const UNITS: f64 = 2048.0;
/// The height of a digit in a text of size 1.
pub(crate) const DIGIT_HEIGHT: f64 = 0.7;

pub(crate) fn advance(c: char, size: f64) -> f64 {
    match FONT.glyph_id(c) {
        // An SVG viewer finds the letter in another font, most likely a square East Asian one.
        ab_glyph::GlyphId(0) => size,
        glyph => f64::from(FONT.h_advance_unscaled(glyph)) * size / UNITS,
    }
}

pub(crate) fn width(text: &str, size: f64) -> f64 {
    text.chars().map(|c| advance(c, size)).sum()
}

pub(crate) fn fitted(text: &str, size: f64, room: f64) -> String {
    shortened(text, room, |c| advance(c, size))
}
