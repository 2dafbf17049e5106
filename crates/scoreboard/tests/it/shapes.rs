//! `peakshape` on real data. Its own tests have the HPLC run.

use scoreboard::shapes;

#[test]
#[ignore = "needs ../shared/data"]
fn most_doublets_of_lab6_are_two_components_of_two_to_one() {
    let [doublets, ratio] = shapes::doublets().unwrap();
    // One of the 21 has a third component, which the scoreboard shows as a miss.
    assert!(doublets.value >= 20.0 && ratio.is_met(), "{doublets:?} {ratio:?}");
}

#[test]
#[ignore = "needs ../shared/data"]
fn anatase_has_its_triplet_and_a_filter_edge_is_no_band() {
    assert!(shapes::pictures().unwrap().iter().all(shapes::Figure::is_met));
}

#[test]
#[ignore = "needs ../shared/data"]
fn trimming_a_diffraction_pattern_keeps_its_shape_and_count() {
    // The broad bands of the glass allow many answers, which the scoreboard shows as a miss.
    let [lab6, anatase, _] = shapes::trimmed().unwrap();
    assert!(lab6.is_met() && anatase.is_met(), "{lab6:?} {anatase:?}");
}
