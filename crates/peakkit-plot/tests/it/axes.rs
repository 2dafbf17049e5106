use peakkit_plot::{Axis, Figure, Layer, Plot};

use crate::{assert_shows, texts};

fn across(axis: Axis, from: f64, to: f64) -> Figure<'static> {
    Figure::new().plot(Plot::new().x_axis(axis).layer(Layer::line(vec![from, to], vec![7.0, 9.0])))
}

#[test]
fn ticks_are_round_numbers() {
    assert_shows(&across(Axis::new("t"), -0.31, 0.72), &["−0.3", "0.0", "0.7", "t"]);
    assert_shows(&across(Axis::new("t"), 1700.0, 2008.0), &["1700", "1850", "2000"]);
}

#[test]
fn a_power_of_ten_moves_to_the_caption() {
    assert_shows(&across(Axis::new("t"), 0.0, 5e-12), &["0.0", "5.0", "t (×10⁻¹²)"]);
    assert_shows(&across(Axis::new("t"), 0.0, 8e7), &["10", "80", "t (×10⁶)"]);
}

#[test]
fn ticks_far_from_zero_stay_distinct() {
    assert_shows(&across(Axis::new("t"), 1e9, 1e9 + 4.0), &["1000000001", "1000000002"]);
}

#[test]
fn dates_are_ticked_on_the_calendar() {
    const DAY: f64 = 86400.0;
    let start = 1_420_070_400.0; // 2015-01-01
    let dates = |from, to| across(Axis::new("when").dates(), from, to);
    assert_shows(&dates(-40.0 * 365.0 * DAY, start), &["1940", "2010", "when"]);
    assert_shows(&dates(start, start + 200.0 * DAY), &["2015-02", "2015-07"]);
    assert_shows(&dates(start, start + 5.0 * DAY), &["2015-01-02", "2015-01-05"]);
    assert_shows(&dates(start, start + 2.0 * DAY), &["01-02 12:00", "when (2015)"]);
    assert_shows(&dates(start + 3600.0, start + 7200.0), &["01:30", "when (2015-01-01)"]);
    assert_shows(&dates(start + 1.0, start + 1.5), &["00:00:01.200"]);
}

#[test]
fn times_are_ticked_on_the_clock() {
    assert_shows(&across(Axis::new("").times(), 36000.0, 36120.0), &["10:00:30", "10:02:00"]);
    assert_shows(&across(Axis::new("").times(), -3600.0, 100_000.0), &["00:00", "27:00"]);
}

#[test]
fn a_reversed_axis_falls() {
    let text = across(Axis::new("").reversed(), 100.0, 400.0).to_text(60, 12).unwrap();
    assert!(text.find("400").unwrap() < text.find("100").unwrap(), "{text}");
}

#[test]
fn stacked_plots_share_their_range_of_x() {
    let lower = Plot::new().layer(Layer::line(vec![0.0, 10.0], vec![0.0, 1.0]));
    let figure = across(Axis::new(""), 0.0, 500.0).plot(lower);
    assert_eq!(texts(&figure).iter().filter(|text| *text == "500").count(), 2);
}

#[test]
fn a_low_plot_has_enough_ticks_to_show_its_scale() {
    let residuals = Plot::new().low().layer(Layer::line(vec![10.0, 20.0], vec![-0.45, 0.42]));
    let svg = Figure::new().plot(Plot::new()).plot(residuals).to_svg().unwrap();
    assert!(svg.contains(">−0.4<") && svg.contains(">−0.2<"), "{svg}");
}
