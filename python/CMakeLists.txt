# The extension module and the command that goes with it. pip installs them; in a build folder, python/relz is
# the whole package, and python/bin has the command.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

file(GLOB native_sources CONFIGURE_DEPENDS native/*.cpp)
# The stable ABI takes effect from Python 3.12, where pyproject.toml asks for it.
nanobind_add_module(relz_python STABLE_ABI NB_SUPPRESS_WARNINGS ${native_sources})
set_target_properties(relz_python PROPERTIES OUTPUT_NAME _core UNITY_BUILD ON
                                             LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/relz)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # Another copy of relz in the process must not stand in for this one.
  target_link_options(relz_python PRIVATE LINKER:--exclude-libs,ALL)
endif()

include(LeftOut.cmake)
file(CONFIGURE OUTPUT left_out.hpp CONTENT "constexpr const char* kLeftOut = R\"(@left_out@)\";\n" @ONLY)
target_include_directories(relz_python PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

file(GLOB command_sources CONFIGURE_DEPENDS command/*.cpp)
add_executable(relz_python_command ${command_sources})
set_target_properties(relz_python_command PROPERTIES OUTPUT_NAME relz ARCHIVE_OUTPUT_NAME relz_python_command
                                                     RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/bin)
add_dependencies(relz_python relz_python_command)
if(TARGET relz_commands)
  target_sources(relz_python_command PRIVATE ${relz_command_resources})
endif()

foreach(target relz_python relz_python_command)
  relz_warnings(${target})
  if(TARGET relz_commands)
    target_link_libraries(${target} PRIVATE relz_commands)
    target_compile_definitions(${target} PRIVATE RELZ_HAVE_COMMAND)
  endif()
  target_link_libraries(${target} PRIVATE relz::static)
endforeach()

if(SKBUILD)
  install(TARGETS relz_python_command RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT python EXCLUDE_FROM_ALL)
  file(GLOB nanobind_notice ${nanobind_DIR}/../../nanobind-*.dist-info/licenses/LICENSE)
  set(notices DESTINATION ${SKBUILD_METADATA_DIR}/licenses/notices COMPONENT python EXCLUDE_FROM_ALL)
  install(FILES ${nanobind_notice} RENAME nanobind.txt ${notices})
  # nanobind's hash map has its notice only at the top of its headers.
  if(EXISTS ${nanobind_DIR}/../ext/robin_map/include/tsl/robin_map.h)
    file(READ ${nanobind_DIR}/../ext/robin_map/include/tsl/robin_map.h header LIMIT 2000)
    string(REGEX REPLACE "#ifndef.*" "" header "${header}")
    file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/robin-map.txt "${header}")
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/robin-map.txt ${notices})
  endif()
  if(RELZ_BUNDLED)
    install(DIRECTORY ${bundled}/notices/ OPTIONAL ${notices})
  endif()
else()
  file(GLOB python_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} relz/*.py relz/*.java)
  foreach(source ${python_sources})
    configure_file(${source} ${source} COPYONLY)
  endforeach()
  file(GENERATE OUTPUT bin/relz-py
       CONTENT "#!${Python_EXECUTABLE}\nfrom relz._command import main\nraise SystemExit(main())\n"
       FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
endif()

install(TARGETS relz_python LIBRARY DESTINATION relz COMPONENT python EXCLUDE_FROM_ALL)
