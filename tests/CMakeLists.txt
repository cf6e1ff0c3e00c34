file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(nfold_test_support STATIC ${support_sources})
target_link_libraries(nfold_test_support
  PUBLIC nfold_reference nfold_internal PRIVATE nfold_warnings)

# A fuzzing service builds the harnesses alone, and has no CMocka.
if(NOT BUILD_TESTING)
  return()
endif()
find_path(CMOCKA_INCLUDE_DIR cmocka.h REQUIRED)
find_library(CMOCKA_LIBRARY cmocka REQUIRED)
find_path(JANSSON_INCLUDE_DIR jansson.h REQUIRED)
find_library(JANSSON_LIBRARY jansson REQUIRED)
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

file(GLOB test_sources CONFIGURE_DEPENDS test_*.c)
foreach(source ${test_sources})
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  target_include_directories(${name} SYSTEM PRIVATE
    ${CMOCKA_INCLUDE_DIR} ${JANSSON_INCLUDE_DIR} ${FFTW3_INCLUDE_DIR} ${GMP_INCLUDE_DIR})
  target_compile_definitions(${name} PRIVATE NFOLD_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${name} PRIVATE
    nfold_harnesses nfold_warnings ${CMOCKA_LIBRARY} ${JANSSON_LIBRARY})
  add_test(NAME ${name} COMMAND ${name})
endforeach()
# The longest tests start first, so that none is left to run alone at the end.
set_tests_properties(test_complexity test_exhaustive test_random PROPERTIES COST 100)
if(NFOLD_SANITIZE) # it checks work counters, which sanitizers only make slow to reach
  set_tests_properties(test_complexity PROPERTIES DISABLED ON)
endif()

add_subdirectory(cli)
add_subdirectory(check)
add_subdirectory(release)
add_subdirectory(hosts)
add_subdirectory(bench)

if(NFOLD_PYTHON)
  add_test(NAME python COMMAND Python3::Interpreter -B -X dev -m unittest discover
           -s ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set_tests_properties(python PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
endif()

if(NFOLD_PYTHON AND NFOLD_TEST_PACKAGE)
  add_test(NAME recipes COMMAND Python3::Interpreter -B
           ${CMAKE_CURRENT_SOURCE_DIR}/windows/test_recipes.py)
  set_tests_properties(recipes PROPERTIES ENVIRONMENT
    "PYTHONPATH=${PROJECT_BINARY_DIR}/python;NFOLD_PROGRAMS=$<TARGET_FILE_DIR:nfold-cli>")
endif()

if(NFOLD_TEST_PACKAGE)
  set(package ${CMAKE_CURRENT_SOURCE_DIR}/package)
  add_test(NAME abi COMMAND Python3::Interpreter -B ${package}/abi.py)
  foreach(name install source)
    add_test(NAME ${name} COMMAND Python3::Interpreter -B ${package}/test_${name}.py)
    set_tests_properties(${name} PROPERTIES COST 200 ENVIRONMENT NFOLD_BUILD=${PROJECT_BINARY_DIR})
  endforeach()
endif()
