#ifndef __STRFIT_MEMORY_H
#define __STRFIT_MEMORY_H

#include <string.h>

#endif
