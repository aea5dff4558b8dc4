# Wye inside another project, through add_subdirectory or FetchContent. That project may be cross-compiling, or have
# no C++ compiler enabled, so `wye` gets a build of its own with the host's compiler.

set(WYE_EXECUTABLE "" CACHE FILEPATH "A wye to use, instead of building one")
set(WYE_HOST_CMAKE_ARGS "" CACHE STRING "Extra arguments for configuring the build of wye for the host")

add_executable(Wye::wye IMPORTED GLOBAL)
if(WYE_EXECUTABLE)
    set_target_properties(Wye::wye PROPERTIES IMPORTED_LOCATION "${WYE_EXECUTABLE}")
else()
    include(ExternalProject)
    set(host_build "${PROJECT_BINARY_DIR}/host")
    set(host_cmake "${CMAKE_COMMAND}")
    if(CMAKE_CROSSCOMPILING)
        set(host_cmake "${CMAKE_COMMAND}" -E env --unset=CMAKE_TOOLCHAIN_FILE --unset=CXX --unset=CXXFLAGS
            --unset=LDFLAGS "${CMAKE_COMMAND}")
    endif()
    ExternalProject_Add(wye_host
        SOURCE_DIR "${PROJECT_SOURCE_DIR}"
        BINARY_DIR "${host_build}"
        CONFIGURE_COMMAND ${host_cmake} -S <SOURCE_DIR> -B <BINARY_DIR> -G "${CMAKE_GENERATOR}"
                          -DCMAKE_BUILD_TYPE=Release "-DCMAKE_RUNTIME_OUTPUT_DIRECTORY_RELEASE=${host_build}"
                          -DWYE_BUILD_TESTS=OFF ${WYE_HOST_CMAKE_ARGS}
        BUILD_COMMAND "${CMAKE_COMMAND}" --build <BINARY_DIR> --config Release --target wye
        BUILD_BYPRODUCTS "${host_build}/wye"
        INSTALL_COMMAND "")
    set_target_properties(Wye::wye PROPERTIES IMPORTED_LOCATION "${host_build}/wye")
    add_dependencies(Wye::wye wye_host)
endif()

set(WYE_PORTS_DIR "${PROJECT_SOURCE_DIR}/runtime-c/ports" CACHE INTERNAL "")
include("${CMAKE_CURRENT_LIST_DIR}/WyeFunctions.cmake")
