\name{dbc2dbf}
\alias{dbc2dbf}
\alias{dbf2dbc}
\title{Convert Between DBC and DBF Files}
\description{
  \code{dbc2dbf} gives back the original table, byte for byte, and checks its checksum. \code{dbf2dbc}
  compresses a table, and stores a true checksum. Neither takes memory that grows with the file.
}
\usage{
dbc2dbf(input.file, output.file)

dbf2dbc(input, output, level = 6)
}
\arguments{
  \item{input.file, input}{The path of the file to read.}
  \item{output.file, output}{The path of the file to write, which may not be the input. A file that is there
    is replaced, but only once the new one is whole.}
  \item{level}{From 1, the fastest, to 9, the smallest.}
}
\value{\code{TRUE}, invisibly from \code{dbf2dbc}. A failure is an error: see \link{relz_error}.}
\examples{
file <- system.file("extdata", "stays.dbc", package = "relz")
plain <- tempfile(fileext = ".dbf")
packed <- tempfile(fileext = ".dbc")

dbc2dbf(file, plain)
dbf2dbc(plain, packed, level = 9)
file.size(c(plain, packed))
unlink(c(plain, packed))
}
\keyword{file}
