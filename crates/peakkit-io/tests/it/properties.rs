use std::cell::Cell;
use std::io::Read;

use peakkit_io::{Header, Options, Separator};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::follow::Drip;
use crate::*;

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn sound_files() -> Vec<Vec<u8>> {
    let binary =
        ["arrays.npz", "spectra.npz", "detector.cdf", "ions.cdf", "stereo.wav", "float.wav"];
    let kinds = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/kinds"));
    let mut kinds: Vec<_> =
        kinds.unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    // An edit may bring a huge file within the limits, and then it is slow.
    kinds.retain(|name| !name.starts_with("big_") && !name.starts_with("xlsx_"));
    kinds.sort();
    let mut files = vec![
        formats::SPE.into(),
        formats::EMSA.into(),
        "id,1,2,3\na,5,7,6\nb,1,9\n".into(),
        CLEAN.into(),
        "sep=;\ny\n1,5\n2\n".into(),
        "\"t\" \"y\"\n\"1\" 0.5 5\n\"2\" 0.7 3\n".into(),
        "Run;7\r\n\"a\r\nb\";c;\r\ns;mV;\r\n1;1.234,5;\r\n2;−0,5;\r\n\r\nTotal;3\r\n".into(),
        "# t y\n31 Jan 2024 6:30 PM 5\n01 Feb 2024 7:30 AM 6 # ok\n".into(),
        "d,t,y\n01/02/20,23:59:59.5,$5\n01/13/20,00:00:01,$6\n".into(),
        "20150228T183005Z\t1\n2015-03-01 00:00+01:00\t2\n".into(),
        "1 2 3 4 5 6 7 8 9 10\n5 6 7 8 9 8 7 6 5 4".into(),
        jcamp::file(jcamp::DIFDUP).into(),
        utf16(CLEAN, u16::to_le_bytes),
        gzip(CLEAN),
        binary::COLUMNS.into(),
        binary::RECORDS.into(),
        binary::BOOK.into(),
    ];
    files.extend(binary.map(kinds::fixture));
    files.extend(kinds.iter().map(|name| kinds::kind(name)));
    files
}

fn any_options() -> impl Strategy<Value = Options> {
    let new = Options::new;
    select(vec![
        new(),
        new(),
        new().no_x(),
        new().each_row(),
        new().each_column(),
        new().flatten(),
        new().sheet(2),
        new().x(2).y(1).weights(3),
        new().header(Header::Line(2)),
        new().header(Header::None).skip(1).last_line(4),
        new().separator(Separator::Space).missing("5"),
    ])
}

/// A place, the number of bytes to remove there, and those to insert.
fn edits() -> impl Strategy<Value = Vec<(Index, usize, Vec<u8>)>> {
    let byte = prop_oneof![any::<u8>(), select(b"0123456789\n\r\t ,;.:\"#-/eEs%=".to_vec())];
    prop::collection::vec((any::<Index>(), 0..4_usize, prop::collection::vec(byte, 0..4)), 0..5)
}

fn edit(mut file: Vec<u8>, edits: Vec<(Index, usize, Vec<u8>)>) -> Vec<u8> {
    for (place, removed, inserted) in edits {
        let start = place.index(file.len() + 1);
        file.splice(start..file.len().min(start + removed), inserted);
    }
    file
}

/// Spells a number with the given marks.
fn spell(value: f64, decimals: usize, decimal: &str, group: &str) -> String {
    let text = format!("{:.decimals$}", value.abs());
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let groups: Vec<_> = whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    let (sign, mark) =
        (if value < 0.0 { "-" } else { "" }, if decimals > 0 { decimal } else { "" });
    format!("{sign}{}{mark}{fraction}", groups.join(group))
}

