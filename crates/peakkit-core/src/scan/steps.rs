//! Compares each sample with the next, 64 at a time.

/// The number of samples whose bits share a word.
pub(super) const BLOCK: usize = u64::BITS as usize;

/// Bit `i` tells which way the data go from a block's sample `i` to the next.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Steps {
    pub(super) rises: u64,
    pub(super) falls: u64,
}

/// A block's samples and the first of the next.
type Window = [f64; BLOCK + 1];

/// Visits the steps of every block, those past the end being flat. Tells whether `y` is finite.
pub(super) fn for_each(y: &[f64], visit: impl FnMut(Steps)) -> bool {
    #[cfg(feature = "std")]
    return fearless_simd::dispatch!(fearless_simd::Level::new(), simd => {
        walk(y, #[inline(always)] |window| vector(simd, window), visit)
    });
    #[cfg(not(feature = "std"))]
    walk(y, scalar, visit)
}

#[inline(always)]
fn walk(
    y: &[f64],
    compare: impl Fn(&Window) -> (Steps, bool),
    mut visit: impl FnMut(Steps),
) -> bool {
    let mut all_finite = true;
    let mut padded: Window;
    for start in (0..y.len()).step_by(BLOCK) {
        let rest = &y[start..];
        let window = match rest.first_chunk() {
            Some(window) => window,
            None => {
                padded = [y[y.len() - 1]; BLOCK + 1];
                padded[..rest.len()].copy_from_slice(rest);
                &padded
            }
        };
        let (steps, finite) = compare(window);
        all_finite &= finite;
        visit(steps);
    }
    all_finite
}

/// The block's steps, and whether its samples are finite.
#[cfg(any(test, not(feature = "std")))]
fn scalar(window: &Window) -> (Steps, bool) {
    let mut steps = Steps::default();
    let mut finite = true;
    for (i, pair) in window.windows(2).enumerate() {
        steps.rises |= u64::from(pair[0] < pair[1]) << i;
        steps.falls |= u64::from(pair[0] > pair[1]) << i;
        finite &= pair[0].is_finite();
    }
    (steps, finite)
}

/// The block's steps, and whether its samples are finite.
#[cfg(feature = "std")]
#[inline(always)]
fn vector<S: fearless_simd::Simd>(simd: S, window: &Window) -> (Steps, bool) {
    use fearless_simd::prelude::*;

    let lanes = S::f64s::LEN;
    // Each lane gathers the bits of its own samples, so masks leave the vector unit once a block.
    let mut bits = S::u64s::from_fn(simd, |lane| 1 << lane);
    let (mut rises, mut falls) = (S::u64s::splat(simd, 0), S::u64s::splat(simd, 0));
    // Zero times a sample is zero, unless the sample is infinite or NaN.
    let mut zero = S::f64s::splat(simd, 0.0);
    for i in (0..BLOCK / lanes).map(|i| i * lanes) {
        let here = S::f64s::from_slice(simd, &window[i..i + lanes]);
        let next = S::f64s::from_slice(simd, &window[i + 1..i + 1 + lanes]);
        rises = here.simd_lt(next).select(rises | bits, rises);
        falls = here.simd_gt(next).select(falls | bits, falls);
        bits <<= lanes as u32;
        zero *= here;
    }
    (Steps { rises: rises.reduce_sum(), falls: falls.reduce_sum() }, zero.simd_eq(zero).all_true())
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use fearless_simd::{Level, dispatch};
    use proptest::prelude::*;

    use super::*;

    /// Every instruction set that this processor has.
    fn levels() -> impl Iterator<Item = Level> {
        let best = Level::new();
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let older = [best.as_sse4_2().map(Level::Sse4_2), best.as_avx2().map(Level::Avx2)];
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
        let older = [None];
        older.into_iter().flatten().chain([Level::baseline(), best])
    }

    proptest! {
        #[test]
        fn vector_equals_scalar(
            mut window in prop::array::uniform::<_, { BLOCK + 1 }>(
                prop::sample::select(&[-f64::MAX, -1.0, -0.0, 0.0, 5e-324, 1.0, f64::MAX][..])
            ),
            odd in prop::sample::select(&[2.0, f64::NAN, f64::INFINITY, f64::NEG_INFINITY][..]),
            place in 0..=BLOCK,
        ) {
            window[place] = odd;
            for level in levels() {
                prop_assert_eq!(dispatch!(level, simd => vector(simd, &window)), scalar(&window));
            }
        }
    }
}
