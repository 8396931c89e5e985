# An element of `where` that has a name lists the values of that column. The others are expressions.
as_filters <- function(where) {
  wanted <- "expressions such as \"UF=41\", or a list such as list(UF = \"41\")"
  require_that(is.null(where) || is.list(where) || is.atomic(where), "where", wanted)
  where <- as.list(where)
  columns <- if (is.null(names(where))) character(length(where)) else enc2utf8(names(where))
  named <- nzchar(columns)
  is_text <- vapply(where[!named], function(x) is.character(x) && !anyNA(x), NA)
  require_that(all(is_text) && !anyNA(columns), "where", wanted)
  list(
    expressions = enc2utf8(as.character(unlist(where[!named]))),
    value_lists = structure(lapply(where[named], spell_values), names = columns[named])
  )
}

# As the library takes them: "" stands for NA.
spell_values <- function(values) {
  require_that(is.null(values) || is.atomic(values), "where", "a list of vectors")
  if (inherits(values, c("Date", "POSIXct"))) {
    texts <- format(values)
  } else if (is.double(values) && !is.object(values)) {
    texts <- spell_numbers(values)
  } else {
    texts <- as.character(values)
  }
  texts[is.na(values)] <- ""
  enc2utf8(texts)
}

# A code such as 500000 must not become 5e+05, whatever the session's options.
spell_numbers <- function(numbers) {
  sprintf(ifelse(is.finite(numbers) & numbers == trunc(numbers), "%.0f", "%.15g"), numbers)
}
