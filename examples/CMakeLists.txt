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
leadbyte_add_example(list_column)
leadbyte_add_example(pages)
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

# It reads the files that it is given, so its test is the vector_tile suite.
if(PROTOZERO_INCLUDE_DIR)
  leadbyte_add_program(example_vector_tile vector_tile.cc)
  target_include_directories(example_vector_tile SYSTEM PRIVATE ${PROTOZERO_INCLUDE_DIR})
endif()

# Each example of a page that is a whole program is compiled from the page itself.
function(leadbyte_add_page_examples name page)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${page})
  file(READ ${PROJECT_SOURCE_DIR}/${page} text)
  set(number 0)
  while(text MATCHES "```cpp\n(#include[^`]+)```(.*)")
    set(code "${CMAKE_MATCH_1}")
    set(text "${CMAKE_MATCH_2}")
    math(EXPR number "${number} + 1")
    file(CONFIGURE OUTPUT ${name}_${number}.cc CONTENT "@code@" @ONLY)
    leadbyte_add_program(example_${name}_${number} ${CMAKE_CURRENT_BINARY_DIR}/${name}_${number}.cc)
    add_test(NAME example_${name}_${number} COMMAND example_${name}_${number})
  endwhile()
endfunction()

leadbyte_add_page_examples(readme README.md)
leadbyte_add_page_examples(api docs/api.md)
