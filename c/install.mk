# make install [PREFIX=folder] [DESTDIR=folder], make uninstall, make dist.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
MANDIR ?= $(PREFIX)/share/man
DOCDIR ?= $(PREFIX)/share/doc/minos

# Where the system keeps its packages' notices, with colons between.
NOTICE_PATH ?= /usr/local/share/doc:/usr/local/share/licenses:/usr/share/doc:/usr/share/licenses

# A link that is wholly static also needs what libgfortran itself does.
QUADMATH = $(if $(wildcard $(shell $(FC) -print-file-name=libquadmath.a)),-lquadmath)

.PHONY: install uninstall dist
$(foreach name,DESTDIR PREFIX BINDIR LIBDIR INCLUDEDIR MANDIR DOCDIR NOTICE_PATH BUILD \
	SONAME VERSION, $(eval install uninstall: export MINOS_$(name) = $$($(name))))
install: export MINOS_LIBS = $(LIBS) $(QUADMATH) -lm
install: export MINOS_BUILT_IN = $(patsubst -DHAVE_%,%,$(filter -DHAVE_%,$(C_NEEDS)))
install: all
install uninstall:
	sh c/install.sh $@

dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/minos-$(VERSION).tar.gz --owner=0 --group=0 --numeric-owner \
		--transform 's|^|minos-$(VERSION)/|' Makefile README.md c compat decks fortran tests \
		.ci .clang-format .clang-tidy .gitignore
