# The codecs beside their rivals. The other benchmarks here are scripts: see docs/performance.md.
find_package(benchmark REQUIRED)
find_library(RELZ_LIBLZ4 lz4 REQUIRED)
find_library(RELZ_LIBSTORM storm REQUIRED)
find_library(RELZ_LIBDEFLATE deflate REQUIRED)

set(generators hard_inputs.cpp samples.cpp tables.cpp)
list(TRANSFORM generators PREPEND ${PROJECT_SOURCE_DIR}/tests/support/)
add_library(relz_bench_support STATIC coders.cpp contents.cpp ${generators})
target_include_directories(relz_bench_support PUBLIC ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(relz_bench_support PUBLIC relz::static benchmark::benchmark ZLIB::ZLIB ${RELZ_LIBDEFLATE}
                                                ${RELZ_LIBLZ4} ${RELZ_LIBSTORM})
relz_warnings(relz_bench_support)

foreach(program codecs hard_cases)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE relz_bench_support)
  relz_warnings(${program})
endforeach()
