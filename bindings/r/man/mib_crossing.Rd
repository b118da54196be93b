\name{mib_crossing}
\alias{mib_crossing}
\alias{mib_independent_sets}
\title{List Crossing Bicliques and Independent Sets}
\description{
  A set of vertices is independent if no edge lies inside it. \code{mib_independent_sets} lists those
  that no vertex can join. \code{mib_crossing} lists the maximal induced bicliques that have their left
  side in one independent set, and their right side outside it. Both use one thread.
}
\usage{
mib_crossing(x, members, ...)
mib_independent_sets(x, ...)
}
\arguments{
  \item{x}{Anything that \code{\link{mib_graph}} takes.}
  \item{members}{The labels of an independent set.}
  \item{...}{The settings of \code{\link{mib_enumerate}}, but for \code{algorithm}, \code{shard} and
    \code{non_induced}. The bounds of the left side apply to the size of an independent set.}
}
\value{
  \code{\link{mib_bicliques}}, or a list with the labels of each set. A result that was cut short has the
  attribute \code{outcome}.
}
\examples{
triangle <- data.frame(from = c("a", "a", "x"), to = c("x", "y", "y"))
mib_crossing(triangle, "a")
mib_independent_sets(triangle)
}
