library(testthat)
library(relz)

test_check("relz")
