//! Filters a vector at a steady speed.

/// [`Vec::retain`] without a branch, which noisy data would make unpredictable.
#[inline]
pub(crate) fn retain<T: Copy>(items: &mut Vec<T>, mut keep: impl FnMut(&T) -> bool) {
    let (all, mut len) = (items.as_mut_slice(), 0);
    for i in 0..all.len() {
        let item = all[i];
        all[len] = item;
        len += usize::from(keep(&item));
    }
    items.truncate(len);
}
