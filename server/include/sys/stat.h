#ifndef __STRFIT_SYS_STAT_H
#define __STRFIT_SYS_STAT_H

#include <time.h>

struct stat {
  dev_t st_dev;
  ino_t st_ino;
  nlink_t st_nlink;
  mode_t st_mode;
  uid_t st_uid;
  gid_t st_gid;
  dev_t st_rdev;
  off_t st_size;
  long st_blksize, st_blocks;
  time_t st_atime, st_mtime, st_ctime;
};
#define S_IFMT 0170000
#define S_ISDIR(mode) (((mode) & S_IFMT) == 0040000)
#define S_ISREG(mode) (((mode) & S_IFMT) == 0100000)
#define S_ISLNK(mode) (((mode) & S_IFMT) == 0120000)
int stat(const char *__restrict, struct stat *__restrict), lstat(const char *__restrict, struct stat *__restrict);
int fstat(int, struct stat *), mkdir(const char *, mode_t), chmod(const char *, mode_t);

#endif
