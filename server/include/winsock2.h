#ifndef __STRFIT_WINSOCK2_H
#define __STRFIT_WINSOCK2_H

#include <arpa/inet.h>
#include <windows.h>

#define SOCKET_ERROR (-1)

#endif
