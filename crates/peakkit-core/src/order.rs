//! Medians and quantiles, by selection. Each function reorders its values.

/// The value that has `rank` others before it in sorted order. `rank` must be an index.
pub fn nth(values: &mut [f64], rank: usize) -> f64 {
    *values.select_nth_unstable_by(rank, f64::total_cmp).1
}

/// The value that has `share` of the values below it, or zero if there are none.
///
/// It is always one of the values: of an even number, a share of 0.5 gives the upper middle one.
pub fn quantile(values: &mut [f64], share: f64) -> f64 {
    match values.len() {
        0 => 0.0,
        len => nth(values, ((share * len as f64) as usize).min(len - 1)),
    }
}

/// The [`quantile`] of values that are not yet in a slice.
pub fn quantile_of(values: impl IntoIterator<Item = f64>, share: f64) -> f64 {
    quantile(&mut values.into_iter().collect::<alloc::vec::Vec<_>>(), share)
}

/// The middle value or the mean of the two middle ones, or zero if there are none.
pub fn median(values: &mut [f64]) -> f64 {
    let (upper, len) = (quantile(values, 0.5), values.len());
    if len % 2 == 1 {
        return upper;
    }
    // The selection has left the lower half in front.
    values[..len / 2].iter().copied().reduce(f64::max).map_or(upper, |lower| upper.midpoint(lower))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn agree_with_sorting(whole in prop::collection::vec(-5..5, 1..40), share in 0.0..1.0) {
            let values: alloc::vec::Vec<f64> = whole.into_iter().map(f64::from).collect();
            let (mut sorted, len) = (values.clone(), values.len());
            sorted.sort_by(f64::total_cmp);
            let middle = (sorted[(len - 1) / 2] + sorted[len / 2]) / 2.0;
            prop_assert_eq!(median(&mut values.clone()), middle);
            prop_assert_eq!(quantile(&mut values.clone(), 1.0), sorted[len - 1]);
            prop_assert_eq!(quantile_of(values, share), sorted[(share * len as f64) as usize]);
        }
    }

    #[test]
    fn no_values_give_zero() {
        assert_eq!((median(&mut []), quantile(&mut [], 0.9)), (0.0, 0.0));
    }
}
