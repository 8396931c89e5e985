# The extension module. `pip install` installs it; in a build folder, python/relz is the whole package.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

file(GLOB native_sources CONFIGURE_DEPENDS native/*.cpp)
nanobind_add_module(relz_python NB_SUPPRESS_WARNINGS ${native_sources})
target_link_libraries(relz_python PRIVATE relz::static)
set_target_properties(relz_python PROPERTIES OUTPUT_NAME _core UNITY_BUILD ON
                                             LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/relz)
relz_warnings(relz_python)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # Another copy of relz in the process must not stand in for this one.
  target_link_options(relz_python PRIVATE LINKER:--exclude-libs,ALL)
endif()

file(GLOB python_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} relz/*.py relz/*.java)
foreach(source ${python_sources})
  configure_file(${source} ${source} COPYONLY)
endforeach()

install(TARGETS relz_python LIBRARY DESTINATION relz COMPONENT python EXCLUDE_FROM_ALL)
