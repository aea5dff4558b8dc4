# The sources that the build writes: the lexer, the parser and the embedded files. Sets `generated_sources`.

find_program(RE2C_EXECUTABLE re2c REQUIRED)
find_package(BISON 3.8 REQUIRED)

set(generated_dir "${PROJECT_BINARY_DIR}/generated")
set(generated_sources "")
file(MAKE_DIRECTORY "${generated_dir}/lexer" "${generated_dir}/grammar")

# The generators get relative paths, so that their output is the same in every checkout.
file(RELATIVE_PATH source_root "${PROJECT_BINARY_DIR}" "${PROJECT_SOURCE_DIR}")

file(GLOB lexer_rules CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" lexer/*.re)
foreach(rules IN LISTS lexer_rules)
    string(REGEX REPLACE "\\.re$" ".gen.cpp" output "generated/${rules}")
    add_custom_command(
        OUTPUT "${PROJECT_BINARY_DIR}/${output}"
        COMMAND "${RE2C_EXECUTABLE}" -W -Werror -b --no-generation-date --no-version
                -o "${output}" "${source_root}/${rules}"
        DEPENDS "${rules}"
        VERBATIM)
    list(APPEND generated_sources "${PROJECT_BINARY_DIR}/${output}")
endforeach()

file(GLOB grammar CONFIGURE_DEPENDS grammar/parser.y)
if(grammar)
    add_custom_command(
        OUTPUT "${generated_dir}/grammar/parser.gen.cpp" "${generated_dir}/grammar/parser.gen.h"
        COMMAND "${BISON_EXECUTABLE}" -Wall -Werror --header=generated/grammar/parser.gen.h
                -o generated/grammar/parser.gen.cpp "${source_root}/grammar/parser.y"
        DEPENDS grammar/parser.y
        VERBATIM)
    list(APPEND generated_sources "${generated_dir}/grammar/parser.gen.cpp")
endif()

function(wye_embed function)
    file(GLOB files CONFIGURE_DEPENDS ${ARGN})
    list(SORT files)
    set(output "${generated_dir}/${function}.cpp")
    add_custom_command(
        OUTPUT "${output}"
        COMMAND "${CMAKE_COMMAND}" "-DFUNCTION=${function}" "-DOUTPUT=${output}" "-DFILES=${files}"
                -P "${PROJECT_SOURCE_DIR}/cmake/embed.cmake"
        DEPENDS ${files} cmake/embed.cmake
        VERBATIM)
    set_source_files_properties("${output}" PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
    set(generated_sources ${generated_sources} "${output}" PARENT_SCOPE)
endfunction()

wye_embed(embedded_runtime runtime-c/*.h runtime-c/*.c)
wye_embed(embedded_prelude library/*.wye)
wye_embed(embedded_explanations driver/explanations/*)
