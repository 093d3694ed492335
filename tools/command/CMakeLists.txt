find_package(CLI11 CONFIG REQUIRED)

# Apart from the command, so that a fuzzer can link it.
add_library(leadbyte_text STATIC
  failure.cc
  text/cells.cc
  text/delimiter.cc
  text/fields.cc
  text/file_kinds.cc
  text/hex.cc
  text/json_array.cc
  text/list.cc
  text/numbers.cc
  text/row_doubts.cc
  text/table.cc
  text/unicode.cc)
leadbyte_set_options(leadbyte_text)
leadbyte_compile_in_batches(leadbyte_text)
target_include_directories(leadbyte_text PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(leadbyte_text PUBLIC leadbyte::leadbyte)

leadbyte_add_program(leadbyte_command
  check.cc
  compare/compare.cc
  compare/report.cc
  compare/sample.cc
  decode.cc
  encode.cc
  io/encoded_reader.cc
  io/input.cc
  io/output.cc
  main.cc
  options.cc
  zappy.cc
  zappy_advice.cc)
leadbyte_compile_in_batches(leadbyte_command)
target_link_libraries(leadbyte_command PRIVATE leadbyte_text CLI11::CLI11)
set_target_properties(leadbyte_command PROPERTIES
  OUTPUT_NAME leadbyte
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
