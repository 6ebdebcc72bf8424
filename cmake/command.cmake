# All three are used as headers, since a shared library is slow to load. A cross-compiler must not
# see the rest of this system's headers, so it gets links to these.
add_library(magishow_headers INTERFACE)
if(CMAKE_CROSSCOMPILING)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/headers)
  foreach(header CLI/App.hpp fmt/format.h nlohmann/json.hpp)
    cmake_path(GET header PARENT_PATH name)
    find_path(parent_of_${name} ${header} PATHS /usr/include NO_CMAKE_FIND_ROOT_PATH REQUIRED)
    file(CREATE_LINK ${parent_of_${name}}/${name} ${PROJECT_BINARY_DIR}/headers/${name} SYMBOLIC)
  endforeach()
  target_include_directories(magishow_headers SYSTEM INTERFACE ${PROJECT_BINARY_DIR}/headers)
  target_compile_definitions(magishow_headers INTERFACE FMT_HEADER_ONLY)
else()
  require_package(CLI11)
  require_package(fmt)
  require_package(nlohmann_json)
  target_link_libraries(magishow_headers INTERFACE
                        CLI11::CLI11 fmt::fmt-header-only nlohmann_json::nlohmann_json)
endif()

# Appends the file `source` to the C++ list in `variable`, under `name`. In the package, the example
# stands beside the graders.
function(embed variable name source)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
  file(READ ${source} text)
  string(REPLACE ../examples/sample.in 1.in text "${text}")
  set(${variable} "${${variable}}{\"${name}\", R\"text(${text})text\"},\n" PARENT_SCOPE)
endfunction()

foreach(place cpp/magic.h cpp/grader.cpp python3/grader.py java/grader.java)
  cmake_path(GET place FILENAME name)
  embed(grader_files ${name} contest/${name})
  embed(package_files include/${place} contest/${name})
  embed(package_files attachments/${name} contest/${name})
endforeach()
foreach(name magic.cpp magic.py magic.java)
  embed(package_files submissions/accepted/${name} contest/${name})
endforeach()
embed(package_files submissions/wrong_answer/first_try.cpp examples/first_try.cpp)
embed(package_files data/sample/1.in examples/sample.in)
embed(package_files attachments/1.in examples/sample.in)
file(GLOB_RECURSE plain_files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/package
     package/*.cpp package/*.java package/*.py package/*.tex package/*.yaml)
foreach(name ${plain_files})
  embed(package_files ${name} package/${name})
endforeach()
configure_file(src/judge/embedded.hpp.in generated/embedded.hpp @ONLY)

# What the command, the tests and the benchmark share. It is not installed.
set(backend posix)
if(WIN32)
  set(backend windows)
endif()
sources_of(reader_sources knapsack_files knapsack_files/sheet report show_files system
           system/${backend} text)
add_library(magishow_readers STATIC ${reader_sources})
target_include_directories(magishow_readers PUBLIC src)
target_link_libraries(magishow_readers PUBLIC magishow magishow_headers)
if(APPLE)
  target_link_libraries(magishow_readers PUBLIC iconv)
endif()
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT MAGISHOW_PLAIN_POSIX)
  # The archive comes first, since a shared library is slow to load.
  find_library(seccomp_library NAMES libseccomp.a seccomp NAMES_PER_DIR)
  find_path(seccomp_headers seccomp.h PATH_SUFFIXES libseccomp)
  if(NOT seccomp_library OR NOT seccomp_headers)
    message(FATAL_ERROR "Magishow needs libseccomp, but found none.")
  endif()
  target_include_directories(magishow_readers SYSTEM PUBLIC ${seccomp_headers})
  target_link_libraries(magishow_readers PUBLIC ${seccomp_library})
endif()
if(WIN32)
  # The macros of windows.h must not reach the other files.
  sources_of(windows_sources system/windows)
  set_source_files_properties(${windows_sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()

sources_of(tool_sources generate judge judge/languages)
add_library(magishow_tools STATIC ${tool_sources})
target_include_directories(magishow_tools PRIVATE ${PROJECT_BINARY_DIR}/generated)
target_link_libraries(magishow_tools PUBLIC magishow_readers)

sources_of(cli_sources cli)
add_library(magishow_cli OBJECT ${cli_sources})
target_compile_definitions(magishow_cli PRIVATE MAGISHOW_VERSION="${PROJECT_VERSION}")
target_link_libraries(magishow_cli PUBLIC magishow_tools)

# These two only direct the work of the others.
foreach(target magishow_tools magishow_cli)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()
# No library waits for those that it will be linked with.
set_target_properties(magishow_readers magishow_tools magishow_cli PROPERTIES OPTIMIZE_DEPENDENCIES ON)

add_executable(magishow_command)
set_target_properties(magishow_command PROPERTIES OUTPUT_NAME magishow)
target_link_libraries(magishow_command PRIVATE magishow_cli)

# Loading the C++ library takes longer than a whole run at contest size. The C library stays shared,
# as its converters of text are loaded at run time.
if(WIN32)
  target_link_options(magishow_command PRIVATE -static)
elseif(NOT APPLE AND NOT MAGISHOW_SANITIZE)
  include(CheckLinkerFlag)
  check_linker_flag(CXX "-static-libstdc++;-static-libgcc" has_static_cxx_library)
  if(has_static_cxx_library)
    target_link_options(magishow_command PRIVATE -static-libstdc++ -static-libgcc
                        LINKER:--as-needed,--exclude-libs,ALL)
  endif()
endif()
