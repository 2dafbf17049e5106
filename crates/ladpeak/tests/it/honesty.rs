//! The interval, and the outlook.

use ladpeak::{Options, Outlook};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use crate::series::{Series, bell, daily, laplace, slides};

fn outlook(Series { x, y }: Series) -> Outlook {
    ladpeak::forecast(&x, &y).unwrap().outlook()
}

#[test]
fn each_reason_for_doubt_is_told_apart() {
    assert_eq!(outlook(daily(20, |x| (0.2 * x).exp())), Outlook::AtHorizon);
    assert_eq!(outlook(daily(20, |x| (-0.2 * x).exp())), Outlook::AtStart);
    assert_eq!(outlook(daily(20, |x| x)), Outlook::Straight);
    assert_eq!(outlook(daily(20, |_| 3.0)), Outlook::Flat);
    assert_eq!(outlook(daily(20, |_| 0.0)), Outlook::Flat);
    assert_eq!(outlook(daily(20, |x| f64::from(x == 9.0))), Outlook::Spike);
    assert_eq!(outlook(daily(20, |x| f64::from(x == 20.0))), Outlook::Spike);
    assert_eq!(outlook(slides(20, 100.0, 0)), Outlook::InSight);
    assert!((0..10).any(|seed| outlook(slides(14, 30.0, seed)) == Outlook::OpenEnded));
}

#[test]
fn noise_and_unchecked_growth_seldom_show_a_peak() {
    let curves: [fn(f64) -> f64; 3] = [|_| 0.0, |_| 10.0, |x| (0.15 * x).exp()];
    let random = &mut Pcg64::seed_from_u64(0);
    for curve in curves {
        let outlooks = (0..60).map(|_| outlook(daily(30, |x| curve(x) + laplace(random))));
        assert!(outlooks.filter(|outlook| outlook.is_in_sight()).count() <= 6);
    }
}

#[test]
fn growth_to_a_far_horizon_saturates_the_amplitude_but_not_the_fit() {
    let Series { x, y } = daily(20, |x| (0.5 * x).exp());
    let forecast = Options::new().horizon(1e6).forecast(&x, &y).unwrap();
    assert!(forecast.at_horizon());
    assert_eq!(forecast.amplitude(), f64::MAX);
    crate::assert_close(forecast.predict(21.0), 10.5_f64.exp(), 1e-4);
}

#[test]
fn the_interval_of_a_trusted_bell_covers_about_as_often_as_it_claims() {
    let covers = |&seed: &u64| {
        let random = &mut Pcg64::seed_from_u64(seed);
        let location = random.random_range(20.0..24.0);
        let Series { x, y } = daily(16, |x| bell(x, location, 10.0) + 0.01 * laplace(random));
        let options = Options::new().trust_model().horizon(32.0).interval(0.8);
        let forecast = options.forecast(&x, &y).unwrap();
        let interval = forecast.interval().unwrap();
        assert!(interval.contains(forecast.location()));
        interval.contains(location)
    };
    let hits = (0..100).filter(covers).count();
    assert!((70..=92).contains(&hits), "{hits} of 100");
}

#[test]
fn the_interval_follows_its_seed_and_its_level() {
    let Series { x, y } = slides(17, 100.0, 2);
    let interval = |level, seed| {
        Options::new().interval(level).seed(seed).forecast(&x, &y).unwrap().interval().unwrap()
    };
    let (usual, tight) = (interval(0.9, 1), interval(0.5, 1));
    assert_eq!(usual, interval(0.9, 1));
    assert_ne!(usual, interval(0.9, 2));
    assert!(usual.start() < tight.start() && tight.end() < usual.end());
    assert_eq!(ladpeak::forecast(&x, &y).unwrap().interval(), None);
}

#[test]
fn the_interval_spans_what_the_data_leave_open() {
    let ends = |Series { x, y }: Series| {
        let forecast = Options::new().horizon(30.0).interval(0.9).forecast(&x, &y).unwrap();
        forecast.interval().map(|interval| [interval.start(), interval.end()]).unwrap()
    };
    assert_eq!(ends(slides(3, f64::INFINITY, 0)), [1.0, 30.0]);
    assert_eq!(ends(daily(10, |_| 0.0)), [1.0, 30.0]);
    assert_eq!(ends(slides(8, 50.0, 0))[1], 30.0);
    assert!(ends(slides(10, f64::INFINITY, 0)).iter().all(|end| (end - 22.0).abs() < 1e-6));
}
