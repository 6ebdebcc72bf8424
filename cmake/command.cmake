find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

foreach(name magic.h grader.cpp grader.py MagicGrader.java grader/lib.java)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS contest/${name})
  file(READ contest/${name} text)
  string(APPEND grader_files "{\"${name}\", R\"text(${text})text\"},\n")
endforeach()
configure_file(src/judge/graders.hpp.in generated/graders.hpp @ONLY)

# What the command, the tests and the benchmark share. It is not installed.
sources_of(tool_sources generate judge report system system/posix text)
add_library(magishow_tools STATIC ${tool_sources})
target_include_directories(magishow_tools PUBLIC src PRIVATE ${PROJECT_BINARY_DIR}/generated)
target_link_libraries(magishow_tools PUBLIC magishow)
target_include_directories(magishow_tools SYSTEM PUBLIC
                           $<TARGET_PROPERTY:fmt::fmt-header-only,INTERFACE_INCLUDE_DIRECTORIES>)

sources_of(command_sources cli)
add_executable(magishow_command ${command_sources})
set_target_properties(magishow_command PROPERTIES OUTPUT_NAME magishow)
target_compile_definitions(magishow_command PRIVATE MAGISHOW_VERSION="${PROJECT_VERSION}")
target_link_libraries(magishow_command PRIVATE magishow_tools CLI11::CLI11 nlohmann_json::nlohmann_json)

# Loading shared libraries takes longer than a whole run at contest size.
include(CheckLinkerFlag)
check_linker_flag(CXX -static magishow_can_link_statically)
if(magishow_can_link_statically AND NOT MAGISHOW_SANITIZE)
  target_link_options(magishow_command PRIVATE -static)
endif()
