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

mib_itemsets <- function(x, ...) {
  with_run(x, ..., body = function(run, graph) {
    answer <- .Call(C_run_itemsets, run, graph$labels)
    with_outcome(data.frame(items = I(answer$value$items), support = answer$value$support), answer$outcome)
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

mib_largest <- function(x, ..., by = c("edges", "vertices", "balance", "left", "right"), top = 1) {
  measure <- match(match.arg(by), eval(formals()$by))
  top <- check_count(top)
  with_run(x, ..., body = function(run, graph) {
    answer <- .Call(C_run_largest, run, graph$labels, measure, top)
    new_bicliques(answer$bicliques, at_most = answer$at_most)
  })
}

mib_cover <- function(x, ..., top = Inf) {
  top <- check_count(top)
  with_run(x, ..., body = function(run, graph) {
    answer <- .Call(C_run_cover, run, graph$labels, top)
    numbers <- as.list(answer$numbers)
    names(numbers) <- c("covered", "share", "uncoverable", "undecided", "at_least", "is_minimum")
    numbers$is_minimum <- numbers$is_minimum != 0
    structure(new_bicliques(answer$bicliques), coverage = c(list(gains = answer$gains), numbers))
  })
}

mib_draw <- function(x, file, bicliques = mib_cover(x, top = 10)) {
  if (!is.character(file) || length(file) != 1 || is.na(file)) refuse("`file` must be one path")
  x <- mib_graph(x)
  shown <- x$labels
  # Labels may repeat, and numbers do not.
  if (missing(bicliques)) x$labels <- as.character(seq_along(shown))
  numbers <- function(side, name) {
    own <- if (x$rows == 0) x$labels else if (name == "left") x$labels[seq_len(x$rows)] else x$labels[-seq_len(x$rows)]
    side <- as_labels(side[[name]])
    if (!all(side %in% own)) refuse("no vertex on the ", name, " has the label \"", setdiff(side, own)[1], "\"")
    repeated <- intersect(side, own[duplicated(own)])
    if (length(repeated)) refuse("several vertices have the label \"", repeated[1], "\"")
    match(side, own)
  }
  sides <- unlist(lapply(bicliques, function(one) list(numbers(one, "left"), numbers(one, "right"))), recursive = FALSE)
  svg <- .Call(C_graph_draw, x$pointer, as.integer(unlist(sides)), lengths(sides), shown)
  writeLines(svg, file, sep = "", useBytes = TRUE)
  invisible(file)
}

mib_estimate <- function(x, ..., seed = sample.int(.Machine$integer.max, 1), samples = NULL) {
  seed <- check_seed(seed)
  if (!is.null(samples) && check_count(samples) < 1) refuse("`samples` must be 1 or more")
  with_run(x, ..., body = function(run, graph) {
    answer <- .Call(C_run_estimate, run, seed, as.double(if (is.null(samples)) 0 else samples))
    log10 <- c(estimate = answer$numbers[1], low = answer$numbers[2], high = answer$numbers[3])
    reliable <- answer$numbers[4] != 0
    if (!reliable) warning("unreliable: a few samples carry all the weight, so the count may be far higher", call. = FALSE)
    values <- if (is.na(answer$exact)) 10^log10 else replace(log10, 1:3, as.numeric(answer$exact))
    c(as.list(values), list(log10 = log10, exact = answer$exact, reliable = reliable, samples = answer$numbers[5]))
  })
}

mib_sample <- function(x, size = 1, ..., replace = FALSE, seed = sample.int(.Machine$integer.max, 1)) {
  size <- check_count(size)
  seed <- check_seed(seed)
  check_flag(replace)
  with_run(x, ..., body = function(run, graph) {
    new_bicliques(.Call(C_run_sample, run, graph$labels, size, seed, replace))
  })
}
