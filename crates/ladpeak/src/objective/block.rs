//! The samples and the terms of the loss, laid out for vector instructions.

pub(super) const LANES: usize = 8;

/// Consecutive samples. The last block is padded with samples that are not `present`.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Block {
    pub(super) x: [f64; LANES],
    pub(super) y: [f64; LANES],
    pub(super) present: [f64; LANES],
}

impl Block {
    pub(super) fn new(x: &[f64], y: &[f64]) -> Self {
        let padded = |values: &[f64]| std::array::from_fn(|i| values[i.min(values.len() - 1)]);
        let present = std::array::from_fn(|i| f64::from(i < x.len()));
        Self { x: padded(x), y: padded(y), present }
    }
}

/// The terms of the weighted median for one block.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Row {
    pub(super) value: [f64; LANES],
    pub(super) weight: [f64; LANES],
}
