if(NOT TARGET nfold-check)
  return()
endif()

add_executable(make_vectors make_vectors.c)
target_link_libraries(make_vectors PRIVATE nfold_cases nfold_reference nfold_warnings)
add_custom_target(vectors COMMAND make_vectors ${PROJECT_SOURCE_DIR}/corpus/vectors VERBATIM)

add_executable(test_vectors test_vectors.c)
target_include_directories(test_vectors SYSTEM PRIVATE ${CMOCKA_INCLUDE_DIR})
target_compile_definitions(test_vectors PRIVATE NFOLD_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_vectors PRIVATE nfold_cases nfold_warnings ${CMOCKA_LIBRARY})
add_test(NAME test_vectors COMMAND test_vectors)

# It is started thousands of times and crashes on purpose, so it takes no sanitizer.
add_executable(subject subject.c flawed.c)
target_include_directories(subject PRIVATE ${PROJECT_SOURCE_DIR}/fuzz)
target_compile_options(subject PRIVATE -fno-sanitize=all)
target_link_options(subject PRIVATE -fno-sanitize=all)
target_link_libraries(subject PRIVATE nfold_warnings)

# Their functions take the place of the example's.
foreach(name flawed one_function)
  add_executable(fuzz_${name} fuzz_flawed.c ${name}.c)
  set_target_properties(fuzz_${name} PROPERTIES OWN_DOWNSTREAM ON)
  target_compile_options(fuzz_${name} PRIVATE -fno-sanitize=all)
  target_link_libraries(fuzz_${name} PRIVATE nfold_harnesses nfold_warnings)
endforeach()

# The scripts start the programs themselves, which a cross build's emulator would not see.
if(NOT CMAKE_CROSSCOMPILING)
  foreach(name check operations)
    add_test(NAME ${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py
             $<TARGET_FILE:nfold-check> $<TARGET_FILE_DIR:subject>)
  endforeach()
endif()
