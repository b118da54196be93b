library(mib)
is_unix <- .Platform$OS.type == "unix"
in_parallel <- function(...) parallel::mclapply(..., mc.cores = if (is_unix) 2 else 1)

keys <- function(found) {
  sort(vapply(found, function(b) paste(sort(vapply(b, function(side) toString(sort(side)), "")), collapse = " | "), ""))
}
fails <- function(code, pattern) grepl(pattern, tryCatch(code, error = conditionMessage))

# Every kind of input gives the same bicliques.
edges <- data.frame(from = c("a", "b", "c", "d", "d"), to = c("b", "c", "d", "a", "é"))
want <- sort(c("a, c | b, d", "a, c, é | d"))
adjacency <- igraph::as_adjacency_matrix(igraph::graph_from_data_frame(edges, directed = FALSE))
path <- tempfile(fileext = ".csv")
writeLines(enc2utf8(c("from,to", paste(edges$from, edges$to, sep = ","))), path, useBytes = TRUE)
inputs <- list(
  edges, as.matrix(edges), data.frame(lapply(edges, factor)), adjacency, as.matrix(adjacency)[, 5:1],
  Matrix::forceSymmetric(adjacency), igraph::graph_from_data_frame(edges, directed = FALSE), path
)
for (x in inputs) stopifnot(identical(keys(mib_enumerate(x)), want))
stopifnot(mib_count(data.frame(from = c(1e5, 1), to = c(2L, 100000L))) == 1)

# Two-mode graphs keep their rows on the left.
visits <- matrix(c(1, 1, 0, 1, 1, 1, 0, 2, 1), 3, dimnames = list(c("Ann", "Bo", "Cy"), c("x", "y", "z")))
for (x in list(visits, visits > 0, Matrix::Matrix(visits, sparse = TRUE), igraph::graph_from_incidence_matrix(visits))) {
  stopifnot(identical(mib_enumerate(x, min_left = 3)[[1]], list(left = c("Ann", "Bo", "Cy"), right = "y")))
}
stopifnot(
  identical(as.data.frame(mib_enumerate(visits, min_right = 3)),
            data.frame(biclique = 1L, side = rep(c("left", "right"), c(1, 3)), vertex = c("Bo", "x", "y", "z"))),
  mib_count(unname(visits), contains = "row:1") == 2,
  identical(mib_count(visits, by_size = TRUE), data.frame(left = 1:3, right = 3:1, count = c(1, 2, 1)))
)

# Tables that could be taken for something else are read rightly.
numbered <- cbind(c(1, 2, 3, 4, 4), c(2, 3, 4, 1, 5))
for (x in list(numbered, cbind(from = numbered[, 1] - 1, to = numbered[, 2] - 1), data.frame(id = 1:5, edges))) {
  stopifnot(mib_graph(x)$edges == 5, mib_count(x) == 2)
}
flags <- as.data.frame((visits > 0) * 1)
for (x in list(flags, as.data.frame(visits > 0), data.frame(who = rownames(flags), flags, row.names = NULL))) {
  stopifnot(identical(keys(mib_enumerate(x)), keys(mib_enumerate(visits))))
}
by_number <- as.matrix(igraph::as_adjacency_matrix(igraph::graph_from_edgelist(numbered, directed = FALSE)))
stopifnot(
  mib_count(data.frame(structure(by_number, dimnames = list(1:5, 1:5)))) == 2,
  identical(mib_graph(data.frame(a = factor(c(1e5, 1)), b = c(2, 100000)))$labels, c("100000", "2", "1")),
  identical(mib_graph(data.frame(a = c(0, -0), b = I(c(1e5, 2))))$labels, c("0", "100000", "2")),
  identical(mib_graph(data.frame(a = "1e+05", b = "100000"))$labels, c("1e+05", "100000")),
  mib_count(table(c(1e5, 2), c("x", "y")), contains = 100000) == 1
)

