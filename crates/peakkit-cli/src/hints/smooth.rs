//! Hints for when the automatic smoothness of `smooth` may surprise.

use smoothspline::{Limit, Options, Smoothness, Spline};

use super::spelling::Spelling;

/// Says when the spline hardly smooths at all, or is a straight line.
pub fn extreme(spline: &Spline, spelling: Spelling) -> Option<String> {
    let outcome = match spline.limit() {
        Some(Limit::Interpolation) => "no noise, so it passes through the data",
        Some(Limit::Line) => "no curvature, so it is a straight line",
        _ if 3.0 * spline.df() > spline.fitted().len().max(100) as f64 => {
            "little noise, so it follows the data closely"
        }
        _ => return None,
    };
    Some(format!("the spline found {outcome}; {} sets the smoothness", spelling.name("df")))
}

/// Says when the default has smoothed away detail that a more flexible spline predicts far better.
/// Only the user can know whether that detail was correlated noise or signal.
pub fn lost_detail(
    options: Options<'_>,
    y: &[f64],
    spline: &Spline,
    spelling: Spelling,
) -> Option<String> {
    let len = y.len() as f64;
    // In R's scale, this lambda gives about three samples to a degree of freedom.
    let flexible = options.smoothness(Smoothness::RLambda(len.powi(-3))).fit(y).ok()?.gcv()?;
    let own = spline.gcv()?;
    // The residuals of straight data are rounding errors, which can look correlated too.
    let largest = spline.fitted().iter().fold(0.0, |largest, fit| fit.abs().max(largest));
    let rounding = len * f64::EPSILON * largest;
    (1.5 * flexible < own && own.sqrt() > rounding).then(|| {
        let gcv = spelling.on("gcv");
        format!("the spline took the faster variations for correlated noise; {gcv} follows them")
    })
}
