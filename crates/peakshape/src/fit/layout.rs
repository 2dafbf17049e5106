//! Which parameters act on which samples.
//!
//! The samples are cut into blocks, and the parameters are numbered by the last block on which they
//! act. Two parameters then meet in the normal equations only if they share a block or a penalty.

use std::ops::Range;

use smallvec::SmallVec;

use super::model::{MIX, Model, Part, WIDTH};
use super::skyline::Skyline;

/// The most samples in a block.
pub(super) const BLOCK: usize = 128;

/// A part gets this many times the room that it needs, so that it can move and grow.
const ROOM: f64 = 1.3;

/// Parts overlap if they are closer than this many widths.
const OVERLAP: f64 = 1.5;

/// Neighbouring samples within one span of the baseline.
pub(super) struct Block {
    pub(super) samples: Range<usize>,
    pub(super) span: usize,
    pub(super) parts: SmallVec<[usize; 6]>,
}

pub(crate) struct Layout {
    pub(super) blocks: Vec<Block>,
    /// The number of each coefficient of the baseline.
    pub(super) ground: Vec<usize>,
    /// The numbers of each part's parameters.
    pub(super) parts: Vec<SmallVec<[usize; 4]>>,
    /// The left one of each two parts that overlap and have their own widths, with their mean width.
    pub(super) overlaps: Vec<(usize, f64)>,
    /// The stretch of x on which each part is computed.
    extents: Vec<[f64; 2]>,
    /// The lowest number that each parameter meets.
    firsts: Vec<usize>,
}

impl Layout {
    pub(super) fn new(model: &Model, x: &[f64]) -> Self {
        let mut blocks = blocks(model, x);
        // The first and last block of each parameter, in the order of their making.
        let mut reaches: Vec<[usize; 2]> = Vec::new();
        let mut make = |reach: [usize; 2]| {
            reaches.push(reach);
            reaches.len() - 1
        };
        let (order, end) = (model.ground.order(), blocks.len() - 1);
        let coefficient = |k: usize| {
            let first = blocks.partition_point(|block| block.span + order <= k);
            make([first, blocks.partition_point(|block| block.span <= k) - 1])
        };
        let mut ground: Vec<usize> =
            (0..model.ground.coefficients.len()).map(coefficient).collect();
        let shared_width = (model.same_width && !model.parts.is_empty()).then(|| make([0, end]));

        let (mut parts, mut extents) = (Vec::<SmallVec<[usize; 4]>>::new(), Vec::new());
        for (index, part) in model.parts.iter().enumerate() {
            let roomy = |edge: f64| part.position() + ROOM * (edge - part.position());
            let extent = part.extent(model.shape, model.faint).map(roomy);
            let reach = extent.map(|edge| {
                blocks[1..].partition_point(|block| x[block.samples.start.min(x.len() - 1)] <= edge)
            });
            blocks[reach[0]..=reach[1]].iter_mut().for_each(|block| block.parts.push(index));
            let parameter = |k| shared_width.filter(|_| k == WIDTH).unwrap_or_else(|| make(reach));
            parts.push((0..model.arity()).map(parameter).collect());
            extents.push(extent);
        }

        let mut sorted: Vec<usize> = (0..reaches.len()).collect();
        sorted.sort_by_key(|&made| reaches[made][1]);
        let mut numbers = vec![0; sorted.len()];
        sorted.iter().enumerate().for_each(|(number, &made)| numbers[made] = number);
        ground.iter_mut().chain(parts.iter_mut().flatten()).for_each(|made| *made = numbers[*made]);
        let first =
            |&made: &usize| sorted.partition_point(|&other| reaches[other][1] < reaches[made][0]);
        let mut firsts: Vec<usize> = sorted.iter().map(first).collect();
        let overlap = |(left, pair): (usize, &[Part])| {
            let width = pair[0].width().midpoint(pair[1].width());
            ((pair[1].position() - pair[0].position()).abs() < OVERLAP * width && !model.same_width)
                .then_some((left, width))
        };
        let overlaps: Vec<_> = model.parts.windows(2).enumerate().filter_map(overlap).collect();
        // A penalty joins two parameters even where their parts share no block.
        let mixes =
            (1..parts.len()).filter(|_| model.shape.has_mix()).map(|right| (right - 1, MIX));
        for (left, k) in mixes.chain(overlaps.iter().map(|&(left, _)| (left, WIDTH))) {
            let (a, b) = (parts[left][k], parts[left + 1][k]);
            firsts[a.max(b)] = firsts[a.max(b)].min(a.min(b));
        }
        Self { blocks, ground, parts, overlaps, extents, firsts }
    }

    /// The number of parameters.
    pub(super) fn len(&self) -> usize {
        self.firsts.len()
    }

    pub(super) fn matrix(&self) -> Skyline {
        Skyline::new(&self.firsts)
    }

    /// Whether every part of `model` is still within its room.
    pub(super) fn holds(&self, model: &Model) -> bool {
        model.parts.iter().zip(&self.extents).all(|(part, room)| {
            let [start, end] = part.extent(model.shape, model.faint);
            room[0] <= start && end <= room[1]
        })
    }

    /// About the number of products in one pass over the samples.
    pub(super) fn work(&self) -> usize {
        self.blocks
            .iter()
            .map(|block| block.samples.len() * 8 * (block.parts.len() + 1).pow(2))
            .sum()
    }
}

/// Each span has at least one block, which may be empty.
fn blocks(model: &Model, x: &[f64]) -> Vec<Block> {
    let (spans, mut blocks, mut start) = (&model.ground.spans, Vec::new(), 0);
    for span in 0..spans.len() {
        let end =
            spans.get(span + 1).map_or(x.len(), |next| x.partition_point(|&x| x < next.start));
        loop {
            let samples = start..end.min(start + BLOCK);
            start = samples.end;
            blocks.push(Block { samples, span, parts: SmallVec::new() });
            if start == end {
                break;
            }
        }
    }
    blocks
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fit::Ground;
    use crate::shape::{Background, Shape};

    #[test]
    fn overlapping_widths_meet_although_their_parts_share_no_block() {
        let part = |values| Part { values, bounds: [[0.0, 1e3]; 4], noise: 1.0, has_top: false };
        let model = Model {
            shape: Shape::Tailed,
            parts: vec![part([1.0, 100.0, 2.0, 0.5]), part([1.0, 240.0, 200.0, 0.97])],
            ground: Ground::formula(Background::None, 0.0, 400.0, 0.0),
            strengths: [1.0; 3],
            outer_mixes: [None; 2],
            same_width: false,
            faint: 0.99,
        };
        let layout = Layout::new(&model, &(0..400).map(f64::from).collect::<Vec<_>>());
        assert!(layout.blocks.iter().all(|block| block.parts.len() < 2));
        assert_eq!(layout.overlaps.len(), 1);
        assert!(layout.firsts[layout.parts[1][WIDTH]] <= layout.parts[0][WIDTH]);
    }
}
