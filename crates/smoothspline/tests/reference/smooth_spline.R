# Fits smooth.spline to the rows "x y weight" on standard input, and prints JSON for make.py.
# Arguments: r_lambda, df or gcv, and a number.

arguments <- commandArgs(trailingOnly = TRUE)
value <- as.numeric(arguments[2])
data <- read.table(file("stdin"), col.names = c("x", "y", "w"))
smoothness <- switch(arguments[1], r_lambda = list(lambda = value), df = list(df = value), list())
fit <- do.call(smooth.spline, c(data, all.knots = TRUE, smoothness))

# The outermost two lie beyond the data.
at <- seq(min(data$x) - 2, max(data$x) + 2, length.out = 11)
number <- function(value) sprintf("%.17g", value)
array <- function(values) paste0("[", toString(number(values)), "]")
fields <- c(
  fitted = array(predict(fit, data$x)$y),
  at = array(at),
  values = array(predict(fit, at)$y),
  derivatives = array(predict(fit, at, deriv = 1)$y),
  r_lambda = number(fit$lambda),
  df = number(fit$df)
)
# The score that R reports counts samples without weight, though the one that it minimises does not.
if (all(data$w > 0)) fields["gcv"] <- number(fit$cv.crit)
if (!anyDuplicated(data$x)) fields["leverages"] <- array(fit$lev)
cat("{", toString(sprintf('"%s": %s', names(fields), fields)), "}")
