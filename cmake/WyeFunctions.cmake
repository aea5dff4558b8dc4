# The functions of the Wye package. They run the executable target Wye::wye. See docs/build-systems.md.

cmake_policy(VERSION 3.21...3.25)

# Parses the caller's arguments from <start> on: its own <keywords>, which take one value each, and those for wye.
# Sets `flags` from the latter.
macro(_wye_parse_arguments start keywords)
    cmake_parse_arguments(PARSE_ARGV ${start} arg "LIB;NO_DEFAULT_FEATURES" "STD;TARGET;BIN;${keywords}"
        "DEFINES;FEATURES;VENDOR;FLAGS")
    set(flags ${arg_FLAGS})
    if(arg_STD)
        list(APPEND flags "--std=${arg_STD}")
    endif()
    foreach(define IN LISTS arg_DEFINES)
        list(APPEND flags -D "${define}")
    endforeach()
    if(arg_TARGET)
        if(arg_TARGET MATCHES "[.]toml$")
            cmake_path(ABSOLUTE_PATH arg_TARGET NORMALIZE)
        endif()
        list(APPEND flags "--target=${arg_TARGET}")
    endif()
    foreach(feature IN LISTS arg_FEATURES)
        list(APPEND flags "--features=${feature}")
    endforeach()
    foreach(vendor IN LISTS arg_VENDOR)
        cmake_path(ABSOLUTE_PATH vendor NORMALIZE)
        list(APPEND flags "--vendor=${vendor}")
    endforeach()
    if(arg_NO_DEFAULT_FEATURES)
        list(APPEND flags --no-default-features)
    endif()
    if(arg_LIB)
        list(APPEND flags --lib)
    endif()
    if(DEFINED arg_BIN)
        list(APPEND flags "--bin=${arg_BIN}")
    endif()
endmacro()

# Adds a step that runs `wye ARGS` before <target> is built, and makes FILES, which become its sources.
function(_wye_add_step target step stamp)
    cmake_parse_arguments(PARSE_ARGV 3 arg "" "SOURCE;DEPFILE;COMMENT" "FILES;ARGS")
    set(made ${arg_FILES} ${arg_DEPFILE})
    if(CMAKE_GENERATOR MATCHES "Make")
        # Make knows no byproducts. A missing file with an empty rule counts as new, so the step runs again.
        foreach(file IN LISTS made)
            add_custom_command(OUTPUT "${file}" COMMAND "" COMMENT "")
        endforeach()
        # CMake only ever adds to this list of what the depfile named, so a deleted module would stay on it.
        set(tracking DEPENDS ${made}
            COMMAND "${CMAKE_COMMAND}" -E rm -f "CMakeFiles/${step}.dir/compiler_depend.internal")
    else()
        set(tracking BYPRODUCTS ${made})
    endif()
    if(arg_DEPFILE)
        list(APPEND tracking DEPFILE "${arg_DEPFILE}")
    endif()
    cmake_path(GET stamp PARENT_PATH folder)
    # The stamp records the run. The C keeps its old time when it is unchanged, and so is not compiled again.
    add_custom_command(
        OUTPUT "${stamp}"
        COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
        COMMAND Wye::wye ${arg_ARGS}
        COMMAND "${CMAKE_COMMAND}" -E touch "${stamp}"
        DEPENDS ${arg_SOURCE} "$<TARGET_FILE:Wye::wye>"
        ${tracking}
        COMMENT "${arg_COMMENT}"
        VERBATIM)
    add_custom_target(${step} DEPENDS "${stamp}")
    add_dependencies(${step} Wye::wye)
    add_dependencies(${target} ${step})
    target_sources(${target} PRIVATE ${arg_FILES})
endfunction()

# Whether <name>.h on the include path would hide a header of the C library.
function(_wye_is_system_header result name)
    set(standard assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal stdalign stdarg
        stdatomic stdbit stdbool stdckdint stddef stdint stdio stdlib stdnoreturn string tgmath threads time uchar wchar
        wctype)
    set(found FALSE)
    foreach(folder IN LISTS CMAKE_C_IMPLICIT_INCLUDE_DIRECTORIES)
        if(EXISTS "${folder}/${name}.h")
            set(found TRUE)
        endif()
    endforeach()
    if(name IN_LIST standard)
        set(found TRUE)
    endif()
    set(${result} ${found} PARENT_SCOPE)
endfunction()

