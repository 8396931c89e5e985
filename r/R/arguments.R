require_that <- function(holds, name, wanted) {
  if (!isTRUE(holds)) fail("bad_argument", sprintf("`%s` must be %s", name, wanted))
}

as_strings <- function(x, name) {
  require_that(is.character(x) && length(x) > 0 && !anyNA(x), name, "one or more strings, and no NA")
  enc2utf8(x)
}

as_string <- function(x, name) {
  require_that(is.character(x) && length(x) == 1 && !is.na(x) && nzchar(x), name, "one string")
  enc2utf8(x)
}

as_flag <- function(x, name) {
  require_that((is.logical(x) || is.numeric(x)) && length(x) == 1 && !is.na(x), name, "TRUE or FALSE")
  as.logical(x)
}

as_count <- function(x, name, least, most) {
  holds <- is.numeric(x) && length(x) == 1 && x >= least && x <= most && x == trunc(x)
  require_that(holds, name, sprintf("a whole number from %.0f to %.0f", least, most))
  as.double(x)
}

# The library takes UTF-8 on Windows, and elsewhere the bytes of the name, which need be in no encoding.
native_paths <- function(paths) {
  paths <- path.expand(paths)
  if (.Platform$OS.type == "windows") return(enc2utf8(paths))
  marked <- Encoding(paths) != "unknown"
  paths[marked] <- enc2native(paths[marked])
  paths
}

as_path <- function(x, name) {
  as_string(x, name)
  native_paths(x)
}

as_encoding <- function(encoding) {
  if (!is.null(encoding)) as_string(encoding, "encoding")
}
