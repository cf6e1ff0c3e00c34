if(NOT TARGET nfold-cli)
  return()
endif()

set(programs "$<TARGET_FILE_DIR:nfold-cli>")
if(TARGET nfold-check)
  string(APPEND programs ":$<TARGET_FILE_DIR:nfold-check>")
endif()

# The tests start the programs themselves, which a cross build's emulator would not see.
if(NOT CMAKE_CROSSCOMPILING)
  file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
  foreach(script ${scripts})
    cmake_path(GET script STEM name)
    string(REPLACE "test_" "cli_" name ${name})
    add_test(NAME ${name} COMMAND Python3::Interpreter -B ${script})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "NFOLD_PROGRAMS=${programs}")
  endforeach()
endif()
