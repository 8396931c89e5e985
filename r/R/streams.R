dbc2dbf <- function(input.file, output.file) {
  input.file <- as_path(input.file, "input.file")
  output.file <- as_path(output.file, "output.file")
  value_of(.Call(C_decompress_table, input.file, output.file))
  TRUE
}

dbf2dbc <- function(input, output, level = 6) {
  input <- as_path(input, "input")
  output <- as_path(output, "output")
  level <- as_count(level, "level", 1, 9)
  value_of(.Call(C_compress_table, input, output, level))
  invisible(TRUE)
}
