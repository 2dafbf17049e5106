//! The interval, the outlook and the misfit, where the data are not what was fitted.

use ladpeak::{Forecast, Misfit, Options, Outlook};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use crate::series::{Series, bell, daily, gompertz, laplace, slides};

fn forecast(options: Options, Series { x, y }: &Series) -> Forecast {
    options.interval(0.9).forecast(x, y).unwrap()
}

/// Of 60 series, how many are covered and the median width: by default, and trusting the model.
fn coverage(observe: impl Fn(f64, &mut Pcg64) -> Series) -> [(usize, f64); 2] {
    [Options::new(), Options::new().trust_model()].map(|options| {
        let (mut covered, mut widths) = (0, Vec::new());
        for seed in 0..60 {
            let random = &mut Pcg64::seed_from_u64(seed);
            let location = random.random_range(21.5..22.5);
            let series = observe(location, random);
            let interval = forecast(options.clone().horizon(40.0), &series).interval().unwrap();
            covered += usize::from(interval.contains(location));
            widths.push(interval.end() - interval.start());
        }
        widths.sort_by(f64::total_cmp);
        (covered, widths[30])
    })
}

#[test]
fn the_interval_covers_where_the_trusting_one_does_not() {
    let results = [
        coverage(|at, random| daily(16, |x| 0.05 + bell(x, at, 10.0) + 0.01 * laplace(random))),
        coverage(|at, random| daily(16, |x| gompertz(x, at, 10.0) + 0.01 * laplace(random))),
        coverage(|at, random| {
            let mut drift = laplace(random);
            daily(18, |x| {
                drift = 0.8 * drift + 0.6 * laplace(random);
                bell(x, at, 10.0) + 0.02 * drift
            })
        }),
    ];
    for [(covered, _), (trusting, _)] in results {
        assert!(covered >= 48 && trusting < 48, "{results:?}");
    }
}

#[test]
fn a_true_bell_pays_at_most_three_times_the_width() {
    for (days, noise) in [(16, 0.01), (18, 0.05)] {
        let [(covered, width), (_, trusting)] =
            coverage(|at, random| daily(days, |x| bell(x, at, 10.0) + noise * laplace(random)));
        assert!(covered >= 53 && width <= 3.0 * trusting, "{covered}, {width}, {trusting}");
    }
}

#[test]
fn each_misfit_is_named_and_its_option_mends_it() {
    let random = &mut Pcg64::seed_from_u64(0);
    let new = Options::new;
    type Wave = fn(f64) -> f64;
    let cases: [(Wave, _, _); 4] = [
        (|x| bell(x, 22.0, 7.0), None, new()),
        (|x| bell(x, 22.0, 7.0) + 0.2, Some(Misfit::Background), new().background()),
        (|x| gompertz(x, 22.0, 7.0), Some(Misfit::Skew), new().skewed()),
        (
            |x| gompertz(x, 22.0, 7.0) + 0.2,
            Some(Misfit::BackgroundAndSkew),
            new().background().skewed(),
        ),
    ];
    for (wave, misfit, mended) in cases {
        let series = daily(35, |x| wave(x) + 0.005 * laplace(random));
        let plain = forecast(new(), &series);
        assert_eq!(plain.misfit(), misfit);
        assert!(plain.interval().unwrap().contains(22.0), "{misfit:?}: {:?}", plain.interval());
        let mended = forecast(mended, &series);
        assert_eq!((mended.location(), mended.misfit()), (22.0, None));
        assert_eq!(forecast(new().trust_model(), &series).misfit(), None);
    }
    let steps = daily(40, |x| (0.08 * x + 0.3 * (x / 2.5).sin() + 0.02 * laplace(random)).exp());
    assert_eq!(forecast(new(), &steps).misfit(), Some(Misfit::Irregular));
}

#[test]
fn a_bell_that_peaks_too_soon_on_a_skewed_wave_is_not_in_sight() {
    let random = &mut Pcg64::seed_from_u64(0);
    let series = daily(16, |x| gompertz(x, 22.0, 10.0) + 0.001 * laplace(random));
    let trusting = forecast(Options::new().trust_model(), &series);
    assert_eq!((trusting.location(), trusting.outlook()), (18.0, Outlook::InSight));
    let wary = forecast(Options::new(), &series);
    assert_eq!((wary.location(), wary.outlook()), (18.0, Outlook::Uncertain));
    assert!(wary.interval().unwrap().start() > 20.0);
    assert_eq!(ladpeak::forecast(&series.x, &series.y).unwrap().outlook(), Outlook::Uncertain);
}

#[test]
fn wild_samples_do_not_put_a_clear_peak_in_doubt() {
    let mut series = slides(20, 200.0, 1);
    (series.y[4], series.y[11], series.y[19]) = (-9000.0, 20000.0, -30000.0);
    let forecast = forecast(Options::new(), &series);
    assert_eq!((forecast.outlook(), forecast.misfit()), (Outlook::InSight, None));
    let interval = forecast.interval().unwrap();
    assert!(interval.start() > 19.0 && interval.end() < 24.0, "{interval:?}");
}

#[test]
fn a_ragged_wave_that_is_over_is_not_expected_back() {
    let random = &mut Pcg64::seed_from_u64(0);
    let mut ragged = |x: f64| (0.4 * (x / 1.5).sin() + 0.1 * laplace(random)).exp();
    let series = daily(60, |x| (0.01 + gompertz(x, 15.0, 6.0)) * ragged(x));
    let interval = forecast(Options::new(), &series).interval().unwrap();
    assert!(interval.start() > 8.0 && interval.end() < 24.0, "{interval:?}");
}

#[test]
fn a_long_series_is_judged_as_well_as_a_short_one() {
    let random = &mut Pcg64::seed_from_u64(0);
    let series = daily(1600, |x| gompertz(x, 2200.0, 1000.0) + 0.01 * laplace(random));
    let forecast = forecast(Options::new(), &series);
    assert_eq!((forecast.outlook(), forecast.misfit()), (Outlook::Uncertain, Some(Misfit::Skew)));
    let interval = forecast.interval().unwrap();
    assert!(interval.contains(2200.0) && interval.start() > 2000.0, "{interval:?}");
}
