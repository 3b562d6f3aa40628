# Compiles and lints. The top Makefile runs this once the packages are in place, because the flags
# below come from those packages. VARIANT=sanitized builds with ASan and UBSan.

OUT := build$(if $(VARIANT),/$(VARIANT))
LIBRARY_FOLDERS := core db ingest characterize env learn evaluate api datasets
SOURCE_FOLDERS := $(LIBRARY_FOLDERS) cli include tests tools docs

find = $(sort $(shell find $(wildcard $(1)) /dev/null -type f \( $(2) \)))
LIBRARY_SOURCES := $(call find,$(LIBRARY_FOLDERS),-name '*.c')
CLI_SOURCES := $(call find,cli,-name '*.c')
BENCH_SOURCES := $(call find,tests/bench,-name '*.c')
FUZZ_SOURCES := $(call find,tests/fuzz,-name '*.c')
TEST_SOURCES := $(filter-out $(BENCH_SOURCES) $(FUZZ_SOURCES) tests/platforms/%,$(call find,tests,-name '*.c'))
C_SOURCES := $(call find,$(SOURCE_FOLDERS),-name '*.c')
C_HEADERS := $(call find,$(SOURCE_FOLDERS),-name '*.h')
SHELL_SCRIPTS := $(wildcard .ci/*) tools/install-packages $(call find,$(SOURCE_FOLDERS),-name '*.sh')
PYTHON_SCRIPTS := $(call find,$(SOURCE_FOLDERS),-name '*.py')
NUMPY_SCRIPTS := $(filter api/python/% tests/platforms/test_%,$(PYTHON_SCRIPTS))
JAVASCRIPT := $(call find,$(SOURCE_FOLDERS),-name '*.js')
RESOURCES := $(call find,$(filter-out api,$(LIBRARY_FOLDERS)) cli, \
	-name '*.sql' -o -name '*.ini' -o -name '*.wkt' \
	-o -name '*.scenario' -o -name '*.policy' -o -name '*.html' -o -name '*.css' -o -name '*.js' \
	-o -name '*.json')

# Open MPI is used where it is installed; MPI=no leaves it out.
MPI ?= $(shell pkg-config --exists ompi-c && echo yes)
# Likewise MuJoCo, which has no pkg-config file; MUJOCO=no leaves it out. Only the version that the
# gaits were trained in is used: in 3.1 walkers fall through the floor, and 3.2 does not compile.
MUJOCO_WANTED := 222
MUJOCO_FOUND := $(shell $(CC) $(CPPFLAGS) -E -dM -include mujoco/mujoco.h -x c /dev/null 2>/dev/null | \
	awk '$$2 == "mjVERSION_HEADER" { print $$3 }')
MUJOCO_UNSUITED := $(if $(filter no,$(MUJOCO)),,$(filter-out $(MUJOCO_WANTED),$(MUJOCO_FOUND)))
MUJOCO_REASON = physical walkers are known to work only with MuJoCo 2.2.2, and the header here is \
	of version $(MUJOCO_UNSUITED); point CPPFLAGS and LDFLAGS at 2.2.2
MUJOCO ?= $(if $(filter $(MUJOCO_WANTED),$(MUJOCO_FOUND)),yes)
ifneq ($(and $(filter yes,$(MUJOCO)),$(MUJOCO_UNSUITED)),)
$(error $(MUJOCO_REASON), or give MUJOCO=no)
endif
# And HDF5, for the Juelich archive's files; HDF5=no leaves it out.
HDF5 ?= $(shell pkg-config --exists hdf5 && echo yes)
HDF5_FLAGS := $(if $(filter yes,$(HDF5)),-DFOOTFALL_HDF5 \
	$(patsubst -I%,-isystem %,$(shell pkg-config --cflags hdf5)))
LIBRARIES := sqlite3 openblas zlib inih jansson cairo expat libjpeg libmicrohttpd \
	$(if $(filter yes,$(MPI)),ompi-c)

CFLAGS ?= -O2 -g
# Members that a nested initializer leaves out are zero on purpose. GCC accepts that; clang warns.
# It also warns where it leaves a `simd` loop unvectorized, as it may below -O2.
CLANG_WARNINGS := -Wno-missing-field-initializers -Wno-pass-failed
WARNINGS := -Wall -Wextra$(if $(findstring clang,$(shell $(CC) --version)), $(CLANG_WARNINGS))
STRICT := $(WARNINGS) -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 \
	-Wundef -Wvla -Wwrite-strings -Werror
# No contraction into fused multiply-adds: results must not depend on the instruction set chosen.
LANGUAGE := -std=c11 -D_GNU_SOURCE -fopenmp -fno-math-errno -fno-trapping-math -ffp-contract=off \
	-I. -I$(OUT)/generated $(if $(filter yes,$(MPI)),-DFOOTFALL_MPI) \
	$(if $(filter yes,$(MUJOCO)),-DFOOTFALL_MUJOCO) \
	$(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(LIBRARIES)))
ifeq ($(VARIANT),sanitized)
INSTRUMENT := -O1 -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
endif
COMPILE := $(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) $(INSTRUMENT)
# What may end up in the shared library. Its calls within itself stay direct.
SHAREABLE := core/% env/% learn/% api/% $(OUT)/generated/%
POSITION_INDEPENDENT := -fPIC -fno-semantic-interposition
LINK = $(CC) -fopenmp $(CFLAGS) $(INSTRUMENT) $(LDFLAGS) -Wl,--as-needed $^ -o $@ \
	$(shell pkg-config --libs $(LIBRARIES) $(if $(HDF5_FLAGS),hdf5)) \
	$(if $(filter yes,$(MUJOCO)),-lmujoco) -lgeos_c -lcsv -lm

objects = $(patsubst %.c,$(OUT)/objects/%.o,$(1))
LIBRARY := $(OUT)/libfootfall.a

.PHONY: program tests benchmarks lint format always
.DELETE_ON_ERROR:
.SECONDARY:

program: $(OUT)/footfall ; @:
tests: $(OUT)/footfall-tests ; @:
benchmarks: $(patsubst tests/bench/%.c,$(OUT)/bench/%,$(BENCH_SOURCES)) ; @:

$(OUT)/footfall: $(call objects,$(CLI_SOURCES)) $(LIBRARY)
	@$(if $(MUJOCO_UNSUITED),echo "Building without MuJoCo: $(MUJOCO_REASON)." >&2)
	@echo "link $@" >&2
	@$(LINK)

$(OUT)/footfall-tests: $(call objects,$(TEST_SOURCES)) $(LIBRARY)
	@echo "link $@" >&2
	@$(LINK) $(shell pkg-config --libs check)

$(OUT)/bench/%: $(OUT)/objects/tests/bench/%.o $(LIBRARY)
	@mkdir -p $(@D)
	@$(LINK)

$(LIBRARY): $(call objects,$(LIBRARY_SOURCES) $(OUT)/generated/resources.c) $(OUT)/generated/files
	@rm -f $@
	@$(AR) qcs $@ $(filter %.o,$^)

$(OUT)/objects/%.o: %.c $(OUT)/generated/flags
	@mkdir -p $(@D)
	@$(COMPILE) $(if $(filter $(SHAREABLE),$<),$(POSITION_INDEPENDENT)) -MMD -MP -c $< -o $@

# Only these two files see HDF5.
USE_HDF5 := ingest/formats/hdf5 tests/ingest/test_hdf5
$(USE_HDF5:%=$(OUT)/objects/%.o): private COMPILE += $(HDF5_FLAGS)
$(USE_HDF5:%=$(OUT)/lint/%.c.ok): private LANGUAGE += $(HDF5_FLAGS)
$(USE_HDF5:%=$(OUT)/objects/%.o) $(USE_HDF5:%=$(OUT)/lint/%.c.ok): $(OUT)/generated/hdf5

# Each of these is rewritten only when its content changes, which rebuilds what it affects.
update = mkdir -p $(@D) && { echo '$(1)' | cmp -s - $@ || echo '$(1)' >$@; }
$(OUT)/generated/flags: always
	@$(call update,$(COMPILE) $(POSITION_INDEPENDENT))
$(OUT)/generated/hdf5: always
	@$(call update,$(HDF5_FLAGS))
$(OUT)/generated/files: always
	@$(call update,$(LIBRARY_SOURCES) $(RESOURCES))
$(OUT)/generated/suites.h: always
	@$(call update,$(patsubst test_%.c,SUITE(%),$(filter test_%,$(notdir $(TEST_SOURCES)))))

$(OUT)/generated/resources.c: tools/embed.sh $(RESOURCES) $(OUT)/generated/files
	@tools/embed.sh $(RESOURCES) >$@

$(OUT)/objects/tests/main.o $(OUT)/lint/tests/main.c.ok: $(OUT)/generated/suites.h

include tools/packaging/packaging.mk

# The examples include the header by its installed name.
$(OUT)/lint/docs/%.ok: private LANGUAGE += -Iinclude
$(OUT)/lint/tests/platforms/%.ok: private LANGUAGE += -Iinclude

# One stamp per file, so that linting again looks only at what changed. The analyser's budget per
# function is a tenth of its default, which keeps a full run to minutes.
$(OUT)/lint/%.ok: % .clang-tidy $(OUT)/generated/flags
	@mkdir -p $(@D)
	@$(CC) $(LANGUAGE) $(if $(filter tests/%,$<),$(WARNINGS) -Werror,$(STRICT)) -fsyntax-only \
		-MMD -MP -MT $@ -MF $(@:.ok=.d) $<
	@clang-tidy --quiet $< -- $(LANGUAGE) -fno-caret-diagnostics \
		-Xclang -analyzer-config -Xclang max-nodes=22500
	@touch $@

# NODE_PATH lets Debian's eslint find its modules under a Node.js that came from elsewhere.
lint: $(patsubst %,$(OUT)/lint/%.ok,$(C_SOURCES))
	clang-format --dry-run --Werror $$(find $(wildcard $(SOURCE_FOLDERS)) -name '*.[ch]')
	shellcheck -x $(SHELL_SCRIPTS)
	$(if $(PYTHON_SCRIPTS),flake8 --max-line-length 100 $(PYTHON_SCRIPTS))
	$(if $(PYTHON_SCRIPTS),mypy --strict --ignore-missing-imports --follow-imports skip \
		--no-site-packages --cache-dir $(OUT)/mypy $(filter-out $(NUMPY_SCRIPTS),$(PYTHON_SCRIPTS)))
	mypy --strict --ignore-missing-imports --cache-dir $(OUT)/mypy-numpy $(NUMPY_SCRIPTS)
	NODE_PATH=/usr/share/nodejs eslint --format unix $(JAVASCRIPT) $(wildcard tests/*/*.mjs)
	tsc --allowJs --checkJs --strict --noEmit --target es2019 --moduleDetection force \
		--skipLibCheck $(filter-out api/npm/%,$(JAVASCRIPT))
	tsc --project api/npm

format:
	@clang-format -i $(C_SOURCES) $(C_HEADERS)

-include $(call find,$(OUT)/objects $(OUT)/lint,-name '*.d')
