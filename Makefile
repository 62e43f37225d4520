# make: the command and the library.  make demo, make test [DATA=folder], make lint, make clean.
BUILD ?= build
ifeq ($(origin CC),default)
CC := gcc
endif
ifeq ($(origin FC),default)
FC := gfortran
endif
CFLAGS ?= -O2 -g
FFLAGS ?= -O2 -g

# Contraction is off so that a listing is the same at any optimisation level. Z holds arrays of
# several types in turn, so type-based aliasing rules do not apply.
C_NEEDS := -std=c11 -D_GNU_SOURCE -I. -Ic -Ic/include -fPIC -ffp-contract=off \
	-fno-strict-aliasing -fno-math-errno -fno-semantic-interposition \
	-Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes $(WERROR)
F_NEEDS := -std=f2018 -fimplicit-none -fPIC -ffp-contract=off -J$(BUILD) -Wall -Wextra $(WERROR)
LIBS := -lgfortran -lm -ldl
ifeq ($(shell pkg-config --exists zlib 2>/dev/null && echo yes),yes)
C_NEEDS += -DHAVE_ZLIB $(shell pkg-config --cflags zlib)
LIBS += $(shell pkg-config --libs zlib)
endif

objects = $(patsubst %,$(BUILD)/obj/%.o,$(basename $(1)))
CLI_SOURCES := $(wildcard c/cli/*.c c/cli/*/*.c)
LIB_SOURCES := $(filter-out $(CLI_SOURCES),$(wildcard c/*/*.c c/*/*/*.c compat/*.c fortran/*.f90))
LIB_OBJECTS := $(call objects,$(LIB_SOURCES))

.PHONY: all demo clean
all: $(BUILD)/minos $(BUILD)/libminos.a

$(BUILD)/libminos.a: $(LIB_OBJECTS)
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/minos: $(call objects,$(CLI_SOURCES)) $(BUILD)/libminos.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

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
include $(wildcard */*.mk tests/*/*.mk)
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
