//! ANDI (AIA) files: a detector's chromatogram (ASTM E1947), or the total ion current of a run of
//! mass spectra (ASTM E2077).

mod netcdf;

use self::netcdf::Dataset;
use super::grid::Grid;
use super::interface::{Candidate, Opened, Reader, Role};
use crate::bytes::{Source, read_whole};
use crate::model::{Context, Error, Format};

pub(super) const READER: Reader = Reader {
    format: Format::Andi,
    recognises: |source| matches!(source.start[..], [b'C', b'D', b'F', 1 | 2, ..]),
    open,
};

/// What the standard stores for a setting that is not known.
const UNKNOWN: f64 = -9999.0;

fn open<'a>(source: Source<'a>, context: &mut Context) -> Opened<'a> {
    let bytes = read_whole(source.input, &context.budget)?;
    let dataset = Dataset::parse(&bytes, &context.budget)?;
    let values = |name| dataset.values(name, &context.budget);
    let (name, y, times) = match (values("ordinate_values")?, values("total_intensity")?) {
        (Some(y), _) => ("signal", y, values("raw_data_retention")?),
        (_, Some(y)) => ("total intensity", y, values("scan_acquisition_time")?),
        _ => {
            let advice = "read it with xarray or scipy.io.netcdf_file, and save it as CSV or .npy";
            return Err(Error::unsupported(format!(
                "the netCDF file is no ANDI chromatogram; {advice}"
            )));
        }
    };
    // A setting of 0.4 is stored as 0.4000000059..., and its error would grow with every step.
    let setting = |name| -> Result<Option<f64>, Error> {
        let value = values(name)?.and_then(|values| values.first().copied());
        let is_single = |value: &f64| f64::from(*value as f32) == *value;
        let shortest =
            value.filter(is_single).and_then(|value| (value as f32).to_string().parse().ok());
        Ok(shortest.or(value).filter(|&value| value.is_finite() && value != UNKNOWN))
    };

    let mut grid = Grid::new(y.len());
    let x =
        Candidate::known(Role::Axis, "time", &dataset.text("retention_unit").unwrap_or("s".into()));
    let are_times = |times: &Vec<f64>| {
        times.len() == y.len() && times.is_sorted() && times.first() < times.last()
    };
    if let Some(times) = times.filter(are_times) {
        grid.push_values(x, times);
    } else {
        let step = setting("actual_sampling_interval")?.filter(|&step| step > 0.0);
        let step = step.ok_or_else(|| {
            Error::damaged("ANDI", "it gives neither times nor a sampling interval")
        })?;
        let delay = setting("actual_delay_time")?.unwrap_or(0.0);
        grid.push(x, move |row| delay + row as f64 * step);
    }
    grid.push_values(
        Candidate::known(Role::Series, name, &dataset.text("detector_unit").unwrap_or_default()),
        y,
    );
    grid.into_block()
}
