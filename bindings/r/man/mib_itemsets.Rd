\name{mib_itemsets}
\alias{mib_itemsets}
\title{List the Closed Itemsets of a Table}
\description{
  These are the bicliques of a two-mode graph, each with its columns and only the number of its rows.
  That is much faster than \code{\link{mib_enumerate}} where many rows share the columns.
}
\usage{
mib_itemsets(x, ...)
}
\arguments{
  \item{x}{Anything that \code{\link{mib_graph}} takes. It must be two-mode.}
  \item{...}{The settings of \code{\link{mib_enumerate}}. \code{min_left} is the least support, and
    \code{min_right} and \code{max_right} bound the number of items.}
}
\value{
  A data frame with the list \code{items} and the number of rows \code{support}. A result that was cut short
  has the attribute \code{outcome}.
}
\examples{
bought <- rbind(c(tea = 1, milk = 1), c(1, 1), c(1, 0))
mib_itemsets(bought, min_left = 2)
}
