# The command line, with the context of switched.c.
file(GLOB cli_sources CONFIGURE_DEPENDS ../../src/cli/*.c)
add_library(bench_switched_cli OBJECT EXCLUDE_FROM_ALL ${cli_sources})
target_compile_definitions(bench_switched_cli PRIVATE
                           _GNU_SOURCE nfold_context_new=bench_context_new
                           nfold_count_sums=bench_count_sums)
target_include_directories(bench_switched_cli PRIVATE ../../src/include)
set_target_properties(bench_switched_cli PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
add_executable(bench_switched EXCLUDE_FROM_ALL switched.c $<TARGET_OBJECTS:bench_switched_cli>)
target_link_libraries(bench_switched PRIVATE nfold_internal nfold_warnings)
