# A plain matrix has cells of one type and seldom a header, so its shape says what it is, or else the caller must.

is_flags <- function(values) (is.logical(values) || is.numeric(values)) && all(values %in% c(0, 1, NA))

ask_format <- function(what) {
  refuse(what, " could list edges or be a matrix; give format = \"edges\" or format = \"matrix\"")
}

format_of_matrix <- function(x) {
  if (!is.numeric(x) || is.table(x) || is_flags(x)) return("matrix")
  has_named_ends <- all(c("from", "to") %in% tolower(colnames(x))) || all(c("source", "target") %in% tolower(colnames(x)))
  if (has_named_ends && is.null(rownames(x))) return("edges")
  is_ids <- function(values, least) all(values >= least & values == round(values), na.rm = TRUE)
  if (ncol(x) == 2 && is_ids(x, 1) && nrow(x) != 2 && is.null(rownames(x))) return("edges")
  if (ncol(x) == 2 && is_ids(x, 0) && (is.null(rownames(x)) || is_ids(x, 1)) || ncol(x) == 3 && is_ids(x[, 1:2], 1)) {
    ask_format("this table of numbers")
  }
  if (nrow(x) == 2 && is_ids(x, 1) && is.null(colnames(x))) {
    refuse("these two rows could be the ends of edges; give t(x) with format = \"edges\", or format = \"matrix\"")
  }
  "matrix"
}

ends_of_array <- function(x, two_mode, reading) {
  if (is.character(x)) return(ends_of_frame(as.data.frame(x), two_mode, reading))
  if (!is.null(reading$columns)) x <- x[, places_of(x, reading$columns), drop = FALSE]
  format <- if (!is.null(reading$format)) reading$format else if (length(reading$columns) == 2) "edges" else format_of_matrix(x)
  if (format %in% c("matrix", "adjacency-matrix")) return(ends_of_cells(x, if (format == "matrix") two_mode else FALSE, reading$keep))
  reading[c("format", "columns")] <- list(format, if (!is.null(reading$columns)) seq_len(ncol(x)))
  ends_of_frame(as.data.frame(as.matrix(x)), two_mode, reading)
}

is_kept <- function(values, keep) .Call(C_frame_kept, texts_of(list(keep = keep), of_reader = TRUE), as.double(values))

# The row and the column of each cell that makes an edge.
cells_of <- function(x, keep) {
  if (!is.null(keep)) {
    if (is.matrix(x) || !isTRUE(!is_kept(0, keep))) return(arrayInd(which(is_kept(as.matrix(x), keep)), dim(x)))
    cells <- Matrix::which(x != 0, arr.ind = TRUE)
    return(cells[is_kept(x[cells], keep), , drop = FALSE])
  }
  if (anyNA(x)) refuse("the matrix holds NA; give keep = \"nonzero\" if that is no edge, or keep = \"present\" if every other value is one")
  cells <- if (is.matrix(x)) which(x != 0, arr.ind = TRUE, useNames = FALSE) else Matrix::which(x != 0, arr.ind = TRUE)
  if (nrow(cells) == length(x) && any(x != round(x))) {
    refuse("no cell is zero, so every one is an edge unless a rule such as keep = \">=3\" says which")
  }
  cells
}

ends_of_cells <- function(x, two_mode, keep) {
  cells <- cells_of(x, keep)
  labels <- lapply(1:2, function(i) if (is.null(dimnames(x)[[i]])) as.character(seq_len(dim(x)[i])) else dimnames(x)[[i]])
  square <- nrow(x) == ncol(x)
  named <- !is.null(rownames(x)) && !is.null(colnames(x))
  # read.csv() and data.frame() rewrite the names of columns, but not those of rows.
  unwritten <- labels[[1]][match(labels[[2]], make.names(labels[[1]]))]
  if (named && (square && !anyNA(unwritten) || isFALSE(two_mode))) labels[[2]] <- ifelse(is.na(unwritten), labels[[2]], unwritten)
  agree <- square && setequal(labels[[1]], labels[[2]]) && !anyDuplicated(labels[[1]])
  if (is.na(two_mode) && square && !named && is_undirected(cells)) {
    refuse("this symmetric matrix could be an adjacency matrix; give two_mode = FALSE if it is, or else two_mode = TRUE")
  }
  if (is.na(two_mode)) two_mode <- !(agree && named)
  if (two_mode) return(new_ends(labels, cells[, 1], cells[, 2]))
  if (agree || named && !anyDuplicated(labels[[1]]) && (!square || any(labels[[2]] %in% labels[[1]]))) {
    vertices <- union(labels[[1]], labels[[2]])
    return(new_ends(list(vertices), cells[, 1], match(labels[[2]], vertices)[cells[, 2]]))
  }
  if (!square) refuse("an adjacency matrix must be square, not ", nrow(x), " by ", ncol(x))
  new_ends(labels[if (is.null(rownames(x))) 2 else 1], cells[, 1], cells[, 2])
}

# Whether there are cells, each off the diagonal and with its mirror image.
is_undirected <- function(cells) {
  in_order <- function(a, b) c(cells[order(cells[, a], cells[, b]), c(a, b)])
  nrow(cells) > 0 && all(cells[, 1] != cells[, 2]) && all(in_order(1, 2) == in_order(2, 1))
}
