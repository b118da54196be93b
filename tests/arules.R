# Holds the R package's itemsets and rules against those of arules.
library(mib)
set.seed(1)
till <- matrix(runif(2400) < 0.4, 300, dimnames = list(NULL, letters[1:8]))
rules <- mib_rules(till, min_left = 15, min_confidence = 0.45)
spelled <- function(sets) vapply(sets, function(set) paste(sort(set), collapse = ""), "", USE.NAMES = FALSE)
mined <- function(...) arules::apriori(till, list(support = 0.05, ...), control = list(verbose = FALSE))
for (kind in c("frequent", "closed", "maximal")) {
  theirs <- mined(target = paste(c(frequent = "frequent", closed = "closed frequent", maximal = "maximally frequent")[kind], "itemsets"))
  ours <- mib_itemsets(till, min_left = 0.05, kind = kind)
  stopifnot(setequal(paste(spelled(ours$items), ours$support), paste(spelled(methods::as(theirs@items, "list")), theirs@quality$count)))
}
theirs <- mined(confidence = 0.45, minlen = 2)
theirs_keys <- paste(spelled(methods::as(theirs@lhs, "list")), spelled(methods::as(theirs@rhs, "list")))
at <- match(paste(spelled(rules$antecedent), spelled(rules$consequent)), theirs_keys)
stopifnot(nrow(rules) == length(theirs_keys), all.equal(rules$lift, theirs@quality$lift[at]))
pruned <- mib_rules(till, min_left = 15, min_confidence = 0.45, non_redundant = TRUE)
stopifnot(setequal(paste(spelled(pruned$antecedent), spelled(pruned$consequent)), theirs_keys[!arules::is.redundant(theirs)]))
cat("equal to arules\n")