# Or they are refused with an argument, which gives that reading.
sales <- data.frame(day = as.Date("2020-01-01") + 0:2, basket = c(1, 1, 2), item = c("tea", "jam", "tea"))
ratings <- data.frame(userId = c(1, 1, 2), movieId = c(1, 2, 1))
counted <- data.frame(site = c("a", "a", "b"), species = c("owl", "fox", "owl"), n = c(2, 0, 1))
asked <- list(
  list(numbered - 1, format = "edges", edges = 5), list(numbered - 1, format = "matrix", edges = 8),
  list(cbind(numbered, 0.5), format = "edges", edges = 5), list(t(numbered), format = "matrix", edges = 10),
  list(by_number, two_mode = FALSE, edges = 5), list(by_number, two_mode = TRUE, edges = 10),
  list(counted, keep = "nonzero", edges = 2), list(matrix(c(0.5, 1.5, 2.5, 3.5), 2), keep = ">=3", edges = 1)
)
for (case in asked) {
  advice <- paste(names(case)[2], "=", deparse(case[[2]]))
  stopifnot(
    grepl(advice, tryCatch(mib_graph(case[[1]]), error = conditionMessage), fixed = TRUE),
    do.call(mib_graph, case[1:2])$edges == case$edges,
    do.call(mib_count, case[1:2]) > 0
  )
}
listed <- data.frame(who = c("Ann", "Bo"), what = I(list(c("x", "y"), "y")))
partly <- matrix(c(1, 0, 1, 1), 2, dimnames = list(c("a", "b"), c("b", "c")))
size <- function(...) with(mib_graph(...), c(rows, length(labels), edges))
stopifnot(
  size(as.data.frame(visits)) == c(3, 6, 7), size(data.frame(id = 11:13, flags, row.names = NULL)) == c(3, 6, 7),
  size(ratings) == c(2, 4, 3), size(ratings, two_mode = FALSE) == c(0, 2, 1),
  size(sales) == c(0, 4, 3), size(sales, columns = c("basket", "item")) == c(0, 4, 3),
  size(listed) == c(2, 4, 3), size(data.frame(who = listed$who, what = c("x;y", "y")), split = ";") == c(2, 4, 3),
  size(data.frame(cap = c("r", "s"), stem = c("s", "s")), format = "categories") == c(2, 5, 4),
  size(as.data.frame(visits), keep = ">=2") == c(3, 6, 1), size(Matrix::Matrix(visits, sparse = TRUE), keep = ">=2") == c(3, 6, 1),
  size(visits, exclude = c("Bo", "column:z")) == c(2, 4, 3), size(partly, two_mode = FALSE) == c(0, 3, 3),
  size(data.frame(from = c("\u00e9", "e\u0301"), to = c("a", "b"))) == c(0, 3, 2),
  size(data.frame(from = c("a", "b"), to = c("b", NA)), keep = "present") == c(0, 2, 1),
  fails(mib_graph(data.frame(a = c(1, NaN), b = 2:3)), "row 2"),
  fails(mib_graph(data.frame(a = factor(c(1, NaN)), b = 2:3)), "row 2"),
  fails(mib_graph(data.frame(a = 2^60, b = 2)), "lost digits"),
  mib_graph(data.frame(a = I(list(1:2, 3)), b = 2:3))$edges == 3,
  fails(mib_graph(sales, columns = c("basket", "iten")), "no column iten")
)

# No result is an empty one.
for (none in list(mib_enumerate(visits, min_left = 9), mib_enumerate(edges[0, ]), mib_largest(matrix(0, 2, 2)))) {
  stopifnot(length(none) == 0, identical(dim(as.data.frame(none)), c(0L, 3L)))
  print(none)
  plot(none)
}

karate <- mib_graph(igraph::make_graph("Zachary"))
for (algorithm in c("auto", "oct-mib", "lex-mib")) stopifnot(length(mib_enumerate(karate, algorithm = algorithm)) == 68)
sizes <- sapply(mib_enumerate(karate), function(b) prod(lengths(b)))
stopifnot(
  mib_count(karate, min_left = 2, min_right = 2, threads = 2) == 15,
  mib_count(karate, non_induced = TRUE) == 51,
  sapply(mib_largest(karate, top = 3), function(b) prod(lengths(b))) == sort(sizes, decreasing = TRUE)[1:3],
  identical(keys(mib_sample(karate, 100)), keys(mib_enumerate(karate))),
  identical(mib_sample(karate, 5, seed = 3), mib_sample(karate, 5, seed = 3)),
  attr(mib_enumerate(karate, limit = 5), "outcome") == "limit reached",
  mib_enumerate(karate, callback = function(left, right) NULL) == 68,
  mib_enumerate(karate, callback = function(left, right) FALSE) == 1,
  igraph::bipartite_mapping(igraph::make_graph("Zachary") - as.integer(mib_oct(karate, exact = TRUE)))$res,
  unlist(in_parallel(1:2, function(k) length(mib_enumerate(karate, min_left = k, min_right = k, threads = 2)))) == c(68, 15)
)
plot(mib_enumerate(karate))
plot(mib_largest(karate), which = 1)

