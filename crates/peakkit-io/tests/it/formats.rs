//! The formats of spectra, chromatograms, sound and sets of arrays, and those that are refused.

use peakkit_io::Options;

use crate::kinds::kind;
use crate::*;

pub(crate) const SPE: &str =
    "$SPEC_ID:\nown\n$DATA:\n1 4\n5\n6 7\n8\n$ENER_FIT:\n0 1\n$MCA_CAL:\n3\n1 2 0.5 keV\n";
pub(crate) const EMSA: &str = "#FORMAT : EMSA/MAS Spectral Data File\n#NPOINTS : 4.\n#XUNITS : eV\n\
    #DATATYPE : XY\n#SPECTRUM :\n1, 0.5, 2, 1234.5,\n3, -2.25\n4, 7\n#ENDOFDATA :\n";

#[test]
fn a_gamma_spectrum_has_its_calibration() {
    let table = read(SPE);
    assert_eq!((table.x(), table.line(2)), (&[3.5, 7.0, 11.5, 17.0][..], Some(6)));
    assert_eq!(table.account().x_column().unwrap().label().unwrap(), "energy (keV)");
    let uncalibrated = SPE.replace("1 2 0.5", "0 0 0").replace("0 1\n", "0 0\n");
    assert_eq!(read(uncalibrated).x(), X);
    assert_refused(SPE.replace("6 7\n", ""), &["states 4 channels", "holds 2"]);
    assert_refused(SPE.replace(" 0.5 keV", ""), &["$MCA_CAL"]);
}

#[test]
fn an_emsa_spectrum_is_held_to_its_count() {
    assert_eq!(assert_clean(EMSA).account().x_column().unwrap().unit(), Some("eV"));
    assert_refused(EMSA.replace(": 4.", ": 9"), &["#NPOINTS", "4 points"]);
    assert_refused(EMSA.replace("#ENDOFDATA :\n", ""), &["cut short"]);
    assert_refused_with(&Options::new().each_row(), kind("emsa_wrapped.msa"), &["rows"]);
}

#[cfg(feature = "netcdf")]
#[test]
fn chromatograms() {
    let table = read(kinds::fixture("detector.cdf"));
    assert!(near(table.x(), &[1.0, 1.4, 1.8, 2.2]) && table.y() == Y);
    assert_eq!(table.account().y_columns()[0].unit(), Some("mAU"));
    assert_clean(kinds::fixture("ions.cdf"));
    assert_refused([&b"CDF\x01"[..], &[0; 28]].concat(), &["no ANDI chromatogram"]);
    assert_refused(b"CDF\x01\0\0\0\0\0\0\0\x0a\x7f\xff\xff\xff", &["cut short"]);
}

#[cfg(feature = "wav")]
#[test]
fn sound() {
    let table = read_with(&Options::new().each_column(), kinds::fixture("stereo.wav"));
    assert_eq!(table.x(), [0.0, 0.25, 0.5]);
    assert_eq!(table.ys().collect::<Vec<_>>(), [[1.0, 300.0, -5.0], [-2.0, 4.0, 6.0]]);
    assert_eq!(read(kinds::fixture("float.wav")).y(), Y);
}

#[cfg(feature = "npz")]
#[test]
fn archives_of_arrays() {
    let arrays = kinds::fixture("arrays.npz");
    assert_noted(&assert_clean(&arrays), "5 `dark`");
    for dark in [Options::new().sheet("dark"), Options::new().y("dark")] {
        assert_eq!(read_with(&dark, &arrays).y(), [3.0, 1.0, 2.0]);
    }
    assert_refused_with(&Options::new().sheet("title"), &arrays, &["<U5"]);
    assert_clean(kinds::fixture("spectra.npz"));
    let table = read_with(&Options::new().each_row(), kinds::fixture("spectra.npz"));
    assert_eq!((table.x(), table.y(), table.ys().len()), (&X[..], &Y[..], 2));
}

#[test]
fn every_truncation_of_a_binary_format_is_an_error() {
    for name in ["detector.cdf", "stereo.wav", "float.wav", "arrays.npz"] {
        let whole = kinds::fixture(name);
        for length in 0..whole.len() {
            assert!(Options::new().read_from(&whole[..length]).is_err(), "{name}, {length}");
        }
    }
}

#[test]
fn other_formats_are_refused_by_name() {
    let edf = format!("{:168}01.02.2010.30.00512", 0.to_string());
    for (start, name) in [
        (&b"\0\x4b\0\x80\x10\0\0\0"[..], "SPC"),
        (edf.as_bytes(), "EDF"),
        (b"MATLAB 5.0 MAT-file", "scipy.io.loadmat"),
        (b"\n\n\xfe\xfe\0\0", "OPUS"),
        (b"PAR1\x15\x04", "Parquet"),
    ] {
        assert_refused([start, &[0; 600]].concat(), &[name]);
    }
    assert_clean(utf16(&CLEAN.replace('x', "Light"), u16::to_be_bytes));
}
