# The relz command.

find_path(RELZ_CLI11_INCLUDE CLI/App.hpp REQUIRED)

file(GLOB_RECURSE command_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/cli/*.cpp)
list(FILTER command_sources EXCLUDE REGEX "/main\\.cpp$")
add_library(relz_commands STATIC ${command_sources})
target_include_directories(relz_commands PUBLIC src)
target_include_directories(relz_commands SYSTEM PRIVATE ${RELZ_CLI11_INCLUDE} ${RELZ_JSON_INCLUDE})
target_link_libraries(relz_commands PUBLIC relz::static Threads::Threads)
# The time goes in the library, and this halves the command's build.
target_compile_options(relz_commands PRIVATE $<$<AND:$<CONFIG:Release>,$<NOT:$<BOOL:${MSVC}>>>:-O1>)
relz_warnings(relz_commands)
relz_unity(relz_commands)

add_executable(relz src/cli/main.cpp)
target_link_libraries(relz PRIVATE relz_commands)
relz_warnings(relz)
