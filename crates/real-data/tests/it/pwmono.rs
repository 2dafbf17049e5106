//! Demetriou (2015) on the sunspot numbers.

use pwmono::{Options, Sections};
use real_data::data;

fn daily() -> Vec<f64> {
    data::column(data::shared("clean/sunspots_daily_v1.csv").unwrap(), "sunspots").unwrap()
}

/// Table I, which counts from 1 and names the first sample of a flat run. The table has 21485 and
/// 29821 for 21470 and 29795, which is slightly off the optimum.
const TABLE_1: [usize; 17] = [
    300, 2259, 3604, 6076, 7208, 9632, 11074, 13473, 15154, 17651, 19065, 21470, 22656, 25217,
    26622, 29795, 31593,
];

fn as_in_the_paper(turns: &[pwmono::Extremum]) -> Vec<usize> {
    turns.iter().map(|turn| turn.first() + 1).collect()
}

#[test]
fn table_2_is_the_fit_of_its_own_values() {
    let column = |name| data::column(data::sample("sunspots_table2.csv").unwrap(), name).unwrap();
    let fit = pwmono::fit(&column("sunspots"), 2).unwrap();
    assert!((fit.sse() - 85868.10128).abs() < 1e-5);
    let published = column("published_fit");
    assert_eq!(published.len(), 222);
    assert!(
        fit.fitted().iter().zip(published).all(|(ours, theirs)| (ours - theirs).abs() <= 0.005)
    );
}

#[test]
fn the_yearly_numbers_have_28_cycles() {
    let y = data::column(data::sample("sunspots_yearly.csv").unwrap(), "sunspots").unwrap();
    assert_eq!(Options::new().fit(&y).unwrap().peaks().count(), 28);
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_errors_and_turning_points_are_those_of_table_1() {
    let errors = [
        80806976.1253,
        67600164.8268,
        56436348.9300,
        46076177.9618,
        39563970.2646,
        34208515.9988,
        28938325.9442,
        25981974.3917,
        23833160.0992,
        23354116.1119,
    ];
    // The least k at which the paper's table marks each turning point.
    let from = [18, 18, 14, 14, 8, 8, 2, 12, 12, 4, 4, 6, 6, 10, 10, 16, 16];
    let y = daily();
    let table = Options::new().table(&y, 20).unwrap();
    for (count, expected) in (2..=20).step_by(2).zip(errors) {
        let row = &table.rows()[count - 1];
        assert!((row.sse() - expected).abs() < 1e-3, "{count}: {}", row.sse());
        assert!((pwmono::fit(&y, count).unwrap().sse() - expected).abs() < 1e-3);
        if count <= 18 {
            let marked: Vec<usize> = TABLE_1
                .into_iter()
                .zip(from)
                .filter(|turn| turn.1 <= count)
                .map(|turn| turn.0)
                .collect();
            assert_eq!(as_in_the_paper(row.turning_points()), marked);
        }
    }
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_printed_turning_points_fit_slightly_worse() {
    let y = daily();
    let printed = TABLE_1.map(|turn| match turn {
        21470 => 21485,
        29795 => 29821,
        other => other,
    });
    let cuts: Vec<usize> = [1].into_iter().chain(printed).chain([y.len() + 1]).collect();
    let directions = [pwmono::Direction::Rising, pwmono::Direction::Falling].into_iter().cycle();
    let error = |(cut, direction): (&[usize], _)| {
        isotonic::Options::new().direction(direction).fit(&y[cut[0] - 1..cut[1] - 1]).unwrap().sse()
    };
    let total: f64 = cuts.windows(2).zip(directions).map(error).sum();
    assert!((total - 23833168.073).abs() < 1e-3, "{total}");
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_automatic_choice_and_the_f_test_stop_at_18_sections() {
    for sections in [Sections::Auto, Sections::FTest(0.001)] {
        let fit = Options::new().sections(sections).fit(&daily()).unwrap();
        assert_eq!(as_in_the_paper(fit.turning_points()), TABLE_1, "{sections:?}");
    }
}
