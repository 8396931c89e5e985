test_that("bad files give errors with a class and the file", {
  cases <- list(
    relz_bad_checksum = with_wrong_checksum(),
    relz_truncated = file_of(head(bytes_of(sample_file), 5000)),
    relz_unknown_format = file_of(charToRaw(strrep("no table ", 20))),
    relz_io = tempfile("100%s")
  )
  for (read in c(read.dbc, read_dbc)) {
    for (class in names(cases)) {
      error <- expect_error(read(cases[[class]]), cases[[class]], fixed = TRUE, class = class)
      expect_s3_class(error, "relz_error")
      expect_identical(error$file, cases[[class]])
      expect_identical(conditionCall(error), quote(read(cases[[class]])))
    }
  }
})

test_that("bad arguments are refused", {
  expect_error(read_dbc(sample_file, "IDAED"), "IDADE", class = "relz_bad_argument")
  calls <- alist(
    read.dbc(NA_character_), read.dbc(c("a", "b")), read.dbc(1), read.dbc(sample_file, NA),
    read.dbc(sample_file, encoding = "ebcdic"), read_dbc(character()), read_dbc(sample_file, character()),
    read_dbc(sample_file, where = TRUE), read_dbc(sample_file, where = "IDADE"), read_dbc(sample_file, where = sum),
    read_dbc(sample_file, where = list(IDADE = list(1))), read_dbc(sample_file, where = list(IDADE = "old")),
    read_dbc(sample_file, limit = -1), read_dbc(sample_file, threads = NA_real_), dbc2dbf(sample_file, ""),
    dbf2dbc(sample_file, tempfile(), level = 10)
  )
  for (call in calls) expect_error(eval(call), class = "relz_bad_argument")
})

test_that("an interrupt stops a long read, and its files are closed", {
  skip_if_not(dir.exists("/proc/self/fd"))
  plain <- write_dbf(field("A", "C", 254, rep("a", 40000)))
  paths <- rep(packed(plain), 5000)
  open_files <- function() length(list.files("/proc/self/fd"))
  before <- open_files()
  # The signal comes once the read has threads of its own, and so is surely in C++.
  threads <- sprintf("$(ls /proc/%d/task | wc -l)", Sys.getpid())
  wait <- sprintf("while [ %s -eq %d ]; do sleep 0.05; done", threads, length(list.files("/proc/self/task")))
  system(sprintf("(%s; kill -INT %d)", wait, Sys.getpid()), wait = FALSE)
  outcome <- tryCatch(read_dbc(paths, where = "A=b", threads = 2), interrupt = function(condition) "stopped")
  expect_identical(outcome, "stopped")
  expect_identical(open_files(), before)
  expect_identical(nrow(read_dbc(sample_file)), 2000L)
})