proptest! {
    #![proptest_config(seeded(6000))]

    #[test]
    fn a_damaged_file_gives_a_sound_table_or_an_error(
        file in select(sound_files()),
        edits in edits(),
        cut in prop::option::weighted(0.3, any::<Index>()),
        options in any_options(),
    ) {
        let mut file = edit(file, edits);
        file.truncate(cut.map_or(usize::MAX, |cut| cut.index(file.len() + 1)));
        match options.read_from(&file[..]) {
            Ok(table) => {
                prop_assert!(table.ys().all(|y| y.len() == table.len()) && !table.is_empty());
                let series = table.series().merged();
                prop_assert!(series.x().is_sorted_by(|a, b| a < b));
                prop_assert!(series.x().iter().chain(series.y()).all(|value| value.is_finite()));
            }
            Err(error) => prop_assert!(!error.to_string().contains(char::is_control)),
        }
        if let Ok(rows) = options.follow(&file[..]) {
            prop_assert!(rows.flatten().all(|row| row.y().is_none_or(f64::is_finite)));
        }
    }

    /// The fast path sees only lines that have arrived whole, so a drip of bytes bypasses it.
    #[test]
    fn the_fast_path_agrees_with_the_careful_one(
        row in select(vec![
            "12.5,-0.125\n",
            "3;-1234567,25;a;\r\n",
            "  1  2.5e-3\t-7 \r",
            "0.30000000000000004\t123456789012345.6\n",
            "2015-02-28 18:30:05.25,5\n",
            "2015-02-28T18:30:05Z 5.5\n",
            "2015-02-28|5|6\n",
            "-0.0\n",
            "\"a b\",\"1.5\",sum,2\n",
            "\tTotal x\t1\t2.5\t\n",
            "2015-02-28T18:30+01:00,NA,nan\n",
        ]),
        edits in edits(),
        options in any_options(),
    ) {
        let file = [row.repeat(2).into_bytes(), edit(row.repeat(3).into_bytes(), edits), row.repeat(9).into_bytes()].concat();
        let rows = |reader: &mut dyn Read| format!("{:?}", options.follow(reader).map(Vec::from_iter));
        prop_assert_eq!(rows(&mut &file[..]), rows(&mut Drip { bytes: &file, given: &Cell::new(0) }));
    }

    #[test]
    fn any_dialect_is_read_rightly_or_the_doubt_is_told(
        y in prop::collection::vec(-30_000..30_000, 4..12),
        (x_decimals, y_decimals) in (0..4_usize, 0..5_usize),
        (decimal, group) in select(vec![(".", ""), (",", ""), (".", ","), (",", "."), (",", "\u{a0}"), (".", "'")]),
        separator in select(vec![",", ";", "\t", " ", "  ", "|"]),
        above in select(vec!["", "x~y\n", "A title, 2024\n\nx~y\ns~V\n", "Points~12\nGain~1.5\n"]),
        below in select(vec!["", "\n", "End of data\n"]),
    ) {
        // No writer groups with points between commas.
        let group = if (separator, group) == (",", ".") { "" } else { group };
        let x: Vec<_> = (0..y.len()).map(|i| 995.0 + i as f64).collect();
        let y: Vec<_> = y.into_iter().map(|y| f64::from(y) / 10f64.powi(y_decimals as i32)).collect();
        let field = |value, decimals| match spell(value, decimals, decimal, group) {
            text if text.contains(separator) => format!("\"{text}\""),
            text => text,
        };
        let rows: String = x.iter().zip(&y).map(|(&x, &y)| format!("{}~{}\n", field(x, x_decimals), field(y, y_decimals))).collect();
        let file = format!("{above}{rows}{below}").replace('~', separator);
        let told = match Options::new().read_from(file.as_bytes()) {
            Ok(table) if table.x() == x && table.y() == y => return Ok(()),
            Ok(table) => table.account().notes().concat(),
            Err(error) => error.to_string(),
        };
        // Only three digits after a lone mark leave room for doubt.
        let open = x_decimals % 3 == 0 && y_decimals % 3 == 0;
        prop_assert!(open && (told.contains("Options::decimal") || told.contains("Options::separator")), "{}\n{}", told, file);
    }
}
