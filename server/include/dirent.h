#ifndef __STRFIT_DIRENT_H
#define __STRFIT_DIRENT_H

#include <sys/types.h>

typedef struct __strfit_directory DIR;
struct dirent {
  ino_t d_ino;
  off_t d_off;
  unsigned short d_reclen;
  unsigned char d_type;
#if defined __APPLE__
  char d_name[1024];
#elif defined _WIN32
  char d_name[260];
#else
  char d_name[256];
#endif
};
DIR *opendir(const char *);
struct dirent *readdir(DIR *);
int closedir(DIR *);

#endif
