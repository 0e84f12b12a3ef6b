// targets: x86_64-linux
#include <missing/driver.h>
void use(const void *);

void mac(const void *a) { char s[17]; sprintf(s, "%pM", a); use(s); } // expect: format-overflow
void hex_fits(const void *a) { char s[5]; snprintf(s, sizeof s, "%2phN", a); use(s); }
void allocated(const char *p) { char *s = kmalloc(strlen(p), GFP_KERNEL); if (s) strcpy(s, p); use(s); } // expect: stringop-overflow
void number(unsigned char n) { char s[3]; utoa(n, s, 10); use(s); } // expect: stringop-overflow
void generic(void) { wchar_t s[8]; GetModuleFileName(0, s, sizeof s); use(s); } // expect: stringop-overflow
void result_fits(const char *p) { char s[30]; size_t n = strlcpy(s, "Stock: ", sizeof s); strncat(s, p, sizeof s - n - 1); use(s); }
