\name{mib_estimate}
\alias{mib_estimate}
\title{Estimate the Number of Maximal Induced Bicliques}
\description{
  Estimates a count that is too hard for \code{\link{mib_count}}. It spends the \code{timeout}, or
  five seconds without one, and gives the exact count if a third of that is enough.
}
\usage{
mib_estimate(x, ..., seed = sample.int(.Machine$integer.max, 1), samples = NULL)
}
\arguments{
  \item{x}{Anything that \code{\link{mib_graph}} takes.}
  \item{...}{The settings of \code{\link{mib_enumerate}}, but for \code{limit} and \code{algorithm}.}
  \item{seed}{Picks the random samples.}
  \item{samples}{A number of samples to take instead of spending a time. The seed then fixes the result.}
}
\value{
  A list of the \code{estimate}, the ends \code{low} and \code{high} of its 90\% interval, and
  their \code{log10}, which also serves beyond the range of a double. \code{exact} is the count as
  text, or \code{NA}. \code{reliable} is \code{FALSE}, with a warning, if a few of the
  \code{samples} carry all the weight. \code{lower_bound} is \code{TRUE}, with a warning, if the time was
  too short for any estimate.
}
\examples{
mib_estimate(1 - diag(40), two_mode = TRUE)$estimate
}
