# A thin front for CMake. Each target installs the packages that it needs.
FILE ?= examples/sample.in
JOBS ?= $(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
FUZZ_SECONDS ?= 600
MAKEFLAGS += --no-print-directory
export FILE

# Building is no result, so it talks on standard error. Joining source files halves its time.
configure = cmake -S . -B build --log-level=WARNING -DCMAKE_UNITY_BUILD=ON $(1) >&2
compile = cmake --build build --parallel $(JOBS) $(1) >&2

.PHONY: all run test mistakes bench fuzz windows windows-zip clean

all:
	@scripts/install-packages build
	@$(call configure)
	@$(call compile,--target magishow_command)

run: all
	@build/magishow solve "$$FILE"

# Judging the planted mistakes takes as long as all the other tests.
test: CHOICE = --exclude-regex Mistake
mistakes: CHOICE = --tests-regex Mistake
test mistakes:
	@scripts/install-packages build test
	@$(call configure,-DMAGISHOW_TESTS=ON)
	@$(call compile)
	@ctest --test-dir build --parallel $(JOBS) --output-on-failure $(CHOICE)

bench:
	@scripts/install-packages build test
	@$(call configure,-DMAGISHOW_TESTS=ON)
	@$(call compile,--target magishow_bench)
	@build/bench/magishow_bench $(ARGS)

fuzz:
	@scripts/install-packages build test fuzz
	@CXX=clang++ cmake -S . -B build-fuzz --log-level=WARNING -DMAGISHOW_TESTS=ON \
	  -DMAGISHOW_SANITIZE=ON -DCMAKE_CXX_FLAGS=-fsanitize=fuzzer-no-link
	@cmake --build build-fuzz --parallel $(JOBS) --target magishow_fuzz
	@mkdir -p build-fuzz/corpus && cp examples/sample.in examples/camping.csv build-fuzz/corpus
	@cd build-fuzz && tests/magishow_fuzz -max_total_time=$(FUZZ_SECONDS) -max_len=2048 corpus

windows:
	@scripts/install-packages build windows
	@cmake -S . -B build/windows --log-level=WARNING -DCMAKE_UNITY_BUILD=ON \
	  --toolchain cmake/windows.cmake >&2
	@cmake --build build/windows --parallel $(JOBS) >&2

windows-zip: windows
	@cd build/windows && rm -rf magishow && mkdir magishow && \
	  cp -r magishow.exe ../../README.md ../../contest ../../docs ../../examples magishow && \
	  cmake -E tar cf magishow-windows.zip --format=zip magishow
	@echo build/windows/magishow-windows.zip

clean:
	rm -rf build build-*
