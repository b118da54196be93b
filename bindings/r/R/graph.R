mib_graph <- function(x, two_mode = NA, format = NULL, header = NA, oct = NULL, columns = NULL,
                      keep = NULL, delimiter = NULL, encoding = NULL, sheet = NULL, comment = NULL) {
  check_flag(two_mode, na = TRUE)
  check_flag(header, na = TRUE)
  if (!is.null(format) && !(is.character(format) && length(format) == 1)) refuse("`format` must be one name")
  if (inherits(x, "mib_graph")) {
    if (nargs() > 1) refuse("`x` is already a mib_graph")
    return(x)
  }
  for_files <- list(keep = keep, delimiter = delimiter, encoding = encoding, sheet = sheet, comment = comment)
  is_file <- is.character(x) && length(x) == 1 && !is.matrix(x) && !is.na(x)
  if (!is_file && any(lengths(for_files) > 0)) refuse("`", names(which(lengths(for_files) > 0))[1], "` is for files only")
  graph <- if (inherits(x, "igraph")) {
    from_igraph(x, two_mode)
  } else if (is.data.frame(x) || is.matrix(x) || methods::is(x, "Matrix")) {
    from_table(x, two_mode, format, columns)
  } else if (is_file) {
    from_file(x, two_mode, header, c(list(format = format, columns = columns), for_files))
  } else {
    refuse("`x` must be a data frame of edges, a matrix, an igraph graph or a path, not ", class(x)[1])
  }
  if (!is.null(oct)) .Call(C_graph_set_oct, graph$pointer, vertices_of(graph, oct))
  graph
}

new_graph <- function(pointer, labels) {
  structure(c(list(pointer = pointer, labels = enc2utf8(labels)), .Call(C_graph_facts, pointer)),
    class = "mib_graph"
  )
}

# `labels` holds those of all vertices, or those of the rows and those of the columns.
from_ends <- function(labels, from, to) {
  ends <- as.integer(rbind(from, to))
  new_graph(.Call(C_graph_new, lengths(labels), ends), as.character(unlist(labels, use.names = FALSE)))
}

note_direction <- function() message("the edges have a direction, which is ignored")

from_igraph <- function(x, two_mode) {
  labels <- igraph::vertex_attr(x, "name")
  labels <- as_labels(if (is.null(labels)) seq_len(igraph::vcount(x)) else labels)
  if (anyNA(labels)) refuse("vertex ", which(is.na(labels))[1], " has no name")
  edges <- igraph::as_edgelist(x, names = FALSE)
  type <- igraph::vertex_attr(x, "type")
  typed <- is.logical(type) && !anyNA(type) && all(type[edges[, 1]] != type[edges[, 2]])
  if (igraph::is_directed(x)) note_direction()
  if (isTRUE(two_mode) && !typed) refuse("a two-mode graph needs a logical vertex attribute `type` that every edge crosses")
  if (!typed || isFALSE(two_mode)) {
    return(from_ends(list(labels), edges[, 1], edges[, 2]))
  }
  number <- ifelse(type, cumsum(type), cumsum(!type))
  turned <- type[edges[, 1]]
  edges[turned, ] <- edges[turned, 2:1]
  from_ends(list(labels[!type], labels[type]), number[edges[, 1]], number[edges[, 2]])
}

from_file <- function(path, two_mode, header, settings) {
  wrong <- names(settings) != "columns" & lengths(settings) > 1 | vapply(settings, anyNA, NA)
  if (any(wrong)) refuse("`", names(settings)[wrong][1], "` must be one value")
  settings <- lapply(settings, function(value) if (length(value)) paste(as_labels(value), collapse = ","))
  read <- function(two_mode) .Call(C_graph_read, path.expand(path), c(two_mode, header), settings)
  # FALSE settles a question, but leaves a file that is two-mode by its format as it is.
  pointer <- tryCatch(
    if (isFALSE(two_mode)) tryCatch(read(NA), error = function(error) read(FALSE)) else read(two_mode),
    error = function(error) refuse(as_arguments(conditionMessage(error)))
  )
  graph <- new_graph(pointer, .Call(C_graph_labels, pointer))
  if (graph$direction_ignored) note_direction()
  graph
}

# The library's advice speaks of the flags of the command line.
as_arguments <- function(message) {
  fixed <- c("two-mode" = "two_mode = TRUE", "one-mode" = "two_mode = FALSE", "no-header" = "header = FALSE", "header" = "header = TRUE")
  lines <- strsplit(message, "\n", fixed = TRUE)[[1]]
  advice <- startsWith(lines, "  --")
  lines[advice] <- gsub("(?<=\\S) --", ", --", lines[advice], perl = TRUE)
  for (flag in names(fixed)) lines <- gsub(paste0("--", flag), fixed[[flag]], lines, fixed = TRUE)
  lines[advice] <- gsub("--(\\w+) ('[^']*')", "\\1 = \\2", lines[advice])
  lines[advice] <- gsub("--(\\w+) (\\S*[^, ])", "\\1 = '\\2'", lines[advice])
  paste(gsub("--(format|columns|keep|delimiter|encoding|sheet|comment)", "`\\1`", lines), collapse = "\n")
}

print.mib_graph <- function(x, ...) {
  count <- length(x$labels)
  vertices <- if (x$rows > 0) paste(x$rows, "rows,", count - x$rows, "columns") else paste(count, "vertices")
  cat("A graph of", vertices, "and", as_labels(x$edges), "edges\n")
  if (nzchar(x$summary)) cat(sub("^r", "R", x$summary), "\n", sep = "")
  if (nzchar(x$notes)) cat("Read as ", gsub("\n", "; ", x$notes), "\n", sep = "")
  invisible(x)
}