# wye_add_sources(<target> <root source or package>... [<options>])
#
# The options are [STD <dialect>] [TARGET <name or file>] [DEFINES <NAME=VALUE>...] [FLAGS <flag>...]
#                 [FEATURES <feature>...] [NO_DEFAULT_FEATURES] [VENDOR <folder>...] [LIB | BIN <name>]
function(wye_add_sources target)
    _wye_parse_arguments(1 "")
    if(NOT arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "wye_add_sources(${target}) names no source")
    endif()
    set(folder "${CMAKE_CURRENT_BINARY_DIR}/wye-generated/${target}")
    file(MAKE_DIRECTORY "${folder}")

    foreach(source IN LISTS arg_UNPARSED_ARGUMENTS)
        cmake_path(ABSOLUTE_PATH source NORMALIZE)
        if(IS_DIRECTORY "${source}")
            cmake_path(APPEND source Cargo.toml)
        endif()
        cmake_path(GET source STEM LAST_ONLY name)
        cmake_path(GET source FILENAME shown)
        if(shown STREQUAL "Cargo.toml")
            cmake_path(GET source PARENT_PATH package)
            cmake_path(GET package FILENAME name)
            set(shown "${name}")
        endif()
        string(MAKE_C_IDENTIFIER "${target}_wye_${name}" step)
        if(TARGET ${step})
            message(FATAL_ERROR "wye_add_sources(${target}): two sources would both become ${name}.c")
        endif()
        set(base "${folder}/${name}")
        _wye_is_system_header(would_hide "${name}")
        # Only these compilers have a path for "name.h" that <name.h> does not search.
        if(would_hide AND CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
            set(base "${folder}/quoted/${name}")
            target_compile_options(${target} PUBLIC
                "$<BUILD_INTERFACE:$<$<COMPILE_LANGUAGE:C,CXX>:-iquote${folder}/quoted>>")
        endif()
        # A relative name leaves out whatever odd characters the build folder's has.
        cmake_path(RELATIVE_PATH base BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" OUTPUT_VARIABLE near)
        _wye_add_step(${target} ${step} "${base}.stamp"
            SOURCE "${source}" DEPFILE "${base}.d" FILES "${base}.c" "${base}.h" COMMENT "Transpiling ${shown}"
            ARGS emit "${source}" -o "${base}.c" --header "${base}.h"
                 --depfile "${near}.d" --depfile-target "${near}.stamp" ${flags})
    endforeach()

    string(MAKE_C_IDENTIFIER "wye_runtime_for_${target}" step)
    if(";${flags};" MATCHES ";--runtime[=;]include;" AND NOT TARGET ${step})
        _wye_add_step(${target} ${step} "${folder}/wye.h.stamp"
            FILES "${folder}/wye.h" COMMENT "Writing wye.h" ARGS runtime -o "${folder}/wye.h")
    endif()
    target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")
endfunction()

# wye_add_snapshot_test(NAME <name> SOURCE <root source or package> SNAPSHOT <file.c> [HEADER <file.h>] [<options>])
function(wye_add_snapshot_test)
    _wye_parse_arguments(0 "NAME;SOURCE;SNAPSHOT;HEADER")
    if(NOT arg_NAME OR NOT arg_SOURCE OR NOT arg_SNAPSHOT OR arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "usage: wye_add_snapshot_test(NAME name SOURCE root.wye SNAPSHOT file.c [HEADER file.h] ...)")
    endif()
    set(emit emit "${arg_SOURCE}" -o "${arg_SNAPSHOT}" ${flags})
    if(arg_HEADER)
        list(APPEND emit --header "${arg_HEADER}")
    endif()
    set(folders "")
    foreach(output IN ITEMS "${arg_SNAPSHOT}" ${arg_HEADER})
        cmake_path(ABSOLUTE_PATH output)
        cmake_path(GET output PARENT_PATH folder)
        list(APPEND folders "${folder}")
    endforeach()

    # The full path keeps a cross toolchain's emulator from being put in front of a program for the host.
    add_test(NAME "${arg_NAME}" COMMAND "$<TARGET_FILE:Wye::wye>" ${emit} --check
             WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")

    string(MAKE_C_IDENTIFIER "wye_update_snapshot_${arg_NAME}" update)
    add_custom_target(${update}
        COMMAND "${CMAKE_COMMAND}" -E make_directory ${folders}
        COMMAND Wye::wye ${emit}
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
        COMMENT "Updating ${arg_SNAPSHOT}"
        VERBATIM)
    add_dependencies(${update} Wye::wye)
    if(NOT TARGET wye_update_snapshots)
        add_custom_target(wye_update_snapshots)
    endif()
    add_dependencies(wye_update_snapshots ${update})
endfunction()
