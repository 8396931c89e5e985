# The library, compiled once and linked both statically (relz::static) and shared (relz::relz).

function(relz_warnings target)
  if(MSVC)
    target_compile_options(${target} PRIVATE /W3 /utf-8 $<$<BOOL:${RELZ_WERROR}>:/WX>)
  else()
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow
                                             $<$<BOOL:${RELZ_WERROR}>:-Werror>)
    # GCC 12 finds overlaps that are not there in the joining of strings.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
  endif()
endfunction()

# Joins the sources of each folder, since most of the compiler's time goes in the standard headers. The codecs
# stay apart: how much is inlined depends on the size of the unit.
function(relz_unity target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${RELZ_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources EXCLUDE REGEX "/src/(codec|lz)/|_windows\\.cpp$|/frame/parse\\.cpp$")
  foreach(source ${sources})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_path(RELZ_LIBDEFLATE_INCLUDE libdeflate.h)
find_library(RELZ_LIBDEFLATE deflate)
set(relz_dependencies Threads::Threads ZLIB::ZLIB)

# One folder is one layer. These need a compiler and zlib alone.
set(relz_layers base lz codec stream archive table registry)
if(RELZ_EXTRAS)
  list(APPEND relz_layers extras)
endif()
list(TRANSFORM relz_layers REPLACE "(.+)" "${PROJECT_SOURCE_DIR}/src/\\1/*.cpp" OUTPUT_VARIABLE patterns)
file(GLOB_RECURSE relz_sources CONFIGURE_DEPENDS ${patterns})

add_library(relz_objects OBJECT ${relz_sources})
target_compile_features(relz_objects PUBLIC cxx_std_20)
target_include_directories(relz_objects PRIVATE include src)
set_target_properties(relz_objects PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden
                                              VISIBILITY_INLINES_HIDDEN ON CXX_EXTENSIONS OFF)
relz_warnings(relz_objects)
relz_unity(relz_objects)

if(RELZ_LIBDEFLATE AND RELZ_LIBDEFLATE_INCLUDE)
  target_compile_definitions(relz_objects PRIVATE RELZ_HAVE_LIBDEFLATE)
  target_include_directories(relz_objects SYSTEM PRIVATE ${RELZ_LIBDEFLATE_INCLUDE})
  list(APPEND relz_dependencies ${RELZ_LIBDEFLATE})
endif()
if(RELZ_EXTRAS)
  find_path(RELZ_JSON_INCLUDE nlohmann/json.hpp REQUIRED)
  find_path(RELZ_STB_INCLUDE stb_image_write.h PATH_SUFFIXES stb REQUIRED)
  target_include_directories(relz_objects SYSTEM PRIVATE ${RELZ_JSON_INCLUDE} ${RELZ_STB_INCLUDE})
endif()
target_link_libraries(relz_objects PRIVATE ${relz_dependencies})

add_library(relz_shared SHARED $<TARGET_OBJECTS:relz_objects>)
add_library(relz_static STATIC $<TARGET_OBJECTS:relz_objects>)
foreach(library relz_shared relz_static)
  target_compile_features(${library} PUBLIC cxx_std_20)
  target_include_directories(${library} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
  target_link_libraries(${library} PRIVATE ${relz_dependencies})
  set_target_properties(${library} PROPERTIES OUTPUT_NAME relz)
endforeach()
set_target_properties(relz_shared PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
add_library(relz::relz ALIAS relz_shared)
add_library(relz::static ALIAS relz_static)
