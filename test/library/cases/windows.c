// targets: x86_64-windows i386-mingw x86_64-linux
#define UNICODE
#define _UNICODE
#include <windows.h>
#include <strsafe.h>
#include <tchar.h>
void use(const void *);

void copy(const char *p) { char s[8]; strcpy_s(s, 9, p); use(s); } // expect: stringop-overflow
void copy_fits(const char *p) { char s[8]; strcpy_s(s, 8, p); use(s); }
void copy_wide(const wchar_t *p) { wchar_t s[8]; wcscpy_s(s, sizeof s, p); use(s); } // expect: stringop-overflow
void copy_wide_fits(const wchar_t *p) { wchar_t s[8]; wcscpy_s(s, _countof(s), p); use(s); }
void copy_length(void) { char s[16], t[4]; strcpy_s(s, 16, "ab"); strcat_s(s, 16, "cd"); strcpy(t, s); use(t); } // expect: stringop-overflow
void copy_length_fits(void) { char s[16], t[5]; strcpy_s(s, 16, "ab"); strcat_s(s, 16, "cd"); strcpy(t, s); use(t); }
void copy_count(void) { char s[16], t[3]; strncpy_s(s, 16, "abcdef", 3); strcpy(t, s); use(t); } // expect: stringop-overflow
void copy_count_fits(void) { char s[4], t[4]; strncpy_s(s, 4, "abcdef", 3); strcpy(t, s); use(t); }
void copy_cut(void) { char s[4]; strncpy_s(s, 4, "abcdef", _TRUNCATE); puts(s); }
void bytes(const void *p, size_t n) { char s[8]; memcpy_s(s, 9, p, n); use(s); } // expect: stringop-overflow
void bytes_fit(const void *p, size_t n) { char s[8]; memcpy_s(s, 8, p, n); use(s); }
void bytes_read(void) { char s[8]; memcpy_s(s, 8, "abc", 5); use(s); } // expect: stringop-overread

void print(int n) { char s[16]; sprintf_s(s, 17, "%d", n); use(s); } // expect: stringop-overflow
void print_long(WORD n) { char s[5]; sprintf_s(s, 5, "%u", n); use(s); } // expect: format-truncation
void print_fits(WORD n) { char s[6]; sprintf_s(s, 6, "%u", n); use(s); }
void print_cut(WORD n) { char s[5]; _snprintf_s(s, 5, _TRUNCATE, "%u", n); puts(s); }
void print_counted(WORD n) { char s[5]; _snprintf_s(s, 5, 4, "%u", n); puts(s); }
void print_on(const char *p) { char s[32]; int n = sprintf_s(s, 32, "%s", p); sprintf_s(s + n, 32 - n, "%s", p); use(s); }
void print_64(long long n) { char s[21]; sprintf_s(s, 21, "%I64d", n); use(s); }
void old_open(WORD n) { char s[5]; (void)_snprintf(s, 5, "%u", n); puts(s); } // expect: stringop-overread
void old_fits(WORD n) { char s[6]; _snprintf(s, 6, "%u", n); puts(s); }
void old_ended(WORD n) { char s[5]; (void)_snprintf(s, 5, "%u", n); s[4] = 0; puts(s); }
void old_half_tested(WORD n) { char s[5]; if (_snprintf(s, 5, "%u", n) >= 0) puts(s); } // expect: stringop-overread
void old_tested(WORD n) { char s[5]; int r = _snprintf(s, 5, "%u", n); if (r >= 0 && r < 5) puts(s); }
void user_print(void) { char s[6]; wsprintfA(s, "%s %d", "ab", 100); use(s); } // expect: format-overflow
void user_wide(void) { TCHAR s[6]; wsprintf(s, TEXT("%s %d"), TEXT("ab"), 100); use(s); } // expect: format-overflow
void user_wide_fits(void) { TCHAR s[7]; wsprintf(s, TEXT("%s %d"), TEXT("ab"), 100); use(s); }
void user_mixed(void) { WCHAR s[4]; wsprintfW(s, L"%S%hs", "ab", "cd"); use(s); } // expect: format-overflow
void user_mixed_fits(void) { WCHAR s[5]; wsprintfW(s, L"%S%hs", "ab", "cd"); use(s); }
void scan(const char *t) { char s[8]; int n; sscanf_s(t, "%s %d", s, 9u, &n); use(s); } // expect: format-overflow
void scan_fits(const char *t) { char s[8], c; int n; sscanf_s(t, "%s %c %d", s, 8u, &c, 1u, &n); use(s); }

