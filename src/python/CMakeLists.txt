# The extension nfold._core, with libnfold inside it. The build tree's python/ is an importable copy
# of the package.

find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
set(package ${PROJECT_BINARY_DIR}/python/nfold)
file(MAKE_DIRECTORY ${package})

file(GLOB extension_sources CONFIGURE_DEPENDS *.c)
Python3_add_library(nfold_python MODULE ${extension_sources})
set_target_properties(nfold_python PROPERTIES
  OUTPUT_NAME _core.abi3 LIBRARY_OUTPUT_DIRECTORY ${package} C_VISIBILITY_PRESET hidden)
target_compile_definitions(nfold_python PRIVATE Py_LIMITED_API=0x030B0000)
target_link_libraries(nfold_python PRIVATE nfold_static nfold_warnings)

file(GLOB modules CONFIGURE_DEPENDS nfold/*.py)
foreach(module ${modules})
  configure_file(${module} ${package} COPYONLY)
endforeach()
