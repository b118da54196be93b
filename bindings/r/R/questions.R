mib_enumerate <- function(x, ..., callback = NULL) {
  if (is.null(callback)) {
    batches <- list()
    answer <- ask("enumerate", x, list(...), each = function(table) batches[[length(batches) + 1]] <<- records_of(table))
    return(new_bicliques(answer, unlist(batches, recursive = FALSE)))
  }
  callback <- match.fun(callback)
  count <- 0
  answer <- ask("enumerate", x, list(...), each = function(table) {
    for (at in seq_along(table$left)) {
      count <<- count + 1
      if (isFALSE(callback(table$left[[at]], table$right[[at]]))) return(FALSE)
    }
  })
  invisible(with_outcome(count, answer))
}

mib_itemsets <- function(x, ...) {
  answer <- ask("itemsets", x, list(...))
  with_outcome(data.frame(items = I(answer$table$items), support = as.integer(answer$table$rows)), answer)
}

mib_rules <- function(x, ...) frame_of(ask("rules", x, list(...)))

mib_count <- function(x, ..., by_size = FALSE, as_text = FALSE) {
  convert <- if (check_flag(as_text)) identity else as.numeric
  answer <- ask(if (check_flag(by_size)) "count_by_size" else "count", x, list(...))
  counts <- convert(answer$table$count)
  if (by_size) counts <- data.frame(lapply(answer$table[c("left", "right")], as.integer), count = counts)
  with_outcome(counts, answer)
}

mib_largest <- function(x, ..., by = c("edges", "vertices", "balance", "left", "right"), top = 1) {
  new_bicliques(ask("largest", x, list(...), list(by = match.arg(by), top = top)))
}

mib_blocks <- function(x, ..., by = c("surprise", "errors"), top = Inf, min_density = NULL, seed = 0) {
  answer <- ask("blocks", x, list(...), list(by = match.arg(by), top = top, min_density = min_density, seed = check_seed(seed)))
  structure(frame_of(answer), missed = answer$facts$missed, gaps = answer$facts$gaps)
}

mib_cover <- function(x, ..., top = Inf, share = NULL, trim = FALSE) {
  answer <- ask("cover", x, list(...), list(top = top, share = share, trim = trim))
  structure(new_bicliques(answer), coverage = c(list(gains = answer$table$gain), answer$facts))
}

mib_draw <- function(x, file, bicliques = mib_cover(x, top = 10)) {
  if (!is.character(file) || length(file) != 1 || is.na(file)) refuse("`file` must be one path")
  x <- mib_graph(x)
  shown <- x$labels
  # Labels may repeat, and numbers do not.
  if (missing(bicliques)) x$labels <- as.character(seq_along(shown))
  if (is.data.frame(bicliques)) bicliques <- Map(list, left = bicliques$left, right = bicliques$right)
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
  answer <- ask("estimate", x, list(...), list(seed = check_seed(seed), samples = samples))
  facts <- answer$facts
  if (!is.null(answer$caveat)) warning(answer$caveat, call. = FALSE)
  log10 <- c(estimate = facts[["log10"]], low = facts$log10_low, high = facts$log10_high)
  exact <- if (is.null(facts$exact)) NA_character_ else facts$exact
  values <- if (is.na(exact)) 10^log10 else replace(log10, 1:3, as.numeric(exact))
  all <- c(as.list(values), list(log10 = log10, exact = exact, reliable = facts$is_reliable, samples = facts$samples, lower_bound = facts$is_lower_bound))
  suppressWarnings(with_outcome(all, answer))
}

mib_sample <- function(x, size = 1, ..., replace = FALSE, seed = sample.int(.Machine$integer.max, 1)) {
  new_bicliques(ask("sample", x, list(...), list(size = size, replace = replace, seed = check_seed(seed))))
}
