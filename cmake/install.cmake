# What `cmake --install` and CPack deliver.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/leadbyte)
get_target_property(library_type leadbyte TYPE)

install(TARGETS leadbyte EXPORT leadbyte-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY scalar/include/ lib/include/ TYPE INCLUDE)
install(EXPORT leadbyte-targets NAMESPACE leadbyte:: DESTINATION ${package_dir})
configure_package_config_file(cmake/leadbyte-config.cmake.in leadbyte-config.cmake
  INSTALL_DESTINATION ${package_dir})
# As the soname has it: a program keeps working with any later release of its major version.
write_basic_package_version_file(leadbyte-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES
  ${PROJECT_BINARY_DIR}/leadbyte-config.cmake
  ${PROJECT_BINARY_DIR}/leadbyte-config-version.cmake
  DESTINATION ${package_dir})

# Paths are relative to the files that hold them, so that an installed tree can move.
file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})

# A C program does not link the C++ runtime by itself.
set(cxx_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER cxx_runtime INCLUDE REGEX "^(stdc\\+\\+|c\\+\\+|m)$")
if(library_type STREQUAL STATIC_LIBRARY)
  foreach(library IN LISTS cxx_runtime)
    target_link_libraries(leadbyte INTERFACE $<INSTALL_INTERFACE:$<$<NOT:$<LINK_LANGUAGE:CXX>>:${library}>>)
  endforeach()
endif()
list(TRANSFORM cxx_runtime PREPEND -l)
list(JOIN cxx_runtime " " cxx_runtime)
if(library_type STREQUAL STATIC_LIBRARY)
  set(pc_libraries "Requires: libhwy\nLibs: -L\${libdir} -lleadbyte ${cxx_runtime}")
else()
  set(pc_libraries "Requires.private: libhwy\nLibs: -L\${libdir} -lleadbyte\nLibs.private: ${cxx_runtime}")
endif()
configure_file(cmake/leadbyte.pc.in leadbyte.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/leadbyte.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(APPLE)
  set(origin @loader_path)
else()
  set(origin $ORIGIN)
endif()
if(TARGET leadbyte_command)
  if(library_type STREQUAL SHARED_LIBRARY)
    set_target_properties(leadbyte_command PROPERTIES INSTALL_RPATH "${origin}/${bin_to_lib}")
  endif()
  install(TARGETS leadbyte_command)
endif()
if(TARGET h5leadbyte)
  if(library_type STREQUAL SHARED_LIBRARY)
    set_target_properties(h5leadbyte PROPERTIES INSTALL_RPATH "${origin}/../..")
  endif()
  install(TARGETS h5leadbyte DESTINATION ${CMAKE_INSTALL_LIBDIR}/hdf5/plugin)
endif()

if(PROJECT_IS_TOP_LEVEL)
  install(FILES README.md TYPE DOC)
  install(DIRECTORY docs examples TYPE DOC PATTERN CMakeLists.txt EXCLUDE)
  set(CPACK_GENERATOR TGZ DEB)
  set(CPACK_PACKAGE_CONTACT "The leadbyte project")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libhwy-dev (>= 1.0.3)")
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  include(CPack)
endif()
