use peakkit_io::{Options, Order};
use proptest::prelude::*;

use crate::*;

#[test]
fn falling_x_is_turned_round() {
    let table = read("x,y\n3,30\n2,NA\n1,10\n");
    let series = table.series();
    assert_eq!(
        (series.order(), series.x(), series.missing()),
        (Order::Falling, &[1.0, 3.0][..], 1)
    );
    assert_eq!(series.samples_by_row(), [Some(1), None, Some(0)]);
    assert_eq!(series.row(usize::MAX), None);
}

#[test]
fn tied_x_become_one_weighted_point() {
    let table = read("x,y\n0,0\n1,1\n1,3\n2,1e308\n2,1e308\n3,0.1\n3,0.1\n3,0.1\n");
    assert_eq!(table.series().repeated(), 4);
    let series = table.series().merged();
    assert_eq!(series.y(), [0.0, 2.0, 1e308, 0.1]);
    assert_eq!(series.weights(), Some(&[1.0, 2.0, 2.0, 3.0][..]));
}

#[test]
fn merging_does_not_hide_a_negative_weight() {
    let table = read_with(&Options::new().weights("w"), "x,y,w\n1,1,5\n1,3,-1\n");
    assert_eq!(table.series().merged().weights(), Some(&[-1.0][..]));
}

proptest! {
    #![proptest_config(properties::seeded(200))]

    #[test]
    fn merging_agrees_with_a_search_for_each_x(
        rows in prop::collection::vec((-3..4, prop::option::weighted(0.8, -9..10), 0..3), 0..20),
    ) {
        let rows = [vec![(0, Some(1), 1)], rows].concat();
        let line = |(x, y, w): &(i32, Option<i32>, i32)| format!("{x},{},{w}\n", y.map_or("NA".into(), |y| y.to_string()));
        let file = "x,y,w\n".to_owned() + &rows.iter().map(line).collect::<String>();
        let table = read_with(&Options::new().weights("w"), file);
        let series = table.series().merged();
        let mut sample = 0;
        for x in -3..4 {
            let tied: Vec<_> = (0..rows.len()).filter(|&i| rows[i].0 == x && rows[i].1.is_some()).collect();
            if tied.is_empty() {
                continue;
            }
            let weight: i32 = tied.iter().map(|&i| rows[i].2).sum();
            let share = |i: usize| if weight == 0 { 1.0 / tied.len() as f64 } else { f64::from(rows[i].2) / f64::from(weight) };
            let mean: f64 = tied.iter().map(|&i| share(i) * f64::from(rows[i].1.unwrap())).sum();
            prop_assert_eq!(series.x()[sample], f64::from(x));
            prop_assert!((series.y()[sample] - mean).abs() < 1e-12);
            prop_assert_eq!(series.weights().unwrap()[sample], f64::from(weight));
            prop_assert_eq!(series.rows(sample).collect::<Vec<_>>(), tied);
            sample += 1;
        }
        prop_assert_eq!(series.len(), sample);
    }
}
