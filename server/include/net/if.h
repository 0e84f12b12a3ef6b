#ifndef __STRFIT_NET_IF_H
#define __STRFIT_NET_IF_H

#include <sys/socket.h>

#define IF_NAMESIZE 16
#define IFNAMSIZ IF_NAMESIZE
struct ifreq {
  char ifr_name[IFNAMSIZ];
  union {
    struct sockaddr ifr_addr, ifr_hwaddr, ifr_netmask;
    short ifr_flags;
    int ifr_ifindex, ifr_mtu;
    char __largest[24];
  };
};
unsigned if_nametoindex(const char *);
char *if_indextoname(unsigned, char *);

#endif
