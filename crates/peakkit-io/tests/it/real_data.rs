//! Files as instruments and archives saved them give their right readings.

use std::path::{Path, PathBuf};

use peakkit_io::{Options, Scale, Table};

use crate::near;

fn in_checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

/// A name without a folder is in `raw`.
fn read(name: &str, options: &Options) -> Table {
    let folder = if name.contains('/') { "" } else { "raw/" };
    let path = in_checkout(&format!("../shared/data/{folder}{name}"));
    options.read(path).unwrap_or_else(|error| panic!("{name}: {error}"))
}

/// Checks the number of rows, and x and y of the first and the last.
fn check(name: &str, options: &Options, rows: usize, ends: [f64; 4]) {
    let table = read(name, options);
    assert_eq!(table.len(), rows, "{name}");
    let found = [table.x()[0], table.y()[0], table.x()[rows - 1], table.y()[rows - 1]];
    assert!(near(&found, &ends), "{name}: {found:?}");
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
#[ignore = "needs ../shared/data"]
fn further_exports() {
    let new = Options::new;
    for (name, options, rows, ends) in [
        ("Gauss2.dat", new(), 250, [1.0, 97.58776, 250.0, 4.875312]),
        ("avantes_long.ttt", new().y("Transmittance"), 1442, [275.27, 23.333, 1100.13, 75.393]),
        (
            "cv_biologic.mpt",
            new().y("<I>/mA"),
            223,
            [3.289600104471901, -2.604324994466466e-3, 151.810196352526, 1.777131863198953e-2],
        ),
        ("emsa_one_column.msa", new(), 80, [200.0, 65.82, 990.0, 49.442]),
        ("emsa_wrapped.msa", new(), 80, [200.0, 65.82, 990.0, 49.442]),
        ("ezchrom_two_channels.asc", new(), 6001, [0.0, -0.035, 3000.0, 2.011]),
        ("gamma_iec.iec", new(), 2048, [0.0, 40_680.0, 2047.0, 0.0]),
        ("gamma_ortec.Spe", new(), 16_384, [-0.035087, 0.0, 2994.6569179244975, 0.0]),
        ("gamry_chronoamp.dta", new().y("Im"), 10, [0.0, -2.34197e-8, 270.0, 3e-9]),
        ("hplc_chromeleon.txt", new(), 3241, [0.0, -0.0896, 54.0, 0.62815]),
        ("iv_end_without_equals.jdx", new(), 302, [0.905, -0.00499031, -0.6, 0.000398647]),
        ("labview_no_x.lvm", new(), 10, [0.0, 0.914018, 9.0 * 3.90625e-5, 0.680572]),
        ("nmr_ethanol_acd.jdx", new(), 16_384, [4200.29101563, 1136.1, -588.39611816, -20.9]),
        (
            "nmr_varian.jdx",
            new(),
            16_384,
            [16.089531599, -0.000111519 * 160.199999131, -0.746542441, 0.000453211 * 160.199999131],
        ),
        ("oceanoptics_comma.jdx", new(), 3648, [176.36, 32822.795, 893.69, 2497.293]),
        (
            "tga_mettler.txt.gz",
            new().x("Ts").y("Value").sheet(2),
            12_661,
            [45.647, 31.4048, 805.934, -10.6218],
        ),
        ("tga_netzsch.txt", new(), 270, [27.141, 99.98948, 699.641, 19.39108]),
        ("tga_ta.txt.gz", new().y("Weight"), 15_577, [6.66667e-4, 20.8216, 129.7958, 19.18695]),
        (
            "uvvis_cary_filters.csv",
            new(),
            121,
            [800.0541382, 0.02885507233, 199.9654236, 3.411360502],
        ),
        ("xps_specs_regions.xy", new(), 1303, [100.0, 8974.5144, 1402.0, 17.731333]),
        ("xrd_psi_dmc.dat", new(), 3200, [2.948, 7444.0, 162.898, 8561.0]),
        ("xrf_amptek.mca", new(), 2048, [0.0, 0.0, 2047.0, 0.0]),
        #[cfg(feature = "netcdf")]
        (
            "hplc_andi.cdf",
            new(),
            1302,
            [0.0, -7.62939453125e-6, 1301.0 * 0.36862963, -7.62939453125e-5],
        ),
    ] {
        check(&format!("exports/{name}"), &options, rows, ends);
    }
    assert_eq!(read("exports/nmr_nanalysis_t1.jdx", &new().sheet(16)).len(), 2048);
    let spectra = read("exports/raman_horiba_series.txt", &new().each_row());
    assert_eq!((spectra.ys().len(), spectra.x()[0], spectra.y()[0]), (100, 2135.1912, 6244.0));
    let nmr = read("exports/nmr_aspirin_bruker.dx", &new().x("ppm"));
    let tallest = nmr.x().iter().zip(nmr.y()).max_by(|a, b| a.1.total_cmp(b.1)).unwrap();
    assert!((tallest.0 - 2.294).abs() < 5e-4, "{tallest:?}");
}

#[test]
#[ignore = "needs samples/ of the repository"]
fn a_sample_with_dates() {
    let path = in_checkout("samples/sunspots_table2.csv");
    let (table, text) = (peakkit_io::read(&path).unwrap(), std::fs::read_to_string(path).unwrap());
    let rows: Vec<_> =
        text.lines().filter(|line| line.starts_with(|c: char| c.is_ascii_digit())).collect();
    assert_eq!(table.len(), rows.len());
    for ((&x, y), row) in table.x().iter().zip(table.y()).zip(rows) {
        assert!(row.starts_with(&format!("{},{y},", Scale::Date.format(x))), "{row}");
    }
}
