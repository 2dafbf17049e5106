//! Checks on input slices. Each reports the first fault it meets.

use crate::{Column, InputError};

/// Checks that every value is finite.
///
/// # Errors
/// [`InputError::NotFinite`].
pub fn finite(column: Column, values: &[f64]) -> Result<(), InputError> {
    within(column, values, f64::MAX)
}

/// Checks that no value's magnitude is above `limit`.
///
/// # Errors
/// [`InputError::NotFinite`] or [`InputError::TooLarge`].
pub fn within(column: Column, values: &[f64], limit: f64) -> Result<(), InputError> {
    let Some(index) = first_failing(values, |value| value.abs() <= limit) else { return Ok(()) };
    let value = values[index];
    Err(if value.is_finite() {
        InputError::TooLarge { column, index, value }
    } else {
        InputError::NotFinite { column, index, value }
    })
}

/// Checks that `values` is as long as y, which has `expected` samples.
///
/// # Errors
/// [`InputError::LengthMismatch`].
pub fn length(column: Column, values: &[f64], expected: usize) -> Result<(), InputError> {
    let found = values.len();
    if found == expected {
        Ok(())
    } else {
        Err(InputError::LengthMismatch { column, found, expected })
    }
}

/// Checks that there are `expected` finite weights, none negative and not all zero.
///
/// # Errors
/// The [`InputError`] for the first of these that fails.
pub fn weights(weights: &[f64], expected: usize) -> Result<(), InputError> {
    length(Column::Weights, weights, expected)?;
    finite(Column::Weights, weights)?;
    if let Some(index) = first_failing(weights, |weight| weight >= 0.0) {
        return Err(InputError::NegativeWeight { index, value: weights[index] });
    }
    if expected > 0 && weights.iter().all(|&weight| weight == 0.0) {
        return Err(InputError::AllWeightsZero);
    }
    Ok(())
}

/// Checks that there are `expected` finite positions, each above the one before.
///
/// # Errors
/// The [`InputError`] for the first of these that fails.
pub fn increasing(x: &[f64], expected: usize) -> Result<(), InputError> {
    length(Column::X, x, expected)?;
    finite(Column::X, x)?;
    match x.windows(2).position(|pair| pair[0] >= pair[1]) {
        Some(i) => Err(InputError::NotIncreasing { index: i + 1, value: x[i + 1], previous: x[i] }),
        None => Ok(()),
    }
}

/// Tests a whole chunk without branching, which the compiler turns into vector instructions.
fn first_failing(values: &[f64], passes: impl Fn(f64) -> bool) -> Option<usize> {
    const CHUNK: usize = 256;
    let start = CHUNK
        * vectorised(
            #[inline(always)]
            || {
                let all_pass =
                    |chunk: &[f64]| chunk.iter().fold(true, |all, &value| all & passes(value));
                values.chunks(CHUNK).position(|chunk| !all_pass(chunk))
            },
        )?;
    values[start..].iter().position(|&value| !passes(value)).map(|offset| start + offset)
}

/// Runs `work` as compiled for the best instruction set of this processor.
fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(feature = "std")]
    return fearless_simd::dispatch!(fearless_simd::Level::new(), _ => work());
    #[cfg(not(feature = "std"))]
    work()
}
