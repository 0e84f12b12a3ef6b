#ifndef __STRFIT_STDIO_H
#define __STRFIT_STDIO_H

#include <stdarg.h>
#include <sys/types.h>

typedef struct __strfit_file FILE;
extern FILE *stdin, *stdout, *stderr;

#define EOF (-1)
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#if defined __linux__
#define BUFSIZ 8192
#define FILENAME_MAX 4096
#define L_tmpnam 20
#elif defined _WIN32
#define BUFSIZ 512
#define FILENAME_MAX 260
#define L_tmpnam 260
#elif !defined __AVR__
#define BUFSIZ 1024
#define FILENAME_MAX 1024
#define L_tmpnam 1024
#endif

int printf(const char *__restrict, ...) __STRFIT_PRINTF(1, 2);
int fprintf(FILE *__restrict, const char *__restrict, ...) __STRFIT_PRINTF(2, 3);
int dprintf(int, const char *__restrict, ...) __STRFIT_PRINTF(2, 3);
int sprintf(char *__restrict, const char *__restrict, ...) __STRFIT_PRINTF(2, 3);
int snprintf(char *__restrict, size_t, const char *__restrict, ...) __STRFIT_PRINTF(3, 4);
int asprintf(char **__restrict, const char *__restrict, ...) __STRFIT_PRINTF(2, 3);
int vprintf(const char *__restrict, va_list) __STRFIT_PRINTF(1, 0);
int vfprintf(FILE *__restrict, const char *__restrict, va_list) __STRFIT_PRINTF(2, 0);
int vdprintf(int, const char *__restrict, va_list) __STRFIT_PRINTF(2, 0);
int vsprintf(char *__restrict, const char *__restrict, va_list) __STRFIT_PRINTF(2, 0);
int vsnprintf(char *__restrict, size_t, const char *__restrict, va_list) __STRFIT_PRINTF(3, 0);
int vasprintf(char **__restrict, const char *__restrict, va_list) __STRFIT_PRINTF(2, 0);
int scanf(const char *__restrict, ...) __STRFIT_SCANF(1, 2);
int fscanf(FILE *__restrict, const char *__restrict, ...) __STRFIT_SCANF(2, 3);
int sscanf(const char *__restrict, const char *__restrict, ...) __STRFIT_SCANF(2, 3);
int vscanf(const char *__restrict, va_list) __STRFIT_SCANF(1, 0);
int vfscanf(FILE *__restrict, const char *__restrict, va_list) __STRFIT_SCANF(2, 0);
int vsscanf(const char *__restrict, const char *__restrict, va_list) __STRFIT_SCANF(2, 0);

FILE *fopen(const char *__restrict, const char *__restrict), *fdopen(int, const char *), *tmpfile(void);
FILE *freopen(const char *__restrict, const char *__restrict, FILE *__restrict), *popen(const char *, const char *);
int fclose(FILE *), pclose(FILE *), fflush(FILE *), feof(FILE *), ferror(FILE *), fileno(FILE *);
int fgetc(FILE *), getc(FILE *), getchar(void), ungetc(int, FILE *);
int fputc(int, FILE *), putc(int, FILE *), putchar(int);
int fputs(const char *__restrict, FILE *__restrict), puts(const char *);
char *fgets(char *__restrict, int, FILE *__restrict), *gets(char *), *tmpnam(char *);
ssize_t getline(char **__restrict, size_t *__restrict, FILE *__restrict);
ssize_t getdelim(char **__restrict, size_t *__restrict, int, FILE *__restrict);
size_t fread(void *__restrict, size_t, size_t, FILE *__restrict);
size_t fwrite(const void *__restrict, size_t, size_t, FILE *__restrict);
int fseek(FILE *, long, int), setvbuf(FILE *__restrict, char *__restrict, int, size_t);
long ftell(FILE *);
int remove(const char *), rename(const char *, const char *);
void clearerr(FILE *), rewind(FILE *), perror(const char *), setbuf(FILE *__restrict, char *__restrict);

#if defined _WIN32
#include <bits/strfit-microsoft.h>
#elif defined __AVR__
#include <avr/pgmspace.h>
#endif

#endif
