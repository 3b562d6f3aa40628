# libfootfall for engines and other systems. It needs GCC or Clang, and nothing else.
#
#     cmake -S api -B build/cmake && cmake --build build/cmake && cmake --install build/cmake
#
# Or add_subdirectory(footfall/api). Either way, link to footfall::footfall.
cmake_minimum_required(VERSION 3.16)
get_filename_component(ROOT "${CMAKE_CURRENT_SOURCE_DIR}/.." ABSOLUTE)
file(STRINGS "${ROOT}/core/version.h" version REGEX "FOOTFALL_VERSION")
string(REGEX MATCH "[0-9.]+" version "${version}")
project(footfall VERSION ${version} LANGUAGES C)

if(MSVC)
    message(FATAL_ERROR "Footfall uses the vector extensions of GCC and Clang. Build the DLL with "
                        "MinGW; a program compiled with Visual C++ can load it.")
endif()
if(NOT CMAKE_BUILD_TYPE AND CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
    set(CMAKE_BUILD_TYPE Release)
endif()
if(EMSCRIPTEN)
    set(FOOTFALL_SHARED OFF)
else()
    option(FOOTFALL_SHARED "Build a shared library, which exports only the header's names" ON)
endif()

include(parts.cmake)
footfall_find_sources(sources)
footfall_embed_policies("${CMAKE_CURRENT_BINARY_DIR}/resources.c")
footfall_find_exports(exports)
file(GLOB api CONFIGURE_DEPENDS "${ROOT}/api/*.c")

function(footfall_compile target)
    set_target_properties(${target} PROPERTIES C_STANDARD 11 C_EXTENSIONS OFF)
    target_include_directories(${target} PRIVATE "${ROOT}")
    target_compile_definitions(${target} PRIVATE _GNU_SOURCE _DARWIN_C_SOURCE _USE_MATH_DEFINES
                                                 __USE_MINGW_ANSI_STDIO=1)
    # As in tools/build.mk. -fopenmp-simd only heeds hints about loops, and links nothing.
    target_compile_options(${target} PRIVATE -fopenmp-simd -fno-math-errno -fno-trapping-math
                                             -ffp-contract=off)
    # Also for a host that names no build type, whose crowds would otherwise crawl.
    target_compile_options(${target} PRIVATE $<$<OR:$<CONFIG:Release>,$<CONFIG:>>:-O2>)
    if(EMSCRIPTEN)
        target_compile_options(${target} PRIVATE -msimd128)
    else()
        set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    endif()
endfunction()

list(APPEND sources "${CMAKE_CURRENT_BINARY_DIR}/resources.c")
if(FOOTFALL_SHARED)
    # From an archive, the linker takes only what the API reaches.
    add_library(footfall_parts STATIC ${sources})
    footfall_compile(footfall_parts)
    set_target_properties(footfall_parts PROPERTIES C_VISIBILITY_PRESET hidden)
    add_library(footfall SHARED ${api})
    target_link_libraries(footfall PRIVATE footfall_parts)
    footfall_export_only(footfall "${exports}")
else()
    add_library(footfall STATIC ${api} ${sources})
endif()
footfall_compile(footfall)
add_library(footfall::footfall ALIAS footfall)
set_target_properties(footfall PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)
target_include_directories(footfall INTERFACE $<BUILD_INTERFACE:${ROOT}/include>
                                              $<INSTALL_INTERFACE:include>)
if(WIN32)
    set_target_properties(footfall PROPERTIES PREFIX "") # the name that DllImport looks for
    target_link_options(footfall PRIVATE -static-libgcc)
elseif(NOT EMSCRIPTEN)
    target_link_libraries(footfall PRIVATE m pthread)
endif()

if(EMSCRIPTEN)
    # A bare module for api/npm, with none of Emscripten's JavaScript.
    add_executable(footfall_module ${api})
    footfall_compile(footfall_module)
    target_link_libraries(footfall_module PRIVATE footfall)
    set_target_properties(footfall_module PROPERTIES OUTPUT_NAME footfall SUFFIX .wasm)
    list(TRANSFORM exports PREPEND _)
    list(JOIN exports , exports)
    target_link_options(footfall_module PRIVATE --no-entry -sSTANDALONE_WASM -sALLOW_MEMORY_GROWTH
                        -sTOTAL_STACK=1048576 # later versions of Emscripten give only 64 kB
                        -sERROR_ON_UNDEFINED_SYMBOLS=0 "-sEXPORTED_FUNCTIONS=${exports},_malloc,_free")
endif()

include(GNUInstallDirs)
install(TARGETS footfall EXPORT footfall)
install(DIRECTORY "${ROOT}/include/footfall" DESTINATION include)
install(EXPORT footfall NAMESPACE footfall:: FILE footfall-config.cmake
        DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/footfall")
