use ladpeak::{Error, InputError, NoiseModel, Options};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

const X: [f64; 4] = [1.0, 2.0, 3.0, 4.0];

#[test]
fn faults_in_the_data_are_named_with_their_place() {
    let check = |options: &Options, x: &[f64], y: &[f64], message: &str, index| {
        let error = options.forecast(x, y).unwrap_err();
        assert_eq!((error.to_string().as_str(), error.index()), (message, index));
        assert_eq!(options.track(x, y).unwrap_err().to_string(), message);
    };
    let plain = &Options::new();
    check(plain, &[], &[], "at least 3 samples are needed, but there are 0", None);
    check(plain, &X[..2], &X[..2], "at least 3 samples are needed, but there are 2", None);
    let free = &Options::new().background().skewed();
    check(free, &X, &X, "at least 5 samples are needed, but there are 4", None);
    check(plain, &X, &X[..3], "x has 4 values, but y has 3", None);
    check(plain, &X, &[1.0, 2.0, f64::NAN, 4.0], "y[2] is NaN", Some(2));
    check(plain, &[1.0, 2.0, 3.0, f64::INFINITY], &X, "x[3] is inf", Some(3));
    check(plain, &[1.0, 3.0, 2.0, 4.0], &X, "x[2] is 2 after 3, but x must increase", Some(2));
    let message = "x[3] is 1e308, so large that the computation would overflow";
    check(plain, &[1.0, 2.0, 3.0, 1e308], &X, message, Some(3));

    let logs = Options::new().noise_model(NoiseModel::Multiplicative);
    let y = [1.0, 0.0, -3.0, 4.0];
    check(&logs, &X, &y, "y[1] is 0, but multiplicative noise needs positive values", Some(1));
    let message = "at least 3 samples are needed, but there are 2";
    check(&logs.skip_non_positive(), &X, &y, message, None);
}

#[test]
fn faults_in_the_options_are_named() {
    let new = Options::new;
    for (options, start) in [
        (new().horizon(0.5), "the horizon 0.5 lies before the data, which start at x = 1"),
        (new().horizon(1e300), "the horizon 1e300 is too far from the data"),
        (new().horizon(f64::NAN), "the horizon is NaN, but it must be finite"),
        (new().interval(90.0), "the interval's level is 90, but it must be above 0"),
        (new().interval(f64::NAN), "the interval's level is NaN"),
        (new().region_window(1), "the region window is 1, but it must be at least 2"),
        (new().entry_tolerance(-1.0), "the entry tolerance is -1"),
        (new().exit_tolerance(f64::NAN), "the exit tolerance is NaN"),
        (new().settle_tolerance(f64::INFINITY), "the settle tolerance is inf"),
    ] {
        let message = options.forecast(&X, &X).unwrap_err().to_string();
        assert!(message.starts_with(start), "{message}");
    }
    assert_eq!(new().region_window(usize::MAX).track(&X, &X).unwrap().entry(), None);
}

#[test]
fn extreme_numbers_give_finite_results() {
    let sizes = [5e-324, 1e-308, 1e-200, 1e-30, 1e-9, 0.3, 1.0, 2.0, 1e9, 1e30, 1e250];
    let values = [0.0, -0.0, 5e-324, 1e-308, 1e-9, 1.0, -1.0, 3.0, 1e300, f64::MAX, f64::MIN];
    let mut answered = 0;
    for seed in 0..150 {
        let random = &mut Pcg64::seed_from_u64(seed);
        let signed = |_| sizes.choose(random).unwrap() * [-1.0, 1.0].choose(random).unwrap();
        let mut x: Vec<f64> = (0..4 + seed % 7).map(signed).collect();
        x.sort_by(f64::total_cmp);
        x.dedup();
        let y: Vec<f64> = x.iter().map(|_| *values.choose(random).unwrap()).collect();

        let mut options = Options::new().skip_non_positive();
        let logs = random.random_bool(0.3);
        if logs {
            options = options.noise_model(NoiseModel::Multiplicative);
        }
        if random.random_bool(0.5) {
            options = options.continuous();
        }
        let horizon = random.random_bool(0.3).then(|| *x.choose(random).unwrap());
        if let Some(horizon) = horizon {
            options = options.horizon(horizon);
        }
        if random.random_bool(0.1) {
            options = options.interval(0.9);
        }
        let mut needed = 3;
        for extend in [Options::background, Options::skewed] {
            if random.random_bool(0.25) {
                (options, needed) = (extend(options), needed + 1);
            }
        }
        // Only a fault that the data really have excuses a call.
        let used: Vec<f64> = (0..x.len()).filter(|&i| !logs || y[i] > 0.0).map(|i| x[i]).collect();
        let fault = match (horizon, used.len()) {
            (_, found) if found < needed => Some(InputError::TooFew { needed, found }.into()),
            (Some(horizon), _) if horizon < used[0] => {
                Some(Error::HorizonBeforeData { horizon, start: used[0] })
            }
            (Some(horizon), found) => {
                let limit = used[found - 1] + 1e15 * (used[found - 1] - used[0]);
                (horizon > limit).then_some(Error::HorizonTooFar { horizon, limit })
            }
            (None, _) => None,
        };
        let result = options.forecast(&x, &y);
        assert_eq!(result.as_ref().err(), fault.as_ref(), "seed {seed}");
        let Ok(f) = result else { continue };
        answered += 1;
        let mut numbers =
            vec![f.location(), f.width(), f.amplitude(), f.loss(), f.noise(), f.step()];
        numbers.extend(f.fitted().iter().copied().chain(f.background()).chain(f.skew()));
        numbers.extend([f64::MIN, 0.0, f64::INFINITY].map(|x| f.predict(x)));
        numbers.extend(f.interval().iter().flat_map(|interval| [interval.start(), interval.end()]));
        numbers.extend(f.profile().iter().flat_map(|c| [c.width(), c.amplitude(), c.loss()]));
        assert!(numbers.iter().all(|n| n.is_finite()), "seed {seed}: {x:?} {y:?} {options:?}");
        assert!(f.width() > 0.0 && f.location() <= f.horizon(), "seed {seed}");
    }
    assert!(answered >= 100, "only {answered} of the inputs were valid");
}
