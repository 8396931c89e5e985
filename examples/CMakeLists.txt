# A project of its own. It uses an installed relz, or with -DRELZ_GIT_URL=... fetches and builds one.
cmake_minimum_required(VERSION 3.22)
project(relz_examples C CXX)

if(RELZ_GIT_URL)
  set(RELZ_GIT_TAG main CACHE STRING "The branch, tag or commit to fetch")
  include(FetchContent)
  FetchContent_Declare(relz GIT_REPOSITORY ${RELZ_GIT_URL} GIT_TAG ${RELZ_GIT_TAG})
  FetchContent_MakeAvailable(relz)
else()
  find_package(relz 1.0 REQUIRED COMPONENTS static)
endif()

add_executable(round_trip c/round_trip.c)
target_link_libraries(round_trip PRIVATE relz::relz)

add_executable(unpack cpp/unpack.cpp)
target_link_libraries(unpack PRIVATE relz::relz)

add_executable(unpack_static cpp/unpack.cpp)
target_link_libraries(unpack_static PRIVATE relz::static)

add_executable(change_entry cpp/change_entry.cpp)
target_link_libraries(change_entry PRIVATE relz::relz)
