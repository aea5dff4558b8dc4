cmake_minimum_required(VERSION 3.21)
project(Wye VERSION 0.1.0 DESCRIPTION "A transpiler from a Rust-like, heap-free language to portable C" LANGUAGES NONE)

if(NOT PROJECT_IS_TOP_LEVEL)
    include(cmake/subproject.cmake)
    return()
endif()

option(WYE_BUILD_TESTS "Build the test suite, if GoogleTest is installed" ON)
option(WYE_WERROR "Treat compiler warnings as errors" OFF)
option(WYE_STATIC "Link wye statically where the platform allows it" ON)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of the C++ compiler in a Release build")
enable_language(CXX)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra -Wshadow $<$<BOOL:${WYE_WERROR}>:-Werror>)

find_package(Threads REQUIRED)
find_path(FMT_INCLUDE_DIR fmt/core.h REQUIRED)
find_path(CLI11_INCLUDE_DIR CLI/CLI.hpp REQUIRED)
find_path(DTL_INCLUDE_DIR dtl/dtl.hpp REQUIRED)
find_path(JSON_INCLUDE_DIR nlohmann/json.hpp REQUIRED)
find_path(TOML_INCLUDE_DIR toml++/toml.h REQUIRED)
find_path(UTF8PROC_INCLUDE_DIR utf8proc.h REQUIRED)
find_library(UTF8PROC_LIBRARY NAMES libutf8proc.a utf8proc REQUIRED)

include(cmake/generated_sources.cmake)
include(cmake/unity.cmake)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS
    support/*.cpp lexer/*.cpp grammar/*.cpp expand/*.cpp sema/*.cpp desugar/*.cpp flow/*.cpp eval/*.cpp
    instances/*.cpp codegen/*.cpp driver/*.cpp)
list(FILTER core_sources EXCLUDE REGEX "/driver/(main|heap)\\.cpp$")

add_custom_target(wye_generated DEPENDS ${generated_sources})
add_library(wye_core STATIC ${core_sources} ${generated_sources})
add_dependencies(wye_core wye_generated)
target_include_directories(wye_core PUBLIC "${PROJECT_SOURCE_DIR}" "${generated_dir}")
target_include_directories(wye_core SYSTEM PUBLIC
    "${FMT_INCLUDE_DIR}" "${CLI11_INCLUDE_DIR}" "${DTL_INCLUDE_DIR}" "${JSON_INCLUDE_DIR}" "${TOML_INCLUDE_DIR}"
    "${UTF8PROC_INCLUDE_DIR}")
target_link_libraries(wye_core PUBLIC Threads::Threads "${UTF8PROC_LIBRARY}")
set_source_files_properties(driver/command_line.cpp PROPERTIES COMPILE_DEFINITIONS "WYE_VERSION=\"${PROJECT_VERSION}\"")

wye_compile_by_folder(wye_core ${core_sources})
# Its explicit instantiations must come before any use of them.
set_source_files_properties(support/fmt_library.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# It sets the macros of toml++, which no other file should see.
set_source_files_properties(support/toml.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(wye driver/main.cpp driver/heap.cpp)
target_link_libraries(wye PRIVATE wye_core)

# On a small input, loading shared libraries takes longer than the work does.
if(WYE_STATIC)
    include(CheckCXXSourceRuns)
    set(CMAKE_REQUIRED_LINK_OPTIONS -static)
    set(CMAKE_REQUIRED_LIBRARIES "${UTF8PROC_LIBRARY}")
    check_cxx_source_runs("int main() { try { throw 0; } catch (int status) { return status; } }" WYE_STATIC_WORKS)
    if(WYE_STATIC_WORKS)
        target_link_options(wye PRIVATE -static)
    endif()
endif()

# scripts/fuzz-input sets this build type and its flags.
if(CMAKE_BUILD_TYPE STREQUAL Fuzz)
    add_executable(wye_fuzz tests/fuzz/fuzz_input.cpp tests/harness/memory_files.cpp)
    target_link_libraries(wye_fuzz PRIVATE wye_core)
    target_link_options(wye_fuzz PRIVATE -fsanitize=fuzzer)
endif()

include(cmake/install.cmake)

if(WYE_BUILD_TESTS)
    find_package(GTest CONFIG QUIET)
    if(TARGET GTest::gmock)
        enable_testing()
        add_subdirectory(tests)
    else()
        message(STATUS "GoogleTest and GoogleMock are not installed, so the tests are left out")
    endif()
endif()
