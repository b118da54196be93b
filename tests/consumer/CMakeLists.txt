# A user's project, which gets libmib by one of three routes.
cmake_minimum_required(VERSION 3.21)
project(consumer C CXX)
set(CMAKE_CXX_STANDARD 17)

if(MIB_GIT)
  include(FetchContent)
  FetchContent_Declare(mib GIT_REPOSITORY "${MIB_GIT}" GIT_TAG main)
  FetchContent_MakeAvailable(mib)
elseif(MIB_FOLDER)
  add_subdirectory("${MIB_FOLDER}" mib)
else()
  find_package(mib 0.1 REQUIRED)
endif()

add_executable(shared own_graph.cpp)
target_link_libraries(shared PRIVATE mib::mib)
add_executable(static stream.c)
target_link_libraries(static PRIVATE mib::static)
