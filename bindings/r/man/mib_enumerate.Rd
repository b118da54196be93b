\name{mib_enumerate}
\alias{mib_enumerate}
\alias{mib_count}
\alias{mib_largest}
\alias{mib_sample}
\title{List, Count, Rank and Sample Maximal Induced Bicliques}
\description{
  A biclique has two non-empty sides with every edge between them. It is induced when neither side
  has an edge inside, and maximal when no vertex can join either side. Real networks can hold more
  of them than can be listed, so count them first. All of these functions can be interrupted.
}
\usage{
mib_enumerate(x, ..., callback = NULL)
mib_count(x, ..., by_size = FALSE, as_text = FALSE)
mib_largest(x, ..., by = c("edges", "vertices", "balance", "left", "right"),
            top = 1)
mib_sample(x, size = 1, ..., replace = FALSE,
           seed = sample.int(.Machine$integer.max, 1))
}
\arguments{
  \item{x}{Anything that \code{\link{mib_graph}} takes.}
  \item{...}{The settings below.}
  \item{callback}{A function of the left and the right side, which then gets each biclique instead
    of their being kept. It stops the run by returning \code{FALSE}.}
  \item{by_size}{Whether to give a table by the sizes of the sides.}
  \item{as_text}{Whether to give counts as decimal text, which is exact beyond \eqn{2^{53}}{2^53}.}
  \item{by}{What counts as large: the edges, the vertices, the smaller side, or one given side.}
  \item{top, size}{How many to give.}
  \item{replace}{Whether a biclique may be drawn again. If not, a small graph gives all it has.}
  \item{seed}{Fixes the sample, which is exactly uniform. By default \code{\link{set.seed}} does.}
}
\section{Settings}{
  \describe{
    \item{\code{min_left}, \code{min_right}, \code{max_left}, \code{max_right}}{Bounds on the sizes
      of the sides. In a two-mode graph the left side holds the rows; otherwise a biclique passes
      if either orientation does. A number between 0 and 1 is a share of the rows or of the columns,
      rounded up, or of all vertices if the graph is not two-mode.}
    \item{\code{contains}}{Labels that must all be in the biclique. Where a row and a column share
      one, write \code{"row:LABEL"} or \code{"column:LABEL"}.}
    \item{\code{non_induced}}{Whether sides may hold edges.}
    \item{\code{limit}, \code{timeout}}{Stop after so many bicliques, or so many seconds.}
    \item{\code{threads}}{1 by default, which gives the same order every run; 0 is all cores.}
    \item{\code{algorithm}}{\code{"auto"}, \code{"oct-mib"}, \code{"lex-mib"} or \code{"imbea"}.}
    \item{\code{memory_budget}}{Bytes for the cache of a count, and for what \code{"oct-mib"} and
      \code{"lex-mib"} keep.}
    \item{\code{shard}}{\code{c(i, n)} lists or counts only part \code{i}, from 0, of \code{n} disjoint
      parts that together are complete.}
    \item{\code{two_mode}, \code{format}, \code{columns} and so on}{How to read \code{x}, as for
      \code{\link{mib_graph}}.}
  }
}
\value{
  \code{\link{mib_bicliques}}, which may be empty. \code{mib_count} gives a number or a data frame,
  and \code{mib_enumerate} with a callback the number of calls. A result that was cut short has the
  attribute \code{outcome}, and a timeout also warns. From \code{mib_largest} it also has \code{at_most},
  a size that no biclique exceeds.
}
\examples{
visits <- matrix(c(1, 1, 0, 1, 1, 1, 0, 1, 1), 3,
                 dimnames = list(c("Ann", "Bo", "Cy"), c("x", "y", "z")))
mib_count(visits)
mib_enumerate(visits, min_left = 2)
mib_largest(visits, contains = "Cy")
mib_sample(visits, 2, seed = 1)
mib_enumerate(visits, callback = function(left, right) cat(left, "|", right, "\n"))
}
