# In `values`, "~" stands for NUL.
field <- function(name, type, width, values, decimals = 0) {
  list(name = name, type = type, width = width, values = values, decimals = decimals)
}

little_endian <- function(number, size) as.raw(number %/% 256^(seq_len(size) - 1) %% 256)

padded <- function(bytes, width, filler) {
  stopifnot(length(bytes) <= width)
  c(bytes, rep(as.raw(filler), width - length(bytes)))
}

descriptor <- function(field) {
  sizes <- as.raw(c(field$width, field$decimals))
  c(padded(charToRaw(field$name), 11, 0), charToRaw(field$type), raw(4), sizes, raw(14))
}

cells <- function(field) {
  bytes <- vapply(field$values, function(x) padded(charToRaw(x), field$width, 32), raw(field$width))
  bytes[bytes == charToRaw("~")] <- as.raw(0)
  matrix(bytes, nrow = field$width)
}

write_dbf <- function(..., path = tempfile(fileext = ".dbf"), count = NULL, deleted = NULL, foxpro = FALSE) {
  fields <- list(...)
  flags <- rep(charToRaw(" "), length(fields[[1]]$values))
  flags[deleted] <- charToRaw("*")
  records <- do.call(rbind, c(list(matrix(flags, nrow = 1)), lapply(fields, cells)))
  rest <- c(unlist(lapply(fields, descriptor)), as.raw(13), raw(if (foxpro) 263 else 0))
  start <- c(
    as.raw(c(if (foxpro) 0x30 else 3, 124, 1, 1)), little_endian(if (is.null(count)) length(flags) else count, 4),
    little_endian(32 + length(rest), 2), little_endian(nrow(records), 2), raw(20)
  )
  writeBin(c(start, rest, records, as.raw(26)), path)
  path
}

packed <- function(plain, path = tempfile(fileext = ".dbc")) {
  dbf2dbc(plain, path)
  path
}

bytes_of <- function(path) readBin(path, "raw", file.size(path))

file_of <- function(bytes, path = tempfile(fileext = ".dbc")) {
  writeBin(bytes, path)
  path
}

new_folder <- function() {
  folder <- tempfile()
  dir.create(folder)
  folder
}

sample_file <- system.file("extdata", "stays.dbc", package = "relz")

with_wrong_checksum <- function() {
  bytes <- bytes_of(sample_file)
  at <- as.integer(bytes[[9]]) + 256 * as.integer(bytes[[10]]) + 1
  bytes[at] <- !bytes[at]
  file_of(bytes)
}
