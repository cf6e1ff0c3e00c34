# libnfold, compiled once and linked three ways: shared, static, and with its internals for tests.

find_package(Threads REQUIRED)
find_path(FFTW3_INCLUDE_DIR fftw3.h REQUIRED)
find_library(FFTW3_LIBRARY fftw3 REQUIRED)
find_library(FFTW3_THREADS_LIBRARY fftw3_threads REQUIRED)
find_path(GMP_INCLUDE_DIR gmp.h REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
# nfoldConfig.cmake.in defines the targets that an installation names.
set(dependencies
  $<BUILD_INTERFACE:${GMP_LIBRARY}> $<INSTALL_INTERFACE:nfold::gmp>
  $<BUILD_INTERFACE:${FFTW3_THREADS_LIBRARY}> $<INSTALL_INTERFACE:nfold::fftw3_threads>
  $<BUILD_INTERFACE:${FFTW3_LIBRARY}> $<INSTALL_INTERFACE:nfold::fftw3> m Threads::Threads)

# Each layer may use those before it; tests/lint/layers.py reads this line.
set(layers kernel base set certify fft pair lift convolve paper fold multiple subsets terms sums
           window target count text api)
list(TRANSFORM layers REPLACE ".+" "src/\\0/*.c" OUTPUT_VARIABLE patterns)
file(GLOB sources CONFIGURE_DEPENDS ${patterns})

add_library(nfold_objects OBJECT ${sources})
set_target_properties(nfold_objects PROPERTIES
  POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_include_directories(nfold_objects PRIVATE src src/include spec ${PROJECT_SOURCE_DIR})
target_include_directories(nfold_objects SYSTEM PRIVATE ${FFTW3_INCLUDE_DIR} ${GMP_INCLUDE_DIR})
target_compile_options(nfold_objects PRIVATE -fno-semantic-interposition)
# A source's own flags come last of all, even after those that a parent gives this target.
set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS "${ieee_flags}")
target_link_libraries(nfold_objects PRIVATE nfold_warnings Threads::Threads)

add_library(nfold SHARED $<TARGET_OBJECTS:nfold_objects>)
set_target_properties(nfold PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

# An archive ignores visibility. Joining the objects into one lets the internal names become local,
# which needs ELF machine code: objects for link-time optimisation are archived as they are.
set(archived $<TARGET_OBJECTS:nfold_objects>)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" AND NOT CMAKE_INTERPROCEDURAL_OPTIMIZATION
   AND NOT CMAKE_C_FLAGS MATCHES "-flto")
  set(joined ${PROJECT_BINARY_DIR}/nfold-$<CONFIG>.o)
  add_custom_command(OUTPUT ${joined}
    COMMAND ${CMAKE_LINKER} -r -o ${joined} ${archived}
    COMMAND ${CMAKE_OBJCOPY} --wildcard --localize-symbol=nf_* ${joined}
    DEPENDS nfold_objects ${archived} COMMAND_EXPAND_LISTS VERBATIM)
  set(archived ${joined})
endif()
add_library(nfold_static STATIC ${archived})
set_target_properties(nfold_static PROPERTIES OUTPUT_NAME nfold LINKER_LANGUAGE C)

foreach(library nfold nfold_static)
  add_library(nfold::${library} ALIAS ${library})
  target_include_directories(${library} INTERFACE
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src/include>)
  target_link_libraries(${library} PRIVATE ${dependencies})
endforeach()

add_library(nfold_internal STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:nfold_objects>)
target_include_directories(nfold_internal INTERFACE
  src src/include spec tests ${PROJECT_SOURCE_DIR})
target_link_libraries(nfold_internal INTERFACE ${dependencies})
