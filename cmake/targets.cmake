# The vector targets. Generates a probe for each, and sets `leadbyte_omitted` to the Highway bits of
# those that the option LEADBYTE_DISABLED_TARGETS names.

set(leadbyte_targets avx512 avx2 sse4 ssse3 neon)
set(leadbyte_bits_avx512 HWY_AVX3_DL)
set(leadbyte_bits_avx2 HWY_AVX2)
set(leadbyte_bits_sse4 HWY_SSE4)
set(leadbyte_bits_ssse3 HWY_SSSE3)
set(leadbyte_bits_neon HWY_NEON|HWY_NEON_WITHOUT_AES)

foreach(target IN LISTS leadbyte_targets)
  # NEON has two names in Highway, and is the only visible target on arm64 anyway.
  set(visible "")
  if(NOT target STREQUAL neon)
    set(visible "#define LEADBYTE_VISIBLE_TARGETS ${leadbyte_bits_${target}}\n")
  endif()
  leadbyte_generate(probe_${target}.cc
    "${visible}#define LEADBYTE_PROBE allows_${target}" simd/registry/probe.cc)
endforeach()

set(leadbyte_omitted 0)
foreach(target IN LISTS LEADBYTE_DISABLED_TARGETS)
  if(NOT target IN_LIST leadbyte_targets)
    message(FATAL_ERROR
      "LEADBYTE_DISABLED_TARGETS takes avx512, avx2, sse4, ssse3 and neon, not '${target}'")
  endif()
  string(APPEND leadbyte_omitted "|${leadbyte_bits_${target}}")
endforeach()
