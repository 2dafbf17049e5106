//! Shares the fast path between two threads.

use super::quick::{self, Step};
use crate::bytes::Taken;
use crate::model::Separator;

/// So many plain rows are read alone before a second thread is worth waking.
const ALONE: usize = 1024;

/// Gives what [`quick::rows`] gives.
///
/// The second thread's work is lost if the first meets a line that is not plain. So each round
/// takes on only a few times the rows read so far, which bounds the loss on an untidy file.
pub(super) fn rows(
    bytes: &[u8],
    steps: &[Step],
    separator: Separator,
    values: &mut [f64],
    stride: usize,
) -> Taken {
    let read = |start: usize, values: &mut [f64]| {
        quick::rows(&bytes[start..], steps, separator, values, stride)
    };
    if rayon::current_num_threads() == 1 || values.len() <= ALONE * stride {
        return read(0, values);
    }
    let mut taken = read(0, &mut values[..ALONE * stride]);
    let mut all_plain = taken.lines == ALONE;
    while all_plain {
        let (rest, room) = (&bytes[taken.bytes..], &mut values[taken.lines * stride..]);
        let half = (2 * taken.bytes).min(rest.len() / 2);
        let middle = memchr::memrchr(b'\n', &rest[..half]).map_or(0, |end| end + 1);
        let lines = memchr::memchr_iter(b'\n', &rest[..middle]).count();
        if lines < ALONE || lines * stride >= room.len() {
            return taken.and(read(taken.bytes, room));
        }
        let (front, back) = room.split_at_mut(lines * stride);
        let back_len = back.len().min(front.len());
        let (first, second) = rayon::join(
            || read(taken.bytes, front),
            || read(taken.bytes + middle, &mut back[..back_len]),
        );
        taken = taken.and(first);
        if first.bytes != middle {
            break;
        }
        taken = taken.and(second);
        all_plain = second.lines == lines;
    }
    taken
}

impl Taken {
    fn and(self, more: Self) -> Self {
        Self { lines: self.lines + more.lines, bytes: self.bytes + more.bytes }
    }
}
