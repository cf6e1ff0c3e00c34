# nfold inside other programs that use FFTW, threads, fork() and dlclose().

# A sanitizer's own locks do not survive fork(), and it sees nothing inside FFTW.
if(NFOLD_SANITIZE OR NFOLD_FUZZ OR CMAKE_CROSSCOMPILING)
  return()
endif()

foreach(library nfold nfold_static)
  add_library(plugin_${library} MODULE plugin.c)
  target_link_libraries(plugin_${library} PRIVATE ${library} nfold_warnings)
endforeach()

function(add_host name)
  add_executable(${name} host.c)
  target_include_directories(${name} SYSTEM PRIVATE ${FFTW3_INCLUDE_DIR})
  target_link_options(${name} PRIVATE LINKER:--no-as-needed)
  target_link_libraries(${name} PRIVATE
    ${ARGN} ${FFTW3_LIBRARY} Threads::Threads ${CMAKE_DL_LIBS} nfold_warnings)
  add_dependencies(${name} plugin_nfold plugin_nfold_static)
endfunction()

function(add_host_test host library scenario time)
  set(name ${host}_${scenario}_${time}_${library})
  add_test(NAME ${name} COMMAND ${host} ${scenario} ${time} $<TARGET_FILE:plugin_${library}>)
  set_tests_properties(${name} PROPERTIES TIMEOUT 120)
endfunction()

add_host(host)
find_library(FFTW3_OMP_LIBRARY fftw3_omp)
if(FFTW3_OMP_LIBRARY)
  add_host(host_openmp ${FFTW3_OMP_LIBRARY})
endif()

foreach(time early late)
  add_host_test(host nfold threads ${time})
  add_host_test(host nfold fork ${time})
  add_host_test(host nfold unload ${time})
  add_host_test(host nfold_static unload ${time})
  if(FFTW3_OMP_LIBRARY)
    add_host_test(host_openmp nfold threads ${time})
  endif()
endforeach()
