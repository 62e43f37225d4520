# The AMPL solver library. It is linked statically, so that no run waits for it to load, and its
# names are kept from the user's routines, which may well have an OBJVAL or a CONVAL.
AMPL_INCLUDE ?= $(patsubst %/nlp.h,%,$(firstword $(wildcard \
	$(foreach top,/usr/local /usr,$(top)/include/ampl-netlib-solvers/nlp.h))))
AMPL_LIBRARY ?= $(wildcard $(shell $(CC) -print-file-name=libamplsolver.a))
ifeq ($(filter ampl,$(WITHOUT))$(if $(AMPL_INCLUDE),$(if $(AMPL_LIBRARY),yes)),yes)
C_NEEDS += -DHAVE_AMPL -isystem $(AMPL_INCLUDE)
COMMAND_LIBS += $(AMPL_LIBRARY) -Wl,--exclude-libs,$(notdir $(AMPL_LIBRARY))
endif
