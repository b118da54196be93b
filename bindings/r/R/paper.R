mib_oct <- function(x, exact = FALSE, timeout = Inf, two_mode = NA, format = NULL, columns = NULL) {
  answer <- ask("oct", x, list(timeout = timeout, two_mode = two_mode, format = format, columns = columns), list(exact = exact))
  with_outcome(answer$table$vertices[[1]], answer)
}

mib_crossing <- function(x, members, ...) new_bicliques(ask("crossing", x, list(...), list(set = members)))

mib_independent_sets <- function(x, ...) {
  answer <- ask("independent_sets", x, list(...))
  with_outcome(answer$table$vertices, answer)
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
