\name{mib_blocks}
\alias{mib_blocks}
\title{Dense Blocks in Noisy Data}
\description{
  Finds blocks, which are like bicliques but may lack edges, and chooses their number. Unlike the
  other functions, this is a heuristic. \code{\link{mib_draw}} shows the blocks with their holes.
}
\usage{
mib_blocks(x, ..., by = c("surprise", "errors"), top = Inf, min_density = NULL, seed = 0)
}
\arguments{
  \item{x}{Anything that \code{\link{mib_graph}} takes.}
  \item{...}{The settings of \code{\link{mib_enumerate}}, but for \code{limit} and \code{algorithm}.}
  \item{by}{By surprise, blocks have far more edges than the degrees of their vertices explain. By
    errors, their union differs from the graph in few cells.}
  \item{top}{The most blocks to give.}
  \item{min_density}{The least share of a block's cells that are edges.}
  \item{seed}{On one thread, the same seed gives the same blocks.}
}
\value{
  A data frame with the best block first, and the columns
  \item{left, right}{the labels of its sides,}
  \item{edges, density}{its edges, as a number and as a share of its cells,}
  \item{expected}{how many its degrees would give by chance, and}
  \item{score}{the natural logarithm of the odds against chance, or the errors that it saves.}

  The attribute \code{missed} is the number of edges in no block, and \code{gaps} that of the
  cells in blocks that are no edge.
}
\examples{
set.seed(1)
noisy <- matrix(runif(6000) < 0.05, 100, 60)
noisy[1:20, 1:10] <- runif(200) < 0.9
mib_blocks(noisy)
}
