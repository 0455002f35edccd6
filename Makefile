# `make help` lists the targets. CC, CPPFLAGS, CFLAGS and LDFLAGS add to what the build needs.
# V=1 shows the commands.

SYSTEM := $(if $(filter %mingw32 %windows-gnu,$(shell $(CC) -dumpmachine 2>/dev/null)),windows,posix)
ifeq ($(SYSTEM),windows)
EXE := .exe
SYSTEM_CFLAGS := -D__USE_MINGW_ANSI_STDIO=1
else
SYSTEM_CFLAGS := -pthread
SYSTEM_LDFLAGS := -pthread
endif

CFLAGS ?= -O2 -g
PREFIX ?= /usr/local
BUILD ?= build
BINARY ?= bptree$(EXE)
WINDOWS_CC ?= x86_64-w64-mingw32-gcc
STRIP ?= strip
FUZZ_CC ?= clang
FUZZ_SECONDS ?= 600

VERSION := $(shell sed -n 's/.*"bptree \([0-9.]*\)\\n".*/\1/p' src/cli/help.c)
LANGUAGE := -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Iinclude
WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes -Wwrite-strings -Wformat=2 -Wundef -Wvla
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(SYSTEM_CFLAGS) $(CPPFLAGS) $(CFLAGS)
LINK = $(call brief,LD,$@) $(CC) $(SYSTEM_LDFLAGS) $(CFLAGS) $(LDFLAGS)

# $(call brief,VERB,FILE) starts a command, and is printed in its place.
ifeq ($(V),1)
brief =
else ifneq ($(findstring s,$(firstword -$(MAKEFLAGS))),)
brief = @
else
brief = @echo '  $(1) $(2)';
endif
MAKEFLAGS += --no-print-directory

objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
# $(call for_system,FILES) drops those whose names start with another system's.
OTHER_SYSTEM := $(filter-out $(SYSTEM),posix windows)
for_system = $(sort $(foreach file,$(1),$(if $(findstring /$(OTHER_SYSTEM)_,$(file)),,$(file))))
SOURCES := $(call for_system,$(wildcard src/*/*.c))
MODULES := $(call objects,$(filter-out src/cli/main.c,$(SOURCES)))

.PHONY: all windows handout demo install install-strip uninstall dist clean help FORCE
.DELETE_ON_ERROR:

all: $(BINARY) ## build ./bptree

# On Windows, -static keeps the compiler's own libraries from being needed at run time.
$(BINARY): $(call objects,$(SOURCES))
	$(LINK) $(if $(EXE),-static) -o $@ $^

$(BUILD)/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(call brief,CC,$<) $(COMPILE) $(TEST_INCLUDES) -MMD -MP -c -o $@ $<

# Rewritten only when the flags change, which then rebuilds everything.
$(BUILD)/flags: export FLAGS = $(COMPILE) $(LDFLAGS)
$(BUILD)/flags: FORCE
	@mkdir -p $(@D)
	@printf '%s\n' "$$FLAGS" | cmp -s - $@ || printf '%s\n' "$$FLAGS" >$@

WINDOWS = $(BUILD)/windows
MAKE_WINDOWS = $(MAKE) BUILD=$(WINDOWS) BINARY=$(WINDOWS)/bptree.exe \
	CC='$(WINDOWS_CC) -specs=$(WINDOWS)/ucrt.specs -D_UCRT'

windows: $(WINDOWS)/ucrt.specs ## cross-build build/windows/bptree.exe (needs MinGW-w64's gcc)
	+@$(MAKE_WINDOWS)

# Links the C library of Windows 10 and later, where the compiler would take the old one.
$(WINDOWS)/ucrt.specs:
	@mkdir -p $(@D)
	$(call brief,GEN,$@) $(WINDOWS_CC) -dumpspecs >$@.old && sed 's/-lmsvcrt/-lucrt/' $@.old >$@

HANDOUT = $(BUILD)/bptree-$(VERSION)-windows
# Without the backspaces that make type bold, and with the line ends of Windows.
WINDOWS_TEXT = awk '{ gsub(".\010", ""); printf "%s\r\n", $$0 }'

# MinGW-w64's runtime is linked into bptree.exe, and its licences ask that their notices go along.
MINGW_NOTICES ?= $(firstword $(wildcard /usr/share/doc/mingw-w64-common/copyright \
	$(MINGW_PREFIX)/share/licenses/crt/COPYING.MinGW-w64-runtime.txt))

handout: windows ## a folder for students on Windows: bptree.exe, licences, manual (needs mandoc)
	@test -s '$(MINGW_NOTICES)' || { echo "Cannot find the licence of MinGW-w64's runtime:" \
		'add MINGW_NOTICES=path/to/COPYING.MinGW-w64-runtime.txt' >&2; exit 1; }
	rm -rf $(HANDOUT)
	mkdir $(HANDOUT)
	"$$($(WINDOWS_CC) -print-prog-name=strip)" -o $(HANDOUT)/bptree.exe $(WINDOWS)/bptree.exe
	$(WINDOWS_TEXT) LICENSE >$(HANDOUT)/LICENSE.txt
	$(WINDOWS_TEXT) '$(MINGW_NOTICES)' >$(HANDOUT)/LICENSE-MinGW-w64.txt
	mandoc -T ascii -I os='bptree $(VERSION)' src/cli/bptree.1 >$(WINDOWS)/manual
	$(WINDOWS_TEXT) $(WINDOWS)/manual >$(HANDOUT)/manual.txt

demo: $(BINARY) ## build, then show the five commands on the sample
	@sh tests/demo.sh $(BINARY) $(BUILD)/demo

ROOT = $(DESTDIR)$(PREFIX)
# Each is SOURCE:DESTINATION.
INSTALLED_DATA := src/cli/bptree.1:share/man/man1/bptree.1 \
	src/cli/completions/bptree.bash:share/bash-completion/completions/bptree \
	src/cli/completions/bptree.zsh:share/zsh/site-functions/_bptree \
	src/cli/completions/bptree.fish:share/fish/vendor_completions.d/bptree.fish

install: $(BINARY) ## install the binary, man page and completions under DESTDIR and PREFIX
	install -d "$(ROOT)/bin"
	install -m 755 $(BINARY) "$(ROOT)/bin/bptree$(EXE)"
	for item in $(INSTALLED_DATA); do \
		install -d "$(ROOT)/$$(dirname "$${item#*:}")" && \
		install -m 644 "$${item%:*}" "$(ROOT)/$${item#*:}" || exit; \
	done

install-strip: install ## the same, with a binary that has no debugging information
	$(STRIP) "$(ROOT)/bin/bptree$(EXE)"

uninstall: ## remove what install put there
	rm -f "$(ROOT)/bin/bptree$(EXE)"
	for item in $(INSTALLED_DATA); do rm -f "$(ROOT)/$${item#*:}" || exit; done

dist: ## make a source archive in build/
	rm -rf $(BUILD)/bptree-$(VERSION)
	mkdir -p $(BUILD)/bptree-$(VERSION)
	cp -R src include tests Makefile README.md LICENSE .ci .clang-format .clang-tidy \
		$(BUILD)/bptree-$(VERSION)
	cd $(BUILD) && tar -czf bptree-$(VERSION).tar.gz bptree-$(VERSION)
	rm -rf $(BUILD)/bptree-$(VERSION)

clean: ## remove all that was built
	rm -rf $(BUILD) $(BINARY)

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.*## /\1|/p' Makefile tests/tests.mk | \
		awk -F '|' '{ printf "make %-14s %s\n", $$1, $$2 }'

include tests/tests.mk
-include $(wildcard $(BUILD)/src/*/*.d $(BUILD)/tests/*/*.d)
