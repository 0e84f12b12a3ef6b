#ifndef __STRFIT_POLL_H
#define __STRFIT_POLL_H

struct pollfd {
  int fd;
  short events, revents;
};
int poll(struct pollfd *, unsigned long, int);

#endif
