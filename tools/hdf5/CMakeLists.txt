# Only HDF5's headers are needed: host.h says why.
find_path(HDF5_PLUGIN_INCLUDE_DIR H5PLextern.h HINTS ${HDF5_ROOT} ENV HDF5_ROOT
  PATH_SUFFIXES include hdf5/serial hdf5/openmpi hdf5/mpich)
find_path(ZSTD_INCLUDE_DIR zstd.h)
find_library(ZSTD_LIBRARY zstd)
if(NOT UNIX OR NOT HDF5_PLUGIN_INCLUDE_DIR OR NOT ZSTD_INCLUDE_DIR OR NOT ZSTD_LIBRARY)
  message(STATUS "The HDF5 filter is left out: it needs HDF5's headers, zstd and dlopen")
  return()
endif()

# The headers of a parallel HDF5 include mpi.h. The plug-in calls nothing of MPI, so it links none.
set(hdf5_includes ${HDF5_PLUGIN_INCLUDE_DIR})
set(hdf5_definitions -DOMPI_SKIP_MPICXX -DMPICH_SKIP_MPICXX)
function(leadbyte_try_hdf5_headers)
  try_compile(hdf5_headers_compile SOURCE_FROM_CONTENT headers.cc "#include <H5PLextern.h>\nint main() {}\n"
    NO_CACHE CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=${hdf5_includes}" COMPILE_DEFINITIONS ${hdf5_definitions})
  set(hdf5_headers_compile ${hdf5_headers_compile} PARENT_SCOPE)
endfunction()
leadbyte_try_hdf5_headers()
if(NOT hdf5_headers_compile)
  find_package(MPI QUIET COMPONENTS CXX)
  list(APPEND hdf5_includes ${MPI_CXX_INCLUDE_DIRS})
  leadbyte_try_hdf5_headers()
endif()
if(NOT hdf5_headers_compile)
  message(STATUS "The HDF5 filter is left out: the headers in ${HDF5_PLUGIN_INCLUDE_DIR} do not compile, as when they need MPI's")
  return()
endif()

# Apart from the plug-in, so that the tests and a fuzzer can link it.
add_library(leadbyte_hdf5_chunks STATIC chunk.cc integers.cc parameters.cc)
leadbyte_set_options(leadbyte_hdf5_chunks)
set_target_properties(leadbyte_hdf5_chunks PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(leadbyte_hdf5_chunks PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(leadbyte_hdf5_chunks SYSTEM PRIVATE ${ZSTD_INCLUDE_DIR})
target_link_libraries(leadbyte_hdf5_chunks PUBLIC leadbyte::leadbyte PRIVATE ${ZSTD_LIBRARY})

add_library(h5leadbyte MODULE host.cc plugin.cc)
leadbyte_set_options(h5leadbyte)
target_include_directories(h5leadbyte SYSTEM PRIVATE ${hdf5_includes})
target_compile_definitions(h5leadbyte PRIVATE ${hdf5_definitions})
target_link_libraries(h5leadbyte PRIVATE leadbyte_hdf5_chunks ${CMAKE_DL_LIBS})
# HDF5 opens every library in a folder of plug-ins, so this one is alone in its folder.
set_target_properties(h5leadbyte PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/hdf5)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  target_link_options(h5leadbyte PRIVATE
    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()
