#ifndef __STRFIT_TIME_H
#define __STRFIT_TIME_H

#include <sys/types.h>

struct tm {
  int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst;
#if defined __linux__ || defined __APPLE__
  long tm_gmtoff;
  const char *tm_zone;
#endif
};
struct timespec {
  time_t tv_sec;
  long tv_nsec;
};

clock_t clock(void);
time_t time(time_t *), mktime(struct tm *), timegm(struct tm *);
double difftime(time_t, time_t);
struct tm *gmtime(const time_t *), *gmtime_r(const time_t *__restrict, struct tm *__restrict);
struct tm *localtime(const time_t *), *localtime_r(const time_t *__restrict, struct tm *__restrict);
char *asctime(const struct tm *), *asctime_r(const struct tm *__restrict, char *__restrict);
char *ctime(const time_t *), *ctime_r(const time_t *__restrict, char *__restrict);
size_t strftime(char *__restrict, size_t, const char *__restrict, const struct tm *__restrict);
char *strptime(const char *__restrict, const char *__restrict, struct tm *);
int clock_gettime(clockid_t, struct timespec *), timespec_get(struct timespec *, int);
int nanosleep(const struct timespec *, struct timespec *);

#endif
