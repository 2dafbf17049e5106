//! How our answer is compared with a peer's.

use anyhow::{Result, ensure};

/// How two answers, each a list of numbers, must relate. A failed check fails the run.
#[derive(Clone, Copy, Debug)]
pub enum Check {
    /// The same numbers.
    Equal,
    /// No difference above this fraction of the largest magnitude in the peer's answer.
    Close(f64),
    /// The numbers are losses, and none of ours exceeds the peer's by more than this fraction.
    NoWorse(f64),
    /// A rule of your own, on our answer and the peer's. It says in a few words what it found.
    Custom(fn(&[f64], &[f64]) -> Result<String>),
    /// The peer does another task and only serves as a unit of time. The report says so.
    Yardstick,
}

impl Check {
    /// Says in a few words how the answers agree, or fails with how they differ.
    pub(crate) fn judge(self, ours: &[f64], theirs: &[f64]) -> Result<String> {
        match self {
            Self::Yardstick => Ok("another task, not compared".into()),
            Self::Custom(rule) => rule(ours, theirs),
            Self::Equal => close(ours, theirs, 0.0),
            Self::Close(tolerance) => close(ours, theirs, tolerance),
            Self::NoWorse(tolerance) => {
                pairwise(ours, theirs, |a, b| a <= b + tolerance * b.abs())?;
                let better = ours.iter().zip(theirs).any(|(a, b)| *a < b - tolerance * b.abs());
                Ok(if better { "ours better" } else { "ours no worse" }.into())
            }
        }
    }
}

fn close(ours: &[f64], theirs: &[f64], tolerance: f64) -> Result<String> {
    let finite = theirs.iter().filter(|b| b.is_finite());
    let scale = finite.fold(0.0, |scale, b| b.abs().max(scale));
    pairwise(ours, theirs, |a, b| a == b || (a - b).abs() <= tolerance * scale)?;
    let gap = ours.iter().zip(theirs).fold(0.0, |gap, (a, b)| (a - b).abs().max(gap));
    Ok(if gap == 0.0 { "equal".into() } else { format!("differ by {:.0e}", gap / scale) })
}

fn pairwise(ours: &[f64], theirs: &[f64], holds: impl Fn(f64, f64) -> bool) -> Result<()> {
    ensure!(ours.len() == theirs.len(), "{} numbers against {}", ours.len(), theirs.len());
    ensure!(!ours.is_empty(), "both are empty");
    for (i, (&a, &b)) in ours.iter().zip(theirs).enumerate() {
        ensure!(holds(a, b), "number {i} is {a:?} against {b:?}");
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn closeness_is_relative_to_the_largest_value() {
        let (ours, theirs) = ([0.001, 100.0], [0.0, 100.0]);
        assert_eq!(Check::Close(1e-4).judge(&ours, &theirs).unwrap(), "differ by 1e-5");
        assert!(Check::Close(1e-6).judge(&ours, &theirs).is_err());
        assert!(Check::Equal.judge(&ours, &theirs).is_err());
        assert_eq!(Check::Equal.judge(&ours, &ours).unwrap(), "equal");
    }

    #[test]
    fn only_a_higher_loss_fails() {
        let check = Check::NoWorse(1e-3);
        assert_eq!(check.judge(&[0.9], &[1.0]).unwrap(), "ours better");
        assert_eq!(check.judge(&[1.0001], &[1.0]).unwrap(), "ours no worse");
        assert!(check.judge(&[1.1], &[1.0]).is_err());
    }

    #[test]
    fn nan_and_empty_or_short_answers_never_agree() {
        for check in [Check::Equal, Check::Close(1.0), Check::NoWorse(1.0)] {
            assert!(check.judge(&[f64::NAN], &[1.0]).is_err());
            assert!(check.judge(&[1.0], &[f64::NAN]).is_err());
            assert!(check.judge(&[], &[]).is_err());
            assert!(check.judge(&[1.0], &[1.0, 1.0]).is_err());
        }
    }
}
