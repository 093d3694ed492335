# A host project that does all that has ever broken us, at once. run.sh builds it with clang.
cmake_minimum_required(VERSION 3.25)
project(awkward_host LANGUAGES C CXX)
enable_testing()

set(CMAKE_BUILD_TYPE Release)
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_INTERPROCEDURAL_OPTIMIZATION ON)
add_compile_options(-ffast-math -funsigned-char -fstrict-aliasing)
add_link_options(-ffast-math)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  add_compile_options(-masm=intel)
endif()
add_compile_definitions("HWY_DISABLED_TARGETS=(HWY_SSE4|HWY_SCALAR|HWY_EMU128)")

add_subdirectory(../.. leadbyte)

foreach(source ../programs/float_modes.cc ../programs/host_macros.cc ../programs/small_stack.cc
    engine.cc)
  cmake_path(GET source STEM name)
  list(APPEND sources ${source})
  set_source_files_properties(${source} PROPERTIES
    COMPILE_DEFINITIONS main=${name}_main SKIP_UNITY_BUILD_INCLUSION ON)
  add_test(NAME ${name} COMMAND host ${name})
endforeach()
# One program, since each link optimises the whole library again.
add_executable(host main.cc ${sources})
target_link_libraries(host PRIVATE leadbyte::leadbyte)
