//! The results as they are read, and the checks that they must pass.

use std::borrow::Cow;

use peakkit_core::{Column, Direction, Extremum, check};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::segmentation::check_breakpoints;

#[derive(Deserialize)]
pub(crate) struct Label {
    extremum: Extremum,
    scale: f64,
}

impl TryFrom<Label> for crate::Label {
    type Error = crate::Error;

    fn try_from(Label { extremum, scale }: Label) -> Result<Self, Self::Error> {
        crate::labelling::check_scale(scale).map(|()| Self { extremum, scale })
    }
}

#[derive(Deserialize)]
pub(crate) struct Segmentation {
    breakpoints: Vec<usize>,
    first_direction: Option<Direction>,
    error: f64,
}

impl TryFrom<Segmentation> for crate::Segmentation {
    type Error = Box<dyn std::error::Error>;

    fn try_from(read: Segmentation) -> Result<Self, Self::Error> {
        let Segmentation { breakpoints, first_direction, error } = read;
        check_breakpoints(&breakpoints, breakpoints.last().map_or(0, |end| end.saturating_add(1)))?;
        if breakpoints.len() > 2 && first_direction.is_none() {
            return Err("segments that alternate need a first direction".into());
        }
        Ok(Self { breakpoints, first_direction, error: checked_error(error)? })
    }
}

#[derive(Deserialize)]
pub(crate) struct Approximation {
    fitted: Vec<f64>,
    error: f64,
}

impl TryFrom<Approximation> for crate::Approximation {
    type Error = Box<dyn std::error::Error>;

    fn try_from(Approximation { fitted, error }: Approximation) -> Result<Self, Self::Error> {
        check::finite(Column::Y, &fitted)?;
        Ok(Self { fitted, error: checked_error(error)? })
    }
}

fn checked_error(error: f64) -> Result<f64, String> {
    if error >= 0.0 && error.is_finite() {
        Ok(error)
    } else {
        Err(format!("the error is {error}, but must be finite and not negative"))
    }
}

/// Checking stored labels would cost as much as making them again.
#[derive(Serialize, Deserialize)]
struct Labelling<'a> {
    y: Cow<'a, [f64]>,
}

impl Serialize for crate::Labelling<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Labelling { y: self.scan.y().into() }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for crate::Labelling<'_> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Labelling { y } = Labelling::deserialize(deserializer)?;
        crate::label(&y).map(crate::Labelling::into_owned).map_err(de::Error::custom)
    }
}
