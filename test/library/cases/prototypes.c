// targets: x86_64-linux
#include <stddef.h>
#include <stdint.h>
void use(const void *);

void to_text(const uint8_t id[16], char out[37]);
void fill(size_t n, char out[n]);
void wide(wchar_t out[8]);
void title(const char text[80]);
void old_title(char text[80]);
void numbers(int values[8]);
void any(char out[1]);

void short_out(const uint8_t *id) { char s[36]; to_text(id, s); use(s); } // expect: stringop-overflow (warning)
void whole_out(const uint8_t *id) { char s[37]; to_text(id, s); use(s); }
void offset_out(const uint8_t *id) { char s[37]; to_text(id, s + 1); use(s); } // expect: stringop-overflow
void short_in(char *s) { uint8_t id[15] = { 0 }; to_text(id, s); } // expect: stringop-overread
void counted(void) { char s[8]; fill(9, s); use(s); } // expect: stringop-overflow
void counted_fits(void) { char s[8]; fill(8, s); use(s); }
void short_wide(void) { wchar_t s[7]; wide(s); use(s); } // expect: stringop-overflow
void only_strings(void) { char s[4] = "abc"; title(s); title("a"); old_title("a"); any(s + 3); }
void not_text(void) { int v[2]; numbers(v); to_text(NULL, NULL); }
