use peakkit_core::{Direction, Extremum, Kind};

#[test]
fn directions_and_kinds_agree() {
    assert_eq!((Direction::Rising.ends_in(), Kind::Peak.sign()), (Kind::Peak, 1.0));
    for direction in [Direction::Rising, Direction::Falling] {
        assert_eq!(Direction::between(0.0, direction.sign()), Some(direction));
        assert_eq!(Direction::between(direction.sign(), direction.sign()), None);
        assert_eq!(direction.sign(), direction.ends_in().sign());
        assert_eq!(direction.opposite().sign(), -direction.sign());
        assert_eq!(direction.opposite().ends_in(), direction.ends_in().opposite());
    }
}

#[test]
fn names_can_be_padded() {
    assert_eq!(format!("{:6}|{:>8}", Kind::Peak, Direction::Falling), "peak  | falling");
}

#[test]
fn the_index_is_the_middle_rounded_down() {
    let index = |first, last| Extremum::new(Kind::Peak, first, last, 0.0).index();
    assert_eq!([index(2, 2), index(2, 3), index(2, 4)], [2, 2, 3]);
    assert_eq!(index(usize::MAX - 2, usize::MAX), usize::MAX - 1);
}
