# The library's judges say what a data frame means, as for a file. Its graph is built here.

# It follows each item of a list.
MARK <- "\x1f"

is_list <- function(column) is.list(column) && !inherits(column, "POSIXlt")

places_of <- function(x, columns) {
  at <- if (is.character(columns)) match(columns, colnames(x)) else match(columns, seq_len(ncol(x)))
  if (anyNA(at)) refuse("there is no column ", columns[is.na(at)][1], " among ", toString(colnames(x)))
  at
}

# Cells as their file would have them.
shown_texts <- function(cells) {
  if (is_list(cells)) {
    if (any(lengths(cells) != 1)) return(vapply(cells, function(items) paste0(shown_texts(unlist(items)), MARK, collapse = ""), ""))
    cells <- unlist(cells)
  }
  texts <- if (is.double(cells) && !is.object(cells)) sprintf("%.15g", cells) else as.character(cells)
  replace(texts, is.na(cells), "")
}

taken_apart <- function(texts, mark = NULL) with_run(function(run) .Call(C_frame_texts, run, texts, mark)$table)

# The distinct labels of some values, and the place of each value among them. A gap has none.
coded <- function(values, are_numbers = !is.character(values)) {
  if (!is.null(dim(values))) refuse("a column of labels must be a vector, not a matrix")
  distinct <- unique(values)
  labels <- as_labels(distinct)
  if (are_numbers) labels <- as_plain_numbers(labels)
  labels[labels %in% ""] <- NA
  recoded(match(unclass(values), unclass(distinct)), labels)
}

# Without gaps, and with one label for those that are equal or only look alike.
recoded <- function(codes, labels) {
  distinct <- unique(labels[!is.na(labels)])
  places <- match(labels, distinct)
  if (any(grepl("[^ -~]", distinct, useBytes = TRUE, perl = TRUE))) {
    firsts <- taken_apart(distinct)$first + 1
    places <- match(firsts, unique(firsts))[places]
    distinct <- distinct[unique(firsts)]
  }
  list(labels = distinct, codes = places[codes])
}

# Vertices are numbered as they first appear.
joined <- function(from, to, two_mode) {
  if (two_mode) {
    used <- list(unique(from$codes), unique(to$codes))
    return(new_ends(list(from$labels[used[[1]]], to$labels[used[[2]]]), match(from$codes, used[[1]]), match(to$codes, used[[2]])))
  }
  both <- recoded(c(rbind(from$codes, to$codes + length(from$labels))), c(from$labels, to$labels))
  used <- unique(both$codes)
  ends <- matrix(replace(integer(length(both$labels)), used, seq_along(used))[both$codes], 2)
  new_ends(list(both$labels[used]), ends[1, ], ends[2, ])
}

numbers_of <- function(column, name, keep) {
  if (is.numeric(column) || is.logical(column)) return(column)
  texts <- shown_texts(column)
  cells <- taken_apart(unique(texts))
  takes_text <- isTRUE(keep %in% c("present", "all"))
  if (!takes_text && !all(cells$is_number)) refuse("the column ", name, " holds text; leave it out with `columns`, or give keep = \"present\"")
  replace(cells$number, !cells$is_number, 1)[match(texts, cells$text)]
}

