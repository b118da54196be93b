# A data frame or a matrix may list edges or hold cells. Where it could be either, the caller must say.

END_NAMES <- list(c("from", "to"), c("source", "target"))

# The two columns that are named as the ends of edges, or NULL.
named_ends <- function(x) {
  Find(function(at) !anyNA(at), lapply(END_NAMES, match, tolower(colnames(x))))
}

is_flags <- function(values) (is.logical(values) || is.numeric(values)) && all(values %in% c(0, 1, NA))

ask_format <- function(what) {
  refuse(what, " could list edges or be a matrix; give format = \"edges\" or format = \"matrix\"")
}

format_of_matrix <- function(x) {
  if (!is.numeric(x) || is.table(x) || is_flags(x)) return("matrix")
  if (!is.null(named_ends(x)) && is.null(rownames(x))) return("edges")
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

format_of_frame <- function(x) {
  if (!is.null(named_ends(x)) || ncol(x) < 2 || nrow(x) == 0) return("edges")
  flags <- vapply(x, function(column) is_flags(column) || all(column %in% c("0", "1", "TRUE", "FALSE")), NA)
  if (all(flags)) return("matrix")
  could_name_rows <- !anyDuplicated(x[[1]])
  if (all(flags[-1]) && could_name_rows && !is.numeric(x[[1]]) && ncol(x) > 2) return("matrix")
  if (all(flags[-1]) && (ncol(x) > 3 || could_name_rows && length(unique(x[[2]])) > 1)) ask_format("this table of 0 and 1")
  numbers <- vapply(x, is.numeric, NA)
  if (ncol(x) > 2 && all(numbers[-1])) {
    has_zero <- vapply(x, function(column) any(column == 0, na.rm = TRUE), NA)
    counts <- if (numbers[1]) any(x[[1]] == 0 & x[[2]] == 0, na.rm = TRUE) || is.character(.row_names_info(x, 0)) else could_name_rows && sum(has_zero) > 1
    if (counts) ask_format("this table of numbers")
  }
  "edges"
}

pick_columns <- function(x, columns) {
  at <- if (is.character(columns)) match(columns, colnames(x)) else match(columns, seq_len(ncol(x)))
  if (anyNA(at)) refuse("there is no column ", columns[is.na(at)][1], " among ", toString(colnames(x)))
  x[, at, drop = FALSE]
}

from_table <- function(x, two_mode, format, columns) {
  if (!is.null(format) && !format %in% c("edges", "matrix", "adjacency-matrix")) {
    refuse("the `format` of a table is \"edges\", \"matrix\" or \"adjacency-matrix\", not \"", format, "\"")
  }
  if (is.character(x)) x <- as.data.frame(x)
  if (!is.null(columns)) x <- pick_columns(x, columns)
  if (is.null(format) && length(columns) == 2) format <- "edges"
  if (is.null(format)) format <- if (is.data.frame(x)) format_of_frame(x) else format_of_matrix(x)
  if (format == "edges") {
    x <- as.data.frame(if (is.data.frame(x)) x else as.matrix(x))
    return(from_edges(if (is.null(columns)) ends_of(x) else x, two_mode))
  }
  if (format == "adjacency-matrix") two_mode <- FALSE
  from_matrix(if (is.data.frame(x)) cells_of(x) else x, two_mode)
}

# The first two columns, unless they only number or date the rows.
ends_of <- function(x) {
  if (ncol(x) <= 2) return(x)
  if (!is.null(named_ends(x))) return(x[sort(named_ends(x))])
  numbers_rows <- grepl("^(X|X\\.1|\\.\\.\\.1|row|index|id|)$", names(x)[1], ignore.case = TRUE) && is.numeric(x[[1]]) && isTRUE(all(diff(x[[1]]) == 1))
  is_date <- function(column) inherits(column, c("Date", "POSIXt", "difftime")) || all(grepl("^[0-9]{4}-[0-9]{2}-[0-9]{2}|^[0-9]{1,2}:[0-9]{2}", utils::head(column, 100)))
  if (nrow(x) > 1 && (numbers_rows || any(vapply(x[1:2], is_date, NA)))) {
    refuse("the first two of the columns ", toString(names(x)), " may not be the ends of edges; name those, as in columns = ", deparse(utils::tail(names(x), 2)))
  }
  x
}

# A data frame as a matrix. A first column that holds no flags or counts names the rows.
cells_of <- function(x) {
  labels <- if (is.character(.row_names_info(x, 0))) rownames(x)
  x <- as.data.frame(x)
  as_values <- function(column) if (is.factor(column) || is.character(column)) utils::type.convert(as.character(column), as.is = TRUE) else column
  first <- x[[1]]
  has_names <- if (is.numeric(first)) !anyDuplicated(first) && all(vapply(x[-1], is_flags, NA)) else TRUE
  if (ncol(x) > 1 && has_names && !is_flags(as_values(first))) {
    labels <- as_labels(first)
    x <- x[-1]
  }
  x[] <- lapply(x, as_values)
  wrong <- !vapply(x, function(column) is.numeric(column) || is.logical(column), NA)
  if (any(wrong)) refuse("the column ", names(x)[wrong][1], " holds no numbers or flags; leave it out with `columns`")
  matrix(unlist(x, use.names = FALSE), nrow(x), ncol(x), dimnames = list(labels, names(x)))
}

# Whether names such as userId and movieId say that the ends are things of two kinds.
names_two_kinds <- function(names) {
  stems <- tolower(sub("[._ ]?(id|ID|Id)$", "", names))
  roles <- "from|to$|source|target|src|dst|parent|child|friend|follow|send|rec[ei]|cit|head|tail|start|end|[12ab]$"
  all(stems != tolower(names) & nzchar(stems)) && !any(grepl(roles, stems))
}

from_edges <- function(edges, two_mode) {
  if (ncol(edges) < 2) refuse("a data frame of edges needs two columns, not ", ncol(edges))
  ends <- lapply(edges[1:2], as_labels)
  if (any(lengths(ends) != nrow(edges))) refuse("a column of ends must be a vector, not a matrix")
  if (!all(vapply(edges[1:2], is.character, NA))) ends <- lapply(ends, as_plain_numbers)
  empty <- which(is.na(ends[[1]]) | is.na(ends[[2]]) | ends[[1]] == "" | ends[[2]] == "")
  if (length(empty)) refuse("row ", empty[1], " has no vertex where one belongs")
  if (is.na(two_mode) && names_two_kinds(names(ends)) && any(ends[[1]] %in% ends[[2]])) {
    refuse(names(ends)[1], " and ", names(ends)[2], " share values; give two_mode = TRUE if those are different things, or else two_mode = FALSE")
  }
  labels <- if (isTRUE(two_mode)) unname(lapply(ends, unique)) else list(unique(c(rbind(ends[[1]], ends[[2]]))))
  from_ends(labels, match(ends[[1]], labels[[1]]), match(ends[[2]], labels[[length(labels)]]))
}

from_matrix <- function(x, two_mode) {
  if (anyNA(x)) refuse("the matrix holds NA, which is neither an edge nor none")
  cells <- if (is.matrix(x)) which(x != 0, arr.ind = TRUE, useNames = FALSE) else Matrix::which(x != 0, arr.ind = TRUE)
  labels <- lapply(1:2, function(i) if (is.null(dimnames(x)[[i]])) as.character(seq_len(dim(x)[i])) else dimnames(x)[[i]])
  square <- nrow(x) == ncol(x)
  named <- !is.null(rownames(x)) && !is.null(colnames(x))
  # read.csv() and data.frame() rewrite the names of columns, but not those of rows.
  if (square && named && setequal(make.names(labels[[1]]), labels[[2]])) labels[[2]] <- labels[[1]][match(labels[[2]], make.names(labels[[1]]))]
  agree <- square && setequal(labels[[1]], labels[[2]]) && !anyDuplicated(labels[[1]])
  if (is.na(two_mode) && square && !named && is_undirected(cells)) {
    refuse("this symmetric matrix could be an adjacency matrix; give two_mode = FALSE if it is, or else two_mode = TRUE")
  }
  if (is.na(two_mode)) two_mode <- !(agree && named)
  if (two_mode) return(from_ends(labels, cells[, 1], cells[, 2]))
  if (!square) refuse("an adjacency matrix must be square, not ", nrow(x), " by ", ncol(x))
  columns <- if (agree) match(labels[[2]], labels[[1]]) else seq_len(ncol(x))
  from_ends(labels[if (is.null(rownames(x))) 2 else 1], cells[, 1], columns[cells[, 2]])
}

# Whether there are cells, each off the diagonal and with its mirror image.
is_undirected <- function(cells) {
  in_order <- function(a, b) c(cells[order(cells[, a], cells[, b]), c(a, b)])
  nrow(cells) > 0 && all(cells[, 1] != cells[, 2]) && all(in_order(1, 2) == in_order(2, 1))
}
