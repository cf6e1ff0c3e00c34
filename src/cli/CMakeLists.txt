file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(nfold-cli ${sources})
set_target_properties(nfold-cli PROPERTIES OUTPUT_NAME nfold)
target_link_libraries(nfold-cli PRIVATE nfold_warnings)

# Loading FFTW, GMP and the C library takes longer than many jobs do. So the program takes their
# archives, if those lie beside the libraries that were found and make a program that runs.
set(standalone OFF)
if(NFOLD_STATIC_PROGRAM AND NOT CMAKE_CROSSCOMPILING
   AND NOT NFOLD_SANITIZE AND NOT CMAKE_C_FLAGS MATCHES "-fsanitize")
  set(archives ${GMP_LIBRARY} ${FFTW3_THREADS_LIBRARY} ${FFTW3_LIBRARY})
  list(TRANSFORM archives REPLACE "\\.so$" ".a")
  set(static_link -static-pie ${archives} m Threads::Threads)

  include(CheckCSourceRuns)
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
  set(CMAKE_REQUIRED_INCLUDES ${FFTW3_INCLUDE_DIR} ${GMP_INCLUDE_DIR})
  set(CMAKE_REQUIRED_LIBRARIES ${static_link})
  check_c_source_runs([[
    #include <fftw3.h>
    #include <gmp.h>
    int main(void) {
      mp_limb_t three = 3, square[2];
      fftw_complex points[2];
      fftw_make_planner_thread_safe();
      mpn_sqr(square, &three, 1);
      return square[0] != 9 || !fftw_plan_dft_1d(2, points, points, FFTW_FORWARD, FFTW_ESTIMATE);
    }]] NFOLD_STATIC_PIE_RUNS)
  set(standalone ${NFOLD_STATIC_PIE_RUNS})
endif()

if(standalone)
  # The archive by its path, since its target would bring the shared libraries along.
  add_dependencies(nfold-cli nfold_static)
  set_target_properties(nfold-cli PROPERTIES
    POSITION_INDEPENDENT_CODE ON LINK_DEPENDS $<TARGET_FILE:nfold_static> SKIP_BUILD_RPATH ON
    INSTALL_RPATH "" INSTALL_RPATH_USE_LINK_PATH OFF)
  target_include_directories(nfold-cli PRIVATE ../include)
  target_link_libraries(nfold-cli PRIVATE $<TARGET_FILE:nfold_static> ${static_link})
else()
  target_link_libraries(nfold-cli PRIVATE nfold_static)
endif()
