read_dbc <- function(paths, columns = NULL, where = NULL, encoding = NULL, source_column = NULL, limit = Inf,
                     all_text = FALSE, strict = FALSE, threads = 0) {
  options <- c(as_filters(where), list(
    columns = if (!is.null(columns)) as_strings(columns, "columns"),
    encoding = as_encoding(encoding),
    source_column = if (!is.null(source_column)) as_string(source_column, "source_column"),
    limit = if (!is.null(limit) && !identical(limit, Inf)) as_count(limit, "limit", 0, 2^53),
    all_text = as_flag(all_text, "all_text"),
    strict = as_flag(strict, "strict"),
    threads = as_count(threads, "threads", 0, 1024)
  ))
  as_strings(paths, "paths")
  files <- native_paths(unlist(lapply(path.expand(paths), find_tables)))
  vectors <- value_of(.Call(C_read_tables, files, options))
  as_frame(vectors)
}

as_frame <- function(columns, row_names = .set_row_names(length(columns[[1]]))) {
  structure(columns, class = "data.frame", row.names = row_names)
}

# The file itself, the tables at any depth of a folder, or those that a pattern matches.
find_tables <- function(path) {
  if (dir.exists(path)) return(tables_in(path))
  matches <- if (!file.exists(path)) setdiff(Sys.glob(path), path)
  if (length(matches) == 0) return(path)
  without_twins(unique(unlist(lapply(in_byte_order(matches), find_tables))))
}

# Leaves out a .dbf beside a .dbc of the same name, as it would give the same rows again.
without_twins <- function(files) {
  folded <- gsub("([A-Z]+)", "\\L\\1", files, perl = TRUE, useBytes = TRUE)
  stems <- sub("[.]db[cf]$", "", folded, useBytes = TRUE)
  packed <- grepl("[.]dbc$", folded, useBytes = TRUE)
  files[!(grepl("[.]dbf$", folded, useBytes = TRUE) & stems %in% stems[packed])]
}

tables_in <- function(folder) {
  files <- list.files(folder, full.names = TRUE, recursive = TRUE)
  tables <- without_twins(files[grepl("[.][dD][bB][cCfF]$", files, useBytes = TRUE)])
  if (length(tables) == 0) {
    fail("io", paste0(encodeString(folder), ": there is no .dbc or .dbf file in the folder"), folder)
  }
  in_byte_order(tables)
}

in_byte_order <- function(paths) {
  bytes <- paths
  Encoding(bytes) <- "bytes"
  paths[order(bytes, method = "radix")]
}
