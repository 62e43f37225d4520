# So that a C++ exception, or the cancelling of a thread, can pass through a solve and tidy it away.
C_NEEDS += -fexceptions
