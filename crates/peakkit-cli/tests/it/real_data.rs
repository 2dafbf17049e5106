//! Real measurements, which no published crate may hold: `cargo test -p peakkit-cli -- --ignored`.

use std::{fs, path::PathBuf};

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
    assert_eq!(
        pluck(&on_real_data(&format!("find {file}"))["peaks"], "x"),
        json!(peaks.as_array().unwrap()[1..8])
    );
    assert_eq!(on_real_data(&format!("fit {file} --f-test 0.001"))["sections"], 18);
}

#[test]
#[ignore = "needs ../shared/data"]
fn a_transmittance_spectrum_is_said_to_point_down() {
    let hints = |flags: &str| {
        let arguments = format!("find ../shared/data/raw/{flags}");
        run_in(&checkout(), &arguments).ok().err.contains("`--valleys`")
    };
    assert!(hints("ir_isobutyl_acrylate_pac.dx"));
    assert!(!hints("ir_isobutyl_acrylate_pac.dx --valleys") && !hints("ir_gypsum_rruff.txt"));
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

/// The only files whose columns must be named.
const COLUMNS: [(&str, &str); 5] = [
    ("raw/ISSN_D_tot.csv", "-x 4 -y 5"),
    ("raw/SN_d_tot_V2.0.csv", "-x 4 -y 5"),
    ("raw/Eckerle4.dat", "-x 2 -y 1"),
    ("raw/Gauss1.dat", "-x 2 -y 1"),
    ("raw/raman_polystyrene_bwtek.txt", "-x 4 -y 8"),
];

#[test]
#[ignore = "needs ../shared/data"]
fn every_instrument_file_gives_the_reading_in_its_catalogue() {
    let catalogue = fs::read_to_string(checkout().join("../shared/data/README.md")).unwrap();
    let entries: Vec<&str> = catalogue.lines().filter(|line| line.starts_with("| `raw/")).collect();
    assert_eq!(entries.len(), 19);
    for entry in entries {
        let cells: Vec<&str> = entry.split('|').map(|cell| cell.trim_matches([' ', '`'])).collect();
        let [_, file, _, _, rows, first, last, ..] = cells[..] else { panic!("{entry}") };
        let flags = COLUMNS.iter().find(|(name, _)| *name == file).map_or("", |(_, flags)| flags);
        let read = on_real_data(&format!("read @{file} {flags}"));
        assert_eq!([&read["rows"], &read["missing"]], [rows.parse::<u64>().unwrap(), 0], "{file}");
        for (key, pair) in [("first", first), ("last", last)] {
            for (i, expected) in pair.split(", ").map(|n| n.parse::<f64>().unwrap()).enumerate() {
                assert_near(&read[key][i], expected, 1e-9 * expected.abs());
            }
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
