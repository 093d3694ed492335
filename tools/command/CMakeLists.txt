find_package(CLI11 CONFIG REQUIRED)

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
