mib_graph <- function(x, two_mode = NA, format = NULL, header = NA, oct = NULL, columns = NULL) {
  check_flag(two_mode, na = TRUE)
  check_flag(header, na = TRUE)
  if (!is.null(format) && !(is.character(format) && length(format) == 1)) refuse("`format` must be one name")
  if (inherits(x, "mib_graph")) {
    if (nargs() > 1) refuse("`x` is already a mib_graph")
    return(x)
  }
  graph <- if (inherits(x, "igraph")) {
    from_igraph(x, two_mode)
  } else if (is.data.frame(x) || is.matrix(x) || methods::is(x, "Matrix")) {
    from_table(x, two_mode, format, columns)
  } else if (is.character(x) && length(x) == 1 && !is.na(x)) {
    from_file(x, isTRUE(two_mode), format, header)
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

from_file <- function(path, two_mode, format, header) {
  pointer <- .Call(C_graph_read, path.expand(path), format, c(two_mode, header))
  graph <- new_graph(pointer, .Call(C_graph_labels, pointer))
  if (graph$direction_ignored) note_direction()
  graph
}

print.mib_graph <- function(x, ...) {
  count <- length(x$labels)
  vertices <- if (x$rows > 0) paste(x$rows, "rows,", count - x$rows, "columns") else paste(count, "vertices")
  cat("A graph of", vertices, "and", as_labels(x$edges), "edges\n")
  if (nzchar(x$notes)) cat("Read as ", gsub("\n", "; ", x$notes), "\n", sep = "")
  invisible(x)
}
