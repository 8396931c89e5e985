# One test program for each folder here: tests/codec gives test_codec.
find_package(GTest REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(relz_test_support STATIC ${support_sources})
target_include_directories(relz_test_support PUBLIC . ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(relz_test_support PUBLIC relz::static ZLIB::ZLIB GTest::gtest)
relz_warnings(relz_test_support)

foreach(layer base codec stream archive table registry extras cli)
  file(GLOB sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  if(sources)
    add_executable(test_${layer} ${sources})
    target_link_libraries(test_${layer} PRIVATE relz_test_support GTest::gtest_main)
    # Parsing GoogleTest takes most of a test file's build time.
    set_target_properties(test_${layer} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    target_compile_options(test_${layer} PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O0 -g0>)
    relz_warnings(test_${layer})
    add_test(NAME ${layer} COMMAND test_${layer})
  endif()
endforeach()
