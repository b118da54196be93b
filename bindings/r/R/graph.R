mib_graph <- function(x, two_mode = NA, format = NULL, header = NA, oct = NULL) {
  check_flag(two_mode, na = TRUE)
  check_flag(header, na = TRUE)
  if (inherits(x, "mib_graph")) {
    if (nargs() > 1) refuse("`x` is already a mib_graph")
    return(x)
  }
  graph <- if (inherits(x, "igraph")) {
    from_igraph(x, two_mode)
  } else if (is.data.frame(x) || (is.matrix(x) && is.character(x))) {
    from_edges(as.data.frame(x), isTRUE(two_mode))
  } else if (is.matrix(x) || methods::is(x, "Matrix")) {
    from_matrix(x, two_mode)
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

# as.character() would write 100000 as 1e+05, and so split a vertex in two.
as_labels <- function(values) {
  labels <- as.character(values)
  if (is.double(values) && !is.object(values)) {
    whole <- is.finite(values) & values == round(values)
    labels[whole] <- sprintf("%.0f", values[whole])
  }
  labels
}

from_edges <- function(edges, two_mode) {
  if (ncol(edges) < 2) refuse("a data frame of edges needs two columns, not ", ncol(edges))
  ends <- lapply(1:2, function(column) as_labels(edges[[column]]))
  empty <- which(is.na(ends[[1]]) | is.na(ends[[2]]) | ends[[1]] == "" | ends[[2]] == "")
  if (length(empty)) refuse("row ", empty[1], " has no vertex where one belongs")
  labels <- if (two_mode) lapply(ends, unique) else list(unique(c(rbind(ends[[1]], ends[[2]]))))
  from_ends(labels, match(ends[[1]], labels[[1]]), match(ends[[2]], labels[[length(labels)]]))
}

from_matrix <- function(x, two_mode) {
  if (anyNA(x)) refuse("the matrix holds NA, which is neither an edge nor none")
  cells <- if (is.matrix(x)) which(x != 0, arr.ind = TRUE, useNames = FALSE) else Matrix::which(x != 0, arr.ind = TRUE)
  labels <- lapply(1:2, function(i) if (is.null(dimnames(x)[[i]])) as.character(seq_len(dim(x)[i])) else dimnames(x)[[i]])
  agree <- nrow(x) == ncol(x) && setequal(labels[[1]], labels[[2]]) && !anyDuplicated(labels[[1]])
  if (is.na(two_mode)) two_mode <- !(agree && !is.null(rownames(x)) && !is.null(colnames(x)))
  if (two_mode) {
    return(from_ends(labels, cells[, 1], cells[, 2]))
  }
  if (nrow(x) != ncol(x)) refuse("an adjacency matrix must be square, not ", nrow(x), " by ", ncol(x))
  columns <- if (agree) match(labels[[2]], labels[[1]]) else seq_len(ncol(x))
  from_ends(labels[if (is.null(rownames(x))) 2 else 1], cells[, 1], columns[cells[, 2]])
}

note_direction <- function() message("the edges have a direction, which is ignored")

from_igraph <- function(x, two_mode) {
  labels <- igraph::vertex_attr(x, "name")
  labels <- as_labels(if (is.null(labels)) seq_len(igraph::vcount(x)) else labels)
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
  if (!is.null(format) && !(is.character(format) && length(format) == 1)) refuse("`format` must be one name")
  pointer <- .Call(C_graph_read, path.expand(path), format, c(two_mode, header))
  graph <- new_graph(pointer, .Call(C_graph_labels, pointer))
  if (graph$direction_ignored) note_direction()
  graph
}

vertices_of <- function(graph, labels) {
  is_row <- seq_along(graph$labels) <= graph$rows
  vapply(as_labels(labels), USE.NAMES = FALSE, FUN.VALUE = 1L, function(label) {
    found <- which(graph$labels == label)
    if (!length(found)) found <- which(paste0(ifelse(is_row, "row:", "column:"), graph$labels) == label)
    if (!length(found)) refuse("no vertex has the label \"", label, "\"")
    if (length(found) > 1) refuse("several vertices have the label \"", label, "\"; write \"row:", label, "\" or \"column:", label, "\"")
    found
  })
}

print.mib_graph <- function(x, ...) {
  count <- length(x$labels)
  vertices <- if (x$rows > 0) paste(x$rows, "rows,", count - x$rows, "columns") else paste(count, "vertices")
  cat("A graph of", vertices, "and", as_labels(x$edges), "edges\n")
  if (nzchar(x$notes)) cat("Read as ", gsub("\n", "; ", x$notes), "\n", sep = "")
  invisible(x)
}
