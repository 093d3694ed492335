# Apart from the command, so that a fuzzer and the benchmark can link it.
add_library(leadbyte_text STATIC
  ../failure.cc
  cells.cc
  delimiter.cc
  fields.cc
  file_kinds.cc
  hex.cc
  hex_kinds.cc
  json_array.cc
  list.cc
  numbers.cc
  row_doubts.cc
  table.cc
  unicode.cc)
leadbyte_set_options(leadbyte_text)
leadbyte_compile_in_batches(leadbyte_text)
target_include_directories(leadbyte_text PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(leadbyte_text PUBLIC leadbyte::leadbyte)
