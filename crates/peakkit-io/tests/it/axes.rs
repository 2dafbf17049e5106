//! A first column is x only if it can be one.

use peakkit_io::Options;
use proptest::prelude::*;

use crate::*;

fn bell(i: usize, centre: f64, width: f64) -> f64 {
    (-((i as f64 - centre) / width).powi(2)).exp()
}

/// Repeatable noise from -0.5 to 0.5.
fn noise(i: usize) -> f64 {
    ((i as f64 * 12.9898).sin() * 43_758.5).rem_euclid(1.0) - 0.5
}

fn lines(values: &[f64], width: usize, separator: &str) -> String {
    let line =
        |row: &[f64]| row.iter().map(f64::to_string).collect::<Vec<_>>().join(separator) + "\n";
    values.chunks(width).map(line).collect()
}

fn table<const N: usize>(rows: usize, row: impl Fn(usize) -> [f64; N]) -> String {
    lines(&(0..rows).flat_map(row).collect::<Vec<_>>(), N, "\t")
}

fn taken(file: &str) -> (Option<usize>, usize) {
    let table = read(file);
    (table.account().x_column().map(|x| x.number()), table.account().y_columns()[0].number())
}

#[test]
fn signals_without_a_time_keep_their_order() {
    let wave = |i: usize| (i as f64 / 9.0).sin() + 0.05 * noise(i);
    assert_eq!(taken(&table(500, |i| [wave(i), 0.7 * wave(i) + 3.0])), (None, 1));
    assert_eq!(taken(&table(500, |i| [noise(i), 30.0 + wave(i), 9.0])), (None, 1));
    assert_eq!(
        taken(&format!("x\ty\tz\n{}", table(500, |i| [wave(i), wave(i + 9), 9.8]))),
        (None, 1)
    );
    assert_eq!(taken(&table(500, |i| [wave(i), i as f64 / 8.0])), (Some(2), 1));
    let loud = |i: usize| if i % 400 < 100 { 9.0 } else { 1.0 };
    assert_eq!(taken(&table(1200, |i| [loud(i) * noise(i), noise(i + 5000)])), (None, 1));
    assert_eq!(
        taken(&format!("ch1\tch2\n{}", table(99, |i| [noise(i), noise(i + 99)]))),
        (None, 1)
    );
    let slow = table(9000, |i| [(i as f64 / 1400.0).sin(), wave(i)]);
    assert_refused(&slow, &["Options::no_x"]);
}

#[test]
fn a_clock_with_jitter_is_x_and_a_drifting_signal_is_not() {
    let wave = |i: usize| (i as f64 / 40.0).sin();
    assert_eq!(taken(&table(900, |i| [i as f64 + 9.0 * noise(i), wave(i)])), (Some(1), 2));
    assert_eq!(taken(&table(900, |i| [i as f64 + 90.0 * wave(i), wave(3 * i)])), (None, 1));
}

#[test]
fn wrapped_counts_that_only_fall_or_stand_under_words() {
    let decay: Vec<_> = (0..400).map(|i| (1e6 * (-f64::from(i) / 90.0).exp()).round()).collect();
    assert_eq!(read(lines(&decay, 8, " ")).y(), decay);
    assert_refused(
        format!("Decay of the sample\n{}", lines(&decay, 4, " ")),
        &["Options::flatten"],
    );
}

#[test]
fn constants_and_counters_are_passed_over() {
    let y = |i: usize| bell(i, 40.0, 5.0) + 0.01 * noise(i);
    assert_eq!(taken(&table(99, |i| [7.0, y(i)])), (None, 2));
    assert_eq!(taken(&table(99, |i| [7.0, i as f64, y(i)])), (Some(2), 3));
    for period in [16, 256, 4096] {
        assert_eq!(taken(&table(5000, |i| [(i % period) as f64, y(i)])), (None, 2));
    }
    assert_refused(table(600, |i| [(i / 200) as f64, y(i)]), &["only 3 different values"]);
}

#[test]
fn a_signal_that_begins_late_is_no_constant() {
    let late = |i: usize| if i < 3000 { 0.0 } else { noise(i) };
    assert_eq!(taken(&table(4000, |i| [i as f64, late(i), noise(i + 1)])), (Some(1), 2));
}

