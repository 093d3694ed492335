# Lists the formats' source files, and leaves the vector targets out of those that the option
# LEADBYTE_VECTOR_FORMATS does not call for.

# Each format, and the files in simd/formats/ that hold its kernels.
set(leadbyte_formats
  ilint:ilint
  ilint-signed:ilint_signed
  varlen:varlen
  ubnatural:ubnatural
  ubenatural:ubnatural:infinities
  ubinteger:ubinteger
  ubeinteger:ubinteger:infinities
  ubreal:ubinteger:reals
  ubereal:ubinteger:reals
  ubratio:ubnatural:reals
  flexdelta:flexdelta
  leb128:leb128
  leb128-zigzag:leb128_zigzag
  protobuf-int:protobuf_int)

block(PROPAGATE leadbyte_format_sources)
  set(names "")
  set(enumerators "")
  set(vector_sources "")
  set(leadbyte_format_sources "")
  foreach(entry IN LISTS leadbyte_formats)
    string(REPLACE ":" ";" files ${entry})
    list(POP_FRONT files name)
    list(APPEND names ${name})
    list(TRANSFORM files REPLACE ".+" "simd/formats/\\0.cc")
    list(APPEND leadbyte_format_sources ${files})
    if(LEADBYTE_VECTOR_FORMATS STREQUAL "all" OR name IN_LIST LEADBYTE_VECTOR_FORMATS)
      list(APPEND vector_sources ${files})
    endif()
  endforeach()
  list(REMOVE_DUPLICATES leadbyte_format_sources)

  foreach(name IN LISTS LEADBYTE_VECTOR_FORMATS)
    if(NOT name IN_LIST names AND NOT LEADBYTE_VECTOR_FORMATS STREQUAL "all")
      list(JOIN names ", " known)
      message(FATAL_ERROR "LEADBYTE_VECTOR_FORMATS takes 'all', or a list of ${known}; not '${name}'")
    endif()
  endforeach()
  foreach(source IN LISTS leadbyte_format_sources)
    cmake_path(GET source STEM stem)
    if(NOT source IN_LIST vector_sources)
      set_property(SOURCE ${source} PROPERTY COMPILE_DEFINITIONS LEADBYTE_VISIBLE_TARGETS=0)
    elseif(NOT stem MATCHES "infinities|reals")
      string(APPEND enumerators "${stem},")
    endif()
  endforeach()
  # One file holds the encoders of all formats, and is told their names.
  if(NOT LEADBYTE_VECTOR_FORMATS STREQUAL "all")
    set_property(SOURCE simd/formats/encoders.cc PROPERTY COMPILE_DEFINITIONS "LEADBYTE_VECTOR_FORMATS=${enumerators}")
  endif()
endblock()
