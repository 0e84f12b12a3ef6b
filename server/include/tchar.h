#ifndef __STRFIT_TCHAR_H
#define __STRFIT_TCHAR_H

#include <bits/strfit-microsoft.h>
#include <string.h>
#include <time.h>
#include <wchar.h>

/* Programs define both of these or neither. */
#if defined _UNICODE || defined UNICODE
typedef wchar_t TCHAR, _TCHAR;
#define __T(text) L##text
#define __STRFIT_T(narrow, wide) wide
#else
typedef char TCHAR, _TCHAR;
#define __T(text) text
#define __STRFIT_T(narrow, wide) narrow
#endif
#define _T(text) __T(text)
#define _TEXT(text) __T(text)

/* These keep their own names, as another system's wide functions would take %s for narrow text. */
int _tprintf(const TCHAR *, ...), _ftprintf(FILE *, const TCHAR *, ...), _stscanf(const TCHAR *, const TCHAR *, ...);

#define _stprintf __STRFIT_T(sprintf, _swprintf)
#define _vstprintf __STRFIT_T(vsprintf, _vswprintf)
#define _sntprintf __STRFIT_T(_snprintf, _snwprintf)
#define _vsntprintf __STRFIT_T(_vsnprintf, _vsnwprintf)
#define _stprintf_s __STRFIT_T(sprintf_s, swprintf_s)
#define _vstprintf_s __STRFIT_T(vsprintf_s, vswprintf_s)
#define _sntprintf_s __STRFIT_T(_snprintf_s, _snwprintf_s)
#define _vsntprintf_s __STRFIT_T(_vsnprintf_s, _vsnwprintf_s)
#define _sctprintf __STRFIT_T(_scprintf, _scwprintf)
#define _vsctprintf __STRFIT_T(_vscprintf, _vscwprintf)
#define _stscanf_s __STRFIT_T(sscanf_s, swscanf_s)
#define _tcsftime __STRFIT_T(strftime, wcsftime)
#define _fgetts __STRFIT_T(fgets, fgetws)
#define _tcscpy __STRFIT_T(strcpy, wcscpy)
#define _tcscat __STRFIT_T(strcat, wcscat)
#define _tcsncpy __STRFIT_T(strncpy, wcsncpy)
#define _tcsncat __STRFIT_T(strncat, wcsncat)
#define _tcscpy_s __STRFIT_T(strcpy_s, wcscpy_s)
#define _tcscat_s __STRFIT_T(strcat_s, wcscat_s)
#define _tcsncpy_s __STRFIT_T(strncpy_s, wcsncpy_s)
#define _tcsncat_s __STRFIT_T(strncat_s, wcsncat_s)
#define _tcsdup __STRFIT_T(_strdup, _wcsdup)
#define _tcslen __STRFIT_T(strlen, wcslen)
#define _tcsnlen __STRFIT_T(strnlen, wcsnlen)
#define _tcscmp __STRFIT_T(strcmp, wcscmp)
#define _tcsncmp __STRFIT_T(strncmp, wcsncmp)
#define _tcsicmp __STRFIT_T(_stricmp, _wcsicmp)
#define _tcsnicmp __STRFIT_T(_strnicmp, _wcsnicmp)
#define _tcschr __STRFIT_T(strchr, wcschr)
#define _tcsrchr __STRFIT_T(strrchr, wcsrchr)
#define _tcsstr __STRFIT_T(strstr, wcsstr)
#define _tcstok_s __STRFIT_T(strtok_s, wcstok_s)
#define _tcslwr __STRFIT_T(_strlwr, _wcslwr)
#define _tcsupr __STRFIT_T(_strupr, _wcsupr)
#define _itot __STRFIT_T(_itoa, _itow)
#define _ltot __STRFIT_T(_ltoa, _ltow)
#define _ultot __STRFIT_T(_ultoa, _ultow)
#define _i64tot __STRFIT_T(_i64toa, _i64tow)
#define _itot_s __STRFIT_T(_itoa_s, _itow_s)
#define _tgetcwd __STRFIT_T(_getcwd, _wgetcwd)
#define _tfullpath __STRFIT_T(_fullpath, _wfullpath)

#endif
