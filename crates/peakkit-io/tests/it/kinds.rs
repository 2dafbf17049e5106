//! One small file for each kind that a reader can get wrong.

use peakkit_io::Options;

use crate::*;

/// The series that most of the files hold.
const S: [f64; 12] = [1.0, 2.0, 5.0, 20.0, 48.0, 20.0, 5.0, 2.0, 1.0, 1.0, 2.0, 1.0];
const FIVE: [f64; 5] = [1.0, 3.0, 9.0, 3.0, 1.0];

pub(crate) fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub(crate) fn kind(name: &str) -> Vec<u8> {
    fixture(&format!("kinds/{name}"))
}

/// Checks that x runs from `start` by `step`, and every y.
#[track_caller]
fn check_with(options: Options, name: &str, [start, step]: [f64; 2], y: &[f64]) -> Table {
    let table = read_with(&options, kind(name));
    let x: Vec<_> = (0..y.len()).map(|i| start + step * i as f64).collect();
    assert!(near(table.x(), &x) && near(table.y(), y), "{name}: {:?} {:?}", table.x(), table.y());
    table
}

#[track_caller]
fn check(name: &str, x: [f64; 2], y: &[f64]) -> Table {
    check_with(Options::new(), name, x, y)
}

#[test]
fn jcamp_records_in_odd_forms() {
    check("jcamp_yfactor_on_next_line.jdx", [1.0, 1.0], &FIVE);
    check("jcamp_ntuples_factor_wrapped.jdx", [4.0, -1.0], &FIVE);
    check("jcamp_ntuples_lowercase_symbol.jdx", [4.0, -1.0], &FIVE);
    check("jcamp_end_without_equals.jdx", [1.0, 1.0], &[2.0, 5.0, 9.0, 5.0, 2.0]);
    check("jcamp_npoints_of_all_pages.jdx", [0.0, 1.0], &[1.0, 9.0, 3.0, 1.0]);
    check("jcamp_peak_list_before_spectrum.jdx", [1.0, 1.0], &S);
    assert_eq!(read(kind("jcamp_four_lines_above.jdx")).y()[..5], FIVE);
}

#[test]
fn jcamp_pairs() {
    check("jcamp_decimal_comma.jdx", [400.25, 0.5], &[12.5, 48.5, 13.5]);
    check("jcamp_decimal_comma_no_npoints.jdx", [400.25, 0.5], &[12.5, 48.5, 13.5]);
    check("jcamp_xym.jdx", [1.2, 2.4], &[5.0, 3.0]);
    check("jcamp_ntuples_xi.jdx", [41.0, 2.0], &[5.0, 9.0]);
    assert_eq!(read(kind("jcamp_exponent_in_pairs.jdx")).y(), [2e3, 5e3, 9e3, 4e3]);
    let unsorted = read("##TITLE=t\n##PEAK TABLE=(XY..XY)\n43,5 41,9\n57,1 55,2\n##END=\n");
    assert_eq!(unsorted.x(), [43.0, 41.0, 57.0, 55.0]);
}

#[test]
fn jcamp_axes() {
    assert_noted(&check("jcamp_line_x_counts_points.jdx", [5.5, -0.5], &S), "disagrees");
    assert_noted(&read(kind("jcamp_x_disagrees_with_firstx.jdx")), "4000");
    let nmr = "jcamp_nmr_shift_reference.jdx";
    assert_noted(&check(nmr, [1100.0, -100.0], &S), "ppm");
    check_with(Options::new().x("ppm"), nmr, [10.0, -1.0], &S);
}

#[test]
fn spectra_with_a_stated_axis() {
    check("emsa_one_column.msa", [500.0, 10.0], &S);
    check("emsa_wrapped.msa", [500.0, 10.0], &S);
    check("ortec.Spe", [1.0, 0.5], &S);
    check_with(Options::new().x("channel"), "ortec.Spe", [0.0, 1.0], &S);
    check("xrd_wrapped_counts.dat", [10.0, 0.5], &S.map(|y| y + 100.0));
    check("empatica_eda.csv", [0.0, 0.25], &S.map(|y| y / 100.0));
    check("labview_no_x.lvm", [0.0, 0.5], &S.map(|y| y + 0.25));
    assert_eq!(read(kind("wrapped.spe")).len(), 256);
    check("amptek.mca", [0.0, 1.0], &S.repeat(10));
}

#[test]
fn several_series_in_turn() {
    let channels = "ezchrom_two_channels.asc";
    assert_noted(&check(channels, [0.0, 0.5], &S.map(|y| y / 1e3)), "Options::sheet");
    for second in [Options::new().sheet(2), Options::new().y(2)] {
        check_with(second, channels, [0.0, 0.5], &S.map(|y| y * 3e-3));
    }
    let regions = "regions_parted_by_comments.xy";
    assert_noted(&check(regions, [100.0, 1.0], &S.map(|y| y + 0.5)), "1 `survey`, 2 `detail`");
    check_with(Options::new().sheet("survey"), regions, [100.0, 1.0], &S.map(|y| y + 0.5));
    check_with(Options::new().sheet("detail"), regions, [103.0, 0.5], &S.map(|y| 10.0 * y + 0.5));
}

