# A toolchain file, for checking on Linux that the command compiles and links for macOS. It needs
# zig 0.15 on the path, and a libiconv for macOS in CXXFLAGS and LDFLAGS.
# The system's library prints floats only from 13.3 on.
set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_PROCESSOR arm64)
set(CMAKE_CXX_COMPILER zig c++ -target aarch64-macos.13.3)
set(CMAKE_CXX_ARCHIVE_CREATE "zig ar qcs <TARGET> <OBJECTS>")
set(CMAKE_CXX_ARCHIVE_FINISH "")
