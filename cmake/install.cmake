# What `make install` and the Debian package hold.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(data "${CMAKE_INSTALL_DATADIR}")
set(package_dir "${data}/cmake/Wye")
configure_package_config_file(cmake/WyeConfig.cmake.in package/WyeConfig.cmake INSTALL_DESTINATION "${package_dir}"
    PATH_VARS CMAKE_INSTALL_BINDIR CMAKE_INSTALL_DATADIR
    NO_SET_AND_CHECK_MACRO NO_CHECK_REQUIRED_COMPONENTS_MACRO)
# The package runs on the host, so the pointer size of the project that uses it does not matter.
write_basic_package_version_file(package/WyeConfigVersion.cmake COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)

install(TARGETS wye)
install(FILES cmake/WyeFunctions.cmake "${PROJECT_BINARY_DIR}/package/WyeConfig.cmake"
    "${PROJECT_BINARY_DIR}/package/WyeConfigVersion.cmake" DESTINATION "${package_dir}")
install(FILES packaging/wye.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES packaging/completion/wye.bash DESTINATION "${data}/bash-completion/completions" RENAME wye)
install(FILES packaging/completion/wye.zsh DESTINATION "${data}/zsh/site-functions" RENAME _wye)
install(DIRECTORY packaging/vim packaging/vscode runtime-c/ports DESTINATION "${data}/wye")
install(DIRECTORY docs/ DESTINATION "${data}/doc/wye")

set(CPACK_PACKAGE_NAME wye)
set(CPACK_PACKAGE_CONTACT "The Wye project")
set(CPACK_PACKAGE_DESCRIPTION "Wye writes readable C89, C99 or GNU C that builds for hosts and microcontrollers.")
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gcc | c-compiler, libc6-dev | libc-dev")
if(NOT WYE_STATIC OR NOT WYE_STATIC_WORKS)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
endif()
include(CPack)
