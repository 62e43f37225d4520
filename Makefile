# make: the command and the libraries.  make demo, make test [DATA=folder], make lint, make clean,
# make install [PREFIX=folder] [DESTDIR=folder], make uninstall, make dist.
# BUILD=folder keeps a second build apart; SANITIZE=-fsanitize=... instruments all of it.
BUILD ?= build
ifeq ($(origin CC),default)
CC := gcc
endif
ifeq ($(origin FC),default)
FC := gfortran
endif
CFLAGS ?= -O2 -g
FFLAGS ?= -O2 -g

VERSION := $(shell sed -n 's/^.define MINOS_VERSION "\(.*\)"/\1/p' c/include/minos.h)
SONAME := libminos.so.1

# Contraction is off so that a listing is the same at any optimisation level. Z holds arrays of
# several types in turn, so type-based aliasing rules do not apply.
C_NEEDS := -std=c11 -D_GNU_SOURCE -I. -Ic -Ic/include -fPIC -ffp-contract=off \
	-fno-strict-aliasing -fno-math-errno -fno-semantic-interposition \
	-Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes $(WERROR) $(SANITIZE)
F_NEEDS := -std=f2018 -fall-intrinsics -fimplicit-none -fPIC -ffp-contract=off -J$(BUILD) \
	-Wall -Wextra -Wno-unused-dummy-argument $(WERROR) $(SANITIZE)
LIBS := -lgfortran -lm -ldl $(SANITIZE)
ifeq ($(shell pkg-config --exists zlib 2>/dev/null && echo yes),yes)
C_NEEDS += -DHAVE_ZLIB $(shell pkg-config --cflags zlib)
LIBS += $(shell pkg-config --libs zlib)
endif

objects = $(patsubst %,$(BUILD)/obj/%.o,$(basename $(1)))
CLI_SOURCES := $(wildcard c/cli/*.c c/cli/*/*.c c/cli/*/*/*.c)
LIB_SOURCES := $(filter-out $(CLI_SOURCES),$(wildcard c/*/*.c c/*/*/*.c compat/*.c fortran/*.f90))
LIB_OBJECTS := $(call objects,$(LIB_SOURCES))
MAIN_OBJECT := $(call objects,fortran/main.f90)

.PHONY: all demo clean
.DELETE_ON_ERROR:
all: $(BUILD)/minos $(BUILD)/libminos.a $(BUILD)/libminos.so $(BUILD)/include/minos.h

$(BUILD)/libminos.a: $(LIB_OBJECTS)
	rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/$(SONAME): $(LIB_OBJECTS) c/include/exports.map
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME),--version-script=c/include/exports.map \
		-o $@ $(LIB_OBJECTS) $(LIBS)

$(BUILD)/libminos.so: $(BUILD)/$(SONAME)
	ln -sf $(SONAME) $@

# The command offers the routines that it loads all that the library would.
$(BUILD)/minos: $(call objects,$(CLI_SOURCES)) $(filter-out $(MAIN_OBJECT),$(LIB_OBJECTS))
	$(CC) $(CFLAGS) $(LDFLAGS) -rdynamic -o $@ $^ $(LIBS)

$(BUILD)/include/minos.h: c/include/minos.h
	@mkdir -p $(@D)
	cp $< $@

# A main program's options rule every I/O statement of the run, so these are the users' own.
$(MAIN_OBJECT): F_NEEDS += -std=legacy -fno-backtrace -ffpe-summary=none

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(C_NEEDS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/obj/%.o: %.f90
	@mkdir -p $(@D)
	$(FC) $(F_NEEDS) $(FFLAGS) -c -o $@ $<

demo: $(BUILD)/minos
	$(BUILD)/minos decks/weapons/weapons.spc decks/weapons/calcfg.f

clean:
	rm -rf $(BUILD)

# Each folder's own targets: tests, benchmarks, validation, installation.
include $(wildcard */*.mk */*/*.mk)
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
