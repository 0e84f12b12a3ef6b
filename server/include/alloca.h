#ifndef __STRFIT_ALLOCA_H
#define __STRFIT_ALLOCA_H

#include <bits/strfit-base.h>

void *alloca(size_t) __STRFIT_ALLOCATES(1);

#endif
