enable_language(C)
find_package(doctest CONFIG REQUIRED)
find_package(Threads REQUIRED)

add_library(leadbyte_test_support STATIC
  support/differential.cc
  support/guarded.cc
  support/invariants.cc
  support/reader.cc
  support/streams.cc
  support/writer.cc)
leadbyte_set_options(leadbyte_test_support)
leadbyte_compile_in_batches(leadbyte_test_support)
target_include_directories(leadbyte_test_support PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(leadbyte_test_support PUBLIC leadbyte::leadbyte)

# Each suite is one file, in the folder of the code that it tests, and one test to ctest.
set(suites scalar/vectors scalar/big scalar/zappy released/released released/0.4/released_leb128
  lib/decode lib/encode lib/columns lib/reader lib/writer lib/types lib/seek lib/stream lib/api
  lib/leb128 lib/packed lib/lists lib/protobuf_rules)
if(CMAKE_SIZEOF_VOID_P EQUAL 8)
  list(APPEND suites lib/large)
endif()
# These reach inside the library, and expect all its targets.
if(NOT BUILD_SHARED_LIBS AND NOT LEADBYTE_DISABLED_TARGETS)
  list(APPEND suites simd/kernels lib/work)
endif()
if(LEADBYTE_COUNT_PATHS AND NOT BUILD_SHARED_LIBS)
  list(APPEND suites simd/paths)
endif()
if(TARGET leadbyte_command)
  list(APPEND suites command/command command/command_advice command/command_hex command/command_files command/command_tables command/command_text)
endif()
if(TARGET leadbyte_hdf5_chunks)
  list(APPEND suites hdf5/hdf5_chunks)
endif()
list(TRANSFORM suites APPEND _test.cc OUTPUT_VARIABLE sources)
list(TRANSFORM suites REPLACE ".*/" "")
if(NOT LEADBYTE_VECTOR_FORMATS STREQUAL "all")
  list(REMOVE_ITEM suites kernels paths)
endif()
leadbyte_add_program(leadbyte_tests main.cc ${sources})
leadbyte_compile_in_batches(leadbyte_tests)
set_source_files_properties(main.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(leadbyte_tests PRIVATE leadbyte_test_support doctest::doctest
  $<TARGET_NAME_IF_EXISTS:leadbyte_hdf5_chunks>)
if(TARGET leadbyte_command)
  # Its advice follows from times, which a test must choose itself.
  target_sources(leadbyte_tests PRIVATE ../tools/command/compare/report.cc)
endif()
target_compile_definitions(leadbyte_tests PRIVATE
  DOCTEST_CONFIG_SUPER_FAST_ASSERTS
  LEADBYTE_TEST_DIR="${CMAKE_CURRENT_SOURCE_DIR}"
  LEADBYTE_COMMAND_DIR="${PROJECT_BINARY_DIR}")
if(CMAKE_BUILD_TYPE STREQUAL Release)
  # The suites take longer to optimise than to run. The library keeps its own level.
  target_compile_options(leadbyte_tests PRIVATE -O1)
  target_compile_options(leadbyte_test_support PRIVATE -O1)
endif()
if(CMAKE_CXX_FLAGS MATCHES -fsanitize=)
  target_compile_definitions(leadbyte_tests PRIVATE LEADBYTE_SANITIZED)
endif()
foreach(suite IN LISTS suites)
  add_test(NAME ${suite} COMMAND leadbyte_tests --test-suite=${suite})
  set_tests_properties(${suite} PROPERTIES FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endforeach()
if(NOT CMAKE_CROSSCOMPILING)
  add_subdirectory(peers)
endif()
if(TEST large)
  set_tests_properties(large PROPERTIES LABELS large)
endif()

# These need a process, or a language, of their own.
function(leadbyte_add_test_program name source)
  leadbyte_add_program(${name} ${source})
  set_target_properties(${name} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
  target_compile_definitions(${name} PRIVATE EXPECTED_VERSION="${PROJECT_VERSION}")
  target_link_libraries(${name} PRIVATE ${ARGN})
  add_test(NAME ${name} COMMAND ${name})
endfunction()

leadbyte_add_test_program(c_api programs/c_api.c)
leadbyte_add_test_program(first_calls programs/first_calls.cc Threads::Threads)
leadbyte_add_test_program(float_modes programs/float_modes.cc)
leadbyte_add_test_program(host_macros programs/host_macros.cc)
if(CMAKE_SIZEOF_VOID_P EQUAL 8)
  leadbyte_add_test_program(wide_integers programs/wide_integers.cc)
  set_target_properties(wide_integers PROPERTIES CXX_EXTENSIONS ON)
endif()
if(NOT LEADBYTE_DISABLED_TARGETS)
  leadbyte_add_test_program(host_dispatch programs/host_dispatch.cc ${leadbyte_hwy})
  set_tests_properties(host_dispatch PROPERTIES SKIP_RETURN_CODE 77)
endif()
if(CMAKE_BUILD_TYPE STREQUAL Release)
  leadbyte_add_test_program(small_stack programs/small_stack.cc)
endif()
if(CMAKE_BUILD_TYPE STREQUAL Release AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64 AND CMAKE_OBJDUMP
    AND LEADBYTE_VECTOR_FORMATS MATCHES "all|varlen" AND NOT avx2 IN_LIST LEADBYTE_DISABLED_TARGETS)
  add_test(NAME slow_instructions
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/simd/slow_instructions.sh ${CMAKE_OBJDUMP} $<TARGET_FILE:leadbyte>)
endif()
if(CMAKE_BUILD_TYPE STREQUAL Release AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  # Compiles a format that the kernels do not suit, and expects their refusals.
  add_test(NAME unsuited_layout COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/simd/unsuited_layout.sh
    ${CMAKE_CXX_COMPILER} "-I$<JOIN:$<TARGET_PROPERTY:leadbyte,INCLUDE_DIRECTORIES>,;-I>"
    COMMAND_EXPAND_LISTS)
endif()
if(CMAKE_SYSTEM_PROCESSOR STREQUAL aarch64 AND NOT LEADBYTE_DISABLED_TARGETS)
  leadbyte_add_test_program(arm_without_aes programs/arm_without_aes.cc ${CMAKE_DL_LIBS})
  set_tests_properties(arm_without_aes PROPERTIES FAIL_REGULAR_EXPRESSION .)
endif()

foreach(release 0.1 0.2 0.3 0.4)
  leadbyte_add_test_program(released_cpp_api_${release} released/${release}/cpp_api.cc)
  leadbyte_add_test_program(released_c_api_${release} released/${release}/c_api.c)
  leadbyte_add_test_program(released_c_abi_${release} released/${release}/c_api.c)
  target_include_directories(released_c_abi_${release} BEFORE PRIVATE released/${release}/include)
endforeach()

if(LEADBYTE_BUILD_FUZZERS)
  add_subdirectory(fuzz)
endif()
