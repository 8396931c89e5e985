cmake_minimum_required(VERSION 3.22)

file(STRINGS include/relz/api.h version_line REGEX "define RELZ_VERSION ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(relz VERSION ${version} LANGUAGES C CXX
        DESCRIPTION "RefPack, PKWARE DCL and Bohemia LZSS, and the files that hold them")

option(RELZ_EXTRAS "Manifests, JSON and PNG (needs nlohmann-json and stb)" ${PROJECT_IS_TOP_LEVEL})
option(RELZ_COMMAND "The relz command (needs the extras and CLI11)" ${RELZ_EXTRAS})
option(RELZ_TESTS "The tests (need GoogleTest)" OFF)
option(RELZ_UNITY "Compile each folder as one unit: faster from cold, slower after an edit" ON)
option(RELZ_PYTHON "The Python package (needs nanobind)" OFF)
option(RELZ_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(cmake/Library.cmake)
if(RELZ_COMMAND)
  include(cmake/Command.cmake)
endif()
if(RELZ_PYTHON)
  add_subdirectory(python)
endif()
if(RELZ_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
