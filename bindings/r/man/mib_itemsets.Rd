\name{mib_itemsets}
\alias{mib_itemsets}
\alias{mib_rules}
\title{Itemsets and Association Rules}
\description{
  An itemset is some columns of a table, and its support is the number of rows that have them all.
  A rule says that rows with the items of its antecedent tend to have those of its consequent.
}
\usage{
mib_itemsets(x, ...)
mib_rules(x, ...)
}
\arguments{
  \item{x}{A two-mode graph, or anything that \code{\link{mib_graph}} reads as one.}
  \item{...}{The settings of \code{\link{mib_enumerate}}, and those below. \code{min_left} is the
    least support, and \code{max_right} the most items.}
}
\section{Settings}{
  \describe{
    \item{\code{kind}}{For itemsets, and for \code{\link{mib_count}}: \code{"closed"}, the default,
      \code{"maximal"} or \code{"frequent"}.}
    \item{\code{top}, \code{by}}{Gives only the best. Itemsets go by their support, and rules by
      \code{"lift"}, \code{"confidence"} or \code{"rows"}.}
    \item{\code{min_confidence}, \code{min_lift}}{The least that a rule must have.}
    \item{\code{consequent}}{The labels of the items from which consequents are taken.}
    \item{\code{max_consequent}}{The most items of a consequent. The default is 1.}
    \item{\code{non_redundant}}{Leaves out a rule if one with a part of its antecedent is at least
      as confident.}
  }
}
\value{
  A data frame. That of itemsets has the columns \code{items} and \code{support}. That of rules has
  \code{antecedent}, \code{consequent}, \code{rows}, \code{antecedent_rows}, \code{consequent_rows},
  \code{confidence}, \code{lift}, \code{leverage} and \code{conviction}.
}
\examples{
baskets <- rbind(c(tea = 1, milk = 1, jam = 0), c(1, 1, 1), c(1, 0, 0))
mib_itemsets(baskets, min_left = 2, kind = "frequent")
mib_rules(baskets, min_confidence = 0.8, top = 3)
}
