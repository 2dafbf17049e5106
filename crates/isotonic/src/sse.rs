//! Sums of squared errors, taken from the residuals themselves so that nothing cancels.

pub(crate) fn weighted(y: &[f64], weights: &[f64], fitted: &[f64]) -> f64 {
    let terms = y.iter().zip(fitted).zip(weights);
    terms.fold(0.0, |sum, ((value, fit), weight)| sum + weight * (value - fit) * (value - fit))
}

pub(crate) fn unweighted(y: &[f64], fitted: &[f64]) -> f64 {
    let square = |(value, fit): (&f64, &f64)| (value - fit) * (value - fit);
    // Separate sums let the compiler use vector instructions.
    let ((y_chunks, y_rest), (fit_chunks, fit_rest)) =
        (y.as_chunks::<8>(), fitted.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (values, fits) in y_chunks.iter().zip(fit_chunks) {
        sums.iter_mut().zip(values.iter().zip(fits)).for_each(|(sum, pair)| *sum += square(pair));
    }
    sums.into_iter().chain(y_rest.iter().zip(fit_rest).map(square)).sum()
}
