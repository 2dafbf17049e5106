//! A check that several results must pass as they are read.

pub(crate) fn error(error: f64) -> Result<f64, String> {
    if error >= 0.0 && error.is_finite() {
        Ok(error)
    } else {
        Err(format!("the error is {error}, but must be finite and not negative"))
    }
}
