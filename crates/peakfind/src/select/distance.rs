//! Keeps peaks apart, in linear time.

/// Removes each of `tops` that is nearer than `distance` to a higher one that stays. Among equals the
/// leftmost counts as the higher. `index` gives a top's sample, and `x` the position of a sample.
pub(crate) fn thin<T: Copy>(
    y: &[f64],
    x: impl Fn(usize) -> f64,
    period: Option<f64>,
    tops: &mut Vec<T>,
    index: impl Fn(&T) -> usize,
    distance: f64,
) {
    let [first, .., last] = &tops[..] else { return };
    // Peaks exactly a distance apart stay, however the positions were rounded.
    let size = x(index(first)).abs().max(x(index(last)).abs());
    let distance = distance - 2.0 * f64::EPSILON * size.max(distance);
    let gap = |from: &T, to: &T| x(index(to)) - x(index(from));
    let is_higher = |a: &T, b: &T| y[index(a)] > y[index(b)];
    let Some(period) = period else {
        return thin_line(tops, is_higher, |from, to| gap(from, to) < distance);
    };

    // The highest top stays, so a circle can be cut there.
    let is_before = |a: &T, b: &T| index(a) < index(b);
    let beats = |a: &T, b: &T| is_higher(a, b) || !is_higher(b, a) && is_before(a, b);
    let is_near = |from: &T, to: &T| {
        gap(from, to) + if is_before(from, to) { 0.0 } else { period } < distance
    };
    let highest =
        (0..tops.len()).fold(0, |best, i| if beats(&tops[i], &tops[best]) { i } else { best });
    tops.rotate_left(highest);
    while matches!(&tops[..], [highest, .., last] if is_near(last, highest)) {
        tops.pop();
    }
    thin_line(tops, beats, is_near);
    tops.sort_by_key(index);
}

/// Gives the result of taking the highest top again and again, without sorting.
///
/// From the left, it notes the records: the tops that beat all before them. Once no top near the
/// latest record beats it, that record stays, and nothing to its left affects the tops beyond its
/// reach. The highest top left of its reach is an earlier record, which stays too, and so on.
fn thin_line<T: Copy>(
    tops: &mut Vec<T>,
    beats: impl Fn(&T, &T) -> bool,
    is_near: impl Fn(&T, &T) -> bool,
) {
    // `tops[..kept]` stay, the records follow them, and `tops[next..]` have not been seen.
    let (mut kept, mut next) = (0, 0);
    while let Some(mut record) = tops.get(next).copied() {
        tops[kept] = record;
        let mut latest = kept;
        next += 1;
        while let Some(top) = tops.get(next).copied().filter(|top| is_near(&record, top)) {
            if beats(&top, &record) {
                latest += 1;
                (tops[latest], record) = (top, top);
            }
            next += 1;
        }
        let mut staying = latest;
        for earlier in (kept..latest).rev() {
            let is_clear = !is_near(&tops[earlier], &tops[staying]);
            tops[staying - 1] = tops[earlier];
            staying -= usize::from(is_clear);
        }
        for number in staying..latest + 1 {
            tops[kept] = tops[number];
            kept += 1;
        }
    }
    tops.truncate(kept);
}
