//! Keeps peaks apart.

use crate::measure::Summit;

/// Removes each summit that is nearer than `distance` to a higher one that stays.
///
/// Those that stay are a distance apart, so each summit is visited from at most two of them.
pub(crate) fn thin(
    y: &[f64],
    x: impl Fn(usize) -> f64,
    period: Option<f64>,
    summits: &mut Vec<Summit>,
    distance: f64,
) {
    let positions: Vec<f64> = summits.iter().map(|summit| x(summit.index())).collect();
    let (Some(first), Some(last)) = (positions.first(), positions.last()) else { return };
    // Peaks exactly a distance apart stay, however the positions were rounded.
    let distance = distance - 2.0 * f64::EPSILON * first.abs().max(last.abs()).max(distance);
    let period = period.unwrap_or(f64::INFINITY);

    let mut kept = vec![true; summits.len()];
    let keys = summits.iter().enumerate().map(|(number, summit)| key(y[summit.first], number));
    let mut keys: Vec<u128> = keys.collect();
    // Most summits fall to one of the highest few, so those are sorted first and the fallen never.
    let mut batch = keys.len() / 8 + 1;
    while !keys.is_empty() {
        batch = batch.min(keys.len());
        keys.select_nth_unstable(batch - 1);
        keys[..batch].sort_unstable();
        for winner in keys.drain(..batch).map(|key| key as usize) {
            if !kept[winner] {
                continue;
            }
            let gap = |other: usize| (positions[other] - positions[winner]).abs();
            let near = |&other: &usize| gap(other) < distance;
            let near_across_seam = |&other: &usize| period - gap(other) < distance;
            let (before, after) = (0..winner, winner + 1..positions.len());
            let mut remove = |other: usize| kept[other] = false;
            before.clone().rev().take_while(near).for_each(&mut remove);
            after.clone().take_while(near).for_each(&mut remove);
            before.take_while(near_across_seam).for_each(&mut remove);
            after.rev().take_while(near_across_seam).for_each(&mut remove);
        }
        super::retain(&mut keys, |&key| kept[key as usize]);
    }
    let mut kept = kept.into_iter();
    super::retain(summits, |_| kept.next() == Some(true));
}

/// An integer that sorts the higher first, and among equals the leftmost.
fn key(value: f64, number: usize) -> u128 {
    // Adding zero makes the two zeros equal.
    let bits = (value + 0.0).to_bits();
    let falling = if value < 0.0 { bits } else { !bits & (u64::MAX >> 1) };
    u128::from(falling) << 64 | number as u128
}
