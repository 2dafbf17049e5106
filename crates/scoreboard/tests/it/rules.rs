//! Each special rule is named where it applies, and the result is worse without it.

use peakfind::{Options, Rule};
use scoreboard::{Signal, awkward, kinds};

#[track_caller]
fn assert_earns_its_place(rule: Rule, kind: &str) {
    const RUNS: u64 = 60;
    let mut recipes = kinds::WITH_PEAKS
        .into_iter()
        .chain(kinds::PURE_NOISE)
        .chain(awkward::LONG)
        .chain(awkward::SHORT);
    let (_, make) = recipes.find(|recipe| recipe.0 == kind).unwrap();
    let (mut named, mut gain) = (0, 0.0);
    for signal in (0..RUNS).map(|seed| make(Signal::new(seed))) {
        let [with, without] =
            [Options::new(), Options::new().without(rule)].map(|o| o.find(&signal.y).unwrap());
        assert!(!without.rules().contains(&rule));
        named += u64::from(with.rules().contains(&rule));
        gain += (signal.f1(&with) - signal.f1(&without)) / RUNS as f64;
    }
    assert!(4 * named >= RUNS && gain > 0.01, "{rule}: named {named} times, and gains {gain}");
}

macro_rules! rules {
    ($($test:ident: $rule:ident on $kind:literal,)*) => {
        $(#[test]
        fn $test() {
            assert_earns_its_place(Rule::$rule, $kind);
        })*

        #[test]
        fn every_rule_has_a_test() {
            assert_eq!([$(Rule::$rule),*], Rule::ALL);
        }
    };
}

rules! {
    growth: Growth on "noise in proportion to the level",
    stretches: Stretches on "a burst of noise",
    tails: Tails on "heavy tails",
    rounding: Rounding on "coarsely quantised",
    resampled: Resampled on "held noise",
    padding: Padding on "padded with zeros",
    cycle: Cycle on "daily, with a weekly cycle",
    smooth: Smooth on "crowded bells, no noise",
    hum: Hum on "under a hum",
    short: Short on "26 typed numbers",
    step: Step on "on a random walk",
    end: End on "cut short by the end",
    stray: Stray on "dropouts",
}

#[test]
fn peaks_in_white_noise_seldom_need_a_rule() {
    let needs_one = |seed: &u64| {
        let y = Signal::new(*seed).bells(3000, 5, [10.0, 20.0], [5.0, 20.0]).white(1.0).y;
        !peakfind::find(&y).unwrap().rules().is_empty()
    };
    assert!((0..50).filter(needs_one).count() <= 12);
}
