\name{mib_bicliques}
\alias{mib_bicliques}
\alias{[.mib_bicliques}
\alias{as.data.frame.mib_bicliques}
\alias{plot.mib_bicliques}
\alias{print.mib_bicliques}
\title{Bicliques}
\description{A list in which each biclique is a list of the labels \code{left} and \code{right}.}
\usage{
\method{as.data.frame}{mib_bicliques}(x, row.names = NULL, optional = FALSE, ...)
\method{plot}{mib_bicliques}(x, which = NULL, ...)
\method{print}{mib_bicliques}(x, n = 10, ...)
}
\arguments{
  \item{x}{Bicliques.}
  \item{row.names, optional}{As for \code{\link{as.data.frame}}.}
  \item{which}{The number of one biclique to draw. Without it the plot shows how often each pair of
    sizes occurs.}
  \item{n}{How many to show.}
  \item{...}{Passed on to \code{\link[graphics]{plot}}.}
}
\value{\code{as.data.frame} gives a row for each vertex of each biclique, with the columns
  \code{biclique}, \code{side} and \code{vertex}. The others give \code{x}.}
\examples{
found <- mib_enumerate(data.frame(from = c(1, 2, 3, 4, 4), to = c(2, 3, 4, 1, 5)))
as.data.frame(found)
plot(found, which = 1)
}
