//! Positions, widths, extents and areas against shapes whose own are known.

use peakfind::{Options, Peak};

use crate::assert_close;
use crate::signals::{bells, noisy};

/// A Gaussian's width at half height and its area, for a deviation and a height of 1.
const WIDTH: f64 = 2.354_820;
const AREA: f64 = 2.506_628;

#[test]
fn a_gaussian_is_measured_between_samples() {
    let y = bells(400, &[[200.3, 7.0, 10.0]]);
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
    let bells = bells(2000, &[[500.0, 10.0, 8.0], [1400.0, 3.0, 8.0]]);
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
    let y = bells(300, &[[130.0, 5.0, 10.0], [165.0, 4.0, 10.0]]);
    let peaks = peakfind::find(&y).unwrap();
    assert_eq!(peaks[0].end(), peaks[1].start());
    assert_close(peaks.iter().map(Peak::area).sum(), AREA * 90.0, 0.05);
    assert_close(peaks[0].area(), AREA * 50.0, 2.0);
}

#[test]
fn a_shoulder_belongs_to_its_peak() {
    let y = bells(600, &[[300.0, 10.0, 10.0], [332.0, 0.8, 16.0]]);
    let peaks = peakfind::find(&y).unwrap();
    assert_eq!(peaks.len(), 1);
    assert_close(peaks[0].area() / (AREA * (100.0 + 12.8)), 1.0, 0.01);
}

#[test]
fn noise_biases_no_measurement() {
    for (height, width) in [(1.2, 80.0), (10.0, 10.0)] {
        let measure = |seed| {
            let y = noisy(bells(3000, &[[1500.0, height, width]]), seed);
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
        let mut y = noisy(bells(2000, &[[1000.0, 10.0, 40.0]]), 1);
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

#[test]
fn height_and_fwhm_are_those_of_the_bell_on_any_slope() {
    for slope in [0.0, 0.01, -0.05] {
        let sloped = bells(400, &[[200.0, 7.0, 10.0]]).into_iter().zip(0..);
        let y: Vec<f64> = sloped.map(|(y, i)| y + 100.0 + slope * f64::from(i)).collect();
        for options in [Options::new(), Options::new().by_hand()] {
            let peak = options.find(&y).unwrap()[0];
            assert_close(peak.height(), 7.0, 0.2);
            assert_close(peak.fwhm(), WIDTH * 10.0, 0.6);
        }
    }
}

#[test]
fn distant_dips_change_only_prominence_and_width() {
    for seed in 0..20 {
        let plain = noisy(bells(400, &[[200.0, 200.0, 2.83]]), seed);
        for (depth, options) in [
            (600.0, Options::new()),
            (1e5, Options::new()),
            (600.0, Options::new().prominence(100.0..)),
        ] {
            let mut y = plain.clone();
            (0..10).chain(390..400).for_each(|i| y[i] -= depth);
            let [peak, alone] = [&y, &plain].map(|y| options.clone().top(1).find(y).unwrap()[0]);
            assert!(peak.width() > 300.0);
            assert_close(peak.fwhm(), 6.7, 0.15);
            assert_close(peak.height() / alone.height(), 1.0, 0.01);
            assert_close(peak.area() / alone.area(), 1.0, 0.03);
            assert_close(peak.position(), alone.position(), 0.05);
        }
    }
}

#[test]
fn a_spike_before_a_deep_trough_is_narrow() {
    let beat =
        |time: f64| [[time, 160.0, 2.0], [time + 6.0, -200.0, 2.0], [time + 60.0, 40.0, 15.0]];
    let y = noisy(bells(1000, &[100.0, 270.0, 440.0, 610.0, 780.0].map(beat).concat()), 1);
    let spikes = Options::new().major().find(&y).unwrap();
    assert_eq!(spikes.len(), 5);
    for spike in &spikes {
        assert_close(spike.fwhm(), 4.3, 0.6);
        assert_close(spike.height(), 160.0, 25.0);
    }
}
