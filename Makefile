# What users type. Each stage first does what it depends on. How things are compiled is in
# tools/build.mk.

DATA ?= ped1
MODEL ?= natural
RECIPE ?= natural
POLICY ?= my-$(RECIPE)
SEED ?= 1
DB ?= $(or $(FOOTFALL_DB),footfall.db)
REPORT ?= report
# Recipes read these from the environment, so that the shell never interprets their text.
export DATA MODEL RECIPE POLICY SEED DB REPORT AREA

ifneq ($(wildcard ../shared/mirror),)
export FOOTFALL_MIRROR ?= $(abspath ../shared/mirror)
endif

MAKEFLAGS += --no-print-directory
JOBS ?= $(shell nproc)
PARALLEL = $(if $(findstring -j,$(MAKEFLAGS)),,-j$(JOBS))
BUILD = $(MAKE) -f tools/build.mk $(PARALLEL)
NEED = $(if $(filter skip,$(PACKAGES)),true,tools/install-packages)

FOOTFALL = build/footfall --db "$$DB"
# The studies would take it for the path of a program.
unexport FOOTFALL
LEARN = $(FOOTFALL) learn --recipe "$$RECIPE" --name "$$POLICY"
RUNS = $$($(FOOTFALL) list --runs $$DATA)
RUN_NAME = "$$data-$$(basename "$$MODEL" .policy)"

