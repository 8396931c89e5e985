\name{relz-package}
\alias{relz-package}
\alias{relz}
\alias{relz_error}
\alias{relz_warning}
\docType{package}
\title{Read DATASUS Tables}
\description{
  \code{\link{read.dbc}}, \code{\link{dbc2dbf}} and \code{\link{dbf2dbc}} replace the functions of those names
  in the \pkg{read.dbc} package. \code{\link{read_dbc}} reads chosen columns and rows of many files at once.
}
\section{Conditions}{
  Errors have the class \code{relz_error}, and one of these:
  \describe{
    \item{\code{relz_bad_argument}}{An argument is wrong, such as the name of a column.}
    \item{\code{relz_unknown_format}}{The file is not a table.}
    \item{\code{relz_unsupported}}{The format is known, but not this variant or use of it.}
    \item{\code{relz_truncated}}{The file ends too soon.}
    \item{\code{relz_corrupt}}{The file breaks its format.}
    \item{\code{relz_bad_checksum}}{The file decodes, but not to what was stored.}
    \item{\code{relz_limit}}{The table is too large.}
    \item{\code{relz_exists}}{The output is the input.}
    \item{\code{relz_io}}{The system refused a read or a write.}
  }
  Oddities that do not stop the work are warnings of class \code{relz_warning}. Both kinds have an element
  \code{file}, which is \code{NA} if no one file is at fault.

  An interrupt stops any function, and leaves no output file.
}
\examples{
whole <- system.file("extdata", "stays.dbc", package = "relz")
part <- tempfile(fileext = ".dbc")
writeBin(readBin(whole, "raw", 5000), part)

tryCatch(
  read.dbc(part),
  relz_truncated = function(e) paste("Fetch again:", basename(e$file))
)
unlink(part)
}
\keyword{package}
