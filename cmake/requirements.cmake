# What the build needs of the machine.
include(CheckCXXSourceCompiles)

# Judged by what they compile and not by their versions, so that no toolchain that works is refused.
block(SCOPE_FOR VARIABLES)
  set(CMAKE_CXX_STANDARD 20)
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  check_cxx_source_compiles("
    #include <algorithm>
    #include <bit>
    #include <ranges>
    #include <span>
    enum class Kind { first };
    struct Options { int size; };
    template <Options kOptions> long use(std::span<double> values) {
      using enum Kind;
      std::ranges::copy(values.first(kOptions.size), values.begin() + kOptions.size);
      return std::bit_cast<long long>(*std::ranges::min_element(values)) + long(first);
    }
    long use_it(std::span<double> values) { return use<Options{1}>(values); }"
    LEADBYTE_HAS_CXX20)
endblock()
if(NOT LEADBYTE_HAS_CXX20)
  unset(LEADBYTE_HAS_CXX20 CACHE)
  message(FATAL_ERROR "leadbyte needs GCC 11, or clang 13 with libstdc++ 11, or clang 16 with libc++ 16, or later ones.")
endif()

# An option that is AUTO becomes OFF, and says so, if its part needs a package that is missing. One
# that is ON is left to fail where the part asks for that package.
function(leadbyte_decide option part package)
  string(TOUPPER "${${option}}" wish)
  if(NOT wish STREQUAL "AUTO")
    return()
  endif()
  find_package(${package} CONFIG QUIET)
  if(NOT ${package}_FOUND)
    message(STATUS "${part} left out: the package ${package} was not found")
    set(${option} OFF PARENT_SCOPE)
  endif()
endfunction()
