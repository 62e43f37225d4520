# SuiteSparse's AMD orders the pivots, if it is found. Version 7 tells pkg-config where it is, and
# version 5 does not. Only amd_2 is called, so the archive needs neither SuiteSparse_config nor OpenMP.
ifeq ($(filter suitesparse,$(WITHOUT)),)
ifeq ($(shell pkg-config --exists AMD 2>/dev/null && echo yes),yes)
AMD_FLAGS := $(patsubst -I%,-isystem %,$(shell pkg-config --cflags AMD))
AMD_LIBS := $(shell pkg-config --libs AMD)
AMD_ARCHIVE := $(shell pkg-config --variable=libdir AMD)/libamd.a
else
SUITESPARSE ?= $(patsubst %/amd.h,%,$(firstword \
	$(wildcard $(addsuffix /amd.h,/usr/include/suitesparse /usr/local/include/suitesparse))))
AMD_FLAGS := $(addprefix -isystem ,$(SUITESPARSE))
AMD_LIBS := $(if $(SUITESPARSE),-lamd)
AMD_ARCHIVE := $(shell $(CC) -print-file-name=libamd.a)
endif
endif
ifneq ($(AMD_LIBS),)
C_NEEDS += -DHAVE_SUITESPARSE $(AMD_FLAGS)
LIBS += $(AMD_LIBS)
BUNDLED += $(wildcard $(AMD_ARCHIVE))
endif

# METIS orders the largest matrices, if its header is found. It is loaded at run time.
METIS_HEADER := $(shell $(CC) $(CPPFLAGS) -E -include metis.h -x c /dev/null >/dev/null 2>&1 && echo yes)
ifeq ($(filter metis,$(WITHOUT))$(METIS_HEADER),yes)
C_NEEDS += -DHAVE_METIS
endif
