include(GoogleTest)
file(GLOB test_sources CONFIGURE_DEPENDS *_test.cpp)

# The packages of both libraries are built for libstdc++, and only GoogleTest's has its source.
if(CMAKE_CXX_FLAGS MATCHES "-stdlib=libc[+][+]")
  set(INSTALL_GTEST OFF)
  add_subdirectory(/usr/src/googletest googletest EXCLUDE_FROM_ALL)
  foreach(part gtest gmock gmock_main)
    target_compile_options(${part} PRIVATE -w -O0)
  endforeach()
  list(FILTER test_sources EXCLUDE REGEX "properties_test.cpp$")
  set(test_libraries gmock_main)
else()
  find_package(GTest REQUIRED)
  find_package(rapidcheck REQUIRED)
  set(test_libraries GTest::gmock_main rapidcheck)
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
gtest_discover_tests(magishow_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300
                     ENVIRONMENT RC_PARAMS=seed=1)

if(NOT MAGISHOW_SANITIZE)
  foreach(script contest_file docs manual package)
    add_test(NAME ${script} COMMAND bash tests/${script}_test.sh ${PROJECT_BINARY_DIR}
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  endforeach()
  set_tests_properties(package PROPERTIES ENVIRONMENT
                       "CXX=${CMAKE_CXX_COMPILER};CXXFLAGS=${CMAKE_CXX_FLAGS}")
  if(NOT MAGISHOW_INSTALL OR NOT PROJECT_IS_TOP_LEVEL)
    set_tests_properties(package PROPERTIES DISABLED ON)
  endif()
endif()

# Only Clang has libFuzzer. Other compilers still check that the target compiles.
add_library(fuzz_readers OBJECT fuzz_readers.cpp)
target_link_libraries(fuzz_readers PUBLIC magishow_tools)
if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_executable(magishow_fuzz)
  target_link_libraries(magishow_fuzz PRIVATE fuzz_readers -fsanitize=fuzzer)
endif()
