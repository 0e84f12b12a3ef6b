#ifndef __STRFIT_SYS_UTSNAME_H
#define __STRFIT_SYS_UTSNAME_H

#ifdef __APPLE__
#define __STRFIT_UTSNAME_SIZE 256
#else
#define __STRFIT_UTSNAME_SIZE 65
#endif
struct utsname {
  char sysname[__STRFIT_UTSNAME_SIZE], nodename[__STRFIT_UTSNAME_SIZE], release[__STRFIT_UTSNAME_SIZE];
  char version[__STRFIT_UTSNAME_SIZE], machine[__STRFIT_UTSNAME_SIZE];
};
int uname(struct utsname *);

#endif
