# zlib and libdeflate, compiled from the folders zlib and libdeflate in RELZ_BUNDLED, and linked in.

cmake_path(ABSOLUTE_PATH RELZ_BUNDLED BASE_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE bundled)
set(bundled_includes ${bundled}/zlib ${bundled}/libdeflate)
if(NOT EXISTS ${bundled}/zlib/zlib.h OR NOT EXISTS ${bundled}/libdeflate/libdeflate.h)
  message(FATAL_ERROR "${bundled} lacks the sources of zlib and libdeflate. scripts/sources fetches them.")
endif()
# The header libraries may be there too.
list(APPEND CMAKE_INCLUDE_PATH ${bundled}/include)

file(GLOB bundled_sources ${bundled}/zlib/*.c ${bundled}/libdeflate/lib/*.c ${bundled}/libdeflate/lib/*/*.c)
list(FILTER bundled_sources EXCLUDE REGEX "/zlib/gz[a-z]+\\.c$")
add_library(relz_bundled OBJECT ${bundled_sources})
target_include_directories(relz_bundled PRIVATE ${bundled}/libdeflate)
target_compile_options(relz_bundled PRIVATE -w)
if(APPLE)
  # Otherwise zlib takes macOS for the classic Mac OS, and defines this function away.
  target_compile_definitions(relz_bundled PRIVATE fdopen=fdopen)
endif()
set_target_properties(relz_bundled PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)

# For the tests, which use zlib as a judge. They get its code with relz::static.
add_library(ZLIB::ZLIB INTERFACE IMPORTED)
target_include_directories(ZLIB::ZLIB INTERFACE ${bundled}/zlib)
