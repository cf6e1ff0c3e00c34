# What `cmake --install` lays out. Every part finds the others relative to itself.

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/nfold)

install(TARGETS nfold nfold_static EXPORT nfold INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES src/include/nfold.h TYPE INCLUDE)

install(EXPORT nfold NAMESPACE nfold:: FILE nfoldTargets.cmake DESTINATION ${package_dir})
write_basic_package_version_file(nfoldConfigVersion.cmake COMPATIBILITY SameMajorVersion)
configure_file(cmake/nfoldConfig.cmake.in nfoldConfig.cmake @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/nfoldConfig.cmake ${PROJECT_BINARY_DIR}/nfoldConfigVersion.cmake
        DESTINATION ${package_dir})

file(RELATIVE_PATH pc_includedir ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
set(pc_private "")
foreach(library ${GMP_LIBRARY} ${FFTW3_THREADS_LIBRARY} ${FFTW3_LIBRARY})
  cmake_path(GET library PARENT_PATH folder)
  if(NOT folder IN_LIST CMAKE_C_IMPLICIT_LINK_DIRECTORIES)
    string(APPEND pc_private "-L${folder} ")
  endif()
endforeach()
configure_file(cmake/nfold.pc.in nfold.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/nfold.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN man EXCLUDE)

if(TARGET nfold-cli)
  install(TARGETS nfold-cli)
  install(FILES docs/man/nfold.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES src/cli/nfold.bash RENAME nfold
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()
if(TARGET nfold-check)
  install(TARGETS nfold-check)
  install(FILES docs/man/nfold-check.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES src/check/nfold-check.bash RENAME nfold-check
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  install(DIRECTORY corpus/vectors DESTINATION ${CMAKE_INSTALL_DATADIR}/nfold)
endif()
