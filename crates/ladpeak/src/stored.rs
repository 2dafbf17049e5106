//! The results as they are read, and the checks that they must pass.

use crate::problem::LARGEST_X;
use crate::shape::LARGEST_SKEW;
use crate::{Misfit, NoiseModel, Outlook};

/// Declares the unchecked twin of a result, which becomes that result if each condition holds.
macro_rules! checked {
    ($result:path, $name:ident { $($field:ident: $type:ty),+ $(,)? }
        $($holds:expr => $needs:literal),+ $(,)?) => {
        #[derive(serde::Deserialize)]
        pub(crate) struct $name {
            $($field: $type),+
        }

        impl TryFrom<$name> for $result {
            type Error = &'static str;

            fn try_from($name { $($field),+ }: $name) -> Result<Self, Self::Error> {
                $($holds.then_some(()).ok_or($needs)?;)+
                Ok(Self { $($field),+ })
            }
        }
    };
}

/// Whether these are positions up to the farthest horizon, so that no distance overflows.
fn are_places(values: &[f64]) -> bool {
    values.iter().all(|value| value.abs() <= 1e16 * LARGEST_X)
}

fn is_size(value: f64) -> bool {
    (0.0..=f64::MAX).contains(&value)
}

fn is_bell(location: f64, width: f64, height: f64) -> bool {
    are_places(&[location]) && width > 0.0 && width.is_finite() && height.is_finite()
}

checked! {
    crate::bell::Bell, Bell {
        location: f64,
        width: f64,
        anchor: f64,
        height: f64,
        skew: Option<f64>,
        background: Option<f64>,
    }
    skew.is_none_or(|skew| skew.abs() <= LARGEST_SKEW) => "the skew must be from -3 to 3",
    background.is_none_or(f64::is_finite) => "the background must be finite",
    is_bell(location, width, height) && are_places(&[anchor])
        => "a bell needs numbers in range and a positive width",
}

checked! {
    crate::Candidate, Candidate { location: f64, width: f64, amplitude: f64, loss: f64 }
    is_bell(location, width, amplitude)
        => "a candidate needs numbers in range and a positive width",
    is_size(loss) => "a candidate's loss must be finite and not negative",
}

checked! {
    crate::Interval, Interval { start: f64, end: f64, level: f64 }
    are_places(&[start, end]) && start <= end => "an interval must not end before it starts",
    level > 0.0 && level < 1.0 => "an interval's level must be above 0 and below 1",
}

checked! {
    crate::Forecast, Forecast {
        bell: crate::bell::Bell,
        loss: f64,
        noise_model: NoiseModel,
        horizon: f64,
        step: f64,
        outlook: Outlook,
        misfit: Option<Misfit>,
        interval: Option<crate::Interval>,
        profile: Vec<crate::Candidate>,
        fitted: Vec<f64>,
    }
    is_size(loss) && is_size(step) => "the loss and the step must be finite and not negative",
    are_places(&[horizon]) && bell.location <= horizon
        => "the horizon must be in range and not before the location",
    !profile.is_empty() && profile.is_sorted_by_key(|candidate| candidate.location)
        => "the profile needs candidates in order of location",
    fitted.iter().all(|value| value.is_finite()) => "the fitted values must be finite",
}

checked! {
    crate::Estimate, Estimate {
        index: usize,
        x: f64,
        location: f64,
        width: f64,
        amplitude: f64,
        loss: f64,
        step: f64,
        outlook: Outlook,
    }
    is_bell(location, width, amplitude) && are_places(&[x])
        => "an estimate needs numbers in range and a positive width",
    is_size(loss) && is_size(step) => "the loss and the step must be finite and not negative",
}

checked! {
    crate::Crossing, Crossing {
        first: usize,
        last: usize,
        from: f64,
        confirmed_at: f64,
        location: f64,
    }
    are_places(&[from, confirmed_at, location]) => "a run needs numbers in range",
    first < last && from < confirmed_at => "a run must end after it starts",
}

checked! {
    crate::Settled, Settled { location: usize, width: usize, amplitude: usize }
    location.min(width).min(amplitude) > 0 => "nothing settles before the first observation",
}

checked! {
    crate::Track, Track {
        estimates: Vec<crate::Estimate>,
        entry: Option<crate::Crossing>,
        exit: Option<crate::Crossing>,
        settled: Option<crate::Settled>,
    }
    estimates.is_sorted_by(|a, b| a.index < b.index && a.x < b.x)
        => "the estimates must be in the order of their observations",
    entry.is_some() || exit.is_none() => "an exit needs an entry",
    entry.iter().chain(&exit).map(|run| run.last).max() <= estimates.last().map(|last| last.index)
        => "a run ends after the last estimate",
}
