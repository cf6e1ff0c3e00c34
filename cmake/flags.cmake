# Compiler settings for every target of this project. None reaches a project that includes it.

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
add_compile_definitions(_GNU_SOURCE $<$<BOOL:${NFOLD_CHECKED}>:NFOLD_CHECKED>)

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
