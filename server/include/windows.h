#ifndef __STRFIT_WINDOWS_H
#define __STRFIT_WINDOWS_H

#include <bits/strfit-microsoft.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#define WINAPI
#define APIENTRY
#define CALLBACK
#define CONST const
#define VOID void
#ifndef TRUE
#define FALSE 0
#define TRUE 1
#endif
#if !defined NOMINMAX && !defined min
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#endif

/* These have 32 bits, even where the file is read for a target with a longer `long`. */
#if __SIZEOF_LONG__ == 4
typedef long LONG, HRESULT, LSTATUS;
typedef unsigned long ULONG, DWORD, LCID;
#else
typedef int LONG, HRESULT, LSTATUS;
typedef unsigned ULONG, DWORD, LCID;
#endif
typedef char CHAR, *PCHAR, *PSTR, *LPSTR;
typedef wchar_t WCHAR, *PWCHAR, *PWSTR, *LPWSTR;
typedef const char *PCSTR, *LPCSTR;
typedef const wchar_t *PCWSTR, *LPCWSTR;
typedef unsigned char UCHAR, BYTE, BOOLEAN, *PBYTE, *LPBYTE;
typedef short SHORT;
typedef unsigned short USHORT, WORD, ATOM;
typedef int INT, BOOL;
typedef unsigned UINT;
typedef long long LONGLONG;
typedef unsigned long long ULONGLONG, DWORD64;
typedef ptrdiff_t INT_PTR, LONG_PTR, LPARAM, LRESULT;
typedef size_t SIZE_T, UINT_PTR, ULONG_PTR, DWORD_PTR, WPARAM;
typedef DWORD *PDWORD, *LPDWORD;
typedef void *PVOID, *LPVOID, *HANDLE, *HMODULE, *HINSTANCE, *HWND, *HMENU, *HKEY, *HDROP;
typedef const void *LPCVOID;
typedef struct _SYSTEMTIME {
  WORD wYear, wMonth, wDayOfWeek, wDay, wHour, wMinute, wSecond, wMilliseconds;
} SYSTEMTIME;

#if defined UNICODE || defined _UNICODE
typedef wchar_t TCHAR;
#define __TEXT(text) L##text
#else
typedef char TCHAR;
#define __TEXT(text) text
#endif
#define TEXT(text) __TEXT(text)
typedef TCHAR *PTSTR, *LPTSTR;
typedef const TCHAR *PCTSTR, *LPCTSTR;

#define MAX_PATH 260
#define MAX_COMPUTERNAME_LENGTH 15
#define ERROR_SUCCESS 0
#define ERROR_INSUFFICIENT_BUFFER 122
#define ERROR_MORE_DATA 234
#define LOCALE_NAME_MAX_LENGTH 85
#define CP_ACP 0
#define CP_UTF8 65001
#define FORMAT_MESSAGE_ALLOCATE_BUFFER 0x100
#define FORMAT_MESSAGE_IGNORE_INSERTS 0x200
#define FORMAT_MESSAGE_FROM_STRING 0x400
#define FORMAT_MESSAGE_FROM_HMODULE 0x800
#define FORMAT_MESSAGE_FROM_SYSTEM 0x1000
#define FORMAT_MESSAGE_ARGUMENT_ARRAY 0x2000
#define FORMAT_MESSAGE_MAX_WIDTH_MASK 0xff
#define S_OK ((HRESULT)0)
#define SUCCEEDED(result) ((HRESULT)(result) >= 0)
#define FAILED(result) ((HRESULT)(result) < 0)
#define ARRAYSIZE(array) (sizeof(array) / sizeof((array)[0]))
#define LOBYTE(value) ((BYTE)((DWORD_PTR)(value) & 0xff))
#define HIBYTE(value) ((BYTE)((DWORD_PTR)(value) >> 8 & 0xff))
#define LOWORD(value) ((WORD)((DWORD_PTR)(value) & 0xffff))
#define HIWORD(value) ((WORD)((DWORD_PTR)(value) >> 16 & 0xffff))
#define MAKELANGID(primary, sub) ((WORD)(sub) << 10 | (WORD)(primary))
#define HRESULT_CODE(result) ((result) & 0xffff)
#define CopyMemory(to, from, size) memcpy(to, from, size)
#define MoveMemory(to, from, size) memmove(to, from, size)
#define FillMemory(to, size, value) memset(to, value, size)
#define ZeroMemory(to, size) memset(to, 0, size)

int MultiByteToWideChar(UINT, DWORD, LPCSTR, int, LPWSTR, int);
int WideCharToMultiByte(UINT, DWORD, LPCWSTR, int, LPSTR, int, LPCSTR, BOOL *);
int GetLocaleInfoEx(LPCWSTR, DWORD, LPWSTR, int), StringFromGUID2(const void *, LPWSTR, int);
int GetUserDefaultLocaleName(LPWSTR, int), GetSystemDefaultLocaleName(LPWSTR, int);
BOOL ReadFile(HANDLE, LPVOID, DWORD, LPDWORD, void *), WriteFile(HANDLE, LPCVOID, DWORD, LPDWORD, void *);
LPVOID HeapAlloc(HANDLE, DWORD, SIZE_T), LocalAlloc(UINT, SIZE_T), GlobalAlloc(UINT, SIZE_T), CoTaskMemAlloc(SIZE_T);
PVOID SecureZeroMemory(PVOID, SIZE_T);
void ExitProcess(UINT) __attribute__((__noreturn__));
DWORD GetLastError(void) __attribute__((__pure__));

#define __STRFIT_NAME(name) name##A
#define __STRFIT_CHAR CHAR
#include <bits/strfit-windows-text.h>
#define __STRFIT_NAME(name) name##W
#define __STRFIT_CHAR WCHAR
#include <bits/strfit-windows-text.h>
#define __STRFIT_NAME(name) name
#define __STRFIT_CHAR TCHAR
#include <bits/strfit-windows-text.h>

#endif
