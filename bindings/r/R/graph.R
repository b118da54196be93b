mib_graph <- function(x, two_mode = NA, format = NULL, header = NA, oct = NULL, columns = NULL, keep = NULL,
                      delimiter = NULL, encoding = NULL, sheet = NULL, comment = NULL, split = NULL, exclude = NULL) {
  check_flag(two_mode, na = TRUE)
  check_flag(header, na = TRUE)
  if (!is.null(format) && !(is.character(format) && length(format) == 1)) refuse("`format` must be one name")
  if (inherits(x, "mib_graph")) {
    if (nargs() > 1) refuse("`x` is already a mib_graph")
    return(x)
  }
  reading <- list(format = format, columns = columns, keep = keep, split = split, exclude = exclude)
  for_files <- list(delimiter = delimiter, encoding = encoding, sheet = sheet, comment = comment)
  is_file <- is.character(x) && length(x) == 1 && !is.matrix(x) && !is.na(x)
  if (!is_file && any(lengths(for_files) > 0)) refuse("`", names(which(lengths(for_files) > 0))[1], "` is for files only")
  graph <- if (inherits(x, "igraph")) {
    if (!is.null(keep) || !is.null(split)) refuse("`keep` and `split` are for files and tables only")
    from_ends(ends_of_igraph(x, two_mode), exclude)
  } else if (is.data.frame(x)) {
    from_ends(ends_of_frame(x, two_mode, reading), exclude)
  } else if (is.matrix(x) || methods::is(x, "Matrix")) {
    from_ends(ends_of_array(x, two_mode, reading), exclude)
  } else if (is_file) {
    from_file(x, two_mode, c(reading, for_files, list(header = if (!is.na(header)) header)))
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

# `labels` holds those of all vertices, or those of the rows and those of the columns. The ends are places among them.
new_ends <- function(labels, from, to) list(labels = labels, from = from, to = to)

from_ends <- function(ends, exclude) {
  labels <- ends$labels
  all <- as.character(unlist(labels, use.names = FALSE))
  if (length(exclude)) {
    gone <- vertices_of(list(labels = all, rows = length(all) - length(labels[[length(labels)]])), exclude)
    stays <- split(!seq_along(all) %in% gone, factor(rep(seq_along(labels), lengths(labels)), seq_along(labels)))
    last <- stays[[length(stays)]]
    is_left <- stays[[1]][ends$from] & last[ends$to]
    return(from_ends(new_ends(Map(`[`, labels, stays), cumsum(stays[[1]])[ends$from[is_left]], cumsum(last)[ends$to[is_left]]), NULL))
  }
  graph <- new_graph(.Call(C_graph_new, lengths(labels), as.integer(rbind(ends$from, ends$to))), all)
  if (length(ends$ignored)) graph$summary <- paste("Ignored", toString(ends$ignored, width = 200))
  graph
}

note_direction <- function() message("the edges have a direction, which is ignored")

ends_of_igraph <- function(x, two_mode) {
  labels <- igraph::vertex_attr(x, "name")
  labels <- as_labels(if (is.null(labels)) seq_len(igraph::vcount(x)) else labels)
  if (anyNA(labels)) refuse("vertex ", which(is.na(labels))[1], " has no name")
  edges <- igraph::as_edgelist(x, names = FALSE)
  type <- igraph::vertex_attr(x, "type")
  typed <- is.logical(type) && !anyNA(type) && all(type[edges[, 1]] != type[edges[, 2]])
  if (igraph::is_directed(x)) note_direction()
  if (isTRUE(two_mode) && !typed) refuse("a two-mode graph needs a logical vertex attribute `type` that every edge crosses")
  if (!typed || isFALSE(two_mode)) {
    return(new_ends(list(labels), edges[, 1], edges[, 2]))
  }
  number <- ifelse(type, cumsum(type), cumsum(!type))
  turned <- type[edges[, 1]]
  edges[turned, ] <- edges[turned, 2:1]
  new_ends(list(labels[!type], labels[type]), number[edges[, 1]], number[edges[, 2]])
}

mode_settings <- function(two_mode) list(two_mode = if (isTRUE(two_mode)) TRUE, one_mode = if (isFALSE(two_mode)) TRUE)

from_file <- function(path, two_mode, reading) {
  read <- function(two_mode) {
    settings <- texts_of(c(reading, mode_settings(two_mode)), of_reader = TRUE)
    with_run(function(run) .Call(C_graph_read, run, path.expand(path), settings))
  }
  # FALSE settles a question, but leaves a file that is two-mode by its format as it is.
  pointer <- if (isFALSE(two_mode)) tryCatch(read(NA), error = function(error) read(FALSE)) else read(two_mode)
  graph <- new_graph(pointer, .Call(C_graph_labels, pointer))
  if (graph$direction_ignored) note_direction()
  graph
}

print.mib_graph <- function(x, ...) {
  count <- length(x$labels)
  vertices <- if (x$rows > 0) paste(x$rows, "rows,", count - x$rows, "columns") else paste(count, "vertices")
  cat("A graph of", vertices, "and", as_labels(x$edges), "edges\n")
  if (nzchar(x$summary)) cat(sub("^r", "R", x$summary), "\n", sep = "")
  if (nzchar(x$notes)) cat("Read as ", gsub("\n", "; ", x$notes), "\n", sep = "")
  invisible(x)
}
