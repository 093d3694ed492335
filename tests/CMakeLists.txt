find_package(doctest CONFIG REQUIRED)

add_library(leadbyte_test_support STATIC
  support/differential.cc
  support/guarded.cc
  support/streams.cc)
leadbyte_set_options(leadbyte_test_support)
target_include_directories(leadbyte_test_support PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(leadbyte_test_support PUBLIC leadbyte::leadbyte)
target_compile_definitions(leadbyte_test_support PUBLIC
  LEADBYTE_TEST_DIR="${CMAKE_CURRENT_SOURCE_DIR}")

# Each suite is one file, and one test to ctest.
set(suites vectors decode encode columns)
list(TRANSFORM suites APPEND _test.cc OUTPUT_VARIABLE sources)
leadbyte_add_program(leadbyte_tests main.cc ${sources})
target_link_libraries(leadbyte_tests PRIVATE leadbyte_test_support doctest::doctest)
target_compile_definitions(leadbyte_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
foreach(suite IN LISTS suites)
  add_test(NAME ${suite} COMMAND leadbyte_tests --test-suite=${suite})
  set_tests_properties(${suite} PROPERTIES FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endforeach()
