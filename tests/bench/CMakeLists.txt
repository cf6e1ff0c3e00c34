# The benchmark's programs. run.py configures this folder as a project of its own, which needs no
# test framework; within the test suite the targets exist for the linters, and are not built.
cmake_minimum_required(VERSION 3.21)

if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  project(nfold_bench LANGUAGES C CXX)
  add_subdirectory(../.. nfold EXCLUDE_FROM_ALL)
endif()

foreach(program timed sweep small_calls hashed)
  add_executable(bench_${program} EXCLUDE_FROM_ALL ${program}.c)
  target_compile_definitions(bench_${program} PRIVATE _GNU_SOURCE)
  target_link_libraries(bench_${program} PRIVATE nfold_warnings)
  if(NOT program STREQUAL timed)
    target_link_libraries(bench_${program} PRIVATE nfold_internal)
  endif()
endforeach()

include(CheckLanguage)
check_language(CXX)
if(CMAKE_CXX_COMPILER)
  enable_language(CXX)
  add_executable(bench_peers EXCLUDE_FROM_ALL
                 peers/main.cpp peers/bits.cpp peers/sparse.cpp peers/dense.cpp)
  set_target_properties(bench_peers PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF)
  target_compile_options(bench_peers PRIVATE -O3 -march=native)
  target_link_libraries(bench_peers PRIVATE nfold_warnings flint gmp fftw3_threads fftw3)
endif()
