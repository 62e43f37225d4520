# The sparse Newton method factorizes with SuiteSparse's LDL, which it expects to find beside AMD.
ifneq ($(AMD_LIBS),)
LIBS += -lldl
BUNDLED += $(wildcard $(addprefix $(dir $(AMD_ARCHIVE)),libldl.a libsuitesparseconfig.a))
endif
