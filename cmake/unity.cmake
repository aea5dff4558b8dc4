# A release is usually built from nothing. Compiling each folder as one unit reads the headers once, which takes a
# fraction of the time, and lets the optimiser inline across the folder. Folders below the second level share
# their parent's unit. File-local names must differ within a unit.

string(COMPARE EQUAL "${CMAKE_BUILD_TYPE}" Release is_release)
option(WYE_UNITY "Compile each folder as one unit" ${is_release})

function(wye_compile_by_folder target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${WYE_UNITY} UNITY_BUILD_MODE GROUP)
    foreach(source IN LISTS ARGN)
        file(RELATIVE_PATH path "${PROJECT_SOURCE_DIR}" "${source}")
        string(REGEX MATCH "^[^/]+/([^/]+/)?" group "${path}")
        # A using-directive would reach the files after it, so only files that have the same ones share a unit.
        file(STRINGS "${source}" directives REGEX "^using (namespace|enum) ")
        string(REGEX REPLACE "using (namespace|enum)|;" "" used "${directives}")
        string(MAKE_C_IDENTIFIER "${group}${used}" group)
        set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${group})
    endforeach()
endfunction()
