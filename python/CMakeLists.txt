# pip builds this, by the pyproject.toml at the root.
cmake_minimum_required(VERSION 3.22)
project(magishow_python LANGUAGES CXX)

# This comes first, as it refuses a compiler that will not do.
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
add_subdirectory(.. library)

find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NOMINSIZE NB_SUPPRESS_WARNINGS module.cpp)
target_compile_options(_core PRIVATE -Wall -Wextra -Wconversion -Wshadow)
get_directory_property(version DIRECTORY .. DEFINITION PROJECT_VERSION)
target_compile_definitions(_core PRIVATE MAGISHOW_VERSION="${version}")
target_include_directories(_core PRIVATE ../src)
target_link_libraries(_core PRIVATE magishow::magishow)
install(TARGETS _core LIBRARY DESTINATION magishow)
