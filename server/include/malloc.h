#ifndef __STRFIT_MALLOC_H
#define __STRFIT_MALLOC_H

#include <stdlib.h>

#endif
