//! The checks that a stored result must pass as it is read.

use crate::grid::LARGEST_X;

/// Declares an unchecked twin of a result, which becomes that result if each condition holds.
/// The twin is read under the result's name, since some formats store that name.
macro_rules! checked {
    ($result:ident from $twin:ident as $name:literal { $($field:ident: $type:ty),+ $(,)? }
        $($holds:expr => $needs:literal),+ $(,)?) => {
        #[derive(serde::Deserialize)]
        #[serde(rename = $name)]
        struct $twin {
            $($field: $type),+
        }

        impl TryFrom<$twin> for $result {
            type Error = &'static str;

            fn try_from($twin { $($field),+ }: $twin) -> Result<Self, Self::Error> {
                $($holds.then_some(()).ok_or($needs)?;)+
                Ok(Self { $($field),+ })
            }
        }
    };
}
pub(crate) use checked;

/// Whether these are positions up to the farthest horizon, so that no distance overflows.
pub(crate) fn are_places(values: &[f64]) -> bool {
    values.iter().all(|value| value.abs() <= 1e16 * LARGEST_X)
}

pub(crate) fn is_size(value: f64) -> bool {
    (0.0..=f64::MAX).contains(&value)
}

pub(crate) fn is_bell(location: f64, width: f64, height: f64) -> bool {
    are_places(&[location]) && width > 0.0 && width.is_finite() && height.is_finite()
}
