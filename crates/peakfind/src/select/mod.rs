//! Choosing among peaks: by limits that the caller gives, and by rank.

mod distance;
mod interval;
mod limits;
mod rank;

pub(crate) use distance::thin;
pub(crate) use interval::Interval;
pub(crate) use limits::{Limits, drop_edges};
pub(crate) use rank::{keep_major, keep_top};

/// [`Vec::retain`] without a branch, which noise would send either way.
#[inline]
pub(crate) fn retain<T: Copy>(items: &mut Vec<T>, mut keep: impl FnMut(&T) -> bool) {
    let mut len = 0;
    for i in 0..items.len() {
        let item = items[i];
        items[len] = item;
        len += usize::from(keep(&item));
    }
    items.truncate(len);
}
