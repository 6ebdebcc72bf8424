cmake_minimum_required(VERSION 3.21)
project(magishow VERSION 1.1.0 LANGUAGES CXX
        DESCRIPTION "Exact solver, local judge and test tools for the olympiad task Magishow")

# Another project that fetches this one gets the library alone, which needs no packages.
option(MAGISHOW_COMMAND "Build the magishow command" ${PROJECT_IS_TOP_LEVEL})
option(MAGISHOW_INSTALL "Install what is built" ${PROJECT_IS_TOP_LEVEL})
option(MAGISHOW_TESTS "Build the tests and the benchmark" OFF)
option(MAGISHOW_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
if(MAGISHOW_TESTS AND NOT MAGISHOW_COMMAND)
  message(FATAL_ERROR "MAGISHOW_TESTS needs MAGISHOW_COMMAND, as the tests run the command")
endif()

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_CXX_STANDARD 20)
  set(CMAKE_CXX_EXTENSIONS OFF)
  add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow)
  # GCC 12 wrongly warns of overlapping copies within std::string's operator+.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
endif()
if(MAGISHOW_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_compile_definitions(MAGISHOW_SANITIZE _GLIBCXX_ASSERTIONS)
  # With sanitizers, GCC wrongly gives this warning within its own library.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
endif()

# Sets `variable` to the sources of whole folders in src/.
function(sources_of variable)
  list(TRANSFORM ARGN REPLACE ".+" "${PROJECT_SOURCE_DIR}/src/\\0/*.cpp")
  file(GLOB found CONFIGURE_DEPENDS ${ARGN})
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

sources_of(library_sources knapsack show solve)
add_library(magishow STATIC ${library_sources})
add_library(magishow::magishow ALIAS magishow)
find_package(Threads REQUIRED)
target_link_libraries(magishow PRIVATE Threads::Threads)
target_compile_features(magishow PUBLIC cxx_std_20)
target_include_directories(magishow PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> PRIVATE src)
set_target_properties(magishow PROPERTIES POSITION_INDEPENDENT_CODE ON)
if(MAGISHOW_SANITIZE)
  target_link_options(magishow INTERFACE -fsanitize=address,undefined)
endif()
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  # GCC vectorises the passes only at -O3. Fused multiplications would round differently on
  # different machines, and so could steer the search to another best plan.
  target_compile_options(magishow PRIVATE $<$<NOT:$<CONFIG:Debug>>:-O3> -ffp-contract=off
                         -fno-semantic-interposition)
endif()

if(MAGISHOW_COMMAND)
  include(cmake/command.cmake)
endif()
if(MAGISHOW_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
if(MAGISHOW_INSTALL)
  include(cmake/package.cmake)
endif()
