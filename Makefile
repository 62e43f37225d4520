# make: the command and the libraries.  make demo, make test [DATA=folder], make lint, make clean,
# make install [PREFIX=folder] [DESTDIR=folder], make uninstall, make dist.
# BUILD=folder keeps a second build apart; SANITIZE=-fsanitize=... instruments all of it;
# DEBUG=1 tests the kernels' pre- and postconditions;
# V=1 shows the commands; WITHOUT='zlib ...' leaves out optional libraries.
BUILD ?= build
ifeq ($(origin CC),default)
CC := gcc
endif
ifeq ($(origin FC),default)
FC := gfortran
endif
CFLAGS ?= -O2 -g
FFLAGS ?= -O2 -g

# A recipe starts with $(call say,VERB): one short line, unless V=1 asks for the commands instead.
ifeq ($(V),1)
say =
else
.SILENT:
say = $(if $(findstring s,$(firstword -$(MAKEFLAGS))),,echo '  $(1) $(or $(2),$@)')
endif

VERSION := $(shell sed -n 's/^.define MINOS_VERSION "\(.*\)"/\1/p' c/include/minos.h)
SONAME := libminos.so.1

# Contraction is off so that a listing is the same at any optimisation level. Z holds arrays of
# several types in turn, so type-based aliasing rules do not apply.
C_NEEDS := -std=c11 -D_GNU_SOURCE -I. -Ic -Ic/include -fPIC -ffp-contract=off \
	-fno-strict-aliasing -fno-math-errno -fno-semantic-interposition \
	-Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes $(WERROR) $(SANITIZE)
F_NEEDS := -std=f2018 -fall-intrinsics -fimplicit-none -fPIC -ffp-contract=off -J$(BUILD) \
	-Wall -Wextra -Wno-unused-dummy-argument $(WERROR) $(SANITIZE)
ifeq ($(DEBUG),1)
C_NEEDS += -DMINOS_DEBUG
endif
LIBS := -lgfortran -lm -ldl $(SANITIZE)
ifeq ($(filter zlib,$(WITHOUT))$(shell pkg-config --exists zlib 2>/dev/null && echo yes),yes)
C_NEEDS += -DHAVE_ZLIB $(shell pkg-config --cflags zlib)
LIBS += $(shell pkg-config --libs zlib)
endif

# Each folder that can use a library looks for it, and adds to C_NEEDS and LIBS or COMMAND_LIBS.
# Archives in BUNDLED go into libminos.a, so that a link by hand need not name them, and into the
# command, which then starts sooner.
include $(wildcard c/*/needs.make c/*/*/needs.make)

objects = $(patsubst %,$(BUILD)/obj/%.o,$(basename $(1)))
CLI_SOURCES := $(wildcard c/cli/*.c c/cli/*/*.c c/cli/*/*/*.c c/ampl/*.c c/ampl/*/*.c)
LIB_SOURCES := $(filter-out $(CLI_SOURCES),$(wildcard c/*/*.c c/*/*/*.c c/*/*/*/*.c \
	compat/*.c compat/*/*.c fortran/*.f90))
LIB_OBJECTS := $(call objects,$(LIB_SOURCES))
MAIN_OBJECT := $(call objects,fortran/main.f90)

.PHONY: all demo clean
.DELETE_ON_ERROR:
all: $(BUILD)/minos $(BUILD)/libminos.a $(BUILD)/libminos.so $(BUILD)/include/minos.h

# Nothing calls what a deck gains from c/minos5, so in the archive it is one member with GO and MINOS.
DECK_OBJECTS := $(call objects,c/library/run_go.c c/minos5/deck.c)
$(BUILD)/obj/run_deck.o: $(DECK_OBJECTS)
	$(call say,LD)
	$(CC) -r -nostdlib -o $@ $^

$(BUILD)/libminos.a: $(filter-out $(DECK_OBJECTS),$(LIB_OBJECTS)) $(BUILD)/obj/run_deck.o
	$(call say,AR)
	rm -f $@
	$(AR) qcs $@ $^
	$(if $(BUNDLED),printf '%s\n' 'OPEN $@' $(patsubst %,'ADDLIB %',$(BUNDLED)) SAVE | $(AR) -M)

BLOCKS := $(BUILD)/obj/c/library/program_blocks
SHARED_OBJECTS := $(LIB_OBJECTS:$(BLOCKS).o=$(BLOCKS)-shared.o)
$(BUILD)/$(SONAME): $(SHARED_OBJECTS) c/include/exports.map
	$(call say,LD)
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME),--version-script=c/include/exports.map \
		-o $@ $(SHARED_OBJECTS) $(LIBS)

$(BUILD)/libminos.so: $(BUILD)/$(SONAME)
	ln -sf $(SONAME) $@

CLI_OBJECTS := $(call objects,$(CLI_SOURCES)) $(filter-out $(MAIN_OBJECT),$(LIB_OBJECTS))
$(BUILD)/minos: $(CLI_OBJECTS) c/cli/exports.list
	$(call say,LD)
	$(CC) $(CFLAGS) $(LDFLAGS) -Wl,--dynamic-list=c/cli/exports.list -o $@ $(CLI_OBJECTS) \
		$(COMMAND_LIBS) $(BUNDLED) -Wl,--as-needed $(LIBS)

$(BUILD)/include/minos.h: c/include/minos.h
	@mkdir -p $(@D)
	cp $< $@

# A main program's options rule every I/O statement of the run, so these are the users' own.
$(MAIN_OBJECT): F_NEEDS += -std=legacy -fno-backtrace -ffpe-summary=none

# Installing a library, or leaving one out, changes what is compiled.
FEATURES := $(BUILD)/obj/with$(subst $() ,,$(filter -DHAVE_% -DMINOS_DEBUG,$(C_NEEDS)))
$(FEATURES):
	mkdir -p $(@D) && rm -f $(BUILD)/obj/with* && touch $@

$(BUILD)/obj/%.o: %.c $(FEATURES)
	@mkdir -p $(@D)
	$(call say,CC,$<)
	$(CC) $(C_NEEDS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/obj/%-shared.o: %.c $(FEATURES)
	@mkdir -p $(@D)
	$(call say,CC,$<)
	$(CC) $(C_NEEDS) -DMINOS_SHARED $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/obj/%.o: %.f90
	@mkdir -p $(@D)
	$(call say,FC,$<)
	$(FC) $(F_NEEDS) $(FFLAGS) -c -o $@ $<

DEMO := decks/weapons/weapons.spc decks/weapons/calcfg.f
demo: $(BUILD)/minos
	@echo; echo 'The weapon assignment problem of the 1978 paper, by the methods of 1977:'
	$(BUILD)/minos $(DEMO) -q -o $(BUILD)/weapons.lst
	@awk -F '\t' '$$1 == "Table 1" { print "Published: objective " $$8 ", " $$5 " iterations" }' \
		decks/weapons/published.tsv
	@echo 'The listing is $(BUILD)/weapons.lst. Next, try the same job by modern methods:'
	@echo '  $(BUILD)/minos $(DEMO) --modern'

clean:
	rm -rf $(BUILD)

# Each folder's own targets: tests, benchmarks, validation, installation.
include $(wildcard */*.mk */*/*.mk)
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
