//! The selection by hand against SciPy's results, which `tests/scipy_cases.py` records.

use std::ops::RangeInclusive;

use peakfind::{Options, Outline, Peak, Ties};
use serde_json::Value;

fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|value| value.as_f64().unwrap_or(f64::INFINITY)).collect()
}

fn options(case: &Value) -> Options<'static> {
    let range = |value: &Value| -> RangeInclusive<f64> { numbers(value)[0]..=numbers(value)[1] };
    let count = |value: &Value| value.as_u64().unwrap() as usize;
    let set = |options: Options<'static>, (name, value): (&String, &Value)| match name.as_str() {
        "height" => options.height(range(value)),
        "threshold" => options.threshold(range(value)),
        "prominence" => options.prominence(range(value)),
        "width" => options.width(range(value)),
        "plateau_size" => options.plateau_size(count(&value[0])..=count(&value[1])),
        "distance" => options.distance(value.as_f64().unwrap()),
        "wlen" => options.wlen(count(value)),
        "rel_height" => options.relative_height(value.as_f64().unwrap()),
        _ => options,
    };
    case.as_object().unwrap().iter().fold(Options::new().by_hand(), set)
}

fn row(p: &Peak) -> [f64; 7] {
    let [index, left, right] = [p.index(), p.left_base(), p.right_base()].map(|i| i as f64);
    [index, p.prominence(), left, right, p.width_height(), p.left_crossing(), p.right_crossing()]
}

#[test]
fn finds_and_measures_what_scipy_does() {
    let mut compared = 0;
    for (number, line) in include_str!("../fixtures/scipy.jsonl").lines().enumerate() {
        let case: Value = serde_json::from_str(line).unwrap();
        let y = numbers(&case["y"]);
        let options = options(&case).ties(if number < 400 { Ties::Leftmost } else { Ties::Shared });
        let expected: Vec<Vec<f64>> =
            case["peaks"].as_array().unwrap().iter().map(numbers).collect();
        let indices: Vec<usize> = expected.iter().map(|row| row[0] as usize).collect();

        assert_eq!(options.indices(&y).unwrap(), indices, "{line}");
        assert!(
            options.outlines(&y).unwrap().iter().map(Outline::index).eq(indices.iter().copied()),
            "{line}"
        );
        for peaks in [options.find(&y).unwrap(), options.measure(&y, &indices).unwrap()] {
            assert_eq!(peaks.indices(), indices, "{line}");
            let pairs = peaks.iter().flat_map(row).zip(expected.concat());
            pairs.for_each(|(ours, theirs)| assert!((ours - theirs).abs() < 1e-9, "{line}"));
        }
        compared += indices.len();
    }
    assert!(compared > 1500, "{compared}");
}
