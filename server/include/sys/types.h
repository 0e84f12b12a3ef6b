#ifndef __STRFIT_SYS_TYPES_H
#define __STRFIT_SYS_TYPES_H

#include <bits/strfit-base.h>

typedef __PTRDIFF_TYPE__ ssize_t;
typedef int pid_t, clockid_t;
typedef unsigned uid_t, gid_t, mode_t;
typedef unsigned long ino_t, nlink_t;
typedef __UINT64_TYPE__ dev_t;
typedef long clock_t;
#if defined __APPLE__
typedef int suseconds_t;
typedef long long off_t;
#else
typedef long suseconds_t, off_t;
#endif
#if defined __AVR__
typedef unsigned long time_t;
#elif defined __linux__ || defined __APPLE__
typedef long time_t;
#else
typedef long long time_t;
#endif
typedef unsigned char u_char;
typedef unsigned short u_short;
typedef unsigned u_int;
typedef unsigned long u_long;

#endif
