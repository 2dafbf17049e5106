//! The numbers on a line of a JCAMP-DX table, plain or compressed.
//!
//! In the compressed forms a letter stands for a number's sign and first digit, and tells what
//! the number means.

use crate::model::excerpt;
use crate::model::number::plain;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token {
    /// A value, plain (AFFN), packed (PAC) or squeezed (SQZ). NaN for `?`.
    Value(f64),
    /// The difference from the value before (DIF).
    Difference(f64),
    /// How often the token before occurs in all (DUP).
    Count(f64),
}

type MakeToken = fn(f64) -> Token;

pub(super) fn tokens(line: &str) -> Result<Vec<Token>, String> {
    let bytes = line.as_bytes();
    // `E` is an exponent on a plain line and the digit 5 on a compressed one.
    let compressed = bytes.iter().any(|&byte| !b"Ee".contains(&byte) && letter(byte).is_some());
    let run = |from: usize, part_of: fn(&u8) -> bool| {
        from + bytes[from..].iter().take_while(|b| part_of(b)).count()
    };
    let mut tokens = Vec::new();
    let mut at = 0;
    while let Some(&first) = bytes.get(at) {
        let start = at;
        at += 1;
        if b" \t,;".contains(&first) {
            continue;
        }
        if first == b'?' {
            tokens.push(Token::Value(f64::NAN));
            continue;
        }
        if !first.is_ascii() {
            return Err("it holds a character that is no part of a number".into());
        }
        at = run(at, |&byte| byte.is_ascii_digit() || byte == b'.');
        let token = if let Some((make, digit)) = letter(first) {
            plain(&format!("{digit}{}", &line[start + 1..at])).map(make)
        } else {
            let is_exponent = match bytes[at..] {
                [b'E' | b'e', b'+' | b'-', b'0'..=b'9', ..] => !compressed || tokens.is_empty(),
                [b'E' | b'e', b'0'..=b'9', ..] => {
                    !compressed
                        && line[start..at].contains('.')
                        && (!tokens.is_empty() || line.contains([' ', ',']))
                }
                _ => false,
            };
            if is_exponent {
                at = run(at + 2, u8::is_ascii_digit);
            }
            plain(&line[start..at]).map(Token::Value)
        };
        let shown = || excerpt(&line[start..at]);
        tokens.push(token.ok_or_else(|| format!("`{}` is not a number", shown()))?);
    }
    Ok(tokens)
}

/// What a letter makes of a number, and the signed digit that it stands for.
fn letter(byte: u8) -> Option<(MakeToken, i8)> {
    let from = |zero: u8| (byte - zero) as i8;
    Some(match byte {
        b'@'..=b'I' => (Token::Value, from(b'@')),
        b'a'..=b'i' => (Token::Value, -from(b'`')),
        b'%' => (Token::Difference, 0),
        b'J'..=b'R' => (Token::Difference, from(b'I')),
        b'j'..=b'r' => (Token::Difference, -from(b'i')),
        b'S'..=b'Z' => (Token::Count, from(b'R')),
        b's' => (Token::Count, 9),
        _ => return None,
    })
}
