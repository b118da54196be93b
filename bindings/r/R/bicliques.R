records_of <- function(table) .Call(C_records, table[c("left", "right")])

# The table of an answer, with its sets in columns of lists.
frame_of <- function(answer) {
  with_outcome(data.frame(lapply(answer$table, function(column) if (is.list(column)) I(column) else column)), answer)
}

new_bicliques <- function(answer, bicliques = records_of(answer$table)) {
  with_outcome(structure(as.list(bicliques), class = c("mib_bicliques", "list")), answer)
}

`[.mib_bicliques` <- function(x, i) structure(unclass(x)[i], class = class(x))

as.data.frame.mib_bicliques <- function(x, row.names = NULL, optional = FALSE, ...) {
  sizes <- lengths(unlist(x, recursive = FALSE, use.names = FALSE))
  data.frame(
    biclique = rep(rep(seq_along(x), each = 2), sizes),
    side = rep(rep(c("left", "right"), length(x)), sizes),
    vertex = as.character(unlist(x, use.names = FALSE)),
    row.names = row.names
  )
}

print.mib_bicliques <- function(x, n = 10, ...) {
  outcome <- attr(x, "outcome")
  cat(length(x), if (length(x) == 1) " biclique" else " bicliques", if (!is.null(outcome)) c(" (", outcome, ")"), "\n", sep = "")
  for (biclique in utils::head(unclass(x), n)) {
    sides <- vapply(biclique, toString, "", width = max(10, getOption("width") %/% 2 - 4))
    cat("  ", sides[[1]], " | ", sides[[2]], "\n", sep = "")
  }
  if (length(x) > n) cat("  and", length(x) - n, "more\n")
  coverage <- attr(x, "coverage")
  if (!is.null(coverage)) {
    proof <- if (coverage$is_minimum) "; this is the minimum"
    cat("covering ", floor(1000 * coverage$share) / 10, "% of the edges", proof, "\n", sep = "")
  }
  invisible(x)
}

plot.mib_bicliques <- function(x, which = NULL, ...) {
  if (is.null(which)) {
    sizes <- vapply(x, lengths, c(0, 0), USE.NAMES = FALSE)
    plot_sizes(sizes[1, ], sizes[2, ], ...)
  } else {
    plot_biclique(x[[which]], ...)
  }
  invisible(x)
}

plot_sizes <- function(left, right, xlab = "vertices on the left", ylab = "vertices on the right", ...) {
  key <- paste(left, right)
  first <- !duplicated(key)
  counts <- tabulate(match(key, key[first]), sum(first))
  graphics::plot(left[first], right[first],
    xlim = c(0, max(left, 1) + 1), ylim = c(0, max(right, 1) + 1), xlab = xlab, ylab = ylab,
    cex = 0.6 + 3 * sqrt(counts / max(counts, 1)), pch = 21, bg = "#1f77b480", ...
  )
}

plot_biclique <- function(biclique, ...) {
  heights <- lapply(biclique, function(side) 1 - (seq_along(side) - 0.5) / length(side))
  graphics::plot(NULL, xlim = c(-0.6, 1.6), ylim = c(0, 1), axes = FALSE, xlab = "", ylab = "", ...)
  edges <- expand.grid(heights)
  graphics::segments(0, edges$left, 1, edges$right, col = "grey70")
  for (side in 1:2) {
    at <- rep(side - 1, length(heights[[side]]))
    graphics::points(at, heights[[side]], pch = 19, col = c("#1f77b4", "#d95f02")[side])
    graphics::text(at, heights[[side]], biclique[[side]], pos = 2 * side, xpd = TRUE)
  }
}