# Every evaluate/studies/NAME.sh is a target, but for common.sh and the helpers, whose names hold
# an underscore.
SCRIPTS = $(basename $(notdir $(wildcard evaluate/studies/*.sh)))
STUDY_TARGETS = $(foreach name,$(filter-out common,$(SCRIPTS)),$(if $(findstring _,$(name)),,$(name)))

.PHONY: all ingest characterize env fit learn simulate evaluate measure export list $(STUDY_TARGETS) \
	test test-plain test-sanitized test-compilers test-platforms npm csharp \
	lint format bench fuzz clean install uninstall \
	dist deb distcheck

# A stage needs only the program. Plain `make` also builds the libraries and the man page.
all:
	@$(NEED) build
	@$(BUILD) $(if $(filter-out all,$(MAKECMDGOALS)),program,installable)

$(STUDY_TARGETS): all
	@evaluate/studies/$@.sh

ingest: all
	@$(FOOTFALL) ingest --if-missing $$DATA

characterize: ingest
	@$(FOOTFALL) characterize $$DATA

env: characterize
	@for data in $(RUNS); do $(FOOTFALL) env "$$data" $(FLAGS) || exit; done

# Ends with a new crowd as long as the recording, and its report. FLAGS go to simulate.
fit: characterize
	@for data in $(RUNS); do \
		mkdir -p "$$REPORT/$$data-new" && \
		$(FOOTFALL) fit "$$data" --output "$$REPORT/$$data-new/place.scenario" && \
		$(FOOTFALL) env "$$data-place" --picture "$$REPORT/$$data-new/place.png" >/dev/null && \
		$(FOOTFALL) simulate "$$data-place" --name "$$data-new" --seed "$$SEED" $(FLAGS) && \
		$(FOOTFALL) evaluate "$$data" "$$data-new" --report "$$REPORT/$$data-new" || exit; \
	done

# DATA names tracks. A recipe that learns from clips gets its own, and one that needs no data none.
# So does a recipe that names sets, unless DATA is given.
learn: all
	@inputs=$$($(LEARN) --show-inputs --csv) || exit; \
	inputs=$$(echo "$$inputs" | tail -n 1 | tr -d '"\r'); \
	own=$$(echo "$${inputs#*,}" | tr , ' '); \
	$(if $(filter file,$(origin DATA)),[ "$$(echo $$own)" = "$$(echo $$($(FOOTFALL) list --runs $$own))" ] || DATA=$$own;) \
	case $$inputs in \
	tracks,*) $(FOOTFALL) ingest --if-missing $$DATA && $(FOOTFALL) characterize $$DATA && \
		set -- --data "$$(echo $$DATA | tr ' ' ,)" ;; \
	clips,?*) $(FOOTFALL) ingest --if-missing $$own ;; \
	esac && \
	$(LEARN) --seed "$$SEED" "$$@" $(if $(MINUTES),--minutes $(MINUTES)) \
		$(if $(STEPS),--steps $(STEPS)) $(FLAGS)

simulate: characterize
	@for data in $(RUNS); do \
		$(FOOTFALL) simulate "$$data" --model "$$MODEL" --name $(RUN_NAME) --seed "$$SEED" \
			$(FLAGS) || exit; \
	done

evaluate: simulate
	@for data in $(RUNS); do \
		$(FOOTFALL) evaluate "$$data" $(RUN_NAME) --report "$$REPORT/$$data" || exit; \
	done

measure: ingest
	@for data in $(RUNS); do $(FOOTFALL) measure "$$data" --area "$$AREA" $(FLAGS) || exit; done

export: all
	@$(FOOTFALL) ingest --if-missing $$DATA >&2
	@for data in $(RUNS); do $(FOOTFALL) export "$$data" $(FLAGS) || exit; done

list: all
	@$(FOOTFALL) list

# SUITE=name runs one suite.
RUN_TESTS = TEST_JOBS=$(JOBS) $(if $(SUITE),CK_RUN_SUITE=$(SUITE))

test test-plain:
	@$(NEED) build test
	@$(BUILD) program tests installable
	@echo "Running the tests, $(JOBS) at a time."
	@$(RUN_TESTS) build/footfall-tests

# The same under AddressSanitizer and UBSan, which takes several times as long.
test-sanitized:
	@$(NEED) build test
	@$(BUILD) VARIANT=sanitized program tests
	@echo "Running the sanitized tests, $(JOBS) at a time."
	@$(RUN_TESTS) build/sanitized/footfall-tests

# Builds with the oldest GCC that is supported and with clang, and runs the suites that would show
# a difference between compilers.
COMPILERS ?= gcc-11 clang
test-compilers:
	@$(NEED) build test compilers
	@for compiler in $(COMPILERS); do \
		$(BUILD) VARIANT=$$compiler CC=$$compiler CFLAGS="-O1 -Werror" program library tests || exit; \
		for suite in release released_header network; do \
			TEST_JOBS=$(JOBS) CK_RUN_SUITE=$$suite build/$$compiler/footfall-tests || exit; \
		done; \
	done

# The library on Windows, ARM and WebAssembly, and its bindings. ONLY names some of those.
test-platforms: all
	@$(NEED) platforms npm csharp python
	@JOBS=$(JOBS) tests/platforms/run.sh $(ONLY)

npm csharp:
	@$(NEED) $@
	@JOBS=$(JOBS) tools/packaging/binding.sh $@

lint:
	@$(NEED) build lint
	@$(BUILD) lint

format:
	@$(BUILD) format

bench: all
	@$(NEED) bench
	@$(BUILD) benchmarks
	@tests/bench/all.sh $(BENCH)

# FUZZ=name fuzzes one parser.
fuzz:
	@$(NEED) build fuzz
	@tests/fuzz/run.sh $(or $(SECONDS),120) $(FUZZ)

# PREFIX and DESTDIR say where; see docs/start.md.
install:
	@$(NEED) build
	@$(BUILD) install

uninstall dist:
	@$(BUILD) $@

# The package has only the optional parts that are asked for, as in `make deb MUJOCO=yes`, whatever
# this machine has installed.
DEB_PARTS = $(foreach part,MUJOCO MPI HDF5,$(part)=$(or $($(part)),no))

deb:
	@$(NEED) build deb
	@$(BUILD) VARIANT=deb $(DEB_PARTS) deb

# Builds everything for the deb, the tarball and a clone, so it is not part of `test`.
distcheck: dist deb
	@$(BUILD) program
	@tests/tools/distcheck.sh

clean:
	rm -rf build
