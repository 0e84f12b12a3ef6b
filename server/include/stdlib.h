#ifndef __STRFIT_STDLIB_H
#define __STRFIT_STDLIB_H

#include <alloca.h>

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#if defined _WIN32 || __SIZEOF_INT__ == 2
#define RAND_MAX 32767
#else
#define RAND_MAX 2147483647
#endif

typedef struct { int quot, rem; } div_t;
typedef struct { long quot, rem; } ldiv_t;
typedef struct { long long quot, rem; } lldiv_t;

void *malloc(size_t) __STRFIT_ALLOCATES(1);
void *calloc(size_t, size_t) __STRFIT_ALLOCATES(1, 2);
void *aligned_alloc(size_t, size_t) __STRFIT_ALLOCATES(2);
void *realloc(void *, size_t) __attribute__((__alloc_size__(2)));
void *reallocarray(void *, size_t, size_t) __attribute__((__alloc_size__(2, 3)));
void free(void *);

void abort(void) __STRFIT_NORETURN;
void exit(int) __STRFIT_NORETURN;
void _Exit(int) __STRFIT_NORETURN;
void quick_exit(int) __STRFIT_NORETURN;
int atexit(void (*)(void)), system(const char *);
char *getenv(const char *), *secure_getenv(const char *);
int setenv(const char *, const char *, int), unsetenv(const char *), putenv(char *);
char *realpath(const char *__restrict, char *__restrict), *mkdtemp(char *);
int mkstemp(char *);

int atoi(const char *) __STRFIT_PURE;
long atol(const char *) __STRFIT_PURE;
long long atoll(const char *) __STRFIT_PURE;
double atof(const char *) __STRFIT_PURE;
long strtol(const char *__restrict, char **__restrict, int);
long long strtoll(const char *__restrict, char **__restrict, int);
unsigned long strtoul(const char *__restrict, char **__restrict, int);
unsigned long long strtoull(const char *__restrict, char **__restrict, int);
float strtof(const char *__restrict, char **__restrict);
double strtod(const char *__restrict, char **__restrict);
long double strtold(const char *__restrict, char **__restrict);

int abs(int), rand(void);
long labs(long), random(void);
long long llabs(long long);
div_t div(int, int);
ldiv_t ldiv(long, long);
lldiv_t lldiv(long long, long long);
void srand(unsigned), srandom(unsigned);
void qsort(void *, size_t, size_t, int (*)(const void *, const void *));
void *bsearch(const void *, const void *, size_t, size_t, int (*)(const void *, const void *));
int mblen(const char *, size_t), mbtowc(wchar_t *__restrict, const char *__restrict, size_t), wctomb(char *, wchar_t);
size_t mbstowcs(wchar_t *__restrict, const char *__restrict, size_t);
size_t wcstombs(char *__restrict, const wchar_t *__restrict, size_t);
char *gcvt(double, int, char *);
long lrand48(void), mrand48(void);

#if defined _WIN32
#include <bits/strfit-microsoft.h>
#elif !defined __linux__ && !defined __APPLE__
#include <bits/strfit-number-text.h>
#endif

#endif
