\name{mib_cover}
\alias{mib_cover}
\alias{mib_draw}
\title{Few Bicliques That Account for a Graph, and a Picture of Them}
\description{
  \code{mib_cover} finds few maximal bicliques that together hold every edge. With \code{top} it
  finds at most that many, which hold as many edges as it can find. \code{mib_draw} writes an SVG
  picture of the graph's matrix, in which some bicliques show as coloured blocks.
}
\usage{
mib_cover(x, ..., top = Inf, share = NULL, trim = FALSE)
mib_draw(x, file, bicliques = mib_cover(x, top = 10))
}
\arguments{
  \item{x}{Anything that \code{\link{mib_graph}} takes.}
  \item{...}{The settings of \code{\link{mib_enumerate}}, but for \code{limit} and \code{algorithm}.}
  \item{top}{The most bicliques to give.}
  \item{share}{The share of the edges at which to stop, from 0 to 1.}
  \item{trim}{Keeps each row only in the bicliques that it needs. A maximum size then cuts a biclique into pieces.}
  \item{file}{The path of the picture.}
  \item{bicliques}{A list of bicliques of \code{x}, each with a \code{left} and a \code{right} side, or the
    result of \code{\link{mib_blocks}}.}
}
\value{
  \code{mib_cover} gives bicliques in the order of their gains. The gain of a biclique is the number
  of edges that it adds to those before it. The attribute \code{coverage} is a list of
  \item{gains}{the gain of each biclique,}
  \item{covered, share}{the edges that they hold together, as a number and as a share of all,}
  \item{uncoverable}{how many edges are in no biclique that the settings select,}
  \item{undecided}{for how many more that is not known,}
  \item{at_least}{a number of bicliques below which no full cover exists, and}
  \item{is_minimum}{whether this cover holds every edge with that number.}

  \code{mib_draw} gives the path, invisibly.
}
\examples{
access <- rbind(Ann = c(mail = 1, wiki = 1, pay = 0), Bo = c(1, 1, 0), Cy = c(1, 0, 1))
roles <- mib_cover(access)
attr(roles, "coverage")$gains
mib_draw(access, tempfile(fileext = ".svg"), roles)
}
