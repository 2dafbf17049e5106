//! Large buffers.
//!
//! The first write to each fresh 4 KiB page is a fault, and for a result of many megabytes the faults
//! take longer than our fastest methods. Many Linux systems give 2 MiB pages only to memory that
//! asks for them, as NumPy's arrays do.

use alloc::vec::Vec;

/// An empty vector with room for `capacity` items, in huge pages if it is large.
#[inline]
pub fn with_capacity<T>(capacity: usize) -> Vec<T> {
    advised(Vec::with_capacity(capacity))
}

/// Asks for huge pages for those parts of `buffer` that are not yet written, and returns it.
#[inline]
pub fn advised<T>(mut buffer: Vec<T>) -> Vec<T> {
    advise(&mut buffer);
    buffer
}

/// Like [`advised`], in place.
#[inline]
pub fn advise<T>(buffer: &mut Vec<T>) {
    const HUGE_PAGE: usize = 2 << 20;
    let (start, bytes) = (buffer.as_mut_ptr().cast::<u8>(), buffer.capacity() * size_of::<T>());
    if bytes >= 2 * HUGE_PAGE {
        let skip = start.addr().wrapping_neg() % HUGE_PAGE;
        ask_for_huge_pages(start.wrapping_add(skip), (bytes - skip) / HUGE_PAGE * HUGE_PAGE);
    }
}

#[cfg(all(feature = "std", target_os = "linux", not(miri)))]
#[expect(unsafe_code, reason = "no safe wrapper takes memory that a `Vec` owns")]
fn ask_for_huge_pages(start: *mut u8, bytes: usize) {
    // SAFETY: this advice changes neither the contents nor the validity of any memory, only the size
    // of the pages behind it. If the system refuses it, nothing changes at all.
    unsafe { libc::madvise(start.cast(), bytes, libc::MADV_HUGEPAGE) };
}

#[cfg(not(all(feature = "std", target_os = "linux", not(miri))))]
fn ask_for_huge_pages(_: *mut u8, _: usize) {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn advice_keeps_the_contents_at_any_size() {
        for len in [0, 1, 1 << 19, (1 << 20) + 3] {
            let mut buffer = advised((0..len).collect::<Vec<u64>>());
            buffer.push(len);
            assert!(buffer.into_iter().eq(0..=len));
        }
        assert!(with_capacity::<()>(usize::MAX).is_empty());
    }
}
