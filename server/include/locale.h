#ifndef __STRFIT_LOCALE_H
#define __STRFIT_LOCALE_H

#include <bits/strfit-base.h>

struct lconv {
  char *decimal_point, *thousands_sep, *grouping, *currency_symbol;
};
struct lconv *localeconv(void);
char *setlocale(int, const char *);

#endif
