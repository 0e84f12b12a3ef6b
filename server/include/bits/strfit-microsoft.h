#ifndef __STRFIT_MICROSOFT_H
#define __STRFIT_MICROSOFT_H

/* What Microsoft's C runtime adds to the standard headers. */
#include <stdio.h>

typedef int errno_t;
typedef size_t rsize_t;
#define _TRUNCATE ((size_t)-1)
#define STRUNCATE 80
#define _MAX_DRIVE 3
#define _MAX_DIR 256
#define _MAX_FNAME 256
#define _MAX_EXT 256
#define _MAX_PATH 260
#define _CVTBUFSIZE 349
#define _countof(array) (sizeof(array) / sizeof((array)[0]))

int _snprintf(char *, size_t, const char *, ...), _vsnprintf(char *, size_t, const char *, va_list);
int _snwprintf(wchar_t *, size_t, const wchar_t *, ...), _vsnwprintf(wchar_t *, size_t, const wchar_t *, va_list);
int _swprintf(wchar_t *, const wchar_t *, ...), _vswprintf(wchar_t *, const wchar_t *, va_list);
int sprintf_s(char *, size_t, const char *, ...), vsprintf_s(char *, size_t, const char *, va_list);
int swprintf_s(wchar_t *, size_t, const wchar_t *, ...), vswprintf_s(wchar_t *, size_t, const wchar_t *, va_list);
int _snprintf_s(char *, size_t, size_t, const char *, ...), _vsnprintf_s(char *, size_t, size_t, const char *, va_list);
int vsnprintf_s(char *, size_t, size_t, const char *, va_list);
int _snwprintf_s(wchar_t *, size_t, size_t, const wchar_t *, ...);
int _vsnwprintf_s(wchar_t *, size_t, size_t, const wchar_t *, va_list);
int _scprintf(const char *, ...), _vscprintf(const char *, va_list);
int _scwprintf(const wchar_t *, ...), _vscwprintf(const wchar_t *, va_list);
int printf_s(const char *, ...), fprintf_s(FILE *, const char *, ...);
int wprintf_s(const wchar_t *, ...), fwprintf_s(FILE *, const wchar_t *, ...);
int scanf_s(const char *, ...), fscanf_s(FILE *, const char *, ...), sscanf_s(const char *, const char *, ...);
int wscanf_s(const wchar_t *, ...), fwscanf_s(FILE *, const wchar_t *, ...);
int swscanf_s(const wchar_t *, const wchar_t *, ...);

errno_t strcpy_s(char *, rsize_t, const char *), wcscpy_s(wchar_t *, rsize_t, const wchar_t *);
errno_t strcat_s(char *, rsize_t, const char *), wcscat_s(wchar_t *, rsize_t, const wchar_t *);
errno_t strncpy_s(char *, rsize_t, const char *, rsize_t), wcsncpy_s(wchar_t *, rsize_t, const wchar_t *, rsize_t);
errno_t strncat_s(char *, rsize_t, const char *, rsize_t), wcsncat_s(wchar_t *, rsize_t, const wchar_t *, rsize_t);
errno_t memcpy_s(void *, rsize_t, const void *, rsize_t), wmemcpy_s(wchar_t *, rsize_t, const wchar_t *, rsize_t);
errno_t memmove_s(void *, rsize_t, const void *, rsize_t), wmemmove_s(wchar_t *, rsize_t, const wchar_t *, rsize_t);
errno_t mbstowcs_s(size_t *, wchar_t *, size_t, const char *, size_t);
errno_t wcstombs_s(size_t *, char *, size_t, const wchar_t *, size_t);
size_t strnlen_s(const char *, size_t), wcsnlen_s(const wchar_t *, size_t);
char *_strdup(const char *), *_strlwr(char *), *_strupr(char *), *_strrev(char *);
wchar_t *_wcsdup(const wchar_t *), *_wcslwr(wchar_t *), *_wcsupr(wchar_t *), *_wcsrev(wchar_t *);
int _stricmp(const char *, const char *), _strnicmp(const char *, const char *, size_t);
int _wcsicmp(const wchar_t *, const wchar_t *), _wcsnicmp(const wchar_t *, const wchar_t *, size_t);
char *strtok_s(char *, const char *, char **);
wchar_t *wcstok_s(wchar_t *, const wchar_t *, wchar_t **);

char *itoa(int, char *, int), *ltoa(long, char *, int), *ultoa(unsigned long, char *, int);
char *_itoa(int, char *, int), *_ltoa(long, char *, int), *_ultoa(unsigned long, char *, int);
char *_i64toa(long long, char *, int), *_ui64toa(unsigned long long, char *, int), *_gcvt(double, int, char *);
wchar_t *_itow(int, wchar_t *, int), *_ltow(long, wchar_t *, int), *_ultow(unsigned long, wchar_t *, int);
wchar_t *_i64tow(long long, wchar_t *, int), *_ui64tow(unsigned long long, wchar_t *, int);
errno_t _itoa_s(int, char *, size_t, int), _itow_s(int, wchar_t *, size_t, int);
errno_t _ltoa_s(long, char *, size_t, int), _ltow_s(long, wchar_t *, size_t, int);
errno_t _ultoa_s(unsigned long, char *, size_t, int), _ultow_s(unsigned long, wchar_t *, size_t, int);
errno_t _i64toa_s(long long, char *, size_t, int), _ui64toa_s(unsigned long long, char *, size_t, int);

char *gets_s(char *, rsize_t), *_getcwd(char *, int), *_fullpath(char *, const char *, size_t);
wchar_t *_getws_s(wchar_t *, size_t), *_wgetcwd(wchar_t *, int), *_wfullpath(wchar_t *, const wchar_t *, size_t);
char *_strdate(char *), *_strtime(char *);
errno_t _strdate_s(char *, size_t), _strtime_s(char *, size_t), strerror_s(char *, size_t, int);
errno_t _gcvt_s(char *, size_t, double, int), _strerror_s(char *, size_t, const char *);
size_t fread_s(void *, size_t, size_t, size_t, FILE *);
errno_t getenv_s(size_t *, char *, rsize_t, const char *), _wgetenv_s(size_t *, wchar_t *, size_t, const wchar_t *);

#endif
