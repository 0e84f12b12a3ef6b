#ifndef __STRFIT_FLOAT_H
#define __STRFIT_FLOAT_H

#define FLT_RADIX 2
#define FLT_MANT_DIG 24
#define FLT_DIG 6
#define FLT_MAX_10_EXP 38
#define FLT_MAX 3.40282346638528859812e+38F
#define FLT_MIN 1.17549435082228750797e-38F
#define FLT_EPSILON 1.1920928955078125e-7F

#define DBL_MANT_DIG __DBL_MANT_DIG__
#if __DBL_MANT_DIG__ == 24
#define DBL_DIG FLT_DIG
#define DBL_DECIMAL_DIG 9
#define DBL_MAX_10_EXP FLT_MAX_10_EXP
#define DBL_MAX ((double)FLT_MAX)
#define DBL_MIN ((double)FLT_MIN)
#define DBL_EPSILON ((double)FLT_EPSILON)
#else
#define DBL_DIG 15
#define DBL_DECIMAL_DIG 17
#define DBL_MAX_10_EXP 308
#define DBL_MAX 1.79769313486231570815e+308
#define DBL_MIN 2.22507385850720138309e-308
#define DBL_EPSILON 2.22044604925031308085e-16
#endif

#define LDBL_MANT_DIG __LDBL_MANT_DIG__
#if __LDBL_MANT_DIG__ == __DBL_MANT_DIG__
#define LDBL_DIG DBL_DIG
#define LDBL_MAX_10_EXP DBL_MAX_10_EXP
#define LDBL_MAX ((long double)DBL_MAX)
#elif __LDBL_MANT_DIG__ == 64
#define LDBL_DIG 18
#define LDBL_MAX_10_EXP 4932
#define LDBL_MAX 0xf.fffffffffffffffp+16380L
#else
#define LDBL_DIG 33
#define LDBL_MAX_10_EXP 4932
#define LDBL_MAX 0x1.ffffffffffffffffffffffffffffp+16383L
#endif

#endif
