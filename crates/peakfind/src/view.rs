//! Reduces valleys, missing samples and periodic data to a plain search for peaks, and converts the
//! results back.

use std::borrow::Cow;

use peakkit_core::{Column, InputError, Kind, check};

use crate::Peak;

/// Sums and differences of a few values this large are still finite.
const LARGEST: f64 = f64::MAX / 16.0;

/// The position of each sample.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Axis<'a>(Option<&'a [f64]>);

impl Axis<'_> {
    #[inline]
    pub(crate) fn at(self, index: usize) -> f64 {
        // Through a signed integer, the conversion is one instruction.
        self.0.map_or(index as isize as f64, |x| x[index])
    }
}

/// The options that say how to read the data.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reading<'a> {
    pub(crate) x: Option<&'a [f64]>,
    pub(crate) kind: Kind,
    pub(crate) edges: bool,
    pub(crate) wrap: bool,
    pub(crate) skip_missing: bool,
}

/// The data without missing samples, cut open if periodic, and negated if valleys are sought.
#[derive(Debug)]
pub(crate) struct View<'a> {
    pub(crate) y: Cow<'a, [f64]>,
    pub(crate) kind: Kind,
    /// Whether an end can be a peak.
    pub(crate) edges: bool,
    /// Periodic data start and end at their lowest sample, which thus comes twice.
    pub(crate) period: Option<f64>,
    x: Option<Cow<'a, [f64]>>,
    /// The caller's index of each sample, where they differ.
    sources: Option<Vec<usize>>,
    /// The caller's number of samples.
    len: usize,
}

impl<'a> View<'a> {
    pub(crate) fn new(y: &'a [f64], reading: Reading<'a>) -> Result<Self, InputError> {
        let Reading { x, kind, edges, wrap, skip_missing } = reading;
        if let Some(x) = x {
            check::increasing(x, y.len())?;
            check::within(Column::X, x, LARGEST)?;
        }
        let (edges, len) = (edges && !wrap, y.len());
        let mut view = Self {
            y: y.into(),
            kind,
            edges,
            period: None,
            x: x.map(Cow::from),
            sources: None,
            len,
        };
        if skip_missing && y.iter().any(|value| value.is_nan()) {
            let filled: Vec<f64> = y.iter().map(|&v| if v.is_nan() { 0.0 } else { v }).collect();
            check::within(Column::Y, &filled, LARGEST)?;
            view.gather((0..len).filter(|&i| !y[i].is_nan()).collect());
        } else {
            check::within(Column::Y, y, LARGEST)?;
        }
        if kind == Kind::Valley {
            view.y = view.y.iter().map(|value| -value).collect();
        }
        if wrap && view.y.len() > 1 {
            let span = Axis(x).at(len - 1) - Axis(x).at(0);
            view.unroll(span + span / (len - 1) as f64);
        }
        Ok(view)
    }

    /// The peaks of `y` as it stands, if all its values can be measured.
    pub(crate) fn plain(y: &'a [f64]) -> Option<Self> {
        let reading =
            Reading { x: None, kind: Kind::Peak, edges: false, wrap: false, skip_missing: false };
        Self::new(y, reading).ok()
    }

    pub(crate) fn axis(&self) -> Axis<'_> {
        Axis(self.x.as_deref())
    }

    /// Whether the indices differ from the caller's.
    pub(crate) fn is_rearranged(&self) -> bool {
        self.sources.is_some()
    }

    /// The caller's index of a sample.
    pub(crate) fn source(&self, index: usize) -> usize {
        self.sources.as_ref().map_or(index, |sources| sources[index])
    }

    /// For each of the caller's samples, its index here, unless it is missing.
    pub(crate) fn places(&self) -> Vec<Option<usize>> {
        let mut places = vec![None; self.len];
        (0..self.y.len()).for_each(|index| places[self.source(index)] = Some(index));
        places
    }

    /// Puts peaks into the caller's indices, positions and sign.
    pub(crate) fn restore(&self, peaks: &mut [Peak]) {
        if self.kind == Kind::Valley {
            peaks.iter_mut().for_each(|peak| *peak = peak.mirrored());
        }
        let Some(sources) = &self.sources else { return };
        for p in &mut *peaks {
            if let Some(period) = self.period.filter(|_| sources[p.index] < sources[0]) {
                for x in [
                    &mut p.position,
                    &mut p.left_crossing,
                    &mut p.right_crossing,
                    &mut p.start,
                    &mut p.end,
                ] {
                    *x -= period;
                }
            }
            let top = [&mut p.index, &mut p.first, &mut p.last];
            let feet = [&mut p.left_base, &mut p.right_base, &mut p.start_index, &mut p.end_index];
            top.into_iter().chain(feet).for_each(|index| *index = sources[*index]);
        }
        peaks.sort_by_key(Peak::index);
    }

    /// Puts a curve into the caller's order and sign, and bridges its gaps. With no sample to go
    /// by, there is no curve.
    pub(crate) fn restore_curve(&self, mut curve: Vec<f64>) -> Option<Vec<f64>> {
        curve.iter_mut().for_each(|value| *value *= self.kind.sign());
        if self.sources.is_none() {
            return Some(curve);
        }
        let mut restored: Vec<f64> = Vec::with_capacity(self.len);
        for (index, place) in self.places().into_iter().enumerate() {
            let Some(value) = place.map(|place| curve[place]) else { continue };
            let before = restored.last().copied().unwrap_or(value);
            let gap = index - restored.len();
            let step = (value - before) / (gap + 1) as f64;
            restored.extend((1..=gap).map(|i| before + step * i as f64).chain([value]));
        }
        restored.resize(self.len, *restored.last()?);
        Some(restored)
    }

    fn gather(&mut self, order: Vec<usize>) {
        self.x = Some(order.iter().map(|&i| self.axis().at(i)).collect());
        self.y = order.iter().map(|&i| self.y[i]).collect();
        self.sources = Some(order.into_iter().map(|i| self.source(i)).collect());
    }

    /// No peak's base lies beyond the lowest sample, so cutting the circle there changes nothing.
    fn unroll(&mut self, period: f64) {
        let len = self.y.len();
        let lowest = (0..len).fold(0, |best, i| if self.y[i] < self.y[best] { i } else { best });
        self.gather((lowest..len).chain(0..=lowest).collect());
        if let Some(x) = &mut self.x {
            x.to_mut()[len - lowest..].iter_mut().for_each(|x| *x += period);
        }
        self.period = Some(period);
    }
}
