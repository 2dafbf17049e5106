//! Real measurements, which no published crate may hold: `cargo test -p peakkit-cli -- --ignored`.

use std::path::PathBuf;

use serde_json::{Value, json};

use crate::support::*;

fn checkout() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The JSON of a command, in whose arguments `@` stands for the folder of real data.
fn on_real_data(arguments: &str) -> Value {
    let arguments = arguments.replace('@', "../shared/data/");
    run_in(&checkout(), &format!("{arguments} --format json")).json()
}

#[test]
#[ignore = "needs samples/ of the repository"]
fn the_yearly_sunspots_have_28_cycles() {
    let found = on_real_data("find samples/sunspots_yearly.csv");
    assert_eq!(found["peaks"].as_array().unwrap().len(), 28);
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_daily_sunspots_have_the_nine_peaks_of_table_one() {
    let file = "@clean/sunspots_daily_v1.csv -x date -y sunspots";
    let fit = on_real_data(&format!("fit {file} --sections 18"));
    assert_near(&fit["sse"], 23_833_160.099_2, 1e-3);
    let turns = pluck(&fit["turning_points"], "x");
    let peaks: Value = turns.as_array().unwrap().iter().step_by(2).cloned().collect();
    assert_eq!(peaks[3], "1957-12-24");
    assert_eq!(pluck(&on_real_data(&format!("find {file}"))["peaks"], "x"), peaks);
    assert_eq!(on_real_data(&format!("fit {file} --f-test 0.001"))["sections"], 18);
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_kangaroo_tail_is_kept() {
    let smooth =
        on_real_data("smooth @clean/aapl_2015.csv --no-x -y low --r-lambda 1e-4 --keep-peaks 2");
    let [tail] = &smooth["kept"].as_array().unwrap()[..] else { panic!("{smooth}") };
    assert_eq!([&tail["start_index"], &tail["index"], &tail["end_index"]], [58, 59, 61]);
    assert_near(&tail["height"], 5.93, 0.005);
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_forecast_for_china_has_the_least_loss() {
    let forecast = on_real_data("forecast @clean/covid_china.csv --horizon 35 --until 18");
    assert_eq!(forecast["location"], 15.0);
    assert_near(&forecast["loss"], 428.9224, 0.05);
}

/// The file with its flags, its rows, and the first and last x and y.
#[rustfmt::skip]
const READINGS: [(&str, usize, [f64; 4]); 19] = [
    ("ISSN_D_tot.csv -x 4 -y 5", 72012, [1818.004, -1.0, 2015.159, 41.0]),
    ("SN_d_tot_V2.0.csv -x 4 -y 5", 72439, [1818.001, -1.0, 2016.329, 89.0]),
    ("Eckerle4.dat -x 2 -y 1", 35, [400.0, 0.0001575, 500.0, 0.000071]),
    ("Gauss1.dat -x 2 -y 1", 250, [1.0, 97.62227, 250.0, 4.875359]),
    ("eda_biosppy.txt", 150000, [0.0, 2669.0, 149999.0, 2491.0]),
    ("raman_polystyrene_bwtek.txt -x 4 -y 8", 1801, [145.99, 5655.2857, 4010.28, 655.4286]),
    ("raman_polystyrene_785nm.txt", 2132, [120.038, 2216.0, 3199.35, 1034.0]),
    ("raman_glass_jasco.txt", 3988, [580.2513, 28873.7, 1377.6512, 1928.39]),
    ("raman_glass_descending.txt", 1015, [1319.0625, 4317.370117, 59.613281, 9343.681641]),
    ("ir_gypsum_rruff.txt", 1868, [399.1926, 0.0, 3999.64, 0.01012738]),
    ("xrd_tio2.xy", 9001, [10.0, 1696.0, 100.0, 350.0]),
    ("xrd_bruker.uxd", 2374, [3.0, 187.0, 40.0, 269.0]),
    ("nmr_dichlorobenzene_plain.jdx", 8192, [2391.297363, 46.894022, -402.202637, -1.267406]),
    ("nmr_dichlorobenzene_difdup.jdx", 8192, [2391.297363, 46.894022, -402.202637, -1.267406]),
    ("ir_isobutyl_acrylate_pac.dx", 3301, [4000.0, 1.016, 700.0, 1.0124]),
    ("raman_tannic_acid.jdx", 1949, [100.595, 42.644, 2854.713, 4.667]),
    ("hplc_agilent_utf16.csv", 1944, [0.002, -4.0860176086426, 12.9553333333334, 1.9793510437012]),
    ("hplc_waters.arw", 6601, [0.0, 0.0, 55.0, 0.4577484]),
    ("scope_rigol.csv", 1200, [0.0, 3.28, 1199.0, 4.08]),
];

#[test]
#[ignore = "needs ../shared/data"]
fn every_instrument_file_gives_its_right_reading() {
    for (file, rows, ends) in READINGS {
        let read = on_real_data(&format!("read @raw/{file}"));
        assert_eq!([&read["rows"], &read["missing"]], [rows, 0], "{file}");
        let found = [&read["first"][0], &read["first"][1], &read["last"][0], &read["last"][1]];
        for (found, expected) in found.into_iter().zip(ends) {
            assert_near(found, expected, 1e-9 * expected.abs());
        }
    }
    let gaps = on_real_data("read @raw/ISSN_D_tot.csv -x 4 -y 5 --missing -1");
    assert_eq!((&gaps["missing"], &gaps["first"]), (&json!(3247), &json!([1818.004, null])));
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_two_nmr_files_give_equal_values() {
    let curve = |coding: &str| {
        let arguments =
            format!("read ../shared/data/raw/nmr_dichlorobenzene_{coding}.jdx --curve -");
        run_in(&checkout(), &arguments).ok().out
    };
    assert!(curve("plain") == curve("difdup"));
}
