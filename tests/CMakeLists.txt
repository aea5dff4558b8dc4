file(GLOB test_sources CONFIGURE_DEPENDS harness/*.cpp suites/*.cpp unit/*.cpp)
add_executable(wye_tests ${test_sources})
target_link_libraries(wye_tests PRIVATE wye_core GTest::gmock)
set_source_files_properties(harness/paths.cpp PROPERTIES COMPILE_DEFINITIONS
    "WYE_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";WYE_BINARY_DIR=\"${PROJECT_BINARY_DIR}\"")
# The tests spend their time in C compilers, so optimising them would only slow the build.
target_compile_options(wye_tests PRIVATE -O0)
wye_compile_by_folder(wye_tests ${test_sources})

# CTest asks the program for its tests on every run, so a new case needs no rebuild.
file(GENERATE OUTPUT discover_tests.cmake CONTENT "
set(program \"$<TARGET_FILE:wye_tests>\")
include(\"${CMAKE_CURRENT_SOURCE_DIR}/harness/discover.cmake\")
")
set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES "${CMAKE_CURRENT_BINARY_DIR}/discover_tests.cmake")

add_test(NAME random.recorded_programs
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/random/run.py" --wye "$<TARGET_FILE:wye>" --keep "${CMAKE_CURRENT_BINARY_DIR}/random")
add_test(NAME random.recorded_workspaces COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/workspaces/run.py" --wye "$<TARGET_FILE:wye>")
