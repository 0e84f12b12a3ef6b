#ifndef __STRFIT_MATH_H
#define __STRFIT_MATH_H

#define HUGE_VAL (__builtin_huge_val())
#define INFINITY (__builtin_inff())
#define NAN (__builtin_nanf(""))
#define M_E 2.7182818284590452354
#define M_PI 3.14159265358979323846
#define isfinite(x) __builtin_isfinite(x)
#define isinf(x) __builtin_isinf(x)
#define isnan(x) __builtin_isnan(x)
#define signbit(x) __builtin_signbit(x)

#define __STRFIT_MATH(T, s) \
  T acos##s(T), asin##s(T), atan##s(T), atan2##s(T, T), cos##s(T), sin##s(T), tan##s(T), tanh##s(T); \
  T exp##s(T), exp2##s(T), log##s(T), log2##s(T), log10##s(T), pow##s(T, T), sqrt##s(T), cbrt##s(T); \
  T ceil##s(T), floor##s(T), round##s(T), trunc##s(T), rint##s(T), fabs##s(T), hypot##s(T, T); \
  T fmod##s(T, T), fmin##s(T, T), fmax##s(T, T), copysign##s(T, T); \
  T frexp##s(T, int *), ldexp##s(T, int), modf##s(T, T *); \
  long lround##s(T), lrint##s(T); \
  long long llround##s(T), llrint##s(T)
__STRFIT_MATH(double, );
__STRFIT_MATH(float, f);
__STRFIT_MATH(long double, l);

#endif
