# The least versions of the tools. CMake's own heads CMakeLists.txt. There is no upper limit.
set(least_GNU 11)
set(least_Clang 16)
set(least_AppleClang 15)  # It is Clang 16.
set(least_fmt 8.1)
set(least_CLI11 2.1)
set(least_nlohmann_json 3.10)
set(least_GTest 1.11)

function(require_version tool found least)
  if(found VERSION_LESS least)
    message(FATAL_ERROR "Magishow needs ${tool} ${least} or later, but found ${found}.")
  endif()
endfunction()

# Given a version, find_package would let the package refuse a newer major one.
macro(require_package name)
  find_package(${name} CONFIG QUIET)
  if(NOT ${name}_FOUND)
    message(FATAL_ERROR "Magishow needs ${name} ${least_${name}} or later, but found none.")
  endif()
  require_version(${name} "${${name}_VERSION}" ${least_${name}})
endmacro()

# The solver needs 128-bit integers and vector types. MSVC is also true of clang-cl.
if(MSVC OR CMAKE_CXX_COMPILER_ID STREQUAL "MSVC")
  message(FATAL_ERROR "Magishow cannot be built with MSVC. It needs GCC ${least_GNU} or later, as "
                      "in MinGW-w64 or WSL, or Clang ${least_Clang} or later.")
endif()
if(DEFINED least_${CMAKE_CXX_COMPILER_ID})
  string(REPLACE GNU GCC compiler_name ${CMAKE_CXX_COMPILER_ID})
  require_version(${compiler_name} ${CMAKE_CXX_COMPILER_VERSION} ${least_${CMAKE_CXX_COMPILER_ID}})
endif()
