#ifndef __STRFIT_STRING_H
#define __STRFIT_STRING_H

#include <strings.h>

void *memcpy(void *__restrict, const void *__restrict, size_t);
void *mempcpy(void *__restrict, const void *__restrict, size_t);
void *memccpy(void *__restrict, const void *__restrict, int, size_t);
void *memmove(void *, const void *, size_t), *memset(void *, int, size_t);
char *strcpy(char *__restrict, const char *__restrict), *strncpy(char *__restrict, const char *__restrict, size_t);
char *stpcpy(char *__restrict, const char *__restrict), *stpncpy(char *__restrict, const char *__restrict, size_t);
char *strcat(char *__restrict, const char *__restrict), *strncat(char *__restrict, const char *__restrict, size_t);
size_t strlcpy(char *__restrict, const char *__restrict, size_t);
size_t strlcat(char *__restrict, const char *__restrict, size_t);
size_t strxfrm(char *__restrict, const char *__restrict, size_t);
char *strdup(const char *), *strndup(const char *, size_t), *strerror(int), *strsignal(int);
char *strtok(char *__restrict, const char *__restrict), *strsep(char **__restrict, const char *__restrict);
char *strtok_r(char *__restrict, const char *__restrict, char **__restrict);

size_t strlen(const char *) __STRFIT_PURE;
size_t strnlen(const char *, size_t) __STRFIT_PURE;
size_t strspn(const char *, const char *) __STRFIT_PURE;
size_t strcspn(const char *, const char *) __STRFIT_PURE;
int memcmp(const void *, const void *, size_t) __STRFIT_PURE;
int strcmp(const char *, const char *) __STRFIT_PURE;
int strncmp(const char *, const char *, size_t) __STRFIT_PURE;
int strcoll(const char *, const char *) __STRFIT_PURE;
void *memchr(const void *, int, size_t) __STRFIT_PURE;
void *memrchr(const void *, int, size_t) __STRFIT_PURE;
void *memmem(const void *, size_t, const void *, size_t) __STRFIT_PURE;
char *strchr(const char *, int) __STRFIT_PURE;
char *strchrnul(const char *, int) __STRFIT_PURE;
char *strrchr(const char *, int) __STRFIT_PURE;
char *strpbrk(const char *, const char *) __STRFIT_PURE;
char *strstr(const char *, const char *) __STRFIT_PURE;
char *strcasestr(const char *, const char *) __STRFIT_PURE;
int strerror_r(int, char *, size_t);

#if defined _WIN32
#include <bits/strfit-microsoft.h>
#elif defined __AVR__
char *strlwr(char *), *strupr(char *), *strrev(char *);
#endif

#endif
