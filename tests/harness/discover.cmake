# Read by CTest: adds one test for each that `program` lists.

execute_process(COMMAND "${program}" --gtest_list_tests OUTPUT_VARIABLE listing RESULT_VARIABLE failed)
if(failed)
    message(FATAL_ERROR "${program} could not list its tests: ${failed}")
endif()

string(REGEX REPLACE " +#[^\n]*" "" listing "${listing}")
string(REPLACE "\n" ";" lines "${listing}")
foreach(line IN LISTS lines)
    if(line MATCHES "^  (.+)")
        set(name "${suite}${CMAKE_MATCH_1}")
        add_test("${name}" "${program}" "--gtest_filter=${name}")
        set_tests_properties("${name}" PROPERTIES TIMEOUT 900 SKIP_REGULAR_EXPRESSION "\\[  SKIPPED \\]")
    else()
        set(suite "${line}")
    endif()
endforeach()
