file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(nfold-cli ${sources})
set_target_properties(nfold-cli PROPERTIES OUTPUT_NAME nfold)
# Static, because many jobs are short enough for loading a library to show.
target_link_libraries(nfold-cli PRIVATE nfold_static nfold_warnings)
