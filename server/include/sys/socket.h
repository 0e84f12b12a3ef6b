#ifndef __STRFIT_SYS_SOCKET_H
#define __STRFIT_SYS_SOCKET_H

#include <sys/uio.h>

typedef __UINT32_TYPE__ socklen_t;
typedef unsigned short sa_family_t;
struct sockaddr {
  sa_family_t sa_family;
  char sa_data[14];
};
struct sockaddr_storage {
  sa_family_t ss_family;
  char __padding[126 - sizeof(long)];
  long __align;
};

#define AF_UNSPEC 0
#define AF_UNIX 1
#define AF_INET 2
#if defined __APPLE__
#define AF_INET6 30
#elif defined _WIN32
#define AF_INET6 23
#else
#define AF_INET6 10
#endif
#ifdef __linux__
#define MSG_PEEK 0x02
#define MSG_TRUNC 0x20
#define MSG_DONTWAIT 0x40
#define MSG_WAITALL 0x100
#endif

int socket(int, int, int), listen(int, int), accept(int, struct sockaddr *__restrict, socklen_t *__restrict);
int bind(int, const struct sockaddr *, socklen_t), connect(int, const struct sockaddr *, socklen_t);
ssize_t recv(int, void *, size_t, int), send(int, const void *, size_t, int);
ssize_t recvfrom(int, void *__restrict, size_t, int, struct sockaddr *__restrict, socklen_t *__restrict);
ssize_t sendto(int, const void *, size_t, int, const struct sockaddr *, socklen_t);

#endif
