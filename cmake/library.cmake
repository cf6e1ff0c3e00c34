# libnfold, compiled once and linked three ways: shared, static, and with its internals for tests.

find_package(Threads REQUIRED)
find_path(FFTW3_INCLUDE_DIR fftw3.h REQUIRED)
find_library(FFTW3_LIBRARY fftw3 REQUIRED)
find_library(FFTW3_THREADS_LIBRARY fftw3_threads REQUIRED)
set(dependencies ${FFTW3_THREADS_LIBRARY} ${FFTW3_LIBRARY} m Threads::Threads)

set(patterns kernel base set fft pair lift paper fold query text)
list(TRANSFORM patterns REPLACE ".+" "src/\\0/*.c")
file(GLOB sources CONFIGURE_DEPENDS ${patterns})
if(NOT sources)
  file(CONFIGURE OUTPUT empty.c CONTENT "typedef int nf_empty;\n")
  set(sources ${PROJECT_BINARY_DIR}/empty.c)
endif()

add_library(nfold_objects OBJECT ${sources})
set_target_properties(nfold_objects PROPERTIES
  POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_include_directories(nfold_objects PRIVATE src src/include spec ${PROJECT_SOURCE_DIR})
target_include_directories(nfold_objects SYSTEM PRIVATE ${FFTW3_INCLUDE_DIR})
target_compile_options(nfold_objects PRIVATE -fno-semantic-interposition)
target_link_libraries(nfold_objects PRIVATE nfold_warnings Threads::Threads)

add_library(nfold SHARED $<TARGET_OBJECTS:nfold_objects>)
set_target_properties(nfold PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

add_library(nfold_static STATIC $<TARGET_OBJECTS:nfold_objects>)
set_target_properties(nfold_static PROPERTIES OUTPUT_NAME nfold)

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
