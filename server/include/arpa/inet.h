#ifndef __STRFIT_ARPA_INET_H
#define __STRFIT_ARPA_INET_H

#include <netinet/in.h>

in_addr_t inet_addr(const char *);
char *inet_ntoa(struct in_addr);
const char *inet_ntop(int, const void *__restrict, char *__restrict, socklen_t);
int inet_pton(int, const char *__restrict, void *__restrict), inet_aton(const char *, struct in_addr *);

#endif
