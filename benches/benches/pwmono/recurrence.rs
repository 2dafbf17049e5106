//! The paper's dynamic programme over local extrema, in O(n u + k u²) for u local maxima.

use isotonic::{Direction, Incremental, Pool};

/// The least error of `sections` sections, the first rising.
pub(crate) fn least_error(y: &[f64], sections: usize) -> f64 {
    let scan = peakkit_core::scan(y).expect("the data are finite");
    // Rising sections go from a valley to a peak, falling ones back; the ends count as both.
    let nodes = |kind| -> Vec<usize> {
        [0].into_iter()
            .chain(scan.of_kind(kind).map(|turn| turn.first()))
            .chain([y.len()])
            .collect()
    };
    let nodes = [nodes(peakkit_core::Kind::Valley), nodes(peakkit_core::Kind::Peak)];
    let mut starts: Vec<(usize, usize, usize)> = (0..2)
        .flat_map(|side| {
            nodes[side].iter().enumerate().map(move |(rank, &start)| (start, side, rank))
        })
        .collect();
    starts.sort_unstable();
    starts.retain(|start| start.0 < y.len());

    // The paper's γ: `best[m][rank]` is the least error of m sections up to that node.
    let mut best: Vec<Vec<f64>> =
        (0..=sections).map(|m| vec![f64::INFINITY; nodes[m % 2].len()]).collect();
    best.iter_mut().for_each(|layer| layer[0] = 0.0);
    let mut fits = [Direction::Rising, Direction::Falling].map(Incremental::new);
    let mut costs = Vec::new();
    for (start, side, rank) in starts {
        // One pass gives α or β from this start to every end, and serves all layers.
        let ends = &nodes[1 - side];
        let first_end = ends.partition_point(|&end| end <= start);
        let (fit, mut done) = (&mut fits[side], start);
        fit.clear();
        costs.clear();
        for &end in &ends[first_end..] {
            y[done..end].iter().for_each(|&value| fit.push_pool(Pool::new(value, 1.0)));
            costs.push(fit.sse());
            done = end;
        }
        for layer in (side..sections).step_by(2) {
            let before = best[layer][rank];
            for (least, cost) in best[layer + 1][first_end..].iter_mut().zip(&costs) {
                *least = if before + cost < *least { before + cost } else { *least };
            }
        }
    }
    best.iter().map(|layer| layer[layer.len() - 1]).fold(f64::INFINITY, f64::min)
}
