# The Makefile's targets for testing, linting and measuring.

.PHONY: deps have-cmocka test wine sanitize threads coverage fuzz lint bench
.SECONDARY:

# Homebrew and the BSDs keep cmocka off the compiler's path.
CMOCKA_CFLAGS = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags cmocka 2>/dev/null))
CMOCKA_LIBS = $(shell pkg-config --libs cmocka 2>/dev/null || echo -lcmocka)
FIND_CMOCKA = $(CC) $(CPPFLAGS) $(CMOCKA_CFLAGS) -E -include cmocka.h -x c /dev/null >/dev/null 2>&1

support = $(call objects,$(patsubst %,tests/support/%.c,$(1)))
C_TEST_SOURCES := $(sort $(wildcard tests/unit/*.c tests/faults/*.c))
SHELL_TESTS := $(sort $(wildcard tests/cli/*.sh tests/faults/*.sh))

# $(call chosen,FILES) keeps those that have ONLY in their path, or in the name of a test.
chosen = $(if $(ONLY),$(sort $(foreach file,$(1),$(if $(findstring $(ONLY),$(file)),$(file))) \
	$(shell grep -l -e '^TEST.*$(ONLY)' -e '^test_.*$(ONLY)' -e '^$(ONLY).* {' $(1) /dev/null)),$(1))
C_TESTS := $(patsubst %.c,$(BUILD)/%$(EXE),$(call chosen,$(C_TEST_SOURCES)))

# Programs for the shell tests. A cross build takes them from the usual one.
TOOL_FOLDER := $(BUILD)
POSIX_TOOLS := on_terminal without_blocking
TOOLS := $(patsubst %,$(BUILD)/%$(EXE),make_rows $(if $(EXE),,$(POSIX_TOOLS)))

$(BUILD)/tests/%.o: TEST_INCLUDES = -Itests/support $(CMOCKA_CFLAGS)
$(call objects,$(C_TEST_SOURCES)) $(call support,unit rigged): | have-cmocka

$(C_TESTS): %$(EXE): %.o $(call support,unit rigged answers orders $(SYSTEM)_host) $(MODULES)
	$(LINK) -o $@ $^ $(CMOCKA_LIBS)

$(BUILD)/make_rows$(EXE): $(call support,make_rows orders $(SYSTEM)_host)
	$(LINK) -o $@ $^

$(POSIX_TOOLS:%=$(BUILD)/%): $(BUILD)/%: $(call support,posix_% posix_child)
	$(LINK) -o $@ $^

deps: ## install cmocka with the system's package manager, if it is missing
	@$(FIND_CMOCKA) || sh tests/install_cmocka.sh

# With `make -j deps test`, the install has to finish first.
have-cmocka: $(filter deps,$(MAKECMDGOALS))
	@$(FIND_CMOCKA) || { echo 'The tests need cmocka: run "make deps", or install libcmocka-dev' \
		'(cmocka on macOS and the BSDs).' >&2; exit 1; }

test: have-cmocka $(BINARY) $(C_TESTS) $(TOOLS) ## run all tests, or with ONLY=part-of-a-name some
	@ONLY='$(ONLY)' sh tests/run.sh $(BINARY) $(TOOL_FOLDER) $(C_TESTS) $(call chosen,$(SHELL_TESTS))

$(WINDOWS)/cmocka/cmocka.o: $(WINDOWS)/ucrt.specs
	$(call brief,GEN,$@) sh tests/cmocka_for_windows.sh $(@D) $(WINDOWS_CC) -D_UCRT

wine: $(TOOLS) $(WINDOWS)/cmocka/cmocka.o ## run all tests against bptree.exe under wine (on Debian)
	+@sh tests/with_wine.sh $(WINDOWS)/wine $(MAKE_WINDOWS) test TOOLS= TOOL_FOLDER=$(BUILD) \
		CMOCKA_CFLAGS='-isystem $(WINDOWS)/cmocka/include' CMOCKA_LIBS=$(WINDOWS)/cmocka/cmocka.o

# $(call variant,NAME,FLAGS) builds and tests in a folder of its own.
variant = INSTRUMENTED=1 $(MAKE) BUILD=$(BUILD)/$(1) BINARY=$(BUILD)/$(1)/bptree \
	CFLAGS='-g -DDEBUG_ASSERTIONS $(2)'
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all

sanitize: ## run all tests under AddressSanitizer and UndefinedBehaviorSanitizer
	+$(call variant,sanitize,-O1 $(SANITIZERS)) test

THREADED_TESTS := $(patsubst %,tests/unit/test_%.c,batch change in_place sweep) \
	tests/faults/test_parallel.c tests/faults/test_early_sync.c tests/faults/test_handles.c

# These two need each kind of case, but not every one, so their long loops take every third.
threads coverage: export TEST_STEP ?= 3

threads: ## run the tests that start threads under ThreadSanitizer
	+$(call variant,threads,-O1 -fsanitize=thread) test SHELL_TESTS=tests/cli/large.sh \
		C_TEST_SOURCES='$(THREADED_TESTS)'

coverage: ## show the share of source lines that the tests run; fails below 95%
	rm -f $(BUILD)/coverage/*/*/*.gcda
	+$(call variant,coverage,-O1 --coverage -fprofile-update=atomic) test
	@sh tests/coverage.sh $(BUILD)/coverage

FUZZERS := $(patsubst tests/fuzz/%.c,%,$(wildcard tests/fuzz/fuzz_*.c))

$(FUZZERS:%=$(BUILD)/%): $(BUILD)/%: $(BUILD)/tests/fuzz/%.o $(BUILD)/tests/fuzz/input.o \
		$(call support,answers) $(MODULES)
	$(LINK) -fsanitize=fuzzer -o $@ $^

fuzz: ## run each libFuzzer target for FUZZ_SECONDS (needs clang)
	+$(call variant,fuzz,-O1 $(SANITIZERS) -fsanitize=fuzzer-no-link) CC=$(FUZZ_CC) \
		$(FUZZERS:%=$(BUILD)/fuzz/%)
	sh tests/fuzz/run.sh $(BUILD)/fuzz $(FUZZ_SECONDS) $(FUZZERS)

ALL_C := $(SOURCES) $(call for_system,$(wildcard tests/*/*.c))
SCRIPTS := .ci/run $(wildcard .ci/*.sh tests/*.sh tests/*/*.sh)

