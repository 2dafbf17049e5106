# R's smooth.spline with a knot at every x.

source("harness.R")

# Its default tolerance would merge neighbouring x once there are a million of them.
fit <- function(case, ...) {
  smooth.spline(case$x, case$y, all.knots = TRUE, keep.data = FALSE, tol = 1e-3, ...)
}

serve(
  r_fixed = function(case) {
    lambda <- case$parameters$lambda / diff(range(case$x))^3
    job(function() fit(case, lambda = lambda), function(spline) spline$y)
  },
  r_gcv = function(case) job(function() fit(case), function(spline) spline$cv.crit)
)
