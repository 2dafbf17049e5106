//! Tables long enough for several chunks and, where they are enabled, for threads.

use std::io::Write;

fn read(rows: impl Iterator<Item = String>) -> Result<peakkit_io::Table, peakkit_io::Error> {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(["x,y\n".to_owned()].into_iter().chain(rows).collect::<String>().as_bytes())
        .unwrap();
    peakkit_io::read(file.path())
}

#[test]
fn untidy_lines_anywhere_leave_every_row_in_place() {
    for (every, ending) in [(usize::MAX, "\n"), (1777, "\r\n"), (20_011, "\n"), (9001, "\r")] {
        let row = |i: usize| match i % every {
            1500 => format!("{i},NA{ending}"),
            1600 => format!("# a remark{ending}{i},{i}.5\r"),
            _ => format!("{i},{i}.5{ending}"),
        };
        let table = read((0..150_000).map(row)).unwrap();
        assert_eq!(table.y().len(), 150_000);
        for (i, (&x, &y)) in table.x().iter().zip(table.y()).enumerate() {
            assert!(
                x == i as f64 && if i % every == 1500 { y.is_nan() } else { y == x + 0.5 },
                "row {i}: {x}, {y}"
            );
        }
    }
}

#[test]
fn a_broken_row_keeps_its_line() {
    for broken in [4000, 7000, 30_000, 90_000] {
        let row = |i| if i == broken { format!("{i},oops\n") } else { format!("{i},{i}.5\n") };
        let message = read((0..100_000).map(row)).unwrap_err().to_string();
        assert!(message.contains(&format!("line {} ", broken + 2)), "{message}");
    }
}
