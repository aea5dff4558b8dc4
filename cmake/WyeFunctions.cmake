# The functions of the Wye package. They run the executable target Wye::wye. See docs/build-systems.md.

cmake_policy(VERSION 3.21...3.25)

# Turns the STD, DEFINES and FLAGS that the caller has parsed into flags for wye.
macro(_wye_collect_flags)
    set(flags ${arg_FLAGS})
    if(arg_STD)
        list(APPEND flags "--std=${arg_STD}")
    endif()
    foreach(define IN LISTS arg_DEFINES)
        list(APPEND flags -D "${define}")
    endforeach()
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

# wye_add_sources(<target> <root.wye>... [STD <dialect>] [DEFINES <NAME=VALUE>...] [FLAGS <flag>...])
function(wye_add_sources target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "STD" "DEFINES;FLAGS")
    if(NOT arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "wye_add_sources(${target}) names no source")
    endif()
    _wye_collect_flags()
    set(folder "${CMAKE_CURRENT_BINARY_DIR}/wye-generated/${target}")
    file(MAKE_DIRECTORY "${folder}")

    foreach(source IN LISTS arg_UNPARSED_ARGUMENTS)
        cmake_path(ABSOLUTE_PATH source NORMALIZE)
        cmake_path(GET source STEM LAST_ONLY name)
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
            SOURCE "${source}" DEPFILE "${base}.d" FILES "${base}.c" "${base}.h" COMMENT "Transpiling ${name}.wye"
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

# wye_add_snapshot_test(NAME <name> SOURCE <root.wye> SNAPSHOT <file.c> [HEADER <file.h>]
#                       [STD <dialect>] [DEFINES <NAME=VALUE>...] [FLAGS <flag>...])
function(wye_add_snapshot_test)
    cmake_parse_arguments(PARSE_ARGV 0 arg "" "NAME;SOURCE;SNAPSHOT;HEADER;STD" "DEFINES;FLAGS")
    if(NOT arg_NAME OR NOT arg_SOURCE OR NOT arg_SNAPSHOT OR arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "usage: wye_add_snapshot_test(NAME name SOURCE root.wye SNAPSHOT file.c [HEADER file.h] ...)")
    endif()
    _wye_collect_flags()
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
