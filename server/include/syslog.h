#ifndef __STRFIT_SYSLOG_H
#define __STRFIT_SYSLOG_H

#include <stdarg.h>
#include <bits/strfit-base.h>

enum { LOG_EMERG, LOG_ALERT, LOG_CRIT, LOG_ERR, LOG_WARNING, LOG_NOTICE, LOG_INFO, LOG_DEBUG };
void syslog(int, const char *, ...) __STRFIT_PRINTF(2, 3);
void vsyslog(int, const char *, va_list) __STRFIT_PRINTF(2, 0);
void openlog(const char *, int, int), closelog(void);

#endif
