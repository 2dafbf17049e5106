//! The results as they are read, and the checks that they must pass.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use peakkit_core::{Direction, Extremum, Kind};
use serde::Deserialize;

#[derive(Deserialize)]
pub(crate) struct Detection {
    extremum: Extremum,
    sharpness: f64,
    low_high: f64,
}

impl TryFrom<Detection> for crate::Detection {
    type Error = String;

    fn try_from(Detection { extremum, sharpness, low_high }: Detection) -> Result<Self, String> {
        if !(sharpness > 0.0 && sharpness.is_finite()) {
            return Err(format!("sharpness is {sharpness}, but must be finite and above 0"));
        }
        Ok(Self { extremum, sharpness, low_high: ratio("low_high", low_high)? })
    }
}

#[derive(Deserialize)]
pub(crate) struct Ratios {
    max: f64,
    min: f64,
    max_mid: f64,
    min_mid: f64,
    kind: Option<Kind>,
}

impl TryFrom<Ratios> for crate::Ratios {
    type Error = String;

    fn try_from(read: Ratios) -> Result<Self, String> {
        Ok(Self {
            max: ratio("max", read.max)?,
            min: ratio("min", read.min)?,
            max_mid: ratio("max_mid", read.max_mid)?,
            min_mid: ratio("min_mid", read.min_mid)?,
            kind: read.kind,
        })
    }
}

fn ratio(name: &str, value: f64) -> Result<f64, String> {
    if (0.0..=1.0).contains(&value) {
        Ok(value)
    } else {
        Err(format!("{name} is {value}, but must be from 0 to 1"))
    }
}

#[derive(Deserialize)]
pub(crate) struct Segmentation {
    turning_points: Vec<crate::Detection>,
    breakpoints: Vec<usize>,
    directions: Vec<Option<Direction>>,
}

impl TryFrom<Segmentation> for crate::Segmentation {
    type Error = &'static str;

    fn try_from(read: Segmentation) -> Result<Self, Self::Error> {
        let Segmentation { turning_points, breakpoints, directions } = read;
        if breakpoints.first().is_some_and(|&first| first > 0)
            || !breakpoints.is_sorted_by(|a, b| a < b)
        {
            Err("the breakpoints must increase from 0")
        } else if directions.len() != breakpoints.len().saturating_sub(1) {
            Err("there must be one direction for each segment")
        } else if !turning_points.is_sorted_by(|a, b| a.last() < b.first() && a.kind() != b.kind())
        {
            Err("the turning points must alternate from left to right")
        } else if turning_points.last().map(|turn| turn.last()) > breakpoints.last().copied() {
            Err("a turning point lies beyond the last breakpoint")
        } else {
            Ok(Self { turning_points, breakpoints, directions })
        }
    }
}
