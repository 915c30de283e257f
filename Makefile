# PROFILE is the cargo profile that is built, run and installed. TEST_PROFILE is the one that is tested.
PROFILE ?= release
TEST_PROFILE ?= dev
PREFIX ?= /usr/local
CARGO ?= cargo
SOAK_SECONDS ?= 300
FUZZ_SECONDS ?= 600

BUILD := $(or $(CARGO_TARGET_DIR),target)/$(patsubst dev,debug,$(PROFILE))
TEST_BUILD := $(or $(CARGO_TARGET_DIR),target)/$(patsubst dev,debug,$(TEST_PROFILE))
QUICK_MEMORY_CASES := $(addprefix tests/cases/,core/weak-references.m core/blocks-capture.m runtime/dealloc-reentry.m \
  core/exceptions-and-synchronized.m dynamic/kvo-callbacks-and-lifetimes.m events/operation-dependencies.m)

.PHONY: all run test test-programs test-memory test-memory-quick soak fuzz lint bench install uninstall dist clean

all:
	@scripts/prerequisites build
	$(CARGO) build --locked --profile $(PROFILE) --package ironstep-cli --package ironstep-library

run: all
	@scripts/prerequisites run
	"$(BUILD)/ironstep" run examples/stored-property.m

# One build with the tests' own features serves both steps.
test:
	@scripts/prerequisites test
	$(CARGO) build --locked --profile $(TEST_PROFILE) --workspace --all-targets
	IRONSTEP_LIBRARY_IS_BUILT=1 $(CARGO) test --locked --profile $(TEST_PROFILE) --workspace --no-fail-fast

# Runs tests/cases against the optimised library, which is the one that ships.
test-programs: all
	@scripts/prerequisites test
	IRONSTEP_UNDER_TEST="$$(realpath "$(BUILD)/ironstep")" $(CARGO) test --locked --workspace --test programs

# docs/hardening.md describes these four.
test-memory: all
	@scripts/prerequisites test
	scripts/check-memory "$(BUILD)/ironstep" address
	scripts/check-memory "$(BUILD)/ironstep" valgrind

test-memory-quick:
	@scripts/prerequisites test
	$(CARGO) build --locked --profile $(TEST_PROFILE) --workspace --all-targets
	scripts/check-memory "$(TEST_BUILD)/ironstep" address $(QUICK_MEMORY_CASES)
	scripts/check-memory "$(TEST_BUILD)/ironstep" valgrind $(QUICK_MEMORY_CASES)

soak: all
	@scripts/prerequisites run
	"$(BUILD)/ironstep" run --release tests/soak/soak.m -- $(SOAK_SECONDS)

fuzz:
	@scripts/prerequisites test
	fuzz/build
	fuzz/run $(FUZZ_SECONDS)

lint:
	@scripts/prerequisites lint
	scripts/lint

# PEER is another runtime's compiler command, and PEER_LIBS its libraries.
bench: all
	@scripts/prerequisites bench
	bench/run "$(BUILD)"

# `sudo make install` has no cargo on its PATH, and installs what `make` has built.
install: $(if $(shell command -v $(CARGO)),all)
	packaging/install "$(BUILD)" "$(DESTDIR)$(PREFIX)"

uninstall:
	cd "$(DESTDIR)$(PREFIX)" && rm -rf bin/ironstep include/ironstep share/doc/ironstep \
	  lib/libironstep.so lib/libironstep.so.0 lib/ironstep-start.o lib/pkgconfig/ironstep.pc \
	  share/bash-completion/completions/ironstep share/fish/vendor_completions.d/ironstep.fish \
	  share/zsh/site-functions/_ironstep

dist: all
	packaging/dist "$(BUILD)" dist

clean:
	$(CARGO) clean
	rm -rf dist
