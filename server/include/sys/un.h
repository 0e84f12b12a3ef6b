#ifndef __STRFIT_SYS_UN_H
#define __STRFIT_SYS_UN_H

#include <sys/socket.h>

struct sockaddr_un {
  sa_family_t sun_family;
#ifdef __APPLE__
  char sun_path[104];
#else
  char sun_path[108];
#endif
};

#endif
