# A prefix that can be moved: no installed file names an absolute path.

include(CMakePackageConfigHelpers)
set(mib_package "${PROJECT_BINARY_DIR}/package")
set(mib_config_folder "${CMAKE_INSTALL_LIBDIR}/cmake/mib")

install(FILES include/mib.h include/mib.hpp TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)
# A release writes this, with bindings/credits.py.
install(FILES bindings/python/LICENSE-CRATES.txt TYPE DOC OPTIONAL)
install(FILES "${mib_output}/${mib_static_file}" TYPE LIB)
if(WIN32)
  install(PROGRAMS "${mib_output}/${mib_shared_file}" TYPE BIN)
  install(FILES "${mib_output}/${mib_import_file}" TYPE LIB)
else()
  set(mib_link "${mib_package}/libmib${CMAKE_SHARED_LIBRARY_SUFFIX}")
  file(MAKE_DIRECTORY "${mib_package}")
  file(CREATE_LINK "${mib_shared_file}" "${mib_link}" SYMBOLIC)
  install(FILES "${mib_output}/${mib_shared_file}" "${mib_link}" TYPE LIB)
endif()
if(MIB_PROGRAMS)
  install(PROGRAMS "${mib_output}/mib${CMAKE_EXECUTABLE_SUFFIX}" TYPE BIN)
  install(TARGETS bicliques)
  if(TARGET mib-mpi)
    install(TARGETS mib-mpi)
  endif()
endif()

set(mib_scope)
configure_file(cmake/mibTargets.cmake.in "${mib_package}/mibTargets.cmake" @ONLY)
configure_package_config_file(cmake/mibConfig.cmake.in "${mib_package}/mibConfig.cmake"
  INSTALL_DESTINATION "${mib_config_folder}"
  PATH_VARS CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_BINDIR)
# The SONAME holds the major version, so releases that share it serve for each other.
write_basic_package_version_file("${mib_package}/mibConfigVersion.cmake"
  COMPATIBILITY SameMajorVersion)
install(FILES "${mib_package}/mibConfig.cmake" "${mib_package}/mibConfigVersion.cmake"
              "${mib_package}/mibTargets.cmake" DESTINATION "${mib_config_folder}")

file(RELATIVE_PATH mib_library_to_include
     "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
list(JOIN MIB_NATIVE_LIBRARIES " " mib_private_libraries)
configure_file(cmake/mib.pc.in "${mib_package}/mib.pc" @ONLY)
install(FILES "${mib_package}/mib.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
  include(CPack)
endif()
