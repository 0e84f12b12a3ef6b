#ifndef __STRFIT_AVR_PGMSPACE_H
#define __STRFIT_AVR_PGMSPACE_H

#include <bits/strfit-number-text.h>
#include <stdint.h>
#include <stdio.h>

#define PROGMEM
#define PGM_P const char *
#define PGM_VOID_P const void *
#define PSTR(text) (text)
#define pgm_read_byte(address) (*(const uint8_t *)(address))
#define pgm_read_word(address) (*(const uint16_t *)(address))
#define pgm_read_dword(address) (*(const uint32_t *)(address))
#define pgm_read_ptr(address) (*(void *const *)(address))

void *memcpy_P(void *, const void *, size_t), *memccpy_P(void *, const void *, int, size_t);
char *strcpy_P(char *, const char *), *strncpy_P(char *, const char *, size_t);
char *stpcpy_P(char *, const char *), *strcat_P(char *, const char *), *strncat_P(char *, const char *, size_t);
size_t strlcpy_P(char *, const char *, size_t), strlcat_P(char *, const char *, size_t);
size_t strlen_P(const char *), strnlen_P(const char *, size_t);
size_t strspn_P(const char *, const char *), strcspn_P(const char *, const char *);
int memcmp_P(const void *, const void *, size_t);
int strcmp_P(const char *, const char *), strncmp_P(const char *, const char *, size_t);
int strcasecmp_P(const char *, const char *), strncasecmp_P(const char *, const char *, size_t);
const void *memchr_P(const void *, int, size_t), *memrchr_P(const void *, int, size_t);
const char *strchr_P(const char *, int), *strrchr_P(const char *, int), *strchrnul_P(const char *, int);
char *strstr_P(const char *, const char *), *strcasestr_P(const char *, const char *);
char *strpbrk_P(const char *, const char *), *strsep_P(char **, const char *);
char *strtok_P(char *, const char *), *strtok_rP(char *, const char *, char **);

int printf_P(const char *, ...), fprintf_P(FILE *, const char *, ...), vfprintf_P(FILE *, const char *, va_list);
int sprintf_P(char *, const char *, ...), vsprintf_P(char *, const char *, va_list);
int snprintf_P(char *, size_t, const char *, ...), vsnprintf_P(char *, size_t, const char *, va_list);
int scanf_P(const char *, ...), fscanf_P(FILE *, const char *, ...), sscanf_P(const char *, const char *, ...);
int puts_P(const char *), fputs_P(const char *, FILE *);

#endif
