#ifndef __STRFIT_PTHREAD_H
#define __STRFIT_PTHREAD_H

#include <time.h>

typedef __UINTPTR_TYPE__ pthread_t;
pthread_t pthread_self(void);
void pthread_exit(void *) __STRFIT_NORETURN;

#endif
