# A thin front for CMake. Each target installs the packages that it needs.
FILE ?= examples/sample.in
BUILD ?= build
JOBS ?= $(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
FUZZ_SECONDS ?= 600
FUZZ_CXX ?= clang++-16
MAKEFLAGS += --no-print-directory
export FILE

# Building is no result, so it talks on standard error. Joining source files halves its time.
# A cache would hold on to the compiler or the package that has just been refused.
configure = cmake -S . -B $(1) --log-level=WARNING -DCMAKE_UNITY_BUILD=ON \
  -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 $(2) >&2 || \
  { rm -f $(1)/CMakeCache.txt; exit 2; }
compile = cmake --build $(1) --parallel $(JOBS) $(2) >&2

.PHONY: all configure run test mistakes mutants bench sanitized fuzz windows windows-zip clean

all: configure
	@$(call compile,$(BUILD),--target magishow_command)

configure:
	@scripts/install-packages build
	@$(call configure,$(BUILD),-DMAGISHOW_TESTS=OFF)

run: all
	@$(BUILD)/magishow solve "$$FILE"

# Judging the planted mistakes takes as long as all the other tests.
test: CHOICE = --exclude-regex Mistake
mistakes: CHOICE = --tests-regex Mistake
mistakes: mutants
test mistakes:
	@scripts/install-packages build test
	@$(call configure,$(BUILD),-DMAGISHOW_TESTS=ON)
	@$(call compile,$(BUILD))
	@ctest --test-dir $(BUILD) --parallel $(JOBS) --output-on-failure --no-tests=error $(CHOICE)
	@grep -ah '^Skipped a test' $(BUILD)/Testing/Temporary/LastTest.log | sort -u

mutants:
	@scripts/install-packages build test
	@$(call configure,$(BUILD),-DMAGISHOW_TESTS=ON)
	@$(call compile,$(BUILD),--target magishow_mutants)
	@$(BUILD)/tests/magishow_mutants $(ARGS)

# With SET=NAME, and perhaps SEED=N, it first writes that set of bench/sets.
SEED ?= 1
set_folder = $(if $(SET),$(BUILD)/sets/$(SET)-$(SEED))
bench:
	@scripts/install-packages build test
	@$(call configure,$(BUILD),-DMAGISHOW_TESTS=ON)
	@$(call compile,$(BUILD),--target magishow_bench)
	$(if $(SET),@python3 -B bench/sets/make.py $(SET) $(set_folder) --seed $(SEED))
	@$(BUILD)/bench/magishow_bench $(ARGS) $(set_folder)

# The sanitized tests use the same build.
sanitized:
	@scripts/install-packages build test fuzz
	@CXX=$(FUZZ_CXX) $(call configure,build-sanitize,-DMAGISHOW_TESTS=ON -DMAGISHOW_SANITIZE=ON \
	  -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG='-O1 -g1')
	@$(call compile,build-sanitize,--target magishow_fuzz $(TARGETS))

fuzz: sanitized
	@mkdir -p build-sanitize/corpus && cp -r examples/sample.in examples/camping.csv examples/layouts \
	  tests/data/amounts tests/data/reading build-sanitize/corpus
	@cd build-sanitize && tests/magishow_fuzz -max_len=2048 corpus \
	  $(if $(FUZZ_RUNS),-seed=1 -runs=$(FUZZ_RUNS),-max_total_time=$(FUZZ_SECONDS))

windows:
	@scripts/install-packages build windows
	@$(call configure,build/windows,--toolchain cmake/windows.cmake)
	@$(call compile,build/windows)

windows-zip: windows
	@cd build/windows && rm -rf magishow && mkdir magishow && \
	  cp -r magishow.exe ../../README.md ../../CHANGELOG.md ../../contest ../../docs ../../examples magishow && \
	  cmake -E tar cf magishow-windows.zip --format=zip magishow
	@echo build/windows/magishow-windows.zip

clean:
	rm -rf build build-*
