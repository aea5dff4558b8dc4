# The front door. CMake does the building; each target first installs the Debian packages that it lacks.

BUILD ?= build
PREFIX ?= /usr/local
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
# Extra arguments for configuring, such as -DCMAKE_BUILD_TYPE=Debug.
CMAKE_ARGS ?=
# A regular expression: `make test TESTS=minoa` runs only the tests whose names match.
TESTS ?= .

WYE := $(BUILD)/wye
generator = $$(test ! -f $(BUILD)/CMakeCache.txt && command -v ninja >/dev/null && echo -GNinja)
configure = cmake -S . -B $(BUILD) $(generator) --log-level=WARNING $(CMAKE_ARGS)
build = cmake --build $(BUILD) --parallel $(JOBS) --target

.PHONY: all run test test-program bless lint test-targets test-samples bench fuzz install package clean help
.NOTPARALLEL:

all: ## build an optimised build/wye
	@scripts/install-packages build
	@$(configure)
	@$(build) wye

run: all ## show a sample beside its C, and run it
	@scripts/show-sample $(WYE)

test-program:
	@scripts/install-packages build test
	@$(configure)
	@$(build) wye wye_tests

test: test-program ## run the test suite
	@ctest --test-dir $(BUILD) --parallel $(JOBS) --output-on-failure --no-tests=error --progress -R '$(TESTS)'

bless: test-program ## rewrite the golden C and diagnostics; then read the diff
	@$(BUILD)/tests/wye_tests --bless --gtest_filter='golden.*' --gtest_brief=1
	@cd samples/cmake_project && $(abspath $(WYE)) emit src/control.wye --std=c99 --panic=message \
		-o snapshots/control.c --header snapshots/control.h

lint: ## run the formatter's check and the linters
	@scripts/install-packages build lint
	@$(configure)
	@$(build) wye_generated
	@scripts/lint $(BUILD)

test-targets: all ## run the cases on the 13 C toolchains
	@scripts/test-targets --wye $(WYE) $(TARGETS_FLAGS)
	@tests/volatile/run.py --wye $(WYE) $(filter --quick,$(TARGETS_FLAGS))
	@tests/targets/mcs51_pops.py --wye $(WYE)

test-samples: all ## build the firmware samples, and run them in simulators
	@scripts/install-packages $$(scripts/run-c --packages)
	@for sample in uart_shell protocol_library; do \
		$(MAKE) -C samples/$$sample test WYE=$(abspath $(WYE)) OUT=$(abspath $(BUILD))/samples/$$sample || exit; \
	done

bench: all ## measure the transpiler and its C beside their peers
	@bench/run --wye $(WYE)

fuzz: all ## run random programs against rustc, and libFuzzer, for a long time
	@scripts/install-packages test $$(scripts/run-c --packages)
	@tests/random/run.py --wye $(WYE) --count 5000 --reduce
	@tests/random/run.py --wye $(WYE) --count 2000 --rotate --cc 'gcc -O2' --cc 'clang -O2'
	@tests/random/run.py --wye $(WYE) --count 200 --target avr --target 6502 --target z80 --target powerpc
	@tests/random/run.py --wye $(WYE) --count 200 --target mcs51
	@tests/workspaces/run.py --wye $(WYE) --count 2000
	@scripts/install-packages libclang-rt-dev
	@WYE=$(abspath $(WYE)) scripts/fuzz-input

install: all ## install under DESTDIR and PREFIX
	@DESTDIR='$(DESTDIR)' cmake --install $(BUILD) --prefix '$(PREFIX)' --strip

package: all ## build a Debian package in build/
	@scripts/install-packages package
	@cd $(BUILD) && cpack -G DEB

clean: ## remove the build folder
	rm -rf $(BUILD)

help: ## list these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-14s%s\n", $$1, $$2 }' Makefile
