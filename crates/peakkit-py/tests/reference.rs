//! Prints what the crates themselves give for the sample, for `test_command.py` to compare with.

use serde_json::json;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let table = peakkit_io::read(std::env::args().nth(1).ok_or("name a file")?)?;
    let (x, y) = (table.x(), table.y());
    let peaks = peakfind::Options::new().x(x).find(y)?;
    let shape = || peakshape::Options::new().x(&x[..60]);
    let decomposition = shape().decompose(&y[..60])?;
    let forecast = ladpeak::Options::new().forecast(&x[11..20], &y[11..20])?;
    let numbers = json!({
        "find": peaks.iter().map(|peak| [peak.position(), peak.area()]).collect::<Vec<_>>(),
        "fit": pwmono::fit(y, 18)?.fitted(),
        "isotonic": isotonic::fit(y)?.fitted(),
        "segment": scalelabel::segment(y, 6)?.breakpoints(),
        "extrema": mms::find(y, 9)?.iter().map(|found| found.sharpness()).collect::<Vec<_>>(),
        "smooth": smoothspline::Options::new().x(x).fit(y)?.fitted(),
        "forecast": [forecast.location(), forecast.width(), forecast.amplitude()],
        "baseline": shape().baseline(&y[..60])?.values(),
        "decompose": decomposition.fitted(),
    });
    println!("{numbers}");
    Ok(())
}
