// targets: x86_64-windows x86_64-linux
#include <linux/uaccess.h>
#include <windows.h>
void use(const void *);

void module(void) { char s[64]; s[GetModuleFileNameA(NULL, s, 64)] = 0; use(s); } // expect: stringop-overflow
void module_fits(void) { char s[64]; s[GetModuleFileNameA(NULL, s, 63)] = 0; use(s); }
void title_fits(HWND w) { char s[64]; s[GetWindowTextA(w, s, 64)] = 0; use(s); }
void folder_fits(void) { char s[64]; DWORD n = GetTempPathA(64, s); if (n > 0 && n < 64) s[n - 1] = 0; use(s); }
void file(HANDLE h) { char s[64]; DWORD n; if (ReadFile(h, s, 64, &n, NULL)) s[n] = 0; use(s); } // expect: stringop-overflow
void file_fits(HANDLE h) { char s[64]; DWORD n; if (ReadFile(h, s, 63, &n, NULL)) s[n] = 0; puts(s); }
void value(HKEY k) { char s[64]; DWORD n = 64; if (!RegQueryValueExA(k, "a", 0, 0, (LPBYTE)s, &n)) s[n] = 0; use(s); } // expect: stringop-overflow
void widened(const char *p, int size) { WCHAR s[64]; s[MultiByteToWideChar(0, 0, p, size, s, 64)] = 0; use(s); } // expect: stringop-overflow
void widened_fits(const char *p, int size) { WCHAR s[64]; s[MultiByteToWideChar(0, 0, p, size, s, 63)] = 0; use(s); }
void converted(const wchar_t *p) { char s[64]; size_t n = wcstombs(s, p, 64); if (n != (size_t)-1) s[n] = 0; use(s); } // expect: stringop-overflow
void converted_fits(const wchar_t *p) { char s[64]; s[wcstombs(s, p, 63)] = 0; use(s); }
void from_user(const char *u, size_t n) { char s[64]; if (n <= 64 && !copy_from_user(s, u, n)) s[n] = 0; use(s); } // expect: stringop-overflow
void from_user_fits(const char *u, size_t n) { char s[64]; if (n < 64 && !copy_from_user(s, u, n)) { s[n] = 0; puts(s); } }
void printed_fits(const char *p) { char s[64]; s[scnprintf(s, 64, "%s", p)] = '\n'; use(s); }
void copied_fits(const char *p) { char s[64]; ssize_t n = strscpy(s, p, 64); if (n >= 0) s[n] = '\n'; use(s); }
int wide_ended(LPCWSTR p) { WCHAR s[8]; wcsncpy(s, p, 8); s[7] = 0; return lstrlenW(s); }
int wide_value_ended(HKEY k) { WCHAR s[8]; DWORD n = sizeof s; RegQueryValueExW(k, L"a", 0, 0, (LPBYTE)s, &n); s[7] = 0; return lstrlenW(s); }
