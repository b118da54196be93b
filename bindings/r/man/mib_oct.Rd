\name{mib_oct}
\alias{mib_oct}
\title{Find an Odd Cycle Transversal}
\description{Finds a small set of vertices without which the graph is bipartite.}
\usage{
mib_oct(x, exact = FALSE, timeout = Inf, two_mode = NA, format = NULL,
        columns = NULL)
}
\arguments{
  \item{x}{Anything that \code{\link{mib_graph}} takes.}
  \item{two_mode, format, columns}{As for \code{\link{mib_graph}}.}
  \item{exact}{Whether to find a minimum, which may take long.}
  \item{timeout}{Seconds after which to give the best set so far, with a warning.}
}
\value{The labels of the set.}
\examples{
mib_oct(data.frame(from = c("a", "b", "c"), to = c("b", "c", "a")), exact = TRUE)
}
