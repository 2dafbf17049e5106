//! `peakshape` on real data. Its own tests have the HPLC run.

use scoreboard::shapes;

#[test]
#[ignore = "needs ../shared/data"]
fn most_doublets_of_lab6_are_two_components_of_two_to_one() {
    let [doublets, ratio] = shapes::doublets().unwrap();
    // Two of the 21 have a third component, which the scoreboard shows as a miss.
    assert!(doublets.value >= 19.0 && ratio.is_met(), "{doublets:?} {ratio:?}");
}