#[test]
fn columns_that_are_neither_x_nor_y() {
    let marked = check("ta_marker_rows.txt", [0.0, 0.1], &S.map(|y| y + 0.25));
    assert_eq!(marked.account().y_columns()[0].name(), Some("Weight (mg)"));
    assert_noted(&check("biologic_flags_first.mpt", [0.0, 1.0], &S.map(|y| y + 0.5)), "5 `Ewe/V`");
    check("csv_sparse_label.csv", [0.0, 1.0], &S.map(|y| y + 0.5));
    check("tektronix.csv", [0.0, 0.001], &S.map(|y| y / 10.0).repeat(10));
    check("opensignals.txt", [0.0, 1.0], &S.map(|y| y + 500.0).repeat(3));
    check("cary_sample_name_digit.csv", [500.0, -1.0], &S.map(|y| y / 100.0));
    assert_eq!(read(kind("chromeleon_step.txt")).y(), S.map(|y| y + 0.25));
}

#[test]
fn quotes_labels_and_padding() {
    check("csv_quoted_break_like_row.csv", [0.0, 1.0], &FIVE);
    check("csv_quoted_break_refused.csv", [0.0, 1.0], &FIVE);
    check("csv_label_begins_with_hash.csv", [0.0, 1.0], &FIVE);
    check("gzip_zero_padded.csv.gz", [0.0, 1.0], &FIVE);
    assert_eq!(read("id,x,y\n#1,0,5\nA2,1,6\nA3,2,4\n").y(), [5.0, 6.0, 4.0]);
}

#[test]
fn pasted_lists() {
    check("pasted_list.txt", [0.0, 1.0], &[2.0, 4.0, 8.0, 1.0, 3.0, 7.0, 2.0, 5.0, 1.0]);
    assert_eq!(read(kind("pasted_assignment.txt")).len(), 11);
    assert_eq!(read(kind("pasted_wrapped.txt")).y()[16], 19.0);
    for list in [
        "y <- c(0.5, 1234.5, -2.25, 7)",
        "array([ 5.0e-01,  1234.5,\n       -2.25,  7. ], dtype=float32)\n",
        "[0.5 1234.5\n -2.25 7.]",
        "[np.float64(0.5), np.float64(1234.5), np.float64(-2.25), np.float64(7.0)]",
        "y = [0.5; 1234.5; -2.25; 7];  % volts",
        "[\n  0.5,\n  1234.5,\n  -2.25,\n  7\n]",
    ] {
        assert_eq!(read(list).y(), Y, "{list}");
    }
    assert_clean("t = [1 2 3 4]\nv = [0.5 1234.5 -2.25 7]\n");
    assert_clean("[(1, 0.5), (2, 1234.5), (3, -2.25), (4, 7)]");
    assert_clean("a = [1 0.5; 2 1234.5; 3 -2.25; 4 7]");
    assert_clean("[[1 0.5]\n [2 1234.5]\n [3 -2.25]\n [4 7]]");
    assert_clean("a = [\n1 0.5\n2 1234.5\n3 -2.25\n4 7\n];");
    assert_clean(format!("Range = [1 4 9]\n{CLEAN}"));
    assert_eq!(present(read("[1, None, nan, 4]").y()), [Some(1.0), None, None, Some(4.0)]);
    assert_refused("array([1, 2, 3, ..., 7, 8, 9])", &["`...`"]);
    assert_refused("[1, 2, 3, 4", &["never closed"]);
}

#[test]
fn arrays_of_records() {
    let names = check("npy_latin1_names.npy", [0.0, 1.0], &FIVE);
    assert_eq!(names.account().y_columns()[0].name(), Some("°C"));
    check("npy_name_with_apostrophe.npy", [0.0, 1.0], &FIVE);
    check("npy_record_with_padding.npy", [0.0, 1.0], &FIVE);
    check("npy_record_with_text.npy", [0.0, 1.0], &FIVE);
    let dated = check("npy_record_with_dates.npy", [18_628.0, 1.0], &FIVE);
    assert_eq!(dated.x_scale(), peakkit_io::Scale::Date);
    assert_refused(kind("npy_complex.npy"), &["abs()", ".real"]);
}

#[cfg(feature = "xlsx")]
#[test]
fn workbooks() {
    check("xlsx_boolean_y.xlsx", [0.0, 1.0], &[1.0, 0.0, 1.0, 0.0, 1.0]);
    check("xlsx_times_below_1ms.xlsx", [0.0, 4e-4], &FIVE);
    check("xlsx_time_past_midnight.xlsx", [69_120.0, 8640.0], &FIVE);
    check("xlsx_negative_duration.xlsx", [-17_280.0, 8640.0], &FIVE);
    check("xlsx_backslash_members.xlsx", [1.5, 1.0], &FIVE);
    check("big_xlsx_corner_cell.xlsx", [0.0, 1.0], &FIVE);
    let gaps = read(kind("xlsx_single_column_gaps.xlsx"));
    assert_eq!((gaps.y()[4], gaps.series().missing()), (9.0, 2));
    assert_refused(kind("xlsx_formulas_not_computed.xlsx"), &["no stored results"]);
}
