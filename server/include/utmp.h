#ifndef __STRFIT_UTMP_H
#define __STRFIT_UTMP_H

#include <sys/types.h>

#ifdef __linux__
#define UT_LINESIZE 32
#define UT_NAMESIZE 32
#define UT_HOSTSIZE 256
struct utmp {
  short ut_type;
  pid_t ut_pid;
  char ut_line[UT_LINESIZE] __attribute__((__nonstring__));
  char ut_id[4] __attribute__((__nonstring__));
  char ut_user[UT_NAMESIZE] __attribute__((__nonstring__));
  char ut_host[UT_HOSTSIZE] __attribute__((__nonstring__));
  struct { short e_termination, e_exit; } ut_exit;
  int ut_session;
  struct { int tv_sec, tv_usec; } ut_tv;
  int ut_addr_v6[4];
  char __reserved[20];
};
#define ut_name ut_user
struct utmp *getutent(void), *pututline(const struct utmp *);
#endif

#endif
