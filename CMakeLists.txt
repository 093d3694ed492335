cmake_minimum_required(VERSION 3.25)
project(leadbyte
  VERSION 0.3.0
  DESCRIPTION "SIMD decoding of integers whose lead byte gives their length"
  LANGUAGES CXX)

option(LEADBYTE_BUILD_TESTS "Build the tests and examples" ${PROJECT_IS_TOP_LEVEL})
option(LEADBYTE_BUILD_BENCHMARKS "Build the benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(LEADBYTE_BUILD_TOOLS "Build the leadbyte command" ${PROJECT_IS_TOP_LEVEL})
option(LEADBYTE_BUILD_FUZZERS "Build the fuzzers; needs clang, the tests and the command" OFF)
option(LEADBYTE_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(LEADBYTE_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)
option(LEADBYTE_COUNT_PATHS "Count the values on each path of the kernels, for the tests" OFF)
set(LEADBYTE_DISABLED_TARGETS "" CACHE STRING "Targets to leave out, as in ssse3;avx512")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()

include(cmake/options.cmake)
include(cmake/library.cmake)

if(LEADBYTE_BUILD_TOOLS)
  add_subdirectory(tools/command)
endif()
if(LEADBYTE_BUILD_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
if(LEADBYTE_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(examples)
endif()
if(LEADBYTE_INSTALL)
  include(cmake/install.cmake)
endif()
