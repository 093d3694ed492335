# The library target, leadbyte::leadbyte.

# A host project that has its own Highway keeps it.
if(TARGET hwy::hwy)
  set(leadbyte_hwy hwy::hwy)
elseif(TARGET hwy)
  set(leadbyte_hwy hwy)
else()
  find_package(hwy 1.0.3 CONFIG QUIET)
  if(NOT hwy_FOUND)
    message(FATAL_ERROR "leadbyte needs Highway 1.0.3 or later, with its headers. Install "
      "libhwy-dev (Debian, Ubuntu), highway-devel (Fedora), highway (Homebrew) or libhwy "
      "(conda-forge). If it is in an unusual place, add that to CMAKE_PREFIX_PATH.")
  endif()
  set(leadbyte_hwy hwy::hwy)
endif()

add_library(leadbyte
  simd/columns/infinities.cc
  simd/columns/kernels.cc
  simd/columns/reals.cc
  simd/registry/encoders.cc
  simd/registry/targets.cc
  simd/shared/sums.cc
  scalar/reference/decode.cc
  scalar/reference/encode.cc
  scalar/reference/fields.cc
  scalar/reference/lists.cc
  scalar/reference/rows.cc
  scalar/reference/scan.cc
  scalar/reference/write.cc
  scalar/zappy/decode.cc
  scalar/zappy/encode.cc
  lib/c_api/arrays.cc
  lib/c_api/fields.cc
  lib/c_api/readers.cc
  lib/c_api/scalar.cc
  lib/c_api/seek.cc
  lib/c_api/writer.cc
  lib/choose.cc
  lib/cursor.cc
  lib/decode.cc
  lib/dispatch.cc
  lib/encode.cc
  lib/filter.cc
  lib/lists.cc
  lib/protobuf.cc
  lib/reader.cc
  lib/scan.cc
  lib/seek.cc
  lib/select.cc
  lib/stream.cc
  lib/validity.cc
  lib/version.cc
  lib/writer.cc)
add_library(leadbyte::leadbyte ALIAS leadbyte)

# Adds a source file that sets some macros, and then includes `source`.
function(leadbyte_generate name definitions source)
  file(CONFIGURE OUTPUT generated/${name} CONTENT [[
@definitions@
#include "@source@"  // NOLINT(bugprone-suspicious-include)
]] @ONLY)
  target_sources(leadbyte PRIVATE ${PROJECT_BINARY_DIR}/generated/${name})
endfunction()

include(cmake/formats.cmake)

leadbyte_set_options(leadbyte)
target_compile_features(leadbyte PUBLIC cxx_std_20)
# One kernel writes all types of a size, as unsigned lanes. Link-time optimisation would otherwise
# take such a store for one that cannot touch the caller's `long long` or `double`.
target_compile_options(leadbyte PRIVATE -fno-exceptions -fno-rtti -fno-strict-aliasing)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC would move each pair of counts through a vector register, which stalls every short call.
  target_compile_options(leadbyte PRIVATE -fno-tree-slp-vectorize)
  # It would also think the registers full, and make each vector constant anew inside the loops.
  target_compile_options(leadbyte PRIVATE -fira-loop-pressure)
  # On x86 it would make constants from general registers, which takes the shuffle units. A load is
  # free.
  include(CheckCXXCompilerFlag)
  check_cxx_compiler_flag(-mtune-ctrl=^inter_unit_moves_to_vec LEADBYTE_CAN_LOAD_CONSTANTS)
  if(LEADBYTE_CAN_LOAD_CONSTANTS)
    target_compile_options(leadbyte PRIVATE -mtune-ctrl=^inter_unit_moves_to_vec)
  endif()
endif()
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  # This GCC spills AVX registers with aligned moves to a stack that it aligns to only 16 bytes.
  include(CheckCXXCompilerFlag)
  check_cxx_compiler_flag(-Wa,-muse-unaligned-vector-move LEADBYTE_HAS_UNALIGNED_MOVES)
  if(LEADBYTE_HAS_UNALIGNED_MOVES)
    target_compile_options(leadbyte PRIVATE -Wa,-muse-unaligned-vector-move)
  else()
    list(APPEND LEADBYTE_DISABLED_TARGETS avx512 avx2)
  endif()
endif()
if(LEADBYTE_COUNT_PATHS)
  target_compile_definitions(leadbyte PUBLIC $<BUILD_INTERFACE:LEADBYTE_COUNT_PATHS>)
endif()
target_link_libraries(leadbyte PRIVATE ${leadbyte_hwy})
target_include_directories(leadbyte
  PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/scalar/include>
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/lib/include>
  PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR}/generated)
target_compile_definitions(leadbyte PRIVATE LEADBYTE_VERSION="${PROJECT_VERSION}")

include(cmake/targets.cmake)
target_compile_definitions(leadbyte PRIVATE "LEADBYTE_OMITTED_TARGETS=${leadbyte_omitted}")

set_target_properties(leadbyte PROPERTIES
  POSITION_INDEPENDENT_CODE ON
  CXX_VISIBILITY_PRESET hidden
  VISIBILITY_INLINES_HIDDEN ON
  DEFINE_SYMBOL LEADBYTE_BUILDING_SHARED
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR})
if(BUILD_SHARED_LIBS AND CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  target_link_options(leadbyte PRIVATE LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map)
endif()
