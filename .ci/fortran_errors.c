/* All that the modules call in libgfortran: the routines with which compiled code gives up when it cannot allocate.
   A wheel links these instead, because the library would tie it to the glibc of the machine that built it.
   Like the library's, they print the reason and end the process with a status that means failure. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define GIVE_UP(where, format)                                     \
    va_list values;                                                \
    va_start(values, format);                                      \
    fprintf(stderr, "Fortran run-time error. %s\n", where);        \
    vfprintf(stderr, format, values);                              \
    va_end(values);                                                \
    fputc('\n', stderr);                                           \
    exit(2)

void _gfortran_os_error_at(const char *where, const char *format, ...) { GIVE_UP(where, format); }

void _gfortran_runtime_error_at(const char *where, const char *format, ...) { GIVE_UP(where, format); }

void _gfortran_runtime_error(const char *format, ...) { GIVE_UP("", format); }
