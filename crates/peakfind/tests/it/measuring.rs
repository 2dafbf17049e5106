//! Positions, widths, extents and areas against shapes whose own are known.

use peakfind::{Options, Peak};

use crate::assert_close;
use crate::signals::Signal;

/// A Gaussian's width at half height and its area, for a deviation and a height of 1.
const WIDTH: f64 = 2.354_820;
const AREA: f64 = 2.506_628;

#[test]
fn a_gaussian_is_measured_between_samples() {
    let y = Signal::new(0).flat(400).bell(200.3, 7.0, 10.0).y;
    for options in [Options::new(), Options::new().by_hand()] {
        let peak = options.find(&y).unwrap()[0];
        assert_close(peak.position(), 200.3, 1e-3);
        assert_close(peak.width(), WIDTH * 10.0, 0.03);
        assert_close(peak.area(), AREA * 70.0, 0.02);
        assert_close(peak.start(), 200.3 - 43.0, 1.0);
        assert_close(peak.end(), 200.3 + 43.0, 1.0);
    }
}

#[test]
fn the_vertex_of_a_parabola_is_exact_on_uneven_x() {
    let x = [0.0, 1.0, 4.0, 4.5, 9.0];
    let y = x.map(|x| -(x - 3.3) * (x - 3.3));
    assert_close(Options::new().x(&x).find(&y).unwrap()[0].position(), 3.3, 1e-12);
}

#[test]
fn the_area_is_above_a_sloping_baseline() {
    let bells = Signal::new(0).flat(2000).bell(500.0, 10.0, 8.0).bell(1400.0, 3.0, 8.0).y;
    let y: Vec<f64> = bells.iter().enumerate().map(|(i, y)| y + 100.0 + 0.002 * i as f64).collect();
    let peaks = peakfind::find(&y).unwrap();
    assert_eq!(peaks.len(), 2);
    for (peak, height) in peaks.iter().zip([10.0, 3.0]) {
        assert_close(peak.area() / (AREA * height * 8.0), 1.0, 0.005);
        assert_close(peak.start_baseline(), 100.0 + 0.002 * peak.start(), 0.005);
        assert!(peak.end() - peak.start() < 80.0);
    }
}

#[test]
fn overlapping_peaks_share_their_whole_area() {
    let y = Signal::new(0).flat(300).bell(130.0, 5.0, 10.0).bell(165.0, 4.0, 10.0).y;
    let peaks = peakfind::find(&y).unwrap();
    assert_eq!(peaks[0].end(), peaks[1].start());
    assert_close(peaks.iter().map(Peak::area).sum(), AREA * 90.0, 0.05);
    assert_close(peaks[0].area(), AREA * 50.0, 2.0);
}

#[test]
fn a_shoulder_belongs_to_its_peak() {
    let y = Signal::new(0).flat(600).bell(300.0, 10.0, 10.0).bell(332.0, 0.8, 16.0).y;
    let peaks = peakfind::find(&y).unwrap();
    assert_eq!(peaks.len(), 1);
    assert_close(peaks[0].area() / (AREA * (100.0 + 12.8)), 1.0, 0.01);
}

#[test]
fn noise_biases_no_measurement() {
    for (height, width) in [(1.2, 80.0), (10.0, 10.0)] {
        let measure = |seed| {
            let y = Signal::new(seed).flat(3000).bell(1500.0, height, width).white(1.0).y;
            Options::new().top(1).find(&y).unwrap()[0]
        };
        let peaks: Vec<Peak> = (0..30).map(measure).collect();
        let mean = |of: fn(&Peak) -> f64| peaks.iter().map(of).sum::<f64>() / 30.0;
        assert_close(mean(|peak| (peak.position() - 1500.0).abs()), 0.0, 0.2 * width);
        assert_close(mean(Peak::prominence) / height, 1.0, 0.1);
        assert_close(mean(Peak::width) / (WIDTH * width), 1.0, 0.1);
        assert_close(mean(Peak::area) / (AREA * height * width), 1.0, 0.1);
    }
}

#[test]
fn a_spike_on_a_peak_decides_nothing_but_alone_is_a_peak() {
    for place in [960, 990, 1000, 1045] {
        let mut y = Signal::new(1).flat(2000).bell(1000.0, 10.0, 40.0).white(1.0).y;
        y[place] += 25.0;
        y[300] += 25.0;
        let peaks = peakfind::find(&y).unwrap();
        assert_eq!((peaks.len(), peaks[0].index()), (2, 300));
        assert_close(peaks[1].position(), 1000.0, 3.0);
        assert_close(peaks[1].width(), WIDTH * 40.0, 10.0);
    }
}

#[test]
fn indices_from_elsewhere_climb_to_their_peaks() {
    let y = [0.0, 1.0, 4.0, 2.0, 1.0, 3.0, 3.0, 0.0, 6.0, 0.0];
    let peaks = peakfind::measure(&y, &[6, 1, 3]).unwrap();
    let found: Vec<_> = peaks.iter().map(|peak| (peak.index(), peak.prominence())).collect();
    assert_eq!(found, [(2, 4.0), (5, 2.0)]);
}
