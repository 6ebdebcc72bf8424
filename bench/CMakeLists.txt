# The textbook and the contest file are compared as the contest would compile them.
add_library(bench_baselines OBJECT textbook.cpp ../contest/magic.cpp)
target_compile_options(bench_baselines PRIVATE -O2 -Wno-sign-conversion)
target_link_libraries(bench_baselines PRIVATE magishow)

add_executable(magishow_bench main.cpp cases.cpp timing.cpp)
target_include_directories(magishow_bench PRIVATE ../contest)
target_link_libraries(magishow_bench PRIVATE magishow_tools bench_baselines)

add_test(NAME bench COMMAND magishow_bench --quick)
add_test(NAME bench_steps COMMAND magishow_bench --steps
         ${PROJECT_SOURCE_DIR}/tests/data/cliffs/equal-rates-and-units.in)
set_tests_properties(bench_steps PROPERTIES PASS_REGULAR_EXPRESSION "outward +[0-9]+  ended the search")

add_executable(magishow_peer peer.cpp)
target_link_libraries(magishow_peer PRIVATE magishow)
