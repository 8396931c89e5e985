read.dbc <- function(file, as.is = FALSE, encoding = NULL) {
  as.is <- as_flag(as.is, "as.is")
  convert_texts <- function(texts, type) {
    if (type == "D") as.Date(texts, format = "%Y%m%d") else if (as.is) texts else quick_factor(texts)
  }
  file <- as_path(file, "file")
  encoding <- as_encoding(encoding)
  columns <- value_of(.Call(C_read_like_foreign, file, encoding, convert_texts))
  names(columns) <- syntactic_names(names(columns))
  rows <- length(columns[[1]])
  # foreign numbers the rows with strings when it makes no factors.
  as_frame(columns, if (as.is) as.character(seq_len(rows)) else .set_row_names(rows))
}

# The same as factor(texts). Collating is slow, and most codes have the same order as their bytes, which takes
# one comparison for each to confirm.
quick_factor <- function(texts) {
  distinct <- unique(texts[!is.na(texts)])
  levels <- distinct[order(distinct, method = "radix")]
  if (is.unsorted(levels, strictly = TRUE)) levels <- distinct[order(distinct)]
  structure(match(texts, levels), levels = levels, class = "factor")
}

syntactic_names <- function(stored) {
  names <- make.names(stored, unique = TRUE)
  for (i in which(names != stored)) {
    message("The column ", encodeString(stored[[i]], quote = "'"), " is named '", names[[i]], "'.")
  }
  names
}
