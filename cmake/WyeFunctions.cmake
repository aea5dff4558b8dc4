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
        # The stamp records the run. The C keeps its old time when it is unchanged, and so is not compiled again.
        add_custom_command(
            OUTPUT "${base}.stamp"
            BYPRODUCTS "${base}.c" "${base}.h"
            COMMAND Wye::wye emit "${source}" -o "${base}.c" --header "${base}.h"
                    --depfile "${base}.d" --depfile-target "${base}.stamp" ${flags}
            COMMAND "${CMAKE_COMMAND}" -E touch "${base}.stamp"
            DEPENDS "${source}" "$<TARGET_FILE:Wye::wye>"
            DEPFILE "${base}.d"
            COMMENT "Transpiling ${name}.wye"
            VERBATIM)
        add_custom_target(${step} DEPENDS "${base}.stamp")
        add_dependencies(${step} Wye::wye)
        add_dependencies(${target} ${step})
        target_sources(${target} PRIVATE "${base}.c" "${base}.h")
    endforeach()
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
