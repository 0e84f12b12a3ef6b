/* <windows.h> includes this three times: for the A functions, the W functions, and those that take TCHAR. */
#ifdef __STRFIT_CHAR
#define __IN const __STRFIT_CHAR *
#define __OUT __STRFIT_CHAR *

int __STRFIT_NAME(wsprintf)(__OUT, __IN, ...);
int __STRFIT_NAME(wvsprintf)(__OUT, __IN, va_list);
int __STRFIT_NAME(wnsprintf)(__OUT, int, __IN, ...);
int __STRFIT_NAME(wvnsprintf)(__OUT, int, __IN, va_list);
__OUT __STRFIT_NAME(lstrcpy)(__OUT, __IN);
__OUT __STRFIT_NAME(lstrcat)(__OUT, __IN);
__OUT __STRFIT_NAME(lstrcpyn)(__OUT, __IN, int);
__OUT __STRFIT_NAME(StrCatBuff)(__OUT, __IN, int);
int __STRFIT_NAME(lstrlen)(__IN);
int __STRFIT_NAME(lstrcmp)(__IN, __IN);
int __STRFIT_NAME(lstrcmpi)(__IN, __IN);
void __STRFIT_NAME(OutputDebugString)(__IN);

HRESULT __STRFIT_NAME(StringCchCopy)(__OUT, size_t, __IN);
HRESULT __STRFIT_NAME(StringCchCat)(__OUT, size_t, __IN);
HRESULT __STRFIT_NAME(StringCchCopyN)(__OUT, size_t, __IN, size_t);
HRESULT __STRFIT_NAME(StringCchCatN)(__OUT, size_t, __IN, size_t);
HRESULT __STRFIT_NAME(StringCchPrintf)(__OUT, size_t, __IN, ...);
HRESULT __STRFIT_NAME(StringCchVPrintf)(__OUT, size_t, __IN, va_list);
HRESULT __STRFIT_NAME(StringCchLength)(__IN, size_t, size_t *);
HRESULT __STRFIT_NAME(StringCbCopy)(__OUT, size_t, __IN);
HRESULT __STRFIT_NAME(StringCbCat)(__OUT, size_t, __IN);
HRESULT __STRFIT_NAME(StringCbCopyN)(__OUT, size_t, __IN, size_t);
HRESULT __STRFIT_NAME(StringCbCatN)(__OUT, size_t, __IN, size_t);
HRESULT __STRFIT_NAME(StringCbPrintf)(__OUT, size_t, __IN, ...);
HRESULT __STRFIT_NAME(StringCbVPrintf)(__OUT, size_t, __IN, va_list);
HRESULT __STRFIT_NAME(StringCbLength)(__IN, size_t, size_t *);

DWORD __STRFIT_NAME(GetModuleFileName)(HMODULE, __OUT, DWORD);
DWORD __STRFIT_NAME(GetModuleFileNameEx)(HANDLE, HMODULE, __OUT, DWORD);
DWORD __STRFIT_NAME(GetModuleBaseName)(HANDLE, HMODULE, __OUT, DWORD);
DWORD __STRFIT_NAME(GetProcessImageFileName)(HANDLE, __OUT, DWORD);
DWORD __STRFIT_NAME(GetCurrentDirectory)(DWORD, __OUT);
DWORD __STRFIT_NAME(GetTempPath)(DWORD, __OUT);
UINT __STRFIT_NAME(GetTempFileName)(__IN, __IN, UINT, __OUT);
UINT __STRFIT_NAME(GetSystemDirectory)(__OUT, UINT);
UINT __STRFIT_NAME(GetWindowsDirectory)(__OUT, UINT);
DWORD __STRFIT_NAME(GetEnvironmentVariable)(__IN, __OUT, DWORD);
DWORD __STRFIT_NAME(ExpandEnvironmentStrings)(__IN, __OUT, DWORD);
DWORD __STRFIT_NAME(GetShortPathName)(__IN, __OUT, DWORD);
DWORD __STRFIT_NAME(GetLongPathName)(__IN, __OUT, DWORD);
DWORD __STRFIT_NAME(GetFullPathName)(__IN, DWORD, __OUT, __OUT *);
DWORD __STRFIT_NAME(SearchPath)(__IN, __IN, __IN, DWORD, __OUT, __OUT *);
DWORD __STRFIT_NAME(GetFinalPathNameByHandle)(HANDLE, __OUT, DWORD, DWORD);
BOOL __STRFIT_NAME(GetUserName)(__OUT, LPDWORD);
BOOL __STRFIT_NAME(GetComputerName)(__OUT, LPDWORD);
BOOL __STRFIT_NAME(QueryFullProcessImageName)(HANDLE, DWORD, __OUT, LPDWORD);
DWORD __STRFIT_NAME(GetPrivateProfileString)(__IN, __IN, __IN, __OUT, DWORD, __IN);
DWORD __STRFIT_NAME(GetPrivateProfileSection)(__IN, __OUT, DWORD, __IN);
DWORD __STRFIT_NAME(GetPrivateProfileSectionNames)(__OUT, DWORD, __IN);
int __STRFIT_NAME(GetWindowText)(HWND, __OUT, int);
int __STRFIT_NAME(GetWindowTextLength)(HWND);
UINT __STRFIT_NAME(DragQueryFile)(HDROP, UINT, __OUT, UINT);
int __STRFIT_NAME(GetClassName)(HWND, __OUT, int);
UINT __STRFIT_NAME(GetDlgItemText)(HWND, int, __OUT, int);
int __STRFIT_NAME(GetMenuString)(HMENU, UINT, __OUT, int, UINT);
int __STRFIT_NAME(LoadString)(HINSTANCE, UINT, __OUT, int);
int __STRFIT_NAME(GetLocaleInfo)(LCID, DWORD, __OUT, int);
int __STRFIT_NAME(GetDateFormat)(LCID, DWORD, const SYSTEMTIME *, __IN, __OUT, int);
int __STRFIT_NAME(GetTimeFormat)(LCID, DWORD, const SYSTEMTIME *, __IN, __OUT, int);
DWORD __STRFIT_NAME(FormatMessage)(DWORD, LPCVOID, DWORD, DWORD, __OUT, DWORD, va_list *);
HRESULT __STRFIT_NAME(SHGetFolderPath)(HWND, int, HANDLE, DWORD, __OUT);

LSTATUS __STRFIT_NAME(RegQueryValueEx)(HKEY, __IN, LPDWORD, LPDWORD, LPBYTE, LPDWORD);
LSTATUS __STRFIT_NAME(RegGetValue)(HKEY, __IN, __IN, DWORD, LPDWORD, PVOID, LPDWORD);
LSTATUS __STRFIT_NAME(RegEnumKey)(HKEY, DWORD, __OUT, DWORD);
LSTATUS __STRFIT_NAME(RegEnumKeyEx)(HKEY, DWORD, __OUT, LPDWORD, LPDWORD, __OUT, LPDWORD, void *);
LSTATUS __STRFIT_NAME(RegEnumValue)(HKEY, DWORD, __OUT, LPDWORD, LPDWORD, LPDWORD, LPBYTE, LPDWORD);

#undef __IN
#undef __OUT
#undef __STRFIT_NAME
#undef __STRFIT_CHAR
#endif
