\name{mib_graph}
\alias{mib_graph}
\alias{print.mib_graph}
\title{Build a Graph}
\description{
  Builds a simple undirected graph once, for several questions. Loops are dropped, repeated edges
  merged, and direction is ignored. The other functions also take \code{x} directly.
}
\usage{
mib_graph(x, two_mode = NA, format = NULL, header = NA, oct = NULL,
          columns = NULL, keep = NULL, delimiter = NULL, encoding = NULL,
          sheet = NULL, comment = NULL, split = NULL, exclude = NULL)
}
\arguments{
  \item{x}{A data frame, which is read as its file would be; a matrix that lists edges; a matrix or
    \pkg{Matrix} of cells, in which any nonzero is an edge; an \pkg{igraph} graph; or the path of a file.}
  \item{two_mode}{Whether there are rows and columns, each with their own names. With \code{NA}, a
    list of edges is not, unless its names speak of two kinds of ids; a matrix is, unless its row and column names agree; an \pkg{igraph} graph is
    if every edge crosses its \code{type}; and a file says for itself.}
  \item{format}{For a file, \code{NULL} to detect it, or one of \code{"edges"}, \code{"adjacency"},
    \code{"el"}, \code{"matrix"}, \code{"adjacency-matrix"}, \code{"mtx"}, \code{"dimacs"},
    \code{"metis"}, \code{"pajek"}, \code{"gml"}, \code{"graphml"}, \code{"fimi"}, \code{"cxt"},
    \code{"baskets"}, \code{"categories"}, \code{"gmt"}, \code{"sif"} and \code{"xlsx"}.
    A data frame or matrix takes \code{"edges"}, \code{"matrix"}, \code{"adjacency-matrix"},
    \code{"adjacency"}, \code{"baskets"} or \code{"categories"}.}
  \item{header}{For a file, whether its first line holds names or sizes; \code{NA} to detect it.}
  \item{oct}{The labels of an odd cycle transversal, for \code{algorithm = "oct-mib"}.}
  \item{columns}{The names or numbers of the columns to read. The ends of edges are otherwise those
    named \code{from} and \code{to}, or \code{source} and \code{target}, or else the first two that
    hold labels. They may be followed by a column of values, and ranges such as \code{"3-"} are allowed.}
  \item{keep}{Which values make an edge: \code{"nonzero"}, \code{"present"}, \code{"all"},
    or a comparison such as \code{">=3"}.}
  \item{delimiter}{For a file, what parts the cells: \code{"tab"}, \code{"blank"} or any text.}
  \item{encoding}{For a file, its encoding, such as \code{"windows-1251"}.}
  \item{sheet}{For a workbook, the name or the number of the sheet.}
  \item{comment}{For a file, what starts a comment, or \code{"none"}.}
  \item{split}{What stands between the items of a list in one cell, such as \code{";"}.}
  \item{exclude}{The labels of vertices to leave out.}
}
\details{
  Input that could be read in two ways is refused with the argument that settles it: a small table of
  whole numbers, a symmetric matrix without names, or counts of zero beside edges. \code{NA} and
  \code{NaN} are refused too, until \code{keep} says what they mean.
}
\value{A \code{mib_graph}. It works in forked processes, but cannot be saved.}
\examples{
mib_graph(data.frame(person = c("Ann", "Ann", "Bo"), event = c("x", "y", "x")), two_mode = TRUE)
}
