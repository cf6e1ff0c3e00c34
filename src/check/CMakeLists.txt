find_path(JANSSON_INCLUDE_DIR jansson.h)
find_library(JANSSON_LIBRARY jansson)
if(NOT JANSSON_INCLUDE_DIR OR NOT JANSSON_LIBRARY)
  message(STATUS "Jansson was not found, so nfold-check will not be built")
  return()
endif()

# The part that the vectors' generator and test use too.
file(GLOB families CONFIGURE_DEPENDS families*.c)
add_library(nfold_cases STATIC case.c numbers.c operations.c vectors.c ${families})
target_include_directories(nfold_cases INTERFACE .)
target_include_directories(nfold_cases SYSTEM PUBLIC ${JANSSON_INCLUDE_DIR})
target_link_libraries(nfold_cases PUBLIC nfold_static ${JANSSON_LIBRARY} PRIVATE nfold_warnings)

add_executable(nfold-check
  cuts.c judge.c main.c options.c process.c report.c select.c shrink.c workers.c
  ../cli/expression.c)
target_link_libraries(nfold-check PRIVATE nfold_cases nfold_warnings)

# Both paths are relative to the program, so an installation can be moved.
file(RELATIVE_PATH installed
  ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/nfold/vectors)
set(built nfold-vectors)
target_compile_definitions(nfold-check PRIVATE
  NFOLD_INSTALLED_VECTORS="${installed}" NFOLD_BUILT_VECTORS="${built}")
add_custom_command(TARGET nfold-check POST_BUILD VERBATIM
  COMMAND ${CMAKE_COMMAND} -E create_symlink
          ${PROJECT_SOURCE_DIR}/corpus/vectors $<TARGET_FILE_DIR:nfold-check>/${built})
