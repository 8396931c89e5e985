new_condition <- function(classes, message, file, call) {
  file <- if (nzchar(file)) file else NA_character_
  structure(list(message = message, call = call, file = file), class = c(classes, "condition"))
}

fail <- function(code, message, file = "", call = NULL) {
  stop(new_condition(c(paste0("relz_", code), "relz_error", "error"), message, file, call))
}

# Native routines return list(value, warnings, error), so that no handler runs while C++ is on the stack.
# A warning or an error is c(code, message, file).
value_of <- function(outcome) {
  call <- sys.call(sys.parent())
  for (found in outcome[[2]]) {
    warning(new_condition(c("relz_warning", "warning"), found[[2]], found[[3]], call))
  }
  error <- outcome[[3]]
  if (!is.null(error)) fail(error[[1]], error[[2]], error[[3]], call)
  outcome[[1]]
}
