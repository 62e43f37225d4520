# The sparse Newton method orders with SuiteSparse's AMD and factorizes with its LDL.
SUITESPARSE ?= $(patsubst %/ldl.h,%,$(firstword \
	$(wildcard $(addsuffix /ldl.h,/usr/include/suitesparse /usr/local/include/suitesparse))))
ifneq ($(if $(filter suitesparse,$(WITHOUT)),,$(SUITESPARSE)),)
C_NEEDS += -DHAVE_SUITESPARSE -isystem $(SUITESPARSE)
LIBS += -lldl -lamd
BUNDLED += $(wildcard $(foreach name,ldl amd suitesparseconfig,$(shell $(CC) -print-file-name=lib$(name).a)))
endif
