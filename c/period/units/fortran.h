/* The shim's Fortran I/O statements (fortran/unit_io.f90). Those that can fail return IOSTAT. */
#ifndef MINOS_UNITS_FORTRAN_H
#define MINOS_UNITS_FORTRAN_H

#include <stdbool.h>
#include <stdint.h>

typedef enum { OPEN_READ = 1, OPEN_ANY = 2, OPEN_APPEND = 3 } OpenMode;
int minos_fortran_open(int unit, const char *path, int length, int mode, bool formatted);
int minos_fortran_open_scratch(int unit);
void minos_fortran_close(int unit);
int minos_fortran_descriptor(int unit);
int minos_fortran_name(int unit, char *name, int size);
void minos_fortran_flush(int unit);
void minos_fortran_flush_all(void);
void minos_fortran_rewind(int unit);
int64_t minos_fortran_tell(int unit);
void minos_fortran_seek(int unit, int64_t offset);
int minos_fortran_write(int unit, const char *text, int length);
int minos_fortran_read(int unit, char *text, int size, bool *card_ended);

#endif
