#ifndef __STRFIT_ERR_H
#define __STRFIT_ERR_H

#include <bits/strfit-base.h>

void err(int, const char *, ...) __STRFIT_NORETURN __STRFIT_PRINTF(2, 3);
void errx(int, const char *, ...) __STRFIT_NORETURN __STRFIT_PRINTF(2, 3);
void warn(const char *, ...) __STRFIT_PRINTF(1, 2);
void warnx(const char *, ...) __STRFIT_PRINTF(1, 2);

#endif
