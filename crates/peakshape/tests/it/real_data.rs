//! Measurements and certified values in `../shared/data`.

use std::f64::consts::{LN_2, TAU};
use std::{fs, path::PathBuf};

use peakshape::{Background, Decomposition, Options, Shape};

use crate::assert_near;

fn text(name: &str) -> String {
    let root = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../../shared");
    fs::read_to_string(root.join(name)).unwrap()
}

/// The first two columns of those lines that are two numbers.
fn columns(text: &str) -> (Vec<f64>, Vec<f64>) {
    let pair = |line: &str| {
        let cells = line.split([',', ' ', '\t']).filter(|cell| !cell.is_empty());
        let numbers: Vec<f64> = cells.map(|cell| cell.parse().ok()).collect::<Option<_>>()?;
        <[f64; 2]>::try_from(numbers).ok().map(<(f64, f64)>::from)
    };
    text.lines().filter_map(pair).unzip()
}

fn decompose(name: &str) -> Decomposition {
    let (x, y) = columns(&text(name));
    Options::new().x(&x).decompose(&y).unwrap()
}

/// The fit of one of NIST's problems, and each certified value with its standard deviation.
fn nist(name: &str, background: Background) -> (Decomposition, Vec<[f64; 2]>) {
    let text = text(name);
    let certified =
        text.lines().filter(|line| line.trim_start().starts_with('b') && line.contains('='));
    let certified = certified
        .map(|line| [4, 5].map(|k| line.split_whitespace().nth(k).unwrap().parse().unwrap()));
    let (y, x) = columns(&text);
    let options = Options::new().x(&x).shape(Shape::Gauss).background(background).equal_weights();
    let fit = options.decompose(&y).unwrap();
    let sse = text.lines().find_map(|line| line.strip_prefix("Residual Sum of Squares:")).unwrap();
    assert_near(fit.sse() / sse.trim().parse::<f64>().unwrap(), 1.0, 1e-9);
    (fit, certified.collect())
}

#[track_caller]
fn assert_certified([value, error]: [f64; 2], factor: f64, certified: [f64; 2]) {
    assert_near(value / factor / certified[0], 1.0, 1e-7);
    assert_near(error / factor / certified[1], 1.0, 1e-4);
}

#[test]
#[ignore = "needs ../shared/data"]
fn nist_gauss() {
    for name in ["data/raw/Gauss1.dat", "data/exports/Gauss2.dat"] {
        let (fit, certified) = nist(name, Background::Exponential);
        assert_eq!(fit.components().len(), 2);
        assert_near(
            fit.baseline()[99] / certified[0][0] / (-100.0 * certified[1][0]).exp(),
            1.0,
            1e-7,
        );
        for (found, certified) in fit.components().iter().zip(certified[2..].chunks(3)) {
            assert_certified([found.height(), found.height_error()], 1.0, certified[0]);
            assert_certified([found.position(), found.position_error()], 1.0, certified[1]);
            assert_certified([found.fwhm(), found.fwhm_error()], 2.0 * LN_2.sqrt(), certified[2]);
        }
    }
}

#[test]
#[ignore = "needs ../shared/data"]
fn nist_eckerle4() {
    let (fit, certified) = nist("data/raw/Eckerle4.dat", Background::None);
    let [found] = fit.components() else { panic!("{:?}", fit.components()) };
    assert_certified([found.area(), found.area_error()], TAU.sqrt(), certified[0]);
    assert_certified([found.fwhm(), found.fwhm_error()], (8.0 * LN_2).sqrt(), certified[1]);
    assert_certified([found.position(), found.position_error()], 1.0, certified[2]);
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_named_hplc_peaks_are_one_component_each() {
    let fit = decompose("data/clean/hplc_sugars_acids.csv");
    let table = text("data/clean/hplc_sugars_acids_peaks.csv");
    let named: Vec<&str> = table.lines().skip(1).filter(|line| !line.ends_with(',')).collect();
    assert_eq!(named.len(), 4);
    for line in named {
        let [time, area] = [1, 4].map(|k| line.split(',').nth(k).unwrap().parse::<f64>().unwrap());
        let near: Vec<_> =
            fit.components().iter().filter(|found| (found.position() - time).abs() < 0.5).collect();
        assert_eq!(near.len(), 1, "{line}");
        assert_near(60.0 * near[0].area() / area, 1.0, 0.03);
    }
}

#[test]
#[ignore = "needs ../shared/inputs"]
fn a_shoulder_and_a_peak_on_a_slope_are_found() {
    assert_eq!(decompose("inputs/peaks/shoulder.csv").components().len(), 2);
    let fit = decompose("inputs/peaks/slope.csv");
    assert_eq!(fit.components().len(), 1);
    assert_near(fit.components()[0].position(), 250.0, 2.0);
}
