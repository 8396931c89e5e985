# macOS 11 or later from Zig, through the programs that scripts/package writes. RELZ_MACOS_CPU is x86_64 or aarch64.
set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_PROCESSOR ${RELZ_MACOS_CPU})
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES RELZ_MACOS_CPU)
set(CMAKE_C_COMPILER zig-cc)
set(CMAKE_CXX_COMPILER zig-c++)
find_program(CMAKE_AR zig-ar REQUIRED)
find_program(CMAKE_RANLIB zig-ranlib REQUIRED)
# CMake insists on this one, though nothing here is installed.
set(CMAKE_INSTALL_NAME_TOOL false)

set(CMAKE_C_FLAGS_INIT "-target ${RELZ_MACOS_CPU}-macos.11.0 -g0")
set(CMAKE_CXX_FLAGS_INIT ${CMAKE_C_FLAGS_INIT})
set(CMAKE_EXE_LINKER_FLAGS_INIT "-s -Wl,-dead_strip")
# A trial link would first compile a C++ library with other options than the command's.
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
set(CMAKE_C_COMPILER_ID_FLAGS_ALWAYS -c)
set(CMAKE_CXX_COMPILER_ID_FLAGS_ALWAYS -c)