ends_of_frame <- function(x, two_mode, reading) {
  # Ranges such as "1,3-7" are for the judges.
  is_range <- is.character(reading$columns) && isTRUE(grepl("^[0-9,-]+$", reading$columns)) && !reading$columns %in% names(x)
  is_chosen <- !is.null(reading$columns) && !is_range
  index <- if (is.character(.row_names_info(x, 0))) rownames(x)
  columns <- if (is_chosen) as.list(x)[places_of(x, reading$columns)] else as.list(x)
  if (is_chosen) reading$columns <- NULL
  if (identical(reading$format, "adjacency-matrix")) two_mode <- FALSE
  as_matrix <- function(at, labels, height, keep) {
    values <- unlist(Map(numbers_of, columns[at], names(columns)[at], list(keep)), use.names = FALSE)
    cells <- matrix(as.double(values), nrow(x), length(at), dimnames = list(labels, names(columns)[at]))
    ends_of_cells(if (height < nrow(x)) cells[seq_len(height), , drop = FALSE] else cells, two_mode, keep)
  }
  if (!nrow(x) || !length(columns)) {
    if (isTRUE(endsWith(c(reading$format, "")[1], "matrix"))) return(as_matrix(seq_along(columns), index, nrow(x), NULL))
    if (length(columns) < 2) refuse("a data frame of edges needs two columns, not ", length(columns))
    return(new_ends(rep(list(character()), 1 + isTRUE(two_mode)), integer(), integer()))
  }
  if (!is.null(index)) columns <- c(stats::setNames(list(index), ""), columns)

  known <- vector("list", length(columns))
  coded_at <- function(at) if (is.null(known[[at]])) known[[at]] <<- coded(columns[[at]]) else known[[at]]
  count <- function(fact, a, b) {
    if (any(vapply(columns[c(a, b)], function(column) is_list(column) || !is.null(dim(column)), NA))) return(nrow(x) * (fact == "distinct"))
    switch(fact,
      distinct = length(coded_at(a)$labels),
      common = sum(coded_at(a)$labels %in% coded_at(b)$labels),
      zeros = sum(unclass(columns[[a]]) == 0, na.rm = TRUE),
      gaps = sum(is.na(columns[[a]]))
    )
  }
  shape <- c(nrow(x), length(columns))
  shown <- c(seq_len(.Call(C_frame_shown_rows, shape) - 1), nrow(x))
  cells <- rbind(names(columns), vapply(columns, function(column) shown_texts(if (is.data.frame(column)) shown else column[shown]), character(length(shown))))
  settings <- texts_of(c(reading, mode_settings(two_mode)), of_reader = TRUE)
  judged <- with_run(function(run) .Call(C_frame_judge, run, c(cells), shape, c(!is.null(index), is_chosen), settings, count))
  plan <- judged$facts
  at <- judged$table$columns + 1
  own <- plan$names + 1

  ends <- if (endsWith(plan$format, "matrix")) {
    as_matrix(at, if (length(own)) as_labels(columns[[own]]) else index, plan$rows, reading$keep)
  } else if (plan$format == "edges") {
    if (at > length(columns)) refuse("a data frame of edges needs two columns; for one of items, give format = \"baskets\"")
    # A number must match its text in the other column.
    is_mixed <- is.character(columns[[own]]) != is.character(columns[[at]])
    ends <- lapply(c(own, at), function(end) if (is_mixed && is.character(columns[[end]])) coded(columns[[end]], TRUE) else coded_at(end))
    ends_of_edges(ends, if (!is.null(plan$value)) numbers_of(columns[[plan$value + 1]], names(columns)[plan$value + 1], plan$keep), plan)
  } else {
    ends_of_lists(if (length(own)) coded_at(own), columns[at], plan)
  }
  ignored <- columns[-c(if (!is.null(index)) 1, own, at, plan$value + 1)]
  has_labels <- vapply(ignored, function(column) is.character(column) || is.factor(column), NA)
  if (any(has_labels)) message("ignored ", toString(names(ignored)[has_labels], width = 200), "; name the ones to read with `columns`")
  c(ends, list(ignored = names(ignored)))
}

ends_of_edges <- function(ends, values, plan) {
  keep <- if (is.null(plan$keep)) "all" else plan$keep
  is_edge <- !is.na(ends[[1]]$codes) & !is.na(ends[[2]]$codes)
  if (keep == "all" && !all(is_edge)) {
    refuse("row ", which(!is_edge)[1], " has no vertex where one belongs; give keep = \"present\" to skip such rows")
  }
  if (!is.null(values)) is_edge <- is_edge & is_kept(values, keep)
  if (!all(is_edge)) for (end in 1:2) ends[[end]]$codes <- ends[[end]]$codes[is_edge]
  joined(ends[[1]], ends[[2]], plan$two_mode)
}

# Each row has items: in lists, in texts with a mark between them, or one in each column.
ends_of_lists <- function(owners, columns, plan) {
  lists <- Map(columns, names(columns), f = function(column, name) {
    if (is_list(column)) return(lapply(column, function(items) as_labels(unlist(items))))
    cells <- coded(column)
    if (plan$format == "categories") return(paste0(name, "=", cells$labels)[cells$codes])
    if (is.null(plan$split)) return(cells$labels[cells$codes])
    items <- taken_apart(cells$labels, plan$split)
    split(items$text, factor(items$from, seq_along(cells$labels) - 1))[cells$codes]
  })
  rows <- unlist(lapply(lists, function(cells) rep(seq_along(cells), lengths(cells))), use.names = FALSE)
  items <- coded(as.character(unlist(lists, use.names = FALSE))[order(rows)])
  rows <- sort(rows)[!is.na(items$codes)]
  items$codes <- items$codes[!is.na(items$codes)]
  if (is.null(owners)) return(new_ends(list(as.character(seq_along(lists[[1]])), items$labels), rows, items$codes))
  if (anyNA(owners$codes)) refuse("row ", which(is.na(owners$codes))[1], " lacks the name of its list")
  if (plan$two_mode) return(new_ends(list(owners$labels, items$labels), owners$codes[rows], items$codes))
  vertices <- union(owners$labels, items$labels)
  new_ends(list(vertices), owners$codes[rows], match(items$labels, vertices)[items$codes])
}
