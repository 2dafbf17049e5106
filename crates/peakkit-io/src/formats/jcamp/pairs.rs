//! Tables such as `(XY..XY)`: groups of numbers that begin with x and y.

use super::asdf::{Token, tokens};
use super::records::damaged;
use crate::bytes::Line;
use crate::model::number::{plain, setting};
use crate::model::steps::is_ordered;
use crate::model::{Budget, Error, LineMap};

/// x, y, and the line of each point.
pub(super) type Points = (Vec<f64>, Vec<f64>, LineMap);

/// The standard parts numbers by commas, but some writers also use them as decimal marks. That
/// reading is taken if only it gives the stated count or, without one, an x in order.
pub(super) fn decode(
    lines: &[Line],
    form: &str,
    count: Option<usize>,
    budget: &Budget,
) -> Result<Points, Error> {
    let group = form.trim_matches(['(', ')']).split('.').next().unwrap_or_default();
    if !(2..=4).contains(&group.len()) || !group.bytes().all(|byte| byte.is_ascii_alphabetic()) {
        return Err(Error::unsupported(format!(
            "JCAMP-DX tables of the form `{form}` are not read"
        )));
    }
    let read = |numbers: fn(&str) -> Vec<Option<f64>>| {
        let mut points = Points::default();
        for line in lines {
            budget.afford(16 * line.text.len())?;
            budget.afford_table(points.0.len(), 3)?;
            for numbers in numbers(&line.text).chunks(group.len()) {
                let (&[Some(x), Some(y), ..], true) = (numbers, numbers.len() == group.len())
                else {
                    let cause = format!("it does not hold groups of {} plain numbers", group.len());
                    return Err(Error::broken_row(line.number, &line.text, cause));
                };
                points.2.push(points.0.len(), line.number);
                points.0.push(x);
                points.1.push(y);
            }
        }
        match (count, points.0.len()) {
            (Some(count), found) if count != found => {
                Err(damaged(format!("NPOINTS is {count}, but the table has {found} points")))
            }
            _ => Ok(points),
        }
    };
    let standard = read(by_the_standard);
    let is_sound = |points: &Points| count.is_some() || is_ordered(&points.0);
    if standard.as_ref().is_ok_and(is_sound) || lines.iter().any(|line| line.text.contains('.')) {
        return standard;
    }
    // Without a count, `41,5 43,9` in a list that is out of order must stay two pairs.
    let has_room = count.is_some()
        || lines.iter().all(|line| line.text.contains([';', '\t']) || line.text.contains(", "));
    read(with_decimal_commas)
        .ok()
        .filter(|points| has_room && is_sound(points))
        .map_or(standard, Ok)
}

/// None stands for a word, such as the multiplicity of a peak.
fn by_the_standard(text: &str) -> Vec<Option<f64>> {
    let mut numbers = Vec::new();
    for word in text.split([' ', '\t', ',', ';', '(', ')']).filter(|word| !word.is_empty()) {
        match (plain(word), word.contains(char::is_alphabetic)) {
            (None, false) => {
                // Signs may part packed numbers, and `?` is missing.
                let value =
                    |token| if let Token::Value(value) = token { Some(value) } else { None };
                numbers.extend(
                    tokens(word).map_or(vec![None], |all| all.into_iter().map(value).collect()),
                );
            }
            (number, _) => numbers.push(number),
        }
    }
    numbers
}

fn with_decimal_commas(text: &str) -> Vec<Option<f64>> {
    let words = text.split([' ', '\t', ';']).map(|word| word.trim_end_matches(','));
    words.filter(|word| !word.is_empty()).map(setting).collect()
}
