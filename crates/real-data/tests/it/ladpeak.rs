//! `ladpeak` on waves of COVID-19 and influenza, and on a certified fit.

use ladpeak::{Error, NoiseModel, Options};
use real_data::{backtest, data};

fn columns(file: &str, names: [&str; 2]) -> [Vec<f64>; 2] {
    let path = data::shared(&format!("clean/{file}.csv")).unwrap();
    names.map(|name| data::column(&path, name).unwrap())
}

fn covid(country: &str) -> [Vec<f64>; 2] {
    columns(&format!("covid_{country}"), ["day", "new_cases"])
}

/// Neither is day 22, the highest: that was a catch-up in reporting, and a robust fit ignores it.
#[test]
#[ignore = "needs ../shared/data"]
fn china_has_the_checked_optima() {
    let [x, y] = covid("china");
    for (days, location, width, loss) in [(18, 15.0, 8.218, 428.9224), (35, 17.0, 10.266, 980.9380)]
    {
        let forecast = Options::new().horizon(35.0).forecast(&x[..days], &y[..days]).unwrap();
        assert_eq!(forecast.location(), location);
        assert!((forecast.width() - width).abs() < 5e-4, "{}", forecast.width());
        assert!((forecast.loss() - loss).abs() < 2e-4, "{}", forecast.loss());
        assert!(forecast.outlook().is_in_sight());
    }
}

#[test]
#[ignore = "needs ../shared/data"]
fn china_enters_the_region_on_the_published_day() {
    let [x, y] = covid("china");
    let entry = Options::new().horizon(35.0).track(&x, &y).unwrap().entry().unwrap();
    assert_eq!(entry.from(), 15.0);
}

#[test]
#[ignore = "needs ../shared/data"]
fn stray_early_cases_are_not_an_entry() {
    for country in ["france", "germany"] {
        let [x, y] = covid(country);
        let entry = Options::new().horizon(85.0).track(&x, &y).unwrap().entry().unwrap();
        assert!((55.0..80.0).contains(&entry.location()), "{country}: {entry:?}");
    }
}

#[test]
#[ignore = "needs ../shared/data"]
fn zeros_and_corrections_are_skipped_only_on_request() {
    let [x, y] = covid("france");
    let options = Options::new().noise_model(NoiseModel::Multiplicative);
    assert_eq!(options.forecast(&x, &y), Err(Error::NotPositive { index: 0, value: 0.0 }));
    let location = options.skip_non_positive().forecast(&x, &y).unwrap().location();
    assert!((65.0..90.0).contains(&location), "{location}");
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_interval_covers_real_waves_and_beats_a_blind_one() {
    for (disease, forecasts) in [("covid", 70), ("flu", 480)] {
        let outcomes = backtest::run(disease, &Options::new(), &backtest::TIMES).unwrap();
        assert_eq!(outcomes.len(), forecasts);
        let all: Vec<_> = outcomes.iter().collect();
        let held_out: Vec<_> = outcomes.iter().filter(|each| each.held_out).collect();
        for part in [all, held_out] {
            let in_sight: Vec<_> = part.iter().copied().filter(|each| each.in_sight).collect();
            for group in [&part, &in_sight] {
                let (covered, of) = (group.iter().filter(|each| each.covered).count(), group.len());
                assert!(of >= 10 && 5 * covered >= 4 * of, "{disease}: {covered} of {of}");
            }
            // A rough local fit of the growth rate reaches 0.73.
            let score = backtest::relative_score(&part);
            assert!(score < 0.73, "{disease}: {score}");
        }
    }
}

/// NIST certifies the least squares fit, with standard errors of 0.047 for both numbers.
#[test]
#[ignore = "needs ../shared/data"]
fn eckerle4_is_found_without_a_guess() {
    let [x, y] = columns("nist_eckerle4", ["x", "y"]);
    let forecast = Options::new().continuous().forecast(&x, &y).unwrap();
    assert!((forecast.location() - 451.541).abs() < 0.15, "{}", forecast.location());
    assert!((forecast.width() / 2.0_f64.sqrt() - 4.089).abs() < 0.15, "{}", forecast.width());
}