void generic(void) { TCHAR s[4]; _tcscpy(s, _T("abcd")); use(s); } // expect: stringop-overflow
void generic_fits(void) { TCHAR s[5]; _tcscpy(s, _T("abcd")); use(s); }
void generic_bound(const TCHAR *p) { TCHAR s[8]; _sntprintf(s, sizeof s, _T("%s"), p); use(s); } // expect: stringop-overflow
void generic_print(void) { TCHAR s[3]; _stprintf(s, _T("%s!"), _T("ab")); use(s); } // expect: format-overflow
void generic_print_fits(void) { TCHAR s[4]; _stprintf(s, _T("%s!"), _T("ab")); use(s); }
void l_join(void) { char s[4]; lstrcpyA(s, "ab"); lstrcatA(s, "cd"); use(s); } // expect: stringop-overflow
void l_join_fits(void) { char s[5]; lstrcpyA(s, "ab"); lstrcatA(s, "cd"); use(s); }
void l_bound(LPCTSTR p) { TCHAR s[8]; lstrcpyn(s, p, 9); use(s); } // expect: stringop-overflow
int l_bound_fits(LPCTSTR p) { TCHAR s[8]; lstrcpyn(s, p, 8); return lstrlen(s); }
void l_measured(LPCSTR p) { char *s = HeapAlloc(0, 0, lstrlenA(p)); lstrcpyA(s, p); use(s); } // expect: stringop-overflow
void l_measured_fits(LPCSTR p) { char *s = HeapAlloc(0, 0, lstrlenA(p) + 1); lstrcpyA(s, p); use(s); }
void safe(LPCWSTR p) { WCHAR s[8]; StringCchCopyW(s, sizeof s, p); use(s); } // expect: stringop-overflow
void safe_fits(LPCWSTR p) { WCHAR s[8]; if (SUCCEEDED(StringCchCopyW(s, 8, p))) StringCchCatW(s, 8, p); use(s); }
void safe_bytes(LPCWSTR p) { WCHAR s[8]; StringCbCopyW(s, sizeof s + sizeof *s, p); use(s); } // expect: stringop-overflow
void safe_bytes_fit(LPCWSTR p) { WCHAR s[8]; StringCbCopyW(s, sizeof s, p); use(s); }
void safe_print(WORD n) { WCHAR s[5]; StringCbPrintfW(s, sizeof s, L"%u", n); use(s); } // expect: format-truncation
void safe_print_fits(WORD n) { WCHAR s[6]; StringCbPrintfW(s, sizeof s, L"%u", n); use(s); }
void safe_print_bound(int n) { TCHAR s[16]; StringCchPrintf(s, 17, TEXT("%d"), n); use(s); } // expect: stringop-overflow
void number(WORD n) { char s[5]; _itoa(n, s, 10); use(s); } // expect: stringop-overflow
void number_fits(WORD n) { WCHAR s[5]; _itow(n, s, 16); use(s); }
void number_bound(int n) { WCHAR s[12]; _itow_s(n, s, 13, 10); use(s); } // expect: stringop-overflow

