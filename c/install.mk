# make install [PREFIX=folder] [DESTDIR=folder], make uninstall, make dist.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
MANDIR ?= $(PREFIX)/share/man
DOCDIR ?= $(PREFIX)/share/doc/minos

# A link that is wholly static also needs what libgfortran itself does.
QUADMATH = $(if $(wildcard $(shell $(FC) -print-file-name=libquadmath.a)),-lquadmath)

.PHONY: install uninstall dist
$(foreach name,DESTDIR PREFIX BINDIR LIBDIR INCLUDEDIR MANDIR DOCDIR BUILD SONAME VERSION, \
	$(eval install uninstall: export MINOS_$(name) = $$($(name))))
install: export MINOS_LIBS = $(LIBS) $(QUADMATH) -lm
install: all
install uninstall:
	sh c/install.sh $@

dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/minos-$(VERSION).tar.gz --owner=0 --group=0 --numeric-owner \
		--transform 's|^|minos-$(VERSION)/|' Makefile README.md c compat decks fortran tests \
		.ci .clang-format .clang-tidy .gitignore
