# Checks that relz::read.dbc gives what foreign::read.dbf gives for the decompressed file, and times both.
#
#   Rscript bench/tables.R [--check-only] FOLDER_OR_FILE...
#
# Tables from 2.5 MB up are timed, without foreign's decompression: the best of several rounds, in each of which
# all readers take a turn. It fails if the default call misses the target, or if a table differs: leave out those
# that foreign misreads (see ?read.dbc).

large_size <- 2.5e6
rounds <- 7
target_ratio <- 5

quietly <- function(code) suppressMessages(suppressWarnings(code))

# foreign leaves text as it is stored, so its accents are decoded here by iconv, in each encoding in turn.
decode <- function(texts, encoding) {
  decoded <- iconv(texts, encoding, "UTF-8")
  undefined <- which(is.na(decoded) & !is.na(texts))
  decoded[undefined] <- vapply(texts[undefined], decode_by_character, "", encoding)
  decoded
}

# A byte that the encoding refuses is read as Windows-1252, or else as Latin-1.
decode_by_character <- function(text, encoding) {
  piece <- if (encoding == "UTF-8") "[\\xC2-\\xDF][\\x80-\\xBF]|[\\xE0-\\xEF][\\x80-\\xBF]{2}|." else "."
  pieces <- regmatches(text, gregexpr(paste0("(?s)", piece), text, perl = TRUE, useBytes = TRUE))[[1]]
  decoded <- rep(NA_character_, length(pieces))
  for (from in c(encoding, "CP1252", "latin1")) decoded[is.na(decoded)] <- iconv(pieces, from, "UTF-8")[is.na(decoded)]
  paste(decoded, collapse = "")
}

decode_frame <- function(frame, encoding) {
  for (i in seq_along(frame)) {
    column <- frame[[i]]
    texts <- if (is.factor(column)) levels(column) else if (is.character(column)) unique(column)
    if (!any(grepl("[^\\x01-\\x7F]", texts, perl = TRUE, useBytes = TRUE))) next
    decoded <- decode(texts, encoding)
    frame[[i]] <- if (is.factor(column)) factor(decoded[column]) else decoded[match(column, texts)]
  }
  frame
}

agree <- function(file, plain, as.is) {
  ours <- quietly(relz::read.dbc(file, as.is = as.is))
  theirs <- quietly(foreign::read.dbf(plain, as.is = as.is))
  if (identical(ours, theirs)) return(TRUE)
  for (encoding in c("CP1252", "CP850", "UTF-8", "CP437", "CP860")) {
    if (identical(ours, decode_frame(theirs, encoding))) return(TRUE)
  }
  FALSE
}

warnings_of <- function(file) {
  found <- character()
  withCallingHandlers(suppressMessages(relz::read.dbc(file)), relz_warning = function(condition) {
    found <<- c(found, sub(paste0(file, ": "), "", conditionMessage(condition), fixed = TRUE))
    invokeRestart("muffleWarning")
  })
  found
}

# Returns "equal", "differs", or who could not read it.
compare <- function(file, plain) {
  outcome <- tryCatch({
    quietly(relz::dbc2dbf(file, plain))
    note <- warnings_of(file)
    if (agree(file, plain, FALSE) && agree(file, plain, TRUE)) "equal" else c("differs", note)
  },
  relz_error = function(error) c("refused by relz", conditionMessage(error)),
  error = function(error) c("failed in foreign", conditionMessage(error))
  )
  if (outcome[[1]] != "equal") cat(basename(file), ": ", paste(outcome, collapse = "; "), "\n", sep = "")
  outcome[[1]]
}

measure <- function(file, plain) {
  reads <- list(
    foreign = function() foreign::read.dbf(plain),
    read.dbc = function() relz::read.dbc(file),
    foreign_as_is = function() foreign::read.dbf(plain, as.is = TRUE),
    read.dbc_as_is = function() relz::read.dbc(file, as.is = TRUE),
    read_dbc = function() relz::read_dbc(file)
  )
  one_round <- function() vapply(reads, function(read) system.time(quietly(read()))[["elapsed"]], 0)
  seconds <- apply(replicate(rounds, one_round()), 1, min)
  data.frame(
    file = basename(file), MB = round(file.size(plain) / 1e6, 1), as.list(seconds),
    ratio = round(seconds[["foreign"]] / seconds[["read.dbc"]], 1),
    ratio_as_is = round(seconds[["foreign_as_is"]] / seconds[["read.dbc_as_is"]], 1)
  )
}

main <- function(arguments) {
  paths <- setdiff(arguments, "--check-only")
  in_folders <- list.files(paths, "[.]db[cf]$", full.names = TRUE, recursive = TRUE, ignore.case = TRUE)
  files <- c(paths[!dir.exists(paths)], in_folders)
  if (length(files) == 0) stop("usage: Rscript bench/tables.R [--check-only] FOLDER_OR_FILE...", call. = FALSE)
  plain <- tempfile(fileext = ".dbf")
  outcomes <- character()
  times <- NULL
  for (file in files) {
    outcomes[[file]] <- compare(file, plain)
    timed <- outcomes[[file]] == "equal" && file.size(plain) >= large_size && !"--check-only" %in% arguments
    if (timed) times <- rbind(times, measure(file, plain))
  }
  print(table(outcomes, dnn = NULL))
  if (!is.null(times)) print(times, row.names = FALSE, width = 200)
  quit(status = as.integer(any(outcomes == "differs") || any(times$ratio < target_ratio)))
}

main(commandArgs(trailingOnly = TRUE))
