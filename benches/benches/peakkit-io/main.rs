//! Reading two-column tables, against pandas.

use std::fs::File;
use std::io::{BufWriter, Write};

use peakkit_benches::{Check, Contest, Input, Peer, Result, Suite, noise};
use peakkit_io::Scale;

/// A file of `n` rows under the header; `row` spells one from its index and a normal deviate.
fn csv(label: &str, n: usize, header: &'static str, row: fn(usize, f64) -> String) -> Input {
    Input::file(label, n, "csv", move |n, path| {
        let mut file = BufWriter::new(File::create(path)?);
        writeln!(file, "{header}")?;
        for (i, value) in noise(n, 1).into_iter().enumerate() {
            writeln!(file, "{}", row(i, value))?;
        }
        Ok(file.flush()?)
    })
}

/// Time in milliseconds and a value with six decimals, from integers, which print quickly.
fn short_row(i: usize, value: f64, mark: char, separator: char) -> String {
    let millionths = (1e6 * (value + 10.0)) as u64;
    let (whole, fraction) = (millionths / 1_000_000, millionths % 1_000_000);
    format!("{}{mark}{:03}{separator}{whole}{mark}{fraction:06}", i / 1000, i % 1000)
}

/// As NumPy's `savetxt` spells a number: `1.234500000000000000e+03`.
fn savetxt(value: f64) -> String {
    let text = format!("{value:.18e}");
    let (digits, exponent) = text.split_once('e').expect("the format has an exponent");
    format!("{digits}e{:+03}", exponent.parse::<i32>().expect("it is an integer"))
}

fn main() -> Result<()> {
    let stamped = |i, value| format!("{},{value:.3}", Scale::DateTime.format(1.6e9 + i as f64));
    let cases = [
        (csv("6 decimals", 10_000_000, "x,y", |i, y| short_row(i, y, '.', ',')), "plain"),
        (csv("17 digits", 1_000_000, "x,y", |i, y| format!("{},{y}", i as f64 / 7.0)), "plain"),
        (
            csv("exponents", 1_000_000, "x,y", |i, y| {
                format!("{},{}", savetxt(i as f64 / 7.0), savetxt(y))
            }),
            "plain",
        ),
        (csv("decimal commas", 1_000_000, "x;y", |i, y| short_row(i, y, ',', ';')), "commas"),
        (csv("ISO timestamps", 1_000_000, "x,y", stamped), "timestamps"),
    ];
    let mut suite = Suite::new("peakkit-io");
    for (number, (input, task)) in cases.into_iter().enumerate() {
        let pandas = Peer::driver("pandas `read_csv`", "peakkit_io.py", task, Check::Equal);
        let contest = Contest::new(
            "read a CSV",
            input,
            |data| peakkit_io::read(&data.path).expect("the file was just written"),
            |table, _| [table.x(), table.y()].concat(),
        );
        let contest = contest.peer(pandas).threaded();
        suite.contest(if number == 0 { contest.headline("read a CSV file") } else { contest });
    }
    suite.main()
}
