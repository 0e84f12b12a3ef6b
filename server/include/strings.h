#ifndef __STRFIT_STRINGS_H
#define __STRFIT_STRINGS_H

#include <bits/strfit-base.h>

int strcasecmp(const char *, const char *) __STRFIT_PURE;
int strncasecmp(const char *, const char *, size_t) __STRFIT_PURE;
void bzero(void *, size_t), explicit_bzero(void *, size_t), bcopy(const void *, void *, size_t);
int ffs(int);
char *index(const char *, int), *rindex(const char *, int);

#endif