stopifnot(
  fails(mib_count(karate, min_left = -1), "min_left"),
  fails(mib_count(karate, contains = "nobody"), "nobody"),
  fails(mib_count(unname(visits), contains = 1), "row:1"),
  fails(mib_count(karate, algorithm = "imbea"), "odd cycle"),
  fails(mib_count(data.frame(a = c("x", NA), b = "y")), "row 2"),
  fails(mib_count(matrix(NA, 2, 2)), "NA"),
  fails(mib_count(tempfile()), "No such file"),
  fails(mib_graph(data.frame(1:3, c(2, 3, 1)), oct = character()), "odd cycle"),
  fails(mib_count(unserialize(serialize(karate, NULL))), "cannot be saved")
)

# A graph is a list, which may have been changed.
for (change in list(list(labels = "a"), list(labels = 1:34), list(pointer = 1), list(pointer = methods::new("externalptr")))) {
  damaged <- utils::modifyList(karate, change)
  stopifnot(fails(mib_enumerate(damaged), "labels|mib_graph"), fails(mib_draw(damaged, tempfile(), list()), "mib_graph"))
}
stopifnot(
  mib_count(karate, 2, 2) == 15, mib_count(karate, min_l = 2, min_r = 2, alg = "oct") == 15,
  fails(mib_cover(karate, limit = 3), "cover does not take `limit`"), fails(mib_count(karate, lift = 3), "unused argument"),
  grepl("two_mode = TRUE", tryCatch(mib_count(edges, min_left = 2), warning = conditionMessage)),
  suppressWarnings(mib_estimate(karate, timeout = 0))$lower_bound
)

# A question about a file is answered in R's own arguments.
melted <- tempfile(fileext = ".csv")
write.csv(as.data.frame(as.table(visits)), melted, row.names = FALSE)
question <- strsplit(tryCatch(mib_graph(melted), error = conditionMessage), "\n")[[1]]
answers <- sub("    #.*", "", grep('^  format = "edges"', question, value = TRUE))
stopifnot(
  sapply(answers, function(answer) eval(str2lang(paste("mib_graph(melted,", answer, ")")))$edges) == c(7, 9),
  length(answers) == 2,
  mib_count(melted, columns = c("Var1", "Var2", "Freq"), keep = ">=2", delimiter = ",", encoding = "utf-8") == 1,
  any(grepl("ignored Freq", capture.output(mib_graph(melted, columns = 1:2))))
)

arcs <- tempfile()
writeLines(c("*Vertices 2", "*Arcs", "1 2"), arcs)
stopifnot(grepl("direction", tryCatch(mib_graph(arcs), message = conditionMessage)))

# An endless run is left by a timeout, an error or an interrupt, and leaves no thread behind.
windmill <- mib_graph(data.frame(from = c(rep(0, 200), seq(1, 199, 2)), to = c(1:200, seq(2, 200, 2))))
set.seed(1)
hard <- mib_graph(matrix(runif(300^2) < 0.5, 300))
# Only the library's own threads count, and Linux lists one for a moment after it has ended.
has_no_thread <- function() {
  name_of <- function(file) tryCatch(suppressWarnings(readLines(file)), error = function(condition) "")
  for (attempt in 1:3000) {
    if (!"mib" %in% unlist(lapply(Sys.glob("/proc/self/task/*/comm"), name_of))) return(TRUE)
    Sys.sleep(0.01)
  }
  FALSE
}
is_interrupted <- function(code) {
  if (!is_unix) return(TRUE) # Windows has no signal that a test could send.
  system(paste("(sleep 0.5; kill -INT", Sys.getpid(), ") &"))
  identical(tryCatch(code, interrupt = function(condition) "interrupted"), "interrupted")
}
stopifnot(
  mib_count(windmill, as_text = TRUE) == "1267650600228229401496703205476",
  grepl("partial", tryCatch(mib_count(hard, timeout = 0.05), warning = conditionMessage)),
  grepl("no biclique is larger than", tryCatch(mib_largest(hard, timeout = 0.2), warning = conditionMessage)),
  attr(suppressWarnings(mib_largest(hard, by = "balance", timeout = 0.2)), "at_most") > 10,
  length(mib_largest(windmill, by = "right")[[1]]$right) == 100,
  mib_count(hard, min_left = 0.5) == mib_count(hard, min_left = 150),
  mib_estimate(windmill)$exact == "1267650600228229401496703205476",
  with(suppressWarnings(mib_estimate(hard, min_left = 40, samples = 8, seed = 1)), is.na(exact) && low < estimate && estimate < high),
  fails(mib_enumerate(windmill, threads = 2, callback = function(left, right) stop("from the callback")), "from the callback"),
  is_interrupted(mib_count(hard, threads = 2)),
  is_interrupted(mib_enumerate(hard, min_left = 15, min_right = 15)),
  has_no_thread()
)

