use peakkit_io::{Format, Options};

use crate::*;

const VALUES: [f64; 10] = [10.0, 12.0, 14.0, 16.0, 16.0, 16.0, -5.0, 0.0, 52.0, 52.0];
pub(crate) const DIFDUP: &str = "100A0KU%T\n95A6k1N\n93@N2%\n91E2";

pub(crate) fn file(table: &str) -> String {
    format!(
        "##TITLE= demo\n##JCAMP-DX = 4.24 $$ comment\n##XUNITS=1/CM\n##FIRSTX=100\n##LASTX=91\n\
         ##Y_FACTOR=0.5\n##NPOINTS=10\n##XYDATA=(X++(Y..Y))\n{table}\n##END=\n"
    )
}

#[test]
fn every_form_gives_the_same_values() {
    for table in [
        "100 10 12 14 16 16\n95 16 -5 0 52 52",
        "1.0E+02, 1.0E+01, 1.2e1, 14, 16, 16 $$ five\n95, 16, -5, 0, 52, 52",
        "100+10+12+14+16+16\n95+16-5+0+52+52",
        "100A0A2A4A6A6\n95A6e@E2E2",
        "100A0A2A4A6Ue@\n92E2E2",
        "100A0KKK%%\n95A6k1NN2%",
        "100A0KU\n97A6Uk1NN2%\n91E2",
        DIFDUP,
    ] {
        let table = read(file(table));
        assert_eq!(table.y(), VALUES.map(|value| value / 2.0));
        assert_eq!((table.x()[0], table.x()[3], table.x()[9]), (100.0, 97.0, 91.0));
        assert_eq!((table.account().format(), table.line(0)), (Format::Jcamp, Some(9)));
        assert_eq!(table.account().x_column().unwrap().unit(), Some("1/CM"));
    }
}

#[test]
fn pairs_and_missing_values() {
    assert_clean("##TITLE=t\n##XYPOINTS=(XY..XY)\n1,0.5; 2,1234.5\n3, -2.25 4, 7\n##END=\n");
    assert_clean(
        "##TITLE=t\n##XFACTOR=0.5\n##PEAK TABLE=(XY..XY)\n2,0.5 4,1234.5 6,-2.25 8,7\n##END=",
    );
    assert!(read(file("100 1 ? 3 4 5 6 7 8 9 10")).y()[1].is_nan());
}

#[test]
fn stray_quotes_hide_no_record() {
    let quoted =
        file(DIFDUP).replace("1/CM", "1/CM \"").replace("##NPOINTS", "##OWNER=\"\n##NPOINTS");
    assert_eq!(read(quoted).y(), read(file(DIFDUP)).y());
}

#[test]
fn the_checks_catch_damage() {
    assert_refused(file(&DIFDUP.replace("95A6", "95A7")), &["line 10", "y check"]);
    assert_refused(file("100 1 2 3 4 5\n85 6 7 8 9 10"), &["line 10", "x check"]);
    assert_refused(file("100 1 2 3 4 5"), &["NPOINTS is 10", "5 points"]);
    assert_refused(file("100A0s999999999999"), &["line 9", "NPOINTS"]);
    assert_refused(file("100 1 2 x"), &["line 9", "`x`"]);
    assert_refused(file(DIFDUP).replace("##FIRSTX=100\n", ""), &["FIRSTX"]);
}

#[test]
fn every_truncation_is_an_error() {
    let whole = file(DIFDUP);
    for length in 0..whole.len() - "=\n".len() {
        assert!(Options::new().read_from(&whole.as_bytes()[..length]).is_err(), "{length}");
    }
}

#[test]
fn several_spectra() {
    let second = file("100 1 2 3 4 5 6 7 8 9 10").replace("demo", "other");
    let linked = format!("##TITLE=all\n##JCAMP-DX=5\n##BLOCKS=2\n{}{second}##END=\n", file(DIFDUP));
    assert_noted(&read(&linked), "1 `demo`, 2 `other`");
    assert_eq!(read_with(&Options::new().sheet("Other"), &linked).y()[0], 0.5);
    assert_refused_with(&Options::new().sheet(3), &linked, &["no spectrum `3`"]);

    let tuples = "##TITLE=fid\n##JCAMP-DX=5.01\n##NTUPLES=NMR FID\n##SYMBOL=X,R,I\n##VAR_DIM=3,3,3\n\
        ##FIRST=0,1,8\n##LAST=2,3,12\n##FACTOR=1,1,2\n##PAGE=N=1\n##DATA TABLE=(X++(R..R)), XYDATA\n\
        0 1 2 3\n##PAGE=N=2\n##DATA TABLE=(X++(I..I)), XYDATA\n0 4 5 6\n##END NTUPLES=NMR FID\n##END=\n";
    assert_eq!(read(tuples).y(), [1.0, 2.0, 3.0]);
    assert_eq!(read_with(&Options::new().sheet(2), tuples).y(), [8.0, 10.0, 12.0]);
}

#[test]
fn double_hashes_alone_do_not_make_jcamp() {
    let table = assert_clean("##NAMES=Quartz\n1, 0.5\n2, 1234.5\n3, -2.25\n4, 7\n##END=\n\n");
    assert_eq!(table.account().format(), Format::Text);
}
