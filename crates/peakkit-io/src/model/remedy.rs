//! The options that settle the errors which publish them in a field.

/// Some options, as the library and as the `peakkit` command spell them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Remedy {
    pub(super) options: &'static str,
    pub(super) flags: &'static str,
}

impl Remedy {
    pub(crate) const DECIMAL: Self = Self {
        options: "Options::decimal(Decimal::Point) or Options::decimal(Decimal::Comma)",
        flags: "--decimal point or --decimal comma",
    };
    pub(crate) const DATE_ORDER: Self = Self {
        options: "Options::date_order(DateOrder::Dmy) or Options::date_order(DateOrder::Mdy)",
        flags: "--date-order dmy or --date-order mdy",
    };
    pub(crate) const SHORT_DATE_ORDER: Self = Self {
        options: "Options::date_order(DateOrder::Dmy), Options::date_order(DateOrder::Mdy) or \
                  Options::date_order(DateOrder::Ymd)",
        flags: "--date-order dmy, --date-order mdy or --date-order ymd",
    };
    pub(crate) const COMMA_OR_NONE: Self = Self {
        options: "Options::separator(Separator::Comma) (two columns) or \
                  Options::separator(Separator::None) (one)",
        flags: "--separator comma (two columns) or --separator none (one)",
    };
    pub(crate) const SPACE_OR_NONE: Self = Self {
        options: "Options::separator(Separator::Space) (two columns) or \
                  Options::separator(Separator::None) (one)",
        flags: "--separator space (two columns) or --separator none (one)",
    };
    pub(crate) const ROWS: Self = Self { options: "Options::max_rows", flags: "--max-rows" };
    pub(crate) const MEMORY: Self = Self { options: "Options::max_memory", flags: "--max-memory" };
    pub(crate) const LINE_BYTES: Self =
        Self { options: "Options::max_line_bytes", flags: "--max-line-bytes" };
    pub(super) const UNPACKED_BYTES: Self =
        Self { options: "Options::max_unpacked_bytes", flags: "--max-unpacked-bytes" };
}
