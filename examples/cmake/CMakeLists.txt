cmake_minimum_required(VERSION 3.16)
project(Example LANGUAGES OBJC)

find_package(PkgConfig REQUIRED)
pkg_check_modules(Ironstep REQUIRED IMPORTED_TARGET ironstep)

add_executable(example ../stored-property.m)
target_compile_options(example PRIVATE -fobjc-arc)
target_link_libraries(example PRIVATE PkgConfig::Ironstep)
