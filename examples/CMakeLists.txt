find_package(Threads REQUIRED)

# Each example checks its own answer, and so is a test too.
function(leadbyte_add_example name)
  leadbyte_add_program(example_${name} ${name}.cc)
  target_link_libraries(example_${name} PRIVATE ${ARGN})
  add_test(NAME example_${name} COMMAND example_${name})
endfunction()

leadbyte_add_example(big_number)
leadbyte_add_example(filtered_scan)
leadbyte_add_example(intersect)
leadbyte_add_example(threads Threads::Threads)

# These are built if their libraries are installed.
if(NOT CMAKE_CROSSCOMPILING)
  find_library(ZSTD_LIBRARY zstd)
  find_library(GMP_LIBRARY gmp)
  find_path(BOOST_INCLUDE_DIR boost/multiprecision/cpp_int.hpp)
endif()
if(ZSTD_LIBRARY)
  leadbyte_add_example(zstd_stream ${ZSTD_LIBRARY})
endif()
if(GMP_LIBRARY AND BOOST_INCLUDE_DIR)
  leadbyte_add_example(boost_and_gmp ${GMP_LIBRARY})
  target_include_directories(example_boost_and_gmp SYSTEM PRIVATE ${BOOST_INCLUDE_DIR})
endif()

# The README's example is compiled from the README itself.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md)
file(READ ${PROJECT_SOURCE_DIR}/README.md readme)
string(REGEX MATCH "```cpp\n([^`]+)```" block "${readme}")
set(code "${CMAKE_MATCH_1}")
file(CONFIGURE OUTPUT readme.cc CONTENT "@code@" @ONLY)
leadbyte_add_program(example_readme ${CMAKE_CURRENT_BINARY_DIR}/readme.cc)
add_test(NAME example_readme COMMAND example_readme)
