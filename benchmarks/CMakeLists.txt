find_package(benchmark CONFIG REQUIRED)

leadbyte_add_program(leadbyte_bench
  baselines.cc
  call_races.cc
  chart.cc
  column_races.cc
  columns.cc
  decode_races.cc
  encode_races.cc
  engine_races.cc
  field_races.cc
  filter_races.cc
  format_races.cc
  leb128_races.cc
  list_races.cc
  main.cc
  pattern_sweeps.cc
  peers.cc
  protobuf_races.cc
  publish.cc
  race.cc
  reader_races.cc
  real_data.cc
  report.cc
  short_sweeps.cc
  sweeps.cc
  tables.cc
  tile_races.cc
  zappy_races.cc
  zstd_races.cc)
target_link_libraries(leadbyte_bench PRIVATE benchmark::benchmark leadbyte_text ${CMAKE_DL_LIBS})
target_compile_definitions(leadbyte_bench PRIVATE
  LEADBYTE_COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}")

# The rivals get every instruction that this machine has, and loops that start on a cache line.
if(NOT CMAKE_CROSSCOMPILING)
  set_source_files_properties(baselines.cc column_races.cc engine_races.cc filter_races.cc peers.cc reader_races.cc
    tile_races.cc PROPERTIES
    COMPILE_OPTIONS "-march=native;-falign-functions=64;-falign-loops=64")
endif()

# Links a peer if it is installed. CMAKE_PREFIX_PATH can say where.
function(leadbyte_use_peer name header library)
  find_path(${name}_INCLUDE_DIR ${header})
  find_library(${name}_LIBRARY ${library})
  if(NOT ${name}_INCLUDE_DIR OR NOT ${name}_LIBRARY)
    message(STATUS "Benchmarks: no ${library}")
    return()
  endif()
  if(ARGN)
    file(STRINGS ${${name}_INCLUDE_DIR}/${header} found REGEX "${ARGN}")
    if(NOT found)
      message(STATUS "Benchmarks: the installed ${library} is too old to be a fair rival")
      return()
    endif()
  endif()
  target_include_directories(leadbyte_bench SYSTEM PRIVATE ${${name}_INCLUDE_DIR})
  target_link_libraries(leadbyte_bench PRIVATE ${${name}_LIBRARY})
  set_property(SOURCE peers.cc zstd_races.cc APPEND PROPERTY COMPILE_DEFINITIONS LEADBYTE_HAVE_${name})
endfunction()

leadbyte_use_peer(PROTOBUF google/protobuf/io/coded_stream.h protobuf-lite)
leadbyte_use_peer(ZSTD zstd.h zstd)
leadbyte_use_peer(MASKEDVBYTE varintdecode.h maskedvbyte)
leadbyte_use_peer(SIMDCOMP simdcomp.h simdcomp)
# Debian's 0.4.1 is built without SIMD. Releases that have this function choose it at run time.
leadbyte_use_peer(STREAMVBYTE streamvbyte.h streamvbyte streamvbyte_validate_stream)
find_path(PROTOZERO_INCLUDE_DIR protozero/pbf_reader.hpp)
if(PROTOZERO_INCLUDE_DIR)
  target_include_directories(leadbyte_bench SYSTEM PRIVATE ${PROTOZERO_INCLUDE_DIR})
  set_property(SOURCE peers.cc tile_races.cc APPEND PROPERTY COMPILE_DEFINITIONS LEADBYTE_HAVE_PROTOZERO)
else()
  message(STATUS "Benchmarks: no protozero")
endif()

leadbyte_add_program(count_and_decode count_and_decode.cc)
# Only built natively to be checked. `./dev bench-arm` builds it for arm64.
leadbyte_add_program(traced_decode traced_decode.cc)
