find_package(Threads REQUIRED)

# Each example checks its own answer, and so is a test too.
foreach(example big_number nullable_page threads)
  leadbyte_add_program(example_${example} ${example}.cc)
  target_link_libraries(example_${example} PRIVATE Threads::Threads)
  add_test(NAME example_${example} COMMAND example_${example})
endforeach()

# The README's example is compiled from the README itself.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md)
file(READ ${PROJECT_SOURCE_DIR}/README.md readme)
string(REGEX MATCH "```cpp\n([^`]+)```" block "${readme}")
set(code "${CMAKE_MATCH_1}")
file(CONFIGURE OUTPUT readme.cc CONTENT "@code@" @ONLY)
leadbyte_add_program(example_readme ${CMAKE_CURRENT_BINARY_DIR}/readme.cc)
add_test(NAME example_readme COMMAND example_readme)
