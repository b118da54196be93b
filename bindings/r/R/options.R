refuse <- function(...) stop(..., call. = FALSE)

check_flag <- function(value, na = FALSE) {
  if (!is.logical(value) || length(value) != 1 || (is.na(value) && !na)) {
    refuse("`", deparse(substitute(value)), "` must be TRUE or FALSE")
  }
  value
}

check_count <- function(value, whole = TRUE) {
  if (!is.numeric(value) || length(value) != 1 || is.na(value) || value < 0 || (whole && value != round(value))) {
    refuse("`", deparse(substitute(value)), "` must be one ", if (whole) "whole ", "number from 0 on, not ", deparse(value)[1])
  }
  as.double(value)
}

# A whole number is a size, and a number between 0 and 1 a share.
check_bound <- function(value) {
  if (!is.numeric(value) || length(value) != 1 || is.na(value) || value < 0 || (value > 1 && value != round(value))) {
    refuse("`", deparse(substitute(value)), "` must be one whole number from 0 on, or a share below 1, not ", deparse(value)[1])
  }
  as.double(value)
}

check_seed <- function(seed) {
  if (check_count(seed) > 2^53) refuse("`seed` must be at most 2^53")
  as.double(seed)
}

check_shard <- function(shard) {
  if (!is.numeric(shard) || length(shard) != 2 || anyNA(shard) || any(shard < 0 | shard >= 2^32 | shard != round(shard))) {
    refuse("`shard` must be an index from 0 and a count, as in c(0, 4)")
  }
  as.double(shard)
}

# Calls body(run, graph), and frees the run however that ends.
with_run <- function(x, body, min_left = 1, min_right = 1, max_left = Inf, max_right = Inf,
                     contains = NULL, non_induced = FALSE, limit = Inf, timeout = Inf, threads = 1,
                     algorithm = c("auto", "oct-mib", "lex-mib", "imbea"), memory_budget = 2^30,
                     two_mode = NA, header = NA, format = NULL, columns = NULL, keep = NULL, delimiter = NULL,
                     encoding = NULL, sheet = NULL, comment = NULL, shard = c(0, 1)) {
  reading <- list(
    two_mode = if (!identical(two_mode, NA)) two_mode, header = if (!identical(header, NA)) header, format = format,
    columns = columns, keep = keep, delimiter = delimiter, encoding = encoding, sheet = sheet, comment = comment
  )
  graph <- do.call(mib_graph, c(list(x), Filter(Negate(is.null), reading)))
  algorithm <- match.arg(algorithm)
  numbers <- c(
    check_bound(min_left), check_bound(min_right), check_bound(max_left), check_bound(max_right),
    check_count(limit), check_count(threads), check_count(memory_budget), check_count(timeout, whole = FALSE),
    check_flag(non_induced), match(algorithm, eval(formals()$algorithm)), check_shard(shard)
  )
  run <- .Call(C_run_new, graph$pointer, numbers, vertices_of(graph, contains))
  on.exit(.Call(C_run_free, run))
  body(run, graph)
}

# Marks how a run ended. A partial result must not pass for a whole one.
with_outcome <- function(value, outcome, at_most = NULL) {
  bound <- if (!is.null(at_most)) paste0("; no biclique is larger than ", format(at_most, scientific = FALSE))
  if (outcome == "timed out") warning("timed out, so the result is partial", bound, call. = FALSE)
  if (outcome != "complete") value <- structure(value, outcome = outcome, at_most = at_most)
  value
}
