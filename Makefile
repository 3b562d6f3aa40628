# What users type. How things are compiled is in core/build.mk.

DATA ?= ped1
MODEL ?= natural
RECIPE ?= natural
POLICY ?= my-$(RECIPE)
DB ?= $(or $(FOOTFALL_DB),footfall.db)
REPORT ?= report

ifneq ($(wildcard ../shared/mirror),)
export FOOTFALL_MIRROR ?= $(abspath ../shared/mirror)
endif

MAKEFLAGS += --no-print-directory
JOBS ?= $(shell nproc)
BUILD = $(MAKE) -f core/build.mk $(if $(findstring -j,$(MAKEFLAGS)),,-j$(JOBS))
NEED = $(if $(filter skip,$(PACKAGES)),true,.ci/install-packages)

.PHONY: all test lint format clean

all:
	@$(NEED) build
	@$(BUILD) program

# SUITE=name runs one suite.
test:
	@$(NEED) build test
	@$(BUILD) program tests
	@$(BUILD) VARIANT=sanitized program tests
	$(if $(SUITE),CK_RUN_SUITE=$(SUITE)) build/footfall-tests
	$(if $(SUITE),CK_RUN_SUITE=$(SUITE)) build/sanitized/footfall-tests

lint:
	@$(NEED) build lint
	@$(BUILD) lint

format:
	@$(BUILD) format

clean:
	rm -rf build
