# as.character() would write 100000 as 1e+05, and so split a vertex in two.
as_labels <- function(values) {
  if (is.list(values) && !inherits(values, "POSIXlt") && any(lengths(values) != 1)) refuse("a label must be one value, not a list of them")
  labels <- as.character(values)
  if (is.double(values) && all(oldClass(values) == "AsIs")) {
    whole <- is.finite(values) & values == round(values)
    if (any(abs(values[whole]) > 2^53)) refuse("numbers above 2^53 have lost digits; read such labels as text")
    labels[whole] <- sprintf("%.0f", values[whole] + 0)
    labels[!is.finite(values)] <- NA
  }
  labels
}

# Undoes what factor() and as.character() make of numbers.
as_plain_numbers <- function(labels) {
  short <- grepl("^-?[1-9](\\.[0-9]+)?e\\+(0[5-9]|1[0-5])$", labels)
  labels[short] <- sprintf("%.0f", as.numeric(labels[short]))
  replace(labels, labels %in% "NaN", NA)
}

vertices_of <- function(graph, labels) {
  is_row <- seq_along(graph$labels) <= graph$rows
  vapply(as_labels(labels), USE.NAMES = FALSE, FUN.VALUE = 1L, function(label) {
    found <- which(graph$labels == label)
    if (!length(found)) found <- which(as_plain_numbers(graph$labels) == as_plain_numbers(label))
    if (!length(found)) found <- which(paste0(ifelse(is_row, "row:", "column:"), graph$labels) == label)
    if (!length(found)) refuse("no vertex has the label \"", label, "\"")
    if (length(found) > 1) refuse("several vertices have the label \"", label, "\"; write \"row:", label, "\" or \"column:", label, "\"")
    found
  })
}
