mib_enumerate <- function(x, ..., callback = NULL) {
  if (!is.null(callback)) callback <- match.fun(callback)
  with_run(x, ..., body = function(run, graph) {
    batches <- list()
    count <- 0
    repeat {
      answer <- .Call(C_run_next, run, graph$labels)
      if (is.null(callback)) {
        batches[[length(batches) + 1]] <- answer$value
      } else {
        for (biclique in answer$value) {
          count <- count + 1
          if (isFALSE(callback(biclique$left, biclique$right))) {
            return(invisible(with_outcome(count, "stopped by a callback")))
          }
        }
      }
      if (answer$done) break
    }
    if (!is.null(callback)) {
      return(invisible(with_outcome(count, answer$outcome)))
    }
    new_bicliques(list(value = unlist(batches, recursive = FALSE), outcome = answer$outcome))
  })
}

mib_count <- function(x, ..., by_size = FALSE, as_text = FALSE) {
  convert <- if (check_flag(as_text)) identity else as.numeric
  check_flag(by_size)
  with_run(x, ..., body = function(run, graph) {
    if (!by_size) {
      answer <- .Call(C_run_count, run)
      return(with_outcome(convert(answer$value), answer$outcome))
    }
    answer <- .Call(C_run_count_by_size, run)
    table <- answer$value
    with_outcome(data.frame(left = table$left, right = table$right, count = convert(table$digits)), answer$outcome)
  })
}

mib_largest <- function(x, ..., by = c("edges", "vertices", "balance"), top = 1) {
  measure <- match(match.arg(by), eval(formals()$by))
  top <- check_count(top)
  with_run(x, ..., body = function(run, graph) new_bicliques(.Call(C_run_largest, run, graph$labels, measure, top)))
}

mib_sample <- function(x, size = 1, ..., replace = FALSE, seed = sample.int(.Machine$integer.max, 1)) {
  size <- check_count(size)
  if (check_count(seed) > 2^53) refuse("`seed` must be at most 2^53")
  check_flag(replace)
  with_run(x, ..., body = function(run, graph) {
    new_bicliques(.Call(C_run_sample, run, graph$labels, size, as.double(seed), replace))
  })
}

mib_oct <- function(x, exact = FALSE, timeout = Inf, two_mode = NA, format = NULL, columns = NULL) {
  check_flag(exact)
  with_run(x, timeout = timeout, two_mode = two_mode, format = format, columns = columns, body = function(run, graph) {
    answer <- .Call(C_run_oct, run, exact)
    with_outcome(graph$labels[answer$value], answer$outcome)
  })
}
