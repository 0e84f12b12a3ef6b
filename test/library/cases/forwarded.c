// targets: x86_64-windows x86_64-linux
// A wrapper's format is that of the function that it passes it on to.
#include <windows.h>
void use(const void *);

static int parse(const char *text, const char *format, ...) { va_list list; va_start(list, format); int n = vsscanf_s(text, format, list); va_end(list); return n; }
void parsed(const char *t) { char s[8]; int n; parse(t, "%s %d", s, 8u, n); use(s); } // expect: format-argument
void parsed_fits(const char *t) { char s[8]; int n; parse(t, "%s %d", s, 8u, &n); use(s); }

static void show(const wchar_t *format, ...) { wchar_t s[64]; va_list list; va_start(list, format); _vsnwprintf_s(s, 64, _TRUNCATE, format, list); va_end(list); use(s); }
void shown(long long n) { show(L"%s %I64d", L"wide", n); }
void shown_narrow(void) { show(L"%s", "narrow"); } // expect: format-argument

static int split(const char *text, const char *format, ...) { va_list list; va_start(list, format); int n = vsscanf(text, format, list); va_end(list); return n; }
void word(const char *t) { char s[8]; split(t, "%8s", s); use(s); } // expect: format-overflow
void word_sized(const char *t) { char s[8]; parse(t, "%s", s, 9u); use(s); } // expect: format-overflow
void number(const char *t) { char c; split(t, "%x", (unsigned *)&c); use(&c); } // expect: format-overflow
