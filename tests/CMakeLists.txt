include(CheckCXXSourceCompiles)
include(GoogleTest)
file(GLOB test_sources CONFIGURE_DEPENDS *_test.cpp)

# Debian's GoogleTest is built for libstdc++, but comes with its source.
if(CMAKE_CXX_FLAGS MATCHES "-stdlib=libc[+][+]" AND EXISTS /usr/src/googletest)
  set(INSTALL_GTEST OFF)
  add_subdirectory(/usr/src/googletest googletest EXCLUDE_FROM_ALL)
  foreach(part gtest gmock gmock_main)
    target_compile_options(${part} PRIVATE -w -O0)
  endforeach()
  set(test_libraries gmock_main)
else()
  require_package(GTest)
  set(test_libraries GTest::gmock_main)
endif()

function(add_shell_test name)
  add_test(NAME ${name} COMMAND bash ${ARGN} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 ENVIRONMENT
                       "CXX=${CMAKE_CXX_COMPILER};CXXFLAGS=${CMAKE_CXX_FLAGS}")
endfunction()

# Runs each part of a script as a test, so that a missing tool skips no more than it must.
function(add_script script)
  foreach(part ${ARGN})
    add_shell_test(${script}.${part} tests/${script}_test.sh ${PROJECT_BINARY_DIR} ${part})
  endforeach()
endfunction()

# A RapidCheck that was built for another standard library counts as missing.
find_package(rapidcheck CONFIG QUIET)
if(rapidcheck_FOUND)
  set(CMAKE_REQUIRED_LIBRARIES rapidcheck)
  check_cxx_source_compiles("#include <rapidcheck.h>
                             int main() { rc::check([](int) {}); }" rapidcheck_works)
endif()
if(rapidcheck_FOUND AND rapidcheck_works)
  list(APPEND test_libraries rapidcheck)
else()
  list(FILTER test_sources EXCLUDE REGEX "properties_test.cpp$")
  add_shell_test(properties -c "source tests/common.sh && lacks RapidCheck")
endif()

add_executable(magishow_tests ${test_sources} ../contest/magic.cpp)
set_source_files_properties(../contest/magic.cpp PROPERTIES COMPILE_OPTIONS -Wno-sign-conversion)
# Higher optimisation costs the tests more in compiling than it saves in running.
target_compile_options(magishow_tests PRIVATE $<$<NOT:$<CONFIG:Debug>>:-O1>)
target_include_directories(magishow_tests PRIVATE ../contest)
target_compile_definitions(magishow_tests PRIVATE
                           MAGISHOW_COMMAND="$<TARGET_FILE:magishow_command>"
                           MAGISHOW_ROOT="${PROJECT_SOURCE_DIR}")
target_link_libraries(magishow_tests PRIVATE magishow_tools ${test_libraries})
add_dependencies(magishow_tests magishow_command)
if(NOT MAGISHOW_SANITIZE AND NOT CMAKE_CXX_FLAGS MATCHES "MAGISHOW_CHECKS")
  # The linker takes this solver, which checks itself, and then has no use for the library's.
  set(solver ../src/knapsack/knapsack.cpp)
  target_sources(magishow_tests PRIVATE ${solver})
  target_compile_definitions(magishow_tests PRIVATE MAGISHOW_CHECKS)
  set_source_files_properties(${solver} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                              COMPILE_OPTIONS "-ffp-contract=off;$<$<NOT:$<CONFIG:Debug>>:-O2>")
endif()
gtest_discover_tests(magishow_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300
                     ENVIRONMENT RC_PARAMS=seed=1)

# Only `make mutants` builds it.
file(GLOB mutant_sources CONFIGURE_DEPENDS mutants/*.cpp)
add_executable(magishow_mutants EXCLUDE_FROM_ALL ${mutant_sources})
target_compile_definitions(magishow_mutants PRIVATE MAGISHOW_ROOT="${PROJECT_SOURCE_DIR}"
                           MAGISHOW_COMPILER="${CMAKE_CXX_COMPILER}")
target_link_libraries(magishow_mutants PRIVATE magishow_tools ${CMAKE_DL_LIBS})

if(NOT MAGISHOW_SANITIZE)
  add_script(contest_file g++ clang++)
  add_script(docs examples)
  add_script(install packages)
  add_script(manual bash zsh)
  add_script(versions fmt)
  if(MAGISHOW_INSTALL AND PROJECT_IS_TOP_LEVEL)
    add_script(package installed by_pkg_config deb fetched)
  endif()
endif()

# Only Clang has libFuzzer. Other compilers still check that the target compiles.
add_library(fuzz_readers OBJECT fuzz_readers.cpp)
target_link_libraries(fuzz_readers PUBLIC magishow_tools)
if(MAGISHOW_SANITIZE AND CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  # The readers guide the fuzzer. In the solver, such counting would only slow the tests.
  target_compile_options(magishow_readers PRIVATE -fsanitize=fuzzer-no-link)
  add_executable(magishow_fuzz)
  target_link_libraries(magishow_fuzz PRIVATE fuzz_readers -fsanitize=fuzzer)
endif()
