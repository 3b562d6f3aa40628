# The public libraries, the manual, installing and packages. Included by tools/build.mk.

VERSION := $(shell sed -n 's/.*FOOTFALL_VERSION "\(.*\)"/\1/p' core/version.h)
# Changes only if a program built against an older header would stop working.
SONAME := libfootfall.so.0
SHARED_FILE := libfootfall.so.$(VERSION)

# All that the public library may need. Linking it fails if its code comes to reach for more.
EMBEDDED_LIBRARIES = -lm -pthread

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
# The scripts read these from the environment, so that the shell never interprets their text.
export PREFIX BINDIR LIBDIR INCLUDEDIR DATADIR DESTDIR
PACKAGING = OUT=$(OUT) VERSION=$(VERSION) SONAME=$(SONAME) NEEDS='$(strip $(EMBEDDED_LIBRARIES))'

.PHONY: library installable install uninstall dist deb

library: $(OUT)/lib/libfootfall.a $(OUT)/lib/libfootfall.so ; @:
installable: program library $(OUT)/share/footfall.1 ; @:

# The API with just the objects that it reaches, and every other name made local, so that none can
# clash with a host's.
$(OUT)/objects/embedded.o: $(call objects,$(filter api/%,$(LIBRARY_SOURCES))) $(LIBRARY)
	@$(CC) -r -nostdlib -Wl,--force-group-allocation $^ -o $@
	@objcopy --wildcard --keep-global-symbol='footfall_*' $@

$(OUT)/lib/libfootfall.a: $(OUT)/objects/embedded.o
	@mkdir -p $(@D)
	@rm -f $@
	@$(AR) qcs $@ $<

$(OUT)/lib/libfootfall.so: $(OUT)/objects/embedded.o
	@echo "link $@" >&2
	@mkdir -p $(@D)
	@$(CC) -shared $(CFLAGS) $(INSTRUMENT) $(LDFLAGS) $< -o $(@D)/$(SHARED_FILE) \
		-Wl,--as-needed,--no-undefined,-soname,$(SONAME) $(EMBEDDED_LIBRARIES)
	@ln -sf $(SHARED_FILE) $(@D)/$(SONAME)
	@ln -sf $(SONAME) $@

$(OUT)/share/footfall.1: $(OUT)/footfall $(wildcard tools/packaging/manual*)
	@mkdir -p $(@D)
	@tools/packaging/manual.sh $< >$@

install: installable
	@$(PACKAGING) tools/packaging/install.sh install

uninstall:
	@$(PACKAGING) tools/packaging/install.sh uninstall

dist:
	@$(PACKAGING) tools/packaging/dist.sh

deb: installable
	@$(PACKAGING) MUJOCO=$(MUJOCO) MPI=$(MPI) HDF5=$(HDF5) tools/packaging/deb.sh
