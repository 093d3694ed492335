enable_language(C)
find_package(doctest CONFIG REQUIRED)
find_package(Threads REQUIRED)

add_library(leadbyte_test_support STATIC
  support/differential.cc
  support/guarded.cc
  support/invariants.cc
  support/reader.cc
  support/streams.cc)
leadbyte_set_options(leadbyte_test_support)
target_include_directories(leadbyte_test_support PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(leadbyte_test_support PUBLIC leadbyte::leadbyte)

# Each suite is one file, and one test to ctest.
set(suites vectors decode encode columns reader types seek stream big api zappy large)
# This one reaches inside the library, and expects all its targets.
if(NOT BUILD_SHARED_LIBS AND NOT LEADBYTE_DISABLED_TARGETS)
  list(APPEND suites kernels)
endif()
if(TARGET leadbyte_command)
  list(APPEND suites command command_text)
endif()
list(TRANSFORM suites APPEND _test.cc OUTPUT_VARIABLE sources)
leadbyte_add_program(leadbyte_tests main.cc ${sources})
target_link_libraries(leadbyte_tests PRIVATE leadbyte_test_support doctest::doctest)
target_compile_definitions(leadbyte_tests PRIVATE
  DOCTEST_CONFIG_SUPER_FAST_ASSERTS
  LEADBYTE_TEST_DIR="${CMAKE_CURRENT_SOURCE_DIR}"
  LEADBYTE_COMMAND_DIR="${PROJECT_BINARY_DIR}")
if(CMAKE_CXX_FLAGS MATCHES -fsanitize=)
  target_compile_definitions(leadbyte_tests PRIVATE LEADBYTE_SANITIZED)
endif()
foreach(suite IN LISTS suites)
  add_test(NAME ${suite} COMMAND leadbyte_tests --test-suite=${suite})
  set_tests_properties(${suite} PROPERTIES FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endforeach()
set_tests_properties(large PROPERTIES LABELS large)

# These need a process, or a language, of their own.
foreach(source c_api.c first_calls.cc host_dispatch.cc)
  cmake_path(GET source STEM program)
  leadbyte_add_program(${program} programs/${source})
  add_test(NAME ${program} COMMAND ${program})
endforeach()
set_target_properties(c_api PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
target_compile_definitions(c_api PRIVATE EXPECTED_VERSION="${PROJECT_VERSION}")
target_link_libraries(first_calls PRIVATE Threads::Threads)
target_link_libraries(host_dispatch PRIVATE ${leadbyte_hwy})
set_tests_properties(host_dispatch PROPERTIES SKIP_RETURN_CODE 77)

if(LEADBYTE_BUILD_FUZZERS)
  add_subdirectory(fuzz)
endif()