void widen(LPCSTR p) { WCHAR s[8]; MultiByteToWideChar(CP_UTF8, 0, p, -1, s, 9); use(s); } // expect: stringop-overflow
int widen_fits(LPCSTR p) { WCHAR s[8]; MultiByteToWideChar(CP_UTF8, 0, p, -1, s, 8); return lstrlenW(s); }
void widen_measured(LPCSTR p) { int n = MultiByteToWideChar(CP_UTF8, 0, p, -1, NULL, 0); if (n <= 0) return; WCHAR *s = malloc(n); MultiByteToWideChar(CP_UTF8, 0, p, -1, s, n); use(s); } // expect: stringop-overflow
void widen_measured_fits(LPCSTR p) { int n = MultiByteToWideChar(CP_UTF8, 0, p, -1, NULL, 0); if (n <= 0) return; WCHAR *s = malloc(n * sizeof *s); MultiByteToWideChar(CP_UTF8, 0, p, -1, s, n); use(s); }
void narrow(LPCWSTR p) { char s[8]; WideCharToMultiByte(CP_UTF8, 0, p, -1, s, 9, NULL, NULL); use(s); } // expect: stringop-overflow
void module(void) { TCHAR s[MAX_PATH]; GetModuleFileName(NULL, s, sizeof s); use(s); } // expect: stringop-overflow
void module_fits(void) { char s[MAX_PATH]; GetModuleFileNameA(NULL, s, sizeof s); puts(s); }
void folder(void) { WCHAR s[MAX_PATH]; GetTempPathW(MAX_PATH + 1, s); use(s); } // expect: stringop-overflow
void folder_fits(void) { char s[MAX_PATH]; GetSystemDirectoryA(s, MAX_PATH); strcat(s, "\\a.dll"); use(s); }
void folder_fixed(void) { char s[MAX_PATH - 1]; SHGetFolderPathA(0, 0, 0, 0, s); use(s); } // expect: stringop-overflow
void title(HWND w) { char s[32], t[31]; GetWindowTextA(w, s, 32); strcpy(t, s); use(t); } // expect: stringop-overflow
void title_fits(HWND w) { char s[32], t[32]; GetWindowTextA(w, s, 32); strcpy(t, s); use(t); }
void user(void) { WCHAR s[32]; DWORD n = sizeof s; GetUserNameW(s, &n); use(s); } // expect: stringop-overflow
void user_fits(void) { WCHAR s[32]; DWORD n = 32; if (GetUserNameW(s, &n)) use(s); }
void computer_fits(void) { char s[64], t[16]; DWORD n = 64; if (GetComputerNameA(s, &n)) strcpy(t, s); use(t); }
void text(DWORD e) { WCHAR s[64]; FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM, 0, e, 0, s, 65, 0); use(s); } // expect: stringop-overflow
void text_allocated(DWORD e) { LPWSTR s; FormatMessageW(FORMAT_MESSAGE_ALLOCATE_BUFFER, 0, e, 0, (LPWSTR)&s, 64, 0); use(s); }
int value(HKEY k) { WCHAR s[8]; DWORD n = sizeof s; return RegQueryValueExW(k, L"a", 0, 0, (LPBYTE)s, &n) ? 0 : lstrlenW(s); } // expect: stringop-overread
int value_zeroed(HKEY k) { WCHAR s[8] = L""; DWORD n = sizeof s - sizeof *s; return RegQueryValueExW(k, L"a", 0, 0, (LPBYTE)s, &n) ? 0 : lstrlenW(s); }
void value_bound(HKEY k) { DWORD v, n = 5; RegQueryValueExA(k, "a", 0, 0, (LPBYTE)&v, &n); use(&v); } // expect: stringop-overflow
void value_ended(HKEY k) { char s[8]; DWORD n = sizeof s; if (!RegGetValueA(k, 0, "a", 2, 0, s, &n)) puts(s); }
void file(HANDLE h) { char s[16], t[15]; DWORD n; if (ReadFile(h, s, 16, &n, 0)) memcpy(t, s, n); use(t); } // expect: stringop-overflow
void file_fits(HANDLE h) { char s[16], t[16]; DWORD n; if (ReadFile(h, s, 16, &n, 0)) memcpy(t, s, n); use(t); }
void file_written(HANDLE h) { char s[16] = ""; DWORD n; WriteFile(h, s, 17, &n, 0); } // expect: stringop-overread
void file_written_fits(HANDLE h) { char s[16] = ""; DWORD n; WriteFile(h, s, 16, &n, 0); }
void temporary(void) { char s[265]; if (GetTempPathA(265, s)) strcat(s, "a.txt"); use(s); } // expect: stringop-overflow
void temporary_fits(void) { char s[266]; if (GetTempPathA(266, s)) strcat(s, "a.txt"); use(s); }
void resource(HINSTANCE h) { const WCHAR *p = 0; char s[2]; LoadStringW(h, 1, (LPWSTR)&p, 0); if (p) strcpy(s, "ab"); use(s); } // expect: stringop-overflow
void resource_ended(HINSTANCE h) { char s[8]; LoadStringA(h, 1, s, 8); puts(s); }
void process(HANDLE h) { TCHAR s[MAX_PATH]; GetProcessImageFileName(h, s, sizeof s); use(s); } // expect: stringop-overflow
void sections(void) { TCHAR s[64]; GetPrivateProfileSectionNames(s, 65, 0); use(s); } // expect: stringop-overflow
void sections_fit(void) { char s[64]; GetPrivateProfileSectionNamesA(s, 64, 0); for (char *p = s; *p; p += strlen(p) + 1) puts(p); }
void language(void) { WCHAR s[LOCALE_NAME_MAX_LENGTH]; GetUserDefaultLocaleName(s, sizeof s); use(s); } // expect: stringop-overflow
void language_fits(void) { WCHAR s[8]; GetLocaleInfoEx(0, 1, s, 8); use(s); }
void guid(const void *g) { WCHAR s[64], t[38]; if (StringFromGUID2(g, s, 64)) wcscpy(t, s); use(t); } // expect: stringop-overflow
void guid_fits(const void *g) { WCHAR s[64], t[39]; if (StringFromGUID2(g, s, 64)) wcscpy(t, s); use(t); }
void items(FILE *f) { char s[8]; fread_s(s, 9, 1, 9, f); use(s); } // expect: stringop-overflow
void items_fit(FILE *f) { char s[8]; fread_s(s, 8, 1, 9, f); use(s); }
void real(double d) { char s[32]; _gcvt_s(s, _CVTBUFSIZE, d, 6); use(s); } // expect: stringop-overflow
void inserts(void) { WCHAR s[64]; FormatMessageW(FORMAT_MESSAGE_FROM_STRING, L"a", 0, 0, s, 65, 0); use(s); } // expect: stringop-overflow
void renamed(HANDLE h) { WCHAR s[8]; K32GetModuleBaseNameW(h, 0, s, 9); use(s); } // expect: stringop-overflow
void widen_part(LPCSTR p) { WCHAR s[64]; s[MultiByteToWideChar(CP_ACP, 0, p, 10, s, 64)] = 0; use(s); }
void widen_tested(LPCSTR p) { WCHAR s[64]; int n = strlen(p); if (n < 64) s[MultiByteToWideChar(CP_ACP, 0, p, n, s, 64)] = 0; use(s); }
void widen_whole(LPCSTR p) { WCHAR s[64]; s[MultiByteToWideChar(CP_ACP, 0, p, -1, s, 64)] = 0; use(s); } // expect: stringop-overflow
