# make install [PREFIX=folder] [DESTDIR=folder], make uninstall, make dist.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
MANDIR ?= $(PREFIX)/share/man

.PHONY: install uninstall dist
install: all
	install -d '$(DESTDIR)$(BINDIR)' '$(DESTDIR)$(LIBDIR)/pkgconfig' '$(DESTDIR)$(INCLUDEDIR)' \
		'$(DESTDIR)$(MANDIR)/man1'
	install -m 755 $(BUILD)/minos '$(DESTDIR)$(BINDIR)'
	install -m 755 $(BUILD)/$(SONAME) '$(DESTDIR)$(LIBDIR)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libminos.so'
	install -m 644 $(BUILD)/libminos.a '$(DESTDIR)$(LIBDIR)'
	install -m 644 c/include/minos.h '$(DESTDIR)$(INCLUDEDIR)'
	install -m 644 c/cli/minos.1 '$(DESTDIR)$(MANDIR)/man1'
	sed -e 's|@PREFIX@|$(abspath $(PREFIX))|; s|@LIBDIR@|$(abspath $(LIBDIR))|' \
		-e 's|@INCLUDEDIR@|$(abspath $(INCLUDEDIR))|; s|@VERSION@|$(VERSION)|; s|@LIBS@|$(LIBS)|' \
		-e "s|@FFLAGS@|$$($(BUILD)/minos --fflags)|" \
		c/include/minos.pc.in >'$(DESTDIR)$(LIBDIR)/pkgconfig/minos.pc'
	chmod 644 '$(DESTDIR)$(LIBDIR)/pkgconfig/minos.pc'

uninstall:
	rm -f '$(DESTDIR)$(BINDIR)/minos' '$(DESTDIR)$(LIBDIR)/$(SONAME)' \
		'$(DESTDIR)$(LIBDIR)/libminos.so' '$(DESTDIR)$(LIBDIR)/libminos.a' \
		'$(DESTDIR)$(LIBDIR)/pkgconfig/minos.pc' '$(DESTDIR)$(INCLUDEDIR)/minos.h' \
		'$(DESTDIR)$(MANDIR)/man1/minos.1'

dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/minos-$(VERSION).tar.gz --owner=0 --group=0 --numeric-owner \
		--transform 's|^|minos-$(VERSION)/|' Makefile README.md c compat decks fortran tests \
		.ci .clang-format .clang-tidy .gitignore
