# The harnesses, as a library that the replay driver, the random suites and the fuzzers all link.

set(NFOLD_FUZZ_DOWNSTREAM ${CMAKE_CURRENT_SOURCE_DIR}/example/sumset.c CACHE STRING
    "Source files that define any of the functions in fuzz/downstream.h")
set(NFOLD_FUZZ_ENGINE "" CACHE STRING
    "A fuzzing engine to link as C++, with instrumentation from CFLAGS; empty for libFuzzer")

file(GLOB common_sources CONFIGURE_DEPENDS common/*.c)
file(GLOB harness_sources CONFIGURE_DEPENDS harness/*.c)
list(TRANSFORM harness_sources REPLACE ".*/(.*)\\.c" "X(\\1)" OUTPUT_VARIABLE harness_list)
list(JOIN harness_list " " harness_list)
file(CONFIGURE OUTPUT harness_list.h CONTENT "#define FUZZ_HARNESSES(X) ${harness_list}\n")
add_library(nfold_harnesses STATIC ${common_sources} ${harness_sources})
target_include_directories(nfold_harnesses PUBLIC . ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(nfold_harnesses PUBLIC nfold_test_support PRIVATE nfold_warnings)

add_library(nfold_downstream OBJECT ${NFOLD_FUZZ_DOWNSTREAM})
target_include_directories(nfold_downstream PRIVATE .)
# The harness's references are weak and would take nothing from an archive, so each program gets the
# objects, unless its property OWN_DOWNSTREAM says that it defines the functions itself.
target_sources(nfold_harnesses INTERFACE
  $<$<NOT:$<BOOL:$<TARGET_PROPERTY:OWN_DOWNSTREAM>>>:$<TARGET_OBJECTS:nfold_downstream>>)

add_executable(fuzz_replay replay.c)
target_link_libraries(fuzz_replay PRIVATE nfold_harnesses nfold_warnings)

if(NFOLD_FUZZ AND NFOLD_FUZZ_ENGINE)
  enable_language(CXX)
elseif(NFOLD_FUZZ)
  # Tracing comparisons would slow the arithmetic loops several times and guide nothing there.
  foreach(guide nfold_objects nfold_downstream)
    target_compile_options(${guide} PRIVATE
      -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,stack-depth)
  endforeach()
  # The reference takes most of a run's time, and the ordinary suites run it under sanitizers.
  target_compile_options(nfold_reference PRIVATE -O2 -fno-sanitize=all)
endif()

add_custom_target(fuzzers)
foreach(source ${harness_sources})
  cmake_path(GET source STEM name)
  file(GLOB inputs CONFIGURE_DEPENDS
       ${PROJECT_SOURCE_DIR}/corpus/seeds/${name}.hex ${PROJECT_SOURCE_DIR}/corpus/failures/${name}-*)
  if(inputs)
    add_test(NAME corpus_${name} COMMAND fuzz_replay ${name} ${inputs})
  endif()

  # Without an engine the program is never built, but linters still find how to compile entry.c.
  add_executable(fuzz_${name} EXCLUDE_FROM_ALL entry.c)
  target_compile_definitions(fuzz_${name} PRIVATE FUZZ_HARNESS=fuzz_${name})
  target_link_libraries(fuzz_${name} PRIVATE nfold_harnesses nfold_warnings)
  if(NFOLD_FUZZ AND NFOLD_FUZZ_ENGINE)
    set_target_properties(fuzz_${name} PROPERTIES LINKER_LANGUAGE CXX)
    target_link_libraries(fuzz_${name} PRIVATE ${NFOLD_FUZZ_ENGINE})
  else()
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  endif()
  add_dependencies(fuzzers fuzz_${name})
endforeach()

# This replays every seed again, so once, without sanitizers, is enough.
if(NOT NFOLD_SANITIZE)
  add_test(NAME seeds_reach_shortcuts
           COMMAND fuzz_replay --shortcuts ${PROJECT_SOURCE_DIR}/corpus/seeds)
endif()
