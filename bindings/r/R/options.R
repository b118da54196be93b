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

check_seed <- function(seed) {
  if (check_count(seed) > 2^53) refuse("`seed` must be at most 2^53")
  seed
}

kind_of <- function(name, of_reader = FALSE) .Call(C_setting_kind, name, of_reader)

digits_of <- function(numbers) ifelse(numbers < 2^64, sprintf("%.0f", numbers + 0), "18446744073709551615")

# A value as the library reads a setting of its kind. The library checks its range.
text_of <- function(value, name, kind, graph) {
  must <- function(is_right, what) if (!is_right) refuse("`", name, "` must be ", what, ", not ", deparse(value)[1])
  are_counts <- is.numeric(value) && !anyNA(value) && all(value >= 0)
  are_whole <- are_counts && all(value == round(value))
  is_one <- length(value) == 1 && !is.na(value)
  switch(kind,
    flag = c(must(is_one && is.logical(value), "TRUE or FALSE"), tolower(value)),
    whole = ,
    bytes = c(must(is_one && are_whole, "one whole number from 0 on"), digits_of(value)),
    bound = c(
      must(is_one && (are_whole || are_counts && value < 1), "one whole number from 0 on, or a share below 1"),
      if (are_whole) digits_of(value) else sprintf("%.15g%%", 100 * value)
    ),
    seconds = c(must(is_one && are_counts, "one number from 0 on"), sprintf("%.17g", as.double(value))),
    shard = c(must(length(value) == 2 && are_whole, "an index from 0 and a count, as in c(0, 4)"), paste(digits_of(value), collapse = "/")),
    vertices = paste(vertices_of(graph, value) - 1L, collapse = ","),
    items = paste(vertices_of(graph, paste0("column:", as_labels(value))) - graph$rows - 1L, collapse = ","),
    labels = ,
    columns = c(must(!anyNA(value), "names or numbers"), paste(as_labels(value), collapse = if (kind == "labels") "\n" else ",")),
    c(must(is_one, "one value"), as_labels(value))
  )
}

texts_of <- function(settings, of_reader = FALSE, graph = NULL) {
  settings <- settings[lengths(settings) > 0]
  vapply(names(settings), function(name) text_of(settings[[name]], name, kind_of(name, of_reader), graph), "")
}

# Calls body(run), and frees the run however that ends.
with_run <- function(body) {
  run <- .Call(C_run_new)
  on.exit(.Call(C_run_free, run))
  body(run)
}

# The settings that may also be given by their place, or by the start of their name.
IN_ORDER <- c(
  "min_left", "min_right", "max_left", "max_right", "contains", "non_induced", "limit", "timeout", "threads", "algorithm",
  "memory_budget", "two_mode", "header", "format", "columns", "keep", "delimiter", "encoding", "sheet", "comment", "shard"
)

fully_named <- function(settings) {
  given <- if (is.null(names(settings))) rep("", length(settings)) else names(settings)
  is_known <- vapply(given, function(name) nzchar(kind_of(name)) || name %in% names(formals(mib_graph)), NA)
  full <- ifelse(is_known, given, IN_ORDER[pmatch(given, IN_ORDER)])
  full[given == ""] <- setdiff(IN_ORDER, full)[seq_len(sum(given == ""))]
  if (anyNA(full)) refuse("unused argument `", given[is.na(full)][1], "`")
  if (anyDuplicated(full)) refuse("`", full[duplicated(full)][1], "` is given twice")
  stats::setNames(settings, full)
}

# The answer of the library: its table, facts, outcome and caveat. `own` are the question's own settings, and `given`
# the others, with those for reading `x`. With `each`, that gets the table in batches, until it gives FALSE.
ask <- function(question, x, given, own = list(), each = NULL) {
  given <- fully_named(given)
  is_reading <- names(given) %in% names(formals(mib_graph))
  graph <- do.call(mib_graph, c(list(x), Filter(function(value) !is.null(value) && !identical(value, NA), given[is_reading])))
  if (!is.null(given$algorithm)) given$algorithm <- match.arg(given$algorithm, c("auto", "oct-mib", "lex-mib", "imbea"))
  settings <- texts_of(c(own, given[!is_reading]), graph = graph)
  with_run(function(run) {
    repeat {
      answer <- .Call(C_run_ask, run, graph$pointer, graph$labels, question, settings, !is.null(each))
      if (!is.null(each) && isFALSE(each(answer$table))) return(list(outcome = "stopped by a callback"))
      if (answer$done) return(answer)
    }
  })
}

# Marks how a run ended. A partial result must not pass for a whole one.
with_outcome <- function(value, answer) {
  at_most <- answer$facts$at_most
  bound <- if (!is.null(at_most)) paste0("; no biclique is larger than ", format(at_most, scientific = FALSE))
  if (answer$outcome == "timed out") warning("timed out, so the result is partial", bound, call. = FALSE)
  if (answer$outcome != "complete") value <- structure(value, outcome = answer$outcome, at_most = at_most)
  value
}
