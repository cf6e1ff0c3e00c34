# find_package(nfold) defines nfold::nfold (shared) and nfold::nfold_static.

include(CMakeFindDependencyMacro)
find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/nfoldTargets.cmake")
