# What release 1.0.0 wrote and accepted keeps working; see record.py. tests/package/abi.py compares
# the library with this folder's nfold.abi, which is never renewed.

add_executable(test_counters test_counters.c)
target_link_libraries(test_counters PRIVATE nfold_static nfold_warnings)
add_test(NAME release_counters
         COMMAND test_counters ${CMAKE_CURRENT_SOURCE_DIR}/stored/counters.jsonl)

# The script starts the programs itself, which a cross build's emulator would not see.
if(TARGET nfold-cli AND NOT CMAKE_CROSSCOMPILING)
  add_test(NAME release_programs
           COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_programs.py)
  set_tests_properties(release_programs PROPERTIES ENVIRONMENT
    "PATH=$<TARGET_FILE_DIR:nfold-cli>:${PROJECT_BINARY_DIR}/src/check:$ENV{PATH}")
endif()

if(NFOLD_PYTHON)
  add_test(NAME release_python
           COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_python.py)
  set_tests_properties(release_python PROPERTIES
    ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
endif()
