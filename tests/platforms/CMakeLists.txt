# A host that takes the installed library.
cmake_minimum_required(VERSION 3.16)
project(seeded C)
find_package(footfall REQUIRED)
add_executable(seeded seeded.c)
target_link_libraries(seeded footfall::footfall)
