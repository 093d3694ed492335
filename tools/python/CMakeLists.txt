# The Python package's extension module. pip builds it, through pyproject.toml.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NB_SUPPRESS_WARNINGS core.cc)
leadbyte_set_options(_core)
target_link_libraries(_core PRIVATE leadbyte::leadbyte)
install(TARGETS _core LIBRARY DESTINATION leadbyte)

# Highway's run-time library, which finds out what the CPU can do, goes into the wheel.
find_package(hwy CONFIG REQUIRED)
get_target_property(hwy_type hwy::hwy TYPE)
if(hwy_type STREQUAL SHARED_LIBRARY)
  install(FILES $<TARGET_FILE:hwy::hwy> DESTINATION leadbyte
    RENAME $<TARGET_SONAME_FILE_NAME:hwy::hwy>)
  set_target_properties(_core PROPERTIES INSTALL_RPATH $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>)
endif()
install(FILES /usr/share/doc/libhwy-dev/copyright DESTINATION leadbyte
  RENAME highway-copyright.txt OPTIONAL)
