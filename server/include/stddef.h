#ifndef __STRFIT_STDDEF_H
#define __STRFIT_STDDEF_H

#include <bits/strfit-base.h>

#define offsetof(type, member) __builtin_offsetof(type, member)

#endif
