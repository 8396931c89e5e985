# WebAssembly from the Emscripten on the PATH, with SIMD and native exceptions: every browser since 2023 has both.
find_program(RELZ_EMCC emcc REQUIRED)
file(REAL_PATH ${RELZ_EMCC} emcc)
cmake_path(GET emcc PARENT_PATH emscripten)
include(${emscripten}/cmake/Modules/Platform/Emscripten.cmake)

set(CMAKE_C_FLAGS_INIT "-msimd128")
set(CMAKE_CXX_FLAGS_INIT "-msimd128 -fwasm-exceptions")
# A trial link would first compile a set of system libraries that the page does not use.
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
