\name{mib_graph}
\alias{mib_graph}
\alias{print.mib_graph}
\title{Build a Graph}
\description{
  Builds a simple undirected graph once, for several questions. Loops are dropped, repeated edges
  merged, and direction is ignored. The other functions also take \code{x} directly.
}
\usage{
mib_graph(x, two_mode = NA, format = NULL, header = NA, oct = NULL)
}
\arguments{
  \item{x}{A data frame or character matrix whose first two columns are the ends of edges; a dense
    or \pkg{Matrix} matrix in which any nonzero is an edge; an \pkg{igraph} graph; or the path of a
    file.}
  \item{two_mode}{Whether there are rows and columns, each with their own names. With \code{NA}, a
    data frame is not; a matrix is, unless its row and column names agree; an \pkg{igraph} graph is
    if every edge crosses its \code{type}; and a file says for itself.}
  \item{format}{For a file, \code{NULL} to detect it, or one of \code{"edges"}, \code{"adjacency"},
    \code{"el"}, \code{"matrix"}, \code{"adjacency-matrix"}, \code{"mtx"}, \code{"dimacs"},
    \code{"metis"}, \code{"pajek"}, \code{"gml"}, \code{"graphml"}, \code{"fimi"} and \code{"cxt"}.}
  \item{header}{For a file, whether its first line holds names or sizes; \code{NA} to detect it.}
  \item{oct}{The labels of an odd cycle transversal, for \code{algorithm = "oct-mib"}.}
}
\value{A \code{mib_graph}. It works in forked processes, but cannot be saved.}
\examples{
mib_graph(data.frame(person = c("Ann", "Ann", "Bo"), event = c("x", "y", "x")), two_mode = TRUE)
}
