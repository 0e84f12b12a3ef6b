// targets: x86_64-linux
#include <avr/pgmspace.h>
#include <linux/slab.h>
#include <netinet/in.h>
#include <unistd.h>
#include <windows.h>
void use(const void *);

static void mac_text(char *out, const u8 *a) { sprintf(out, "%pI4", a); }
void mac(const u8 *a) { char s[15]; mac_text(s, a); use(s); } // expect: format-overflow
void mac_fits(const u8 *a) { char s[16]; mac_text(s, a); use(s); }
static void number_text(char *out, int n) { itoa(n, out, 10); }
void number(void) { char s[3]; number_text(s, 100); use(s); } // expect: stringop-overflow
void number_fits(void) { char s[3]; number_text(s, 99); use(s); }
static void number_unit(char *out, int n) { itoa(n, out, 10); strcat(out, "V"); }
void unit(void) { char s[4]; number_unit(s, 100); use(s); } // expect: stringop-overflow
void unit_fits(void) { char s[4]; number_unit(s, 99); use(s); }
static void real_unit(char *out, int width) { dtostrf(1.5, width, 1, out); strcat(out, "V"); }
void real(void) { char s[6]; real_unit(s, 5); use(s); } // expect: stringop-overflow
void real_fits(void) { char s[6]; real_unit(s, 4); use(s); }
static void own_path(WCHAR *out, DWORD count) { GetModuleFileNameW(NULL, out, count); }
void path(void) { WCHAR s[8]; own_path(s, sizeof s); use(s); } // expect: stringop-overflow
void path_fits(void) { WCHAR s[8]; own_path(s, 8); use(s); }
static void set_name(char *out, size_t size, const char *name) { strscpy(out, name, size); }
void name(const char *p) { char s[8]; set_name(s, 9, p); use(s); } // expect: stringop-overflow
void name_fits(const char *p) { char s[8]; set_name(s, 8, p); use(s); }
static void say(char *out, const char *format, ...) { va_list list; va_start(list, format); wvsprintfA(out, format, list); va_end(list); }
void said(void) { char s[3]; say(s, "%d", 100); use(s); } // expect: format-overflow
void said_fits(void) { char s[3]; say(s, "%d", 99); use(s); }
static unsigned size_of(const unsigned short *wire) { return ntohs(*wire); }
void swapped_fits(const unsigned short *wire) { char s[200]; if (size_of(wire) <= 200) memset(s, 0, size_of(wire)); use(s); }
