//! Compares texts whose numbers another processor may round the other way.

/// Describes the first line that differs in more than spacing and the last digit of its numbers.
pub(crate) fn first_difference(stored: &str, fresh: &str) -> Option<String> {
    let count = stored.lines().count().max(fresh.lines().count());
    let (mut stored, mut fresh) = (stored.lines(), fresh.lines());
    (1..=count).find_map(|number| match (stored.next(), fresh.next()) {
        (Some(stored), Some(fresh)) if lines_agree(stored, fresh) => None,
        (stored, fresh) => {
            let [stored, fresh] = [stored, fresh].map(|line| line.unwrap_or("(the end)"));
            Some(format!("line {number} is\n{stored:.200}\nbut should be\n{fresh:.200}"))
        }
    })
}

fn lines_agree(stored: &str, fresh: &str) -> bool {
    let (stored, fresh) = (tokens(stored), tokens(fresh));
    stored.len() == fresh.len()
        && stored.iter().zip(&fresh).all(|(a, b)| a == b || are_one_step_apart(a, b))
}

/// The runs of digits and points, and the text between them.
fn tokens(line: &str) -> Vec<&[u8]> {
    let is_numeric = |byte: &u8| byte.is_ascii_digit() || *byte == b'.';
    let words = line.split_whitespace().map(str::as_bytes);
    words.flat_map(|word| word.chunk_by(|a, b| is_numeric(a) == is_numeric(b))).collect()
}

/// Whether two numbers differ by one in their last place. A lone digit is a count, and may not.
fn are_one_step_apart(a: &[u8], b: &[u8]) -> bool {
    let parse = |token: &[u8]| {
        let text = str::from_utf8(token).ok()?;
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        Some((format!("{whole}{fraction}").parse::<u64>().ok()?, fraction.len()))
    };
    let is_near =
        |((a, places), (b, others)): ((u64, _), _)| places == others && a.abs_diff(b) == 1;
    a.len().max(b.len()) > 1 && parse(a).zip(parse(b)).is_some_and(is_near)
}

#[test]
fn only_spacing_and_the_last_digit_may_differ() {
    let stored = "area   9.99  -0.25\n3 peaks\n";
    assert_eq!(first_difference(stored, "area  10.00  -0.24\r\n3 peaks\r\n"), None);
    for fresh in [
        "area 9.97 -0.25\n3 peaks\n",
        "area 99.9 -0.25\n3 peaks\n",
        "area 9.99 0.25\n3 peaks\n",
        "area 9.99\n3 peaks\n",
        "area 9.99 -0.25\n4 peaks\n",
        "area 9.99 -0.25\n3 beats\n",
        "area 9.99 -0.25\n",
        "area 9.99 -0.25\n3 peaks\nnote\n",
    ] {
        assert!(first_difference(stored, fresh).is_some(), "{fresh}");
    }
}
