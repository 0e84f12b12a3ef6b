#ifndef __STRFIT_SETJMP_H
#define __STRFIT_SETJMP_H

#include <bits/strfit-base.h>

typedef struct __strfit_jump { long __registers[25]; } jmp_buf[1], sigjmp_buf[1];
int setjmp(jmp_buf) __attribute__((__returns_twice__));
int sigsetjmp(sigjmp_buf, int) __attribute__((__returns_twice__));
void longjmp(jmp_buf, int) __STRFIT_NORETURN;
void _longjmp(jmp_buf, int) __STRFIT_NORETURN;
void siglongjmp(sigjmp_buf, int) __STRFIT_NORETURN;

#endif
