# The `package` target makes a .deb, and `package_source` a source archive.

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_DESCRIPTION "A C library and command line for sumsets A1 + ... + An.
It links FFTW and GMP, so the GNU GPL (version 2 or later) applies to these binaries.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libfftw3-dev, libgmp-dev")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_PACKAGE_CONTACT unspecified CACHE STRING "The .deb's Maintainer field")

set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_PACKAGE_FILE_NAME nfold-${PROJECT_VERSION})
# These match absolute paths, and the checkout may itself lie under a folder named build.
set(CPACK_VERBATIM_VARIABLES ON)
foreach(folder SOURCE BINARY)
  string(REGEX REPLACE "[][+.*?^$()|]" "\\\\\\0" ${folder}_pattern "${PROJECT_${folder}_DIR}")
endforeach()
set(CPACK_SOURCE_IGNORE_FILES
  "^${BINARY_pattern}(/|$)"
  "^${SOURCE_pattern}/(build[^/]*|dist|\\.git|\\.cache|\\.mypy_cache)(/|$)"
  "/__pycache__" "\\.egg-info")

include(CPack)
