//! Keeps peaks apart.

use peakkit_core::Extremum;

use crate::view::View;

/// Clears `kept` for each top that is nearer than `distance` to a higher one that stays.
///
/// The tops that stay are a distance apart, so each top is visited from at most two of them.
pub(super) fn thin(
    view: &View<'_>,
    tops: impl Iterator<Item = Extremum>,
    distance: f64,
    kept: &mut [bool],
) {
    let (mut positions, mut order, mut flags) = (Vec::new(), Vec::new(), Vec::new());
    for (top, flag) in tops.zip(kept).filter(|(_, kept)| **kept) {
        order.push((top.value(), positions.len()));
        positions.push(view.axis().at(top.index()));
        flags.push(flag);
    }
    let (Some(first), Some(last)) = (positions.first(), positions.last()) else { return };
    // Peaks exactly a distance apart stay, however the positions were rounded.
    let distance = distance - 2.0 * f64::EPSILON * first.abs().max(last.abs()).max(distance);
    let period = view.period.unwrap_or(f64::INFINITY);

    // Adding zero makes the two zeros equal.
    order.sort_unstable_by(|a, b| (b.0 + 0.0).total_cmp(&(a.0 + 0.0)).then(a.1.cmp(&b.1)));
    for (_, winner) in order {
        if !*flags[winner] {
            continue;
        }
        let gap = |other: usize| (positions[other] - positions[winner]).abs();
        let near = |&other: &usize| gap(other) < distance;
        let near_across_seam = |&other: &usize| period - gap(other) < distance;
        let (before, after) = (0..winner, winner + 1..positions.len());
        let mut remove = |other: usize| *flags[other] = false;
        before.clone().rev().take_while(near).for_each(&mut remove);
        after.clone().take_while(near).for_each(&mut remove);
        before.take_while(near_across_seam).for_each(&mut remove);
        after.rev().take_while(near_across_seam).for_each(&mut remove);
    }
}