lint: ## check the format, and run the compiler's warnings and the static analysers
	clang-format --dry-run --Werror $(wildcard src/*/*.c tests/*/*.c include/*/*/*.h tests/*/*.h)
	$(MAKE) BUILD=$(BUILD)/lint CFLAGS='-O2 -Werror' $(patsubst %.c,$(BUILD)/lint/%.o,$(ALL_C))
	printf '%s\n' $(ALL_C) | xargs -P 2 -I {} clang-tidy --quiet {} -- $(LANGUAGE) -Itests/support
	cppcheck --quiet --error-exitcode=1 --std=c11 --enable=warning,style,performance,portability \
		--inline-suppr -Iinclude -D__x86_64__ -D__linux__ -DDEBUG_ASSERTIONS src
	shellcheck -x $(SCRIPTS) src/cli/completions/bptree.bash
	sh tests/unchecked_lists.sh $(SCRIPTS)
	mandoc -Tlint src/cli/bptree.1
	sh tests/layers.sh $(BUILD)/lint

$(BUILD)/stopwatch: $(BUILD)/tests/bench/stopwatch.o
	$(LINK) -o $@ $^

$(BUILD)/lmdb_driver: $(BUILD)/tests/bench/lmdb_driver.o $(MODULES)
	$(LINK) -o $@ $^ -llmdb

bench: $(BINARY) $(BUILD)/make_rows $(BUILD)/stopwatch ## time whole runs beside LMDB and sqlite3
	@$(MAKE) -s $(BUILD)/lmdb_driver >/dev/null 2>&1 || rm -f $(BUILD)/lmdb_driver
	@sh tests/bench/run.sh $(BINARY) $(BUILD)
