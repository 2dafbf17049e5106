"""The peer of peakshape: lmfit's own models on an exponential baseline, from a good start."""

import numpy as np
from harness import Case, Job, serve
from lmfit import Model, models

# The middle of the range of the lines' widths.
FWHM = 22.0


def fit(case: Case, line: type[Model], fwhm_per_sigma: float, free_gamma: float = 0.0) -> Job:
    """`case.x` holds the starting positions. Only the fit is timed, not building the model."""
    x = np.arange(len(case.y), dtype=float)
    model = models.ExponentialModel(prefix="base_")
    start = model.make_params(amplitude=case.y[0], decay=len(x) / 3)
    level = model.eval(start, x=x)
    for rank, position in enumerate(case.x):
        part = line(prefix=f"p{rank}_")
        height = (case.y - level)[round(position)]
        values = part.make_params(
            amplitude=1.25 * height * FWHM, center=position, sigma=FWHM / fwhm_per_sigma
        )
        if free_gamma:
            values[f"p{rank}_gamma"].set(value=free_gamma, vary=True, expr="", min=0.0)
        model += part
        start.update(values)
    return Job(
        lambda: model.fit(case.y, start, x=x),
        lambda result: [result.params[f"p{rank}_amplitude"].value for rank in range(len(case.x))],
    )


def gauss(case: Case) -> Job:
    return fit(case, models.GaussianModel, 2.355)


def lorentz(case: Case) -> Job:
    return fit(case, models.LorentzianModel, 2.0)


def voigt(case: Case) -> Job:
    return fit(case, models.VoigtModel, 3.6, free_gamma=FWHM / 3.6)


def tailed(case: Case) -> Job:
    return fit(case, models.ExponentialGaussianModel, 2.9, free_gamma=2.9 / FWHM)


serve(gauss, lorentz, voigt, tailed)
