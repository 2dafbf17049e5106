//! Messages name the library's options. A program with options of its own renames them here.

/// Respells each option that an error or a note names.
///
/// `spell` gets the name of the setter and, if the message advises one, its value as `FromStr`
/// takes it.
///
/// ```
/// let error = peakkit_io::Options::new().read_from("1;1.234\n2;2.345\n".as_bytes()).unwrap_err();
/// let message = peakkit_io::reword(&error.to_string(), |setter, value| {
///     format!("{setter}={}", value.unwrap_or("..."))
/// });
/// assert!(message.ends_with("settle it with decimal=point or decimal=comma"));
/// ```
#[doc(hidden)]
pub fn reword(message: &str, spell: impl Fn(&str, Option<&str>) -> String) -> String {
    let mut parts = message.split("Options::");
    let mut reworded = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let end = part.find(|c: char| !c.is_ascii_lowercase() && c != '_').unwrap_or(part.len());
        let (setter, rest) = part.split_at(end);
        let (value, rest) = match rest.strip_prefix('(').and_then(|rest| rest.split_once(')')) {
            // `Header::Line(3)` has brackets of its own.
            Some((value, rest)) if value.contains('(') => (value, rest.trim_start_matches(')')),
            Some(call) => call,
            None => ("", rest),
        };
        let value = value.rsplit([':', '(']).next().unwrap_or_default().trim_matches('"');
        reworded += &spell(setter, Some(&*value.to_lowercase()).filter(|value| !value.is_empty()));
        reworded += rest;
    }
    reworded
}
