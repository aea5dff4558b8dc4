# A C program with one part written in Wye. README.md has the commands.
cmake_minimum_required(VERSION 3.21)
project(Thermostat C)

find_package(Wye 0.1 REQUIRED)

add_executable(thermostat src/main.c)
wye_add_sources(thermostat src/control.wye STD c99)

if(CMAKE_CROSSCOMPILING)
    target_compile_definitions(thermostat PRIVATE WYE_FREESTANDING)
    target_sources(thermostat PRIVATE "${WYE_PORTS_DIR}/arm.c" "${WYE_PORTS_DIR}/mem.c")
    target_link_options(thermostat PRIVATE -nostdlib "-T${WYE_PORTS_DIR}/bare.ld" -Wl,-Ttext=0)
    target_link_libraries(thermostat PRIVATE gcc)
endif()

enable_testing()
add_test(NAME runs COMMAND thermostat)
# Without the places of panics, moving code about does not change the snapshot.
wye_add_snapshot_test(NAME snapshot SOURCE src/control.wye
    SNAPSHOT snapshots/control.c HEADER snapshots/control.h STD c99 FLAGS --panic=message)
