# find_package(relz) gives relz::relz, the shared library. relz::static, which needs zlib's development files,
# is there if they are; COMPONENTS static insists on it.
include(${CMAKE_CURRENT_LIST_DIR}/relz-shared.cmake)

find_package(Threads QUIET)
find_package(ZLIB QUIET)
if(Threads_FOUND AND ZLIB_FOUND)
  include(${CMAKE_CURRENT_LIST_DIR}/relz-static.cmake)
elseif(relz_FIND_REQUIRED_static)
  set(relz_FOUND FALSE)
  set(relz_NOT_FOUND_MESSAGE "relz::static needs zlib and threads")
endif()
