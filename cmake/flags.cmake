# Compiler settings for every target of this project. None reaches a project that includes it.

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
add_compile_definitions(_GNU_SOURCE $<$<BOOL:${NFOLD_CHECKED}>:NFOLD_CHECKED>)

string(TOUPPER "${CMAKE_BUILD_TYPE};${CMAKE_CONFIGURATION_TYPES}" configurations)

# Exact answers need IEEE 754 arithmetic (src/base/floating.h). These flags come after those of
# CFLAGS and of a parent project, and undo -ffast-math and its relatives. Fused multiply-adds go
# too, so that no estimate, and hence no witness, depends on -march.
set(ieee_flags -ffp-contract=off -fno-fast-math)
if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
  # clang's tools read these command lines too and know neither flag, so they come only if needed.
  get_directory_property(given COMPILE_OPTIONS)
  string(APPEND given " ${CMAKE_C_FLAGS}")
  foreach(configuration ${configurations})
    string(APPEND given " ${CMAKE_C_FLAGS_${configuration}}")
  endforeach()
  if(given MATCHES "-fsingle-precision-constant")
    list(APPEND ieee_flags -fno-single-precision-constant)
  endif()
  if(given MATCHES "-Ofast" AND CMAKE_C_COMPILER_VERSION VERSION_GREATER_EQUAL 10)
    list(APPEND ieee_flags -fno-allow-store-data-races)
  endif()
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
    list(APPEND ieee_flags -mfpmath=sse)
  endif()
endif()
add_compile_options(${ieee_flags})
# Linking with such a flag adds code that makes the whole process flush subnormal numbers to zero,
# even to a shared library. Only a later -O takes back -Ofast. Which of these places comes last on
# the command line depends on the generator.
set(ieee_link_flags "-fno-fast-math -fno-unsafe-math-optimizations -O3")
add_link_options("SHELL:${ieee_link_flags}")
foreach(kind EXE SHARED MODULE)
  string(APPEND CMAKE_${kind}_LINKER_FLAGS " ${ieee_link_flags}")
  foreach(configuration ${configurations})
    string(APPEND CMAKE_${kind}_LINKER_FLAGS_${configuration} " ${ieee_link_flags}")
  endforeach()
endforeach()

add_library(nfold_warnings INTERFACE)
target_compile_options(nfold_warnings INTERFACE
  -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Wformat=2 -Wundef -Wvla
  -Wwrite-strings -Wimplicit-fallthrough
  "$<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes;-Wmissing-prototypes>"
  $<$<BOOL:${NFOLD_WERROR}>:-Werror>)

if(NFOLD_SANITIZE)
  add_compile_options(-fsanitize=${NFOLD_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${NFOLD_SANITIZE})
endif()