# Covers, and their picture. A row and a column share the name "mail".
access <- rbind(Ann = c(mail = 1, wiki = 1, "<pay>" = 0), Bo = c(1, 1, 0), mail = c(1, 0, 1))
set.seed(1)
till <- matrix(runif(2400) < 0.4, 300, dimnames = list(NULL, letters[1:8]))
rules <- mib_rules(till, min_left = 15, min_confidence = 0.45)
stopifnot(
  mib_count(till, kind = "frequent", max_right = 2) == 36, nrow(mib_itemsets(till, top = 5)) == 5,
  identical(rules$confidence, rules$rows / rules$antecedent_rows),
  identical(unique(unlist(mib_rules(till, min_left = 15, consequent = "c")$consequent)), "c")
)

ring <- diag(60)
ring[1:6, 1:6] <- cbind(matrix(c(0, rep(1, 29)), 6), 0)
found <- mib_blocks(ring, min_density = 0.9)
stopifnot(
  nrow(found) == 1, identical(found$right[[1]], as.character(1:5)), found$edges == 29, attr(found, "gaps") == 1,
  attr(mib_blocks(ring, by = "errors", top = 1), "missed") == 54, nrow(mib_blocks(diag(9))) == 0,
  any(grepl("holes", readLines(mib_draw(ring, tempfile(), found)))),
  length(mib_cover(ring, share = 0.3)) == 1, length(mib_cover(matrix(1, 2, 3), trim = TRUE, max_right = 2)) == 2
)

roles <- mib_cover(access)
picture <- function(...) paste(readLines(mib_draw(access, tempfile(), ...), encoding = "UTF-8"), collapse = "")
stopifnot(
  identical(roles[[1]], list(left = c("Ann", "Bo"), right = c("mail", "wiki"))),
  with(attr(roles, "coverage"), identical(gains, c(4, 2)) && share == 1 && is_minimum),
  attr(mib_cover(access, top = 1), "coverage")$covered == 4,
  attr(mib_cover(access, min_left = 3), "coverage")$uncoverable == 3,
  grepl("&lt;pay&gt;", picture()), grepl("100.0%", picture()), grepl("66.6%", picture(roles[1])), !grepl("%", picture(list())),
  fails(picture(list(list(left = "Ann", right = "Bo"))), "no vertex"),
  fails(picture(list(list(left = "Ann", right = "<pay>"))), "lacks"),
  is_interrupted(mib_cover(hard))
)

# The paper's building blocks, and shards.
made <- mib_generate(30, 30, density = 0.2, transversal = 4, seed = 1)
parts <- in_parallel(0:2, function(index) keys(mib_enumerate(made, shard = c(index, 3))))
stopifnot(
  identical(keys(mib_enumerate(mib_generate(2, 3, density = 1, cv = 0))), "1, 2 | 3, 4, 5"),
  identical(sort(unlist(parts)), keys(mib_enumerate(made, algorithm = "oct-mib"))), all(lengths(parts) > 0),
  identical(keys(mib_crossing(edges, c("a", "é"))), sort(c("a | b, d", "a, é | d"))),
  identical(mib_crossing(visits, "x")[[1]], list(left = "x", right = c("Ann", "Bo"))),
  identical(with(mib_itemsets(visits, min_left = 2), sort(paste(support, sapply(items, toString)))), c("2 x, y", "2 y, z", "3 y")),
  nrow(mib_itemsets(visits, min_left = 4)) == 0, fails(mib_itemsets(edges), "two-mode"),
  setequal(lapply(mib_independent_sets(edges), sort), list(c("a", "c", "é"), c("b", "d"), c("b", "é"))),
  attr(mib_independent_sets(windmill, limit = 5), "outcome") != "complete",
  fails(mib_crossing(edges, c("a", "b")), "independent"),
  fails(mib_generate(2, 2, density = 2), "density"),
  fails(mib_count(made, shard = 1), "an index"), fails(mib_count(made, shard = c(3, 3)), "shard")
)

# R notices a callback on another stack, which a deep search must not make.
fan <- data.frame(from = c(rep(0, 40000), 1:39999), to = c(1:40000, 2:40000))
stopifnot(inherits(suppressWarnings(mib_largest(fan, timeout = 2)), "mib_bicliques"))

# Large inputs.
tall <- matrix(runif(12000 * 24) < 0.3, 12000)
people <- Matrix::sparseMatrix(sample(64000, 2e5, TRUE), sample(29000, 2e5, TRUE), dims = c(64000, 29000))
for (x in list(tall, people)) stopifnot(length(mib_enumerate(x)) == mib_count(x), mib_count(x) > 50000)