#[test]
fn traces_end_to_end_are_never_averaged_unasked() {
    let y = |i: usize, length: usize| bell(i % length, 9.0 + 5.0 * (i / length) as f64, 3.0);
    let sweep = |i: usize| (i % 60).abs_diff(30) as f64 / 10.0;
    for (file, length) in [
        (table(90, |i| [(i % 30) as f64, y(i, 30)]), 30),
        (table(6000, |i| [(i % 3000) as f64 / 2.0, y(i, 3000)]), 3000),
        (table(60, |i| [(i % 30) as f64 + 0.3 * (i / 30) as f64, y(i, 30) + (i / 30) as f64]), 30),
        (table(90, |i| [(i / 30) as f64, 400.0 - (i % 30) as f64, y(i, 30)]), 30),
        (table(120, |i| [sweep(i), y(i, 60)]), 31),
    ] {
        assert_refused(&file, &["traces end to end", "Options::sheet(1)"]);
        assert_eq!(read_with(&Options::new().sheet(1), &file).len(), length);
    }
    let file = table(60, |i| [(i % 30) as f64, y(i, 30)]);
    let second = read_with(&Options::new().sheet(2), &file);
    assert_eq!((second.y()[14], second.line(0)), (1.0, Some(31)));
    assert_noted(&read_with(&Options::new().x(1), &file), "Options::sheet");
    assert_refused_with(&Options::new().sheet(3), &file, &["no trace `3`"]);
}

#[test]
fn a_line_may_begin_with_the_position_of_its_first_count() {
    let counts: Vec<_> = (0..200).map(|i| (1e3 * bell(i, 90.0, 9.0)).round()).collect();
    let line = |(i, row)| format!("{} {}", 10.0 + 2.5 * i as f64, lines(row, 5, " "));
    let table = read(counts.chunks(5).enumerate().map(line).collect::<String>());
    assert_eq!((table.y(), table.x()[90]), (&counts[..], 55.0));
}

#[test]
fn replicates_at_a_step_of_their_number_are_a_table() {
    let y = |i: usize, k: usize| bell(i, 20.0, 6.0) + 0.01 * noise(7 * i + k);
    let file = table(40, |i| [400.0 + 4.0 * i as f64, y(i, 0), y(i, 1), y(i, 2), y(i, 3)]);
    assert_eq!(read(file).len(), 40);
}

proptest! {
    #![proptest_config(properties::seeded(300))]

    #[test]
    fn two_columns_of_unsorted_pairs_stay_pairs(
        order in (8..200_usize).prop_flat_map(|n| Just((0..n).collect::<Vec<_>>()).prop_shuffle()),
        (origin, unit) in prop::sample::select(vec![(0.0, 1.0), (1.6e9, 0.5), (0.0, 1e-12)]),
        roughness in prop::sample::select(vec![0.0, 0.1, 10.0]),
    ) {
        let n = order.len();
        let pair = |i: usize| [origin + unit * order[i] as f64, bell(order[i], n as f64 / 2.0, n as f64 / 6.0) + roughness * noise(i)];
        let table = read(table(n, pair));
        prop_assert_eq!(table.x(), (0..n).map(|i| pair(i)[0]).collect::<Vec<_>>());
    }

    #[test]
    fn wrapped_counts_are_read_whole_or_refused(
        (width, count) in (3..17_usize, 150..600_usize),
        height in prop::sample::select(vec![0.0, 30.0, 3000.0]),
        (peak_width, seed) in (1.0..40.0, 0..10_000_usize),
        separator in prop::sample::select(vec![" ", ",", ", ", "\t"]),
    ) {
        let y = |i: usize| (100.0 + height * bell(i, 90.0, peak_width) + 30.0 * noise(i + seed)).round();
        let counts: Vec<_> = (0..count).map(y).collect();
        let file = lines(&counts, width, separator);
        match Options::new().read_from(file.as_bytes()) {
            Ok(table) => prop_assert_eq!(table.y(), &counts[..]),
            Err(error) => prop_assert!(error.to_string().contains("Options::flatten"), "{}", error),
        }
        let flattened = read_with(&Options::new().flatten(), &file);
        prop_assert_eq!(flattened.y(), &counts[..]);
    }
}
