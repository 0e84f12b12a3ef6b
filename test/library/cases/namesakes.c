// targets: x86_64-linux x86_64-windows avr
#include <stdio.h>
#include <stdlib.h>
void use(const void *);

static char *itoa(int n, char *s, int width) { s[0] = '0' + n % width; s[1] = 0; return s; }
void own_body(unsigned char n) { char s[2]; itoa(n, s, 10); use(s); }
long strscpy(char *to, int size, const char *from);
void other_order(void) { char s[4]; strscpy(s, 4, "a"); use(s); }
int GetWindowText(void *window, const char *title, int flags);
void other_const(void) { char s[4] = ""; GetWindowText(0, s, 100); }
char *lstrcpy(char *to, const char *from, int limit);
void other_count(void) { char s[4]; lstrcpy(s, "abcdef", 4); use(s); }
void errx(int code, const char *text, ...);
void common_name(void) { char s[2]; errx(1, "a"); sprintf(s, "ab"); use(s); } // expect: format-overflow

typedef unsigned short WCHAR;
unsigned long GetCurrentDirectoryW(unsigned long count, WCHAR *out);
void own_prototype(void) { WCHAR s[8]; GetCurrentDirectoryW(9, s); use(s); } // expect: stringop-overflow
void own_prototype_fits(void) { WCHAR s[8]; GetCurrentDirectoryW(8, s); use(s); }
void letters_are_text(void) { char s[4]; sprintf(s, "%pabc", (void *)s); use(s); } // expect: format-overflow
