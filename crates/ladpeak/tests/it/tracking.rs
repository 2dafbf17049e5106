use ladpeak::{Error, NoiseModel, Options, Tracker};

use crate::series::{Series, bell, daily, slides};

#[test]
fn each_forecast_uses_only_the_past() {
    let Series { x, y } = slides(30, 40.0, 1);
    let whole = ladpeak::track(&x, &y).unwrap();
    let mut tracker = Tracker::new();
    for len in 1..=30 {
        let forecast = tracker.push(x[len - 1], y[len - 1]).unwrap();
        assert_eq!(forecast, (len >= 3).then(|| ladpeak::forecast(&x[..len], &y[..len]).unwrap()));
        let so_far = tracker.track();
        for (known, eventual) in [(so_far.entry(), whole.entry()), (so_far.exit(), whole.exit())] {
            assert_eq!(
                known,
                Some(eventual.unwrap()).filter(|run| run.confirmed_at() <= x[len - 1])
            );
        }
    }
    assert_eq!(tracker.finish(), whole);
}

#[test]
fn a_parameter_settles_where_it_stops_changing() {
    let Series { x, y } = slides(30, 100.0, 4);
    let track = Options::new().horizon(30.0).settle_tolerance(0.02).track(&x, &y).unwrap();
    let (estimates, settled) = (track.estimates(), track.settled().unwrap());
    let check = |count: usize, values: Vec<f64>, tolerance: f64| {
        let is_final = |value: &f64| (value / values[27] - 1.0).abs() <= tolerance;
        assert!(values[count - 3..].iter().all(is_final) && !is_final(&values[count - 4]));
    };
    check(settled.location(), estimates.iter().map(|e| e.location()).collect(), 0.0);
    check(settled.width(), estimates.iter().map(|e| e.width()).collect(), 0.02);
    check(settled.amplitude(), estimates.iter().map(|e| e.amplitude()).collect(), 0.02);
}

#[test]
fn the_location_settles_after_about_12_days_at_snr_1000_and_18_at_100() {
    for (snr, expected) in [(1000.0, 12), (100.0, 18)] {
        let days = (0..25).map(|seed| {
            let Series { x, y } = slides(30, snr, seed);
            Options::new().horizon(30.0).track(&x, &y).unwrap().settled().unwrap().location()
        });
        let mut days: Vec<usize> = days.collect();
        days.sort_unstable();
        assert!(days[12].abs_diff(expected) <= 1, "{days:?}");
    }
}

#[test]
fn repeating_a_bound_is_no_entry() {
    for Series { x, y } in [daily(15, |x| (0.3 * x).exp()), daily(15, |_| 0.0)] {
        let track = Options::new().horizon(30.0).track(&x, &y).unwrap();
        assert_eq!((track.entry(), track.exit(), track.settled()), (None, None, None));
    }
}

#[test]
fn a_peak_long_past_is_no_entry() {
    let Series { x, y } = daily(20, |x| bell(x, 5.0, 2.0));
    let entry = |y: &[f64]| Options::new().horizon(30.0).track(&x, y).unwrap().entry();
    assert_eq!(entry(&y).unwrap().samples(), 2..=5);
    // So uneven a blip stands out only against a long calm after it.
    let blip = [&[3.0, 0.0, 0.0, 1.0, 3.0, 2.0, 2.0, 0.0, 0.0, 0.0, 1.0][..], &[0.0; 29]].concat();
    let track = ladpeak::track(&daily(40, |_| 0.0).x, &blip).unwrap();
    assert!(track.settled().is_some());
    assert_eq!(track.entry(), None);
}

#[test]
fn tolerances_are_in_sampling_steps() {
    let Series { x, y } = slides(30, 40.0, 2);
    let seconds: Vec<f64> = x.iter().map(|day| 1.7e9 + 86400.0 * day).collect();
    let [days, seconds] = [x, seconds].map(|x| ladpeak::track(&x, &y).unwrap());
    assert_eq!(days.entry().unwrap().samples(), seconds.entry().unwrap().samples());
    assert_eq!(days.settled(), seconds.settled());
}

#[test]
fn a_bad_observation_is_dropped_and_a_skipped_one_is_counted() {
    let options = Options::new().noise_model(NoiseModel::Multiplicative);
    let mut strict = options.tracker().unwrap();
    assert_eq!(strict.push(1.0, 0.0), Err(Error::NotPositive { index: 0, value: 0.0 }));
    assert_eq!(strict.push(1.0, 1.0), Ok(None));
    assert_eq!(strict.push(1.0, 2.0).unwrap_err().index(), Some(1));
    assert_eq!(strict.push(2.0, f64::NAN).unwrap_err().index(), Some(1));
    assert_eq!(strict.push(2.0, 2.0), Ok(None));
    assert!(strict.push(3.0, 3.0).unwrap().is_some());

    let Series { x, .. } = daily(6, |_| 0.0);
    let track = options.skip_non_positive().track(&x, &[0.0, 1.0, 2.0, 3.0, -1.0, 2.0]).unwrap();
    assert!(track.estimates().iter().map(|estimate| estimate.index()).eq([3, 5]));
}
