//! Puts a file's own text into messages.

/// The most names that a message lists.
pub(crate) const MOST_LISTED: usize = 60;

/// Text from a file, made short and safe to print.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 80;
    let mut chars = text.trim().chars().map(|c| match c {
        '\t' | '\n' | '\r' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        c if c.is_control() => char::REPLACEMENT_CHARACTER,
        c => c,
    });
    let mut short: String = chars.by_ref().take(LONGEST).collect();
    if chars.next().is_some() {
        short.push_str("...");
    }
    short
}

/// Numbers the names: ``1 `time`, 2 `signal` ``.
pub(crate) fn list(names: &[String]) -> String {
    let mut items: Vec<_> =
        names.iter().take(MOST_LISTED).enumerate().map(|(i, name)| numbered(i, name)).collect();
    if names.len() > MOST_LISTED {
        items.push(format!("and {} more", names.len() - MOST_LISTED));
    }
    items.join(", ")
}

/// A column or sheet by its number from 1, with its name if it has one.
pub(crate) fn numbered(index: usize, name: &str) -> String {
    match name {
        "" => (index + 1).to_string(),
        name => format!("{} `{}`", index + 1, excerpt(name)),
    }
}
