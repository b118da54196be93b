\name{mib_generate}
\alias{mib_generate}
\title{Generate a Nearly Bipartite Graph}
\description{
  A random graph by the generator of Kloster, Sullivan and van der Poel. It has two sides, and a further
  set of vertices, the transversal, which may have any edges.
}
\usage{
mib_generate(left, right, density, transversal = 0, cv = 0.5,
             oct_density = density, oct_cv = 0.5, cross_density = density,
             oct_matching = FALSE, seed = sample.int(.Machine$integer.max, 1))
}
\arguments{
  \item{left, right, transversal}{The numbers of vertices, which are labelled from 1 in this order.}
  \item{density, oct_density, cross_density}{The expected share of the possible edges between the sides,
    inside the transversal, and between it and the rest.}
  \item{cv, oct_cv}{The coefficients of variation of the degrees on the right and in the transversal.}
  \item{oct_matching}{Whether the edges inside the transversal are a perfect matching.}
  \item{seed}{Fixes the graph. By default \code{\link{set.seed}} does.}
}
\value{A \code{\link{mib_graph}}.}
\examples{
mib_count(mib_generate(20, 20, density = 0.2, transversal = 3, seed = 1))
}
