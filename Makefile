# `make help` lists the targets. CC, CPPFLAGS, CFLAGS and LDFLAGS add to what the build needs.

CFLAGS ?= -O2 -g
PREFIX ?= /usr/local
BUILD ?= build
BINARY ?= bptree
FUZZ_CC ?= clang
FUZZ_SECONDS ?= 600

VERSION := $(shell sed -n 's/.*"bptree \([0-9.]*\)\\n".*/\1/p' src/cli/help.c)
LANGUAGE := -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Iinclude
WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes -Wwrite-strings -Wformat=2 -Wundef -Wvla
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -pthread $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS)

objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
SOURCES := $(sort $(wildcard src/*/*.c))
MODULES := $(call objects,$(filter-out src/cli/main.c,$(SOURCES)))

.PHONY: all demo install uninstall dist clean help FORCE
.DELETE_ON_ERROR:

all: $(BINARY) ## build ./bptree

$(BINARY): $(call objects,$(SOURCES))
	$(LINK) -o $@ $^

$(BUILD)/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) $(TEST_INCLUDES) -MMD -MP -c -o $@ $<

# Rewritten only when the flags change, which then rebuilds everything.
$(BUILD)/flags: export FLAGS = $(COMPILE) $(LDFLAGS)
$(BUILD)/flags: FORCE
	@mkdir -p $(@D)
	@printf '%s\n' "$$FLAGS" | cmp -s - $@ || printf '%s\n' "$$FLAGS" >$@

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
	install -m 755 $(BINARY) "$(ROOT)/bin/bptree"
	for item in $(INSTALLED_DATA); do \
		install -d "$(ROOT)/$$(dirname "$${item#*:}")" && \
		install -m 644 "$${item%:*}" "$(ROOT)/$${item#*:}" || exit; \
	done

uninstall: ## remove what install put there
	rm -f "$(ROOT)/bin/bptree"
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
	@sed -n 's/^\([a-z]*\):.*## /\1|/p' Makefile tests/tests.mk | \
		awk -F '|' '{ printf "make %-10s %s\n", $$1, $$2 }'

include tests/tests.mk
-include $(wildcard $(BUILD)/src/*/*.d $(BUILD)/tests/*/*.d)
