//! Files as instruments and archives saved them give their right readings.

use peakkit_benches::data;
use peakkit_io::{Options, Scale, Table};

fn read(name: &str, options: &Options) -> Table {
    let path = data::shared(&format!("raw/{name}")).unwrap();
    options.read(path).unwrap_or_else(|error| panic!("{name}: {error}"))
}

/// Checks the number of rows, and x and y of the first and the last.
fn check(name: &str, options: &Options, rows: usize, ends: [f64; 4]) {
    let table = read(name, options);
    assert_eq!(table.len(), rows, "{name}");
    let found = [table.x()[0], table.y()[0], table.x()[rows - 1], table.y()[rows - 1]];
    let close = |(a, b): (&f64, f64)| (a - b).abs() <= 1e-12 * b.abs();
    assert!(found.iter().zip(ends).all(close), "{name}: {found:?}");
}

#[test]
#[ignore = "needs ../shared/data"]
fn without_options() {
    let nmr = [2391.297363, 46.894022, -402.202637, -1.267406];
    let agilent = [0.002, -4.0860176086426, 12.9553333333334, 1.9793510437012];
    for (name, rows, ends) in [
        ("eda_biosppy.txt", 150_000, [0.0, 2669.0, 149_999.0, 2491.0]),
        ("raman_polystyrene_785nm.txt", 2132, [120.038, 2216.0, 3199.35, 1034.0]),
        ("raman_glass_jasco.txt", 3988, [580.2513, 28873.7, 1377.6512, 1928.39]),
        ("raman_glass_descending.txt", 1015, [1319.0625, 4317.370117, 59.613281, 9343.681641]),
        ("ir_gypsum_rruff.txt", 1868, [399.1926, 0.0, 3999.64, 0.01012738]),
        ("xrd_tio2.xy", 9001, [10.0, 1696.0, 100.0, 350.0]),
        ("xrd_bruker.uxd", 2374, [3.0, 187.0, 40.0, 269.0]),
        ("nmr_dichlorobenzene_plain.jdx", 8192, nmr),
        ("nmr_dichlorobenzene_difdup.jdx", 8192, nmr),
        ("ir_isobutyl_acrylate_pac.dx", 3301, [4000.0, 1.016, 700.0, 1.0124]),
        ("raman_tannic_acid.jdx", 1949, [100.595, 42.644, 2854.713, 4.667]),
        ("hplc_agilent_utf16.csv", 1944, agilent),
        ("hplc_waters.arw", 6601, [0.0, 0.0, 55.0, 0.4577484]),
        ("scope_rigol.csv", 1200, [0.0, 3.28, 1199.0, 4.08]),
    ] {
        check(name, &Options::new(), rows, ends);
    }
}

#[test]
#[ignore = "needs ../shared/data"]
fn with_the_columns_named() {
    for (name, x, y, rows, ends) in [
        ("ISSN_D_tot.csv", 4, 5, 72_012, [1818.004, -1.0, 2015.159, 41.0]),
        ("SN_d_tot_V2.0.csv", 4, 5, 72_439, [1818.001, -1.0, 2016.329, 89.0]),
        ("Eckerle4.dat", 2, 1, 35, [400.0, 0.0001575, 500.0, 0.000071]),
        ("Gauss1.dat", 2, 1, 250, [1.0, 97.62227, 250.0, 4.875359]),
        ("raman_polystyrene_bwtek.txt", 4, 8, 1801, [145.99, 5655.2857, 4010.28, 655.4286]),
    ] {
        check(name, &Options::new().x(x).y(y), rows, ends);
    }
    let sunspots = read("ISSN_D_tot.csv", &Options::new().x(4).y(5).missing("-1"));
    assert_eq!(sunspots.series().missing(), 3247);
}

#[test]
#[ignore = "needs ../shared/data"]
fn compressed_and_plain_jcamp_are_equal() {
    let [plain, compressed] = ["plain", "difdup"]
        .map(|form| read(&format!("nmr_dichlorobenzene_{form}.jdx"), &Options::new()));
    assert_eq!((plain.x(), plain.y()), (compressed.x(), compressed.y()));
}

#[test]
fn a_sample_with_dates() {
    let path = data::sample("sunspots_table2.csv").unwrap();
    let table = peakkit_io::read(&path).unwrap();
    let dates: Vec<_> = table.x().iter().map(|&x| Scale::Date.format(x)).collect();
    assert_eq!(dates, data::text_column(&path, "date").unwrap());
    assert_eq!(table.y(), data::column(&path, "sunspots").unwrap());
}
