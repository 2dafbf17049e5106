//! The colours.

/// A colour. The hues are Okabe and Ito's, which colour-blind readers can tell apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ink {
    /// Nearly black; in a terminal, the colour of text.
    #[default]
    Black,
    /// For data behind a fit.
    Grey,
    /// Dark blue.
    Blue,
    /// Vermilion.
    Red,
    /// Yellowish orange.
    Orange,
    /// Bluish green.
    Green,
}

impl Ink {
    pub(crate) const fn rgb(self) -> [u8; 3] {
        match self {
            Self::Black => [0x26, 0x26, 0x26],
            Self::Grey => [0xa3, 0xa3, 0xa3],
            Self::Blue => [0x00, 0x72, 0xb2],
            Self::Red => [0xd5, 0x5e, 0x00],
            Self::Orange => [0xe6, 0x9f, 0x00],
            Self::Green => [0x00, 0x9e, 0x73],
        }
    }

    /// The parameters of the escape sequence that selects the nearest terminal colour.
    pub(crate) const fn ansi(self) -> &'static str {
        match self {
            Self::Black => "39",
            Self::Grey => "38;5;245",
            Self::Blue => "38;5;32",
            Self::Red => "38;5;166",
            Self::Orange => "38;5;178",
            Self::Green => "38;5;36",
        }
    }
}
