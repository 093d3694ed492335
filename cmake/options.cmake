# Compiler settings for our own targets. All are private, so none reaches a host project.
function(leadbyte_set_options target)
  target_compile_features(${target} PRIVATE cxx_std_20)
  # Highway compiles a kernel file once for each target by including it again, which a unity build
  # would break.
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF UNITY_BUILD OFF)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wconversion -Wshadow)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 sees overlapping copies inside std::string's operator+ that are not there.
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
  if(LEADBYTE_WARNINGS_AS_ERRORS)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
endfunction()

# A program of ours that links the library. Its includes start at the project's root.
function(leadbyte_add_program target)
  add_executable(${target} ${ARGN})
  leadbyte_set_options(${target})
  target_include_directories(${target} PRIVATE ${leadbyte_SOURCE_DIR})
  target_link_libraries(${target} PRIVATE leadbyte::leadbyte)
endfunction()

# Most of a small file's time goes on the standard headers, which a batch of files reads once.
function(leadbyte_compile_in_batches target)
  if(LEADBYTE_COMPILE_IN_BATCHES)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 7)
  endif()
endfunction()
