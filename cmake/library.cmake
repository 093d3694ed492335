# The library target, leadbyte::leadbyte.

# A host project that has its own Highway keeps it.
if(TARGET hwy::hwy)
  set(leadbyte_hwy hwy::hwy)
elseif(TARGET hwy)
  set(leadbyte_hwy hwy)
else()
  find_package(hwy 1.0.3 CONFIG REQUIRED)
  set(leadbyte_hwy hwy::hwy)
endif()

add_library(leadbyte
  simd/decode.cc
  simd/encode.cc
  simd/skip.cc
  simd/deltas.cc
  simd/reals.cc
  simd/rows.cc
  simd/targets.cc
  scalar/reference.cc
  scalar/zappy/decode.cc
  scalar/zappy/encode.cc
  lib/arrays.cc
  lib/c_api/arrays.cc
  lib/c_api/scalar.cc
  lib/c_api/seek.cc
  lib/dispatch.cc
  lib/seek.cc
  lib/stream.cc
  lib/version.cc)
add_library(leadbyte::leadbyte ALIAS leadbyte)

leadbyte_set_options(leadbyte)
target_compile_features(leadbyte PUBLIC cxx_std_20)
target_compile_options(leadbyte PRIVATE -fno-exceptions -fno-rtti)
target_link_libraries(leadbyte PRIVATE ${leadbyte_hwy})
target_include_directories(leadbyte
  PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/scalar/include>
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/lib/include>
  PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(leadbyte PRIVATE LEADBYTE_VERSION="${PROJECT_VERSION}")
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
