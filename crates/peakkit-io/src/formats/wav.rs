//! WAV audio: the time in seconds, and a column for each channel.

use std::rc::Rc;

use hound::{SampleFormat, WavReader};

use super::grid::Grid;
use super::interface::{Candidate, Opened, Reader, Role};
use crate::bytes::{Source, read_whole};
use crate::model::{Context, Error, Format};

pub(super) const READER: Reader = Reader {
    format: Format::Wav,
    recognises: |source| {
        source.start.starts_with(b"RIFF") && source.start.get(8..12) == Some(b"WAVE")
    },
    open,
};

fn open<'a>(source: Source<'a>, context: &mut Context) -> Opened<'a> {
    let bytes = read_whole(source.input, &context.budget)?;
    let mut reader = WavReader::new(bytes.as_slice()).map_err(refusal)?;
    let (spec, count) = (reader.spec(), reader.len() as usize);
    let (channels, rate) = (usize::from(spec.channels), f64::from(spec.sample_rate));
    if count > bytes.len() || rate == 0.0 {
        return Err(Error::damaged("WAV", format!("it cannot hold {count} samples at {rate} Hz")));
    }
    Grid::book_columns(channels, &context.budget)?;
    context.budget.afford_table(count / channels, 2)?;
    context.budget.spend(count * size_of::<f64>())?;
    let samples: Result<Vec<f64>, _> = match spec.sample_format {
        SampleFormat::Int => reader.samples::<i32>().map(|sample| sample.map(f64::from)).collect(),
        SampleFormat::Float => {
            reader.samples::<f32>().map(|sample| sample.map(f64::from)).collect()
        }
    };
    let samples = Rc::new(samples.map_err(refusal)?);

    let mut grid = Grid::new(count / channels);
    grid.push(Candidate::known(Role::Axis, "time", "s"), move |row| row as f64 / rate);
    for channel in 0..channels {
        let (samples, name) = (Rc::clone(&samples), format!("channel {}", channel + 1));
        grid.push(Candidate::known(Role::Series, &name, ""), move |row| {
            samples[row * channels + channel]
        });
    }
    grid.into_block()
}

fn refusal(error: hound::Error) -> Error {
    let advice = "convert it to integer or 32-bit float samples with sox or ffmpeg";
    match error {
        hound::Error::IoError(_) => Error::damaged("WAV", "it is cut short"),
        hound::Error::FormatError(cause) => {
            Error::damaged("WAV", format!("{cause}; if it plays, {advice}"))
        }
        _ => Error::unsupported(format!("the WAV file's encoding is not read; {advice}")),
    }
}
