# The relz command.

relz_find_header(RELZ_CLI11_INCLUDE CLI/App.hpp)
if(RELZ_COMMAND STREQUAL "AUTO" AND NOT (RELZ_CLI11_INCLUDE AND RELZ_JSON_INCLUDE))
  return()
endif()

file(GLOB_RECURSE command_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/cli/*.cpp)
list(FILTER command_sources EXCLUDE REGEX "/src/cli/(main\\.cpp$|tools/)")
add_library(relz_commands STATIC ${command_sources})
target_include_directories(relz_commands PUBLIC src)
target_include_directories(relz_commands SYSTEM PRIVATE ${RELZ_CLI11_INCLUDE} ${RELZ_JSON_INCLUDE})
target_link_libraries(relz_commands PUBLIC relz::static Threads::Threads)
# The Python module holds it too.
set_target_properties(relz_commands PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden
                                               VISIBILITY_INLINES_HIDDEN ON)
# The time goes in the library, and this halves the command's build.
target_compile_options(relz_commands PRIVATE $<$<AND:$<CONFIG:Release>,$<NOT:$<BOOL:${MSVC}>>>:-O1>)
relz_warnings(relz_commands)
relz_unity(relz_commands)

add_executable(relz src/cli/main.cpp)
target_link_libraries(relz PRIVATE relz_commands)
relz_warnings(relz)

if(MSVC)
  set(relz_command_resources ${PROJECT_SOURCE_DIR}/src/cli/relz.manifest)
  set_target_properties(relz PROPERTIES ARCHIVE_OUTPUT_NAME relz_command)
elseif(WIN32)
  enable_language(RC)
  set(relz_command_resources ${PROJECT_SOURCE_DIR}/src/cli/relz.rc)
endif()
target_sources(relz PRIVATE ${relz_command_resources})

if(RELZ_STATIC_COMMAND)
  # Before glibc 2.34 a static link drops the thread functions that libstdc++ refers to weakly.
  target_link_options(relz PRIVATE -static LINKER:--whole-archive,-lpthread,--no-whole-archive)
endif()

# The manual page and the completions come from what the commands declare.
if(UNIX AND (NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR))
  add_executable(relz_write_manuals src/cli/tools/manuals.cpp)
  target_link_libraries(relz_write_manuals PRIVATE relz_commands)
  target_compile_options(relz_write_manuals PRIVATE -O0)
  relz_warnings(relz_write_manuals)
  add_custom_command(OUTPUT manuals/relz.1 COMMAND relz_write_manuals manuals DEPENDS relz_write_manuals)
  add_custom_target(relz_manuals ALL DEPENDS manuals/relz.1)
endif()
