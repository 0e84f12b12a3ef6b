#ifndef __STRFIT_INTTYPES_H
#define __STRFIT_INTTYPES_H

#include <stdint.h>

#if __SIZEOF_INT__ == 2 || defined __STRFIT_INT32_IS_LONG
#define __STRFIT_32 "l"
#else
#define __STRFIT_32 ""
#endif
#if __SIZEOF_LONG__ == 8 && !defined __APPLE__
#define __STRFIT_64 "l"
#else
#define __STRFIT_64 "ll"
#endif
#if __SIZEOF_LONG__ == 8
#define __STRFIT_PTR "l"
#elif __SIZEOF_POINTER__ == 8
#define __STRFIT_PTR "ll"
#else
#define __STRFIT_PTR ""
#endif

#define PRId8 "d"
#define PRId16 "d"
#define PRId32 __STRFIT_32 "d"
#define PRId64 __STRFIT_64 "d"
#define PRIdMAX "j" "d"
#define PRIdPTR __STRFIT_PTR "d"
#define PRIi8 "i"
#define PRIi16 "i"
#define PRIi32 __STRFIT_32 "i"
#define PRIi64 __STRFIT_64 "i"
#define PRIiMAX "j" "i"
#define PRIiPTR __STRFIT_PTR "i"
#define PRIo8 "o"
#define PRIo16 "o"
#define PRIo32 __STRFIT_32 "o"
#define PRIo64 __STRFIT_64 "o"
#define PRIoMAX "j" "o"
#define PRIoPTR __STRFIT_PTR "o"
#define PRIu8 "u"
#define PRIu16 "u"
#define PRIu32 __STRFIT_32 "u"
#define PRIu64 __STRFIT_64 "u"
#define PRIuMAX "j" "u"
#define PRIuPTR __STRFIT_PTR "u"
#define PRIx8 "x"
#define PRIx16 "x"
#define PRIx32 __STRFIT_32 "x"
#define PRIx64 __STRFIT_64 "x"
#define PRIxMAX "j" "x"
#define PRIxPTR __STRFIT_PTR "x"
#define PRIX8 "X"
#define PRIX16 "X"
#define PRIX32 __STRFIT_32 "X"
#define PRIX64 __STRFIT_64 "X"
#define PRIXMAX "j" "X"
#define PRIXPTR __STRFIT_PTR "X"

#define SCNd8 "hh" "d"
#define SCNd16 "h" "d"
#define SCNd32 __STRFIT_32 "d"
#define SCNd64 __STRFIT_64 "d"
#define SCNdMAX "j" "d"
#define SCNdPTR __STRFIT_PTR "d"
#define SCNu8 "hh" "u"
#define SCNu16 "h" "u"
#define SCNu32 __STRFIT_32 "u"
#define SCNu64 __STRFIT_64 "u"
#define SCNuMAX "j" "u"
#define SCNuPTR __STRFIT_PTR "u"
#define SCNx8 "hh" "x"
#define SCNx16 "h" "x"
#define SCNx32 __STRFIT_32 "x"
#define SCNx64 __STRFIT_64 "x"
#define SCNxMAX "j" "x"
#define SCNxPTR __STRFIT_PTR "x"

intmax_t imaxabs(intmax_t), strtoimax(const char *__restrict, char **__restrict, int);
uintmax_t strtoumax(const char *__restrict, char **__restrict, int);

#endif
