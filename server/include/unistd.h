#ifndef __STRFIT_UNISTD_H
#define __STRFIT_UNISTD_H

#include <getopt.h>
#include <sys/types.h>

#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2

ssize_t read(int, void *, size_t), pread(int, void *, size_t, off_t);
ssize_t write(int, const void *, size_t), pwrite(int, const void *, size_t, off_t);
ssize_t readlink(const char *__restrict, char *__restrict, size_t);
ssize_t readlinkat(int, const char *__restrict, char *__restrict, size_t);
char *getcwd(char *, size_t), *getlogin(void), *ttyname(int);
int gethostname(char *, size_t), getlogin_r(char *, size_t), ttyname_r(int, char *, size_t);
int getdomainname(char *, size_t), getentropy(void *, size_t);
size_t confstr(int, char *, size_t);
int access(const char *, int), chdir(const char *), rmdir(const char *), unlink(const char *);
int link(const char *, const char *), symlink(const char *, const char *);
int close(int), dup(int), dup2(int, int), fsync(int), isatty(int), pipe(int[2]), usleep(unsigned);
int execl(const char *, const char *, ...), execlp(const char *, const char *, ...);
int execv(const char *, char *const[]), execvp(const char *, char *const[]);
off_t lseek(int, off_t, int);
pid_t fork(void), getpid(void), getppid(void);
uid_t getuid(void), geteuid(void);
gid_t getgid(void), getegid(void);
unsigned sleep(unsigned), alarm(unsigned);
long sysconf(int);
void _exit(int) __STRFIT_NORETURN;

#endif
