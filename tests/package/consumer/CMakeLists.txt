# Someone else's project, which takes nfold from a git URL, a folder or an installation.
cmake_minimum_required(VERSION 3.21)
project(consumer C CXX)
include(CTest)

# nfold inherits these, and must not obey them.
add_compile_options(-ffast-math)
add_link_options(-ffast-math)

if(FROM_GIT)
  include(FetchContent)
  FetchContent_Declare(nfold GIT_REPOSITORY ${FROM_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(nfold)
  target_compile_options(nfold_objects PRIVATE -funsafe-math-optimizations)
elseif(FROM_FOLDER)
  add_subdirectory(${FROM_FOLDER} nfold)
else()
  find_package(nfold 1.0 REQUIRED)
endif()

add_compile_options(-Wall -Wextra -Wpedantic -Werror)
add_executable(from_c main.c)
target_link_libraries(from_c PRIVATE nfold::nfold)
add_executable(exact exact.c)
target_link_libraries(exact PRIVATE nfold::nfold_static)
add_executable(from_cpp main.cpp)
target_link_libraries(from_cpp PRIVATE nfold::nfold_static)
