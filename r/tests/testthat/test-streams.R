test_that("a table comes back byte for byte, over what was there", {
  plain <- write_dbf(field("A", "C", 9, rep(c("one", "two"), 500)))
  small <- file_of(raw(1))
  again <- file_of(raw(1))
  expect_true(dbf2dbc(input = plain, output = small))
  expect_true(dbc2dbf(input.file = small, output.file = again))
  expect_lt(file.size(small), file.size(plain) / 10)
  expect_identical(bytes_of(again), bytes_of(plain))
})

test_that("a failure leaves the output as it was", {
  folder <- new_folder()
  output <- file_of(as.raw(1:3), file.path(folder, "out"))
  expect_error(dbc2dbf(with_wrong_checksum(), output), class = "relz_bad_checksum")
  expect_error(dbf2dbc(file_of(charToRaw("no table")), output), class = "relz_error")
  expect_error(dbc2dbf(output, file.path(folder, ".", "out")), class = "relz_exists")
  expect_identical(bytes_of(output), as.raw(1:3))
  expect_identical(list.files(folder, all.files = TRUE, no.. = TRUE), "out")
})

test_that("names need not be ASCII", {
  skip_if_not(l10n_info()[["UTF-8"]])
  folder <- new_folder()
  name <- "sa\u00fade.dbf"
  dbc2dbf(sample_file, iconv(file.path(folder, name), "UTF-8", "latin1"))
  expect_identical(read_dbc(folder, source_column = "FILE", limit = 1)$FILE, file.path(folder, name))
})
