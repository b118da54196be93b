mib_oct <- function(x, exact = FALSE, timeout = Inf, two_mode = NA, format = NULL, columns = NULL) {
  check_flag(exact)
  with_run(x, timeout = timeout, two_mode = two_mode, format = format, columns = columns, body = function(run, graph) {
    answer <- .Call(C_run_oct, run, exact)
    with_outcome(graph$labels[answer$value], answer$outcome)
  })
}

mib_crossing <- function(x, members, ...) {
  with_run(x, ..., body = function(run, graph) {
    new_bicliques(.Call(C_run_crossing, run, graph$labels, vertices_of(graph, members)))
  })
}

mib_independent_sets <- function(x, ...) {
  with_run(x, ..., body = function(run, graph) {
    answer <- .Call(C_run_independent_sets, run, graph$labels)
    with_outcome(answer$value, answer$outcome)
  })
}

mib_generate <- function(left, right, density, transversal = 0, cv = 0.5, oct_density = density, oct_cv = 0.5,
                         cross_density = density, oct_matching = FALSE, seed = sample.int(.Machine$integer.max, 1)) {
  sizes <- c(check_count(left), check_count(right), check_count(transversal))
  if (any(c(sizes, check_count(seed)) >= 2^32)) refuse("the sizes and `seed` must be below 2^32")
  shape <- c(
    check_count(density, whole = FALSE), check_count(cv, whole = FALSE), check_count(oct_density, whole = FALSE),
    check_count(oct_cv, whole = FALSE), check_count(cross_density, whole = FALSE)
  )
  pointer <- .Call(C_graph_generate, c(sizes, shape, check_flag(oct_matching), seed))
  new_graph(pointer, as.character(seq_len(sum(sizes))))
}
