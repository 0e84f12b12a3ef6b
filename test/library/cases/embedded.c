// targets: avr arm-none-eabi
#include <avr/eeprom.h>
#include <avr/pgmspace.h>
#include <stdlib.h>
#include <string.h>
void use(const void *);

void decimal(int8_t n) { char s[4]; itoa(n, s, 10); use(s); } // expect: stringop-overflow
void decimal_fits(int8_t n) { char s[5]; itoa(n, s, 10); use(s); }
void binary(uint8_t n) { char s[8]; utoa(n, s, 2); use(s); } // expect: stringop-overflow
void binary_fits(uint8_t n) { char s[9]; utoa(n, s, 2); use(s); }
void negative_hex(int8_t n) { char s[4]; itoa(n, s, 16); use(s); } // expect: stringop-overflow
void any_radix(uint8_t n, int radix) { char s[4]; utoa(n, s, radix); use(s); }
void long_one(long n) { char s[7]; if (n >= 0 && n <= 1000000) ltoa(n, s, 10); use(s); } // expect: stringop-overflow
void long_fits(unsigned long n) { char s[7]; ultoa(n % 1000000, s, 10); use(s); }
void appended(uint8_t n) { char s[5] = "T="; utoa(n, s + 2, 10); use(s); } // expect: stringop-overflow
void then_joined(uint8_t n) { char s[4]; utoa(n, s, 10); strcat(s, "%"); use(s); } // expect: stringop-overflow
void fixed(double t) { char s[5]; if (t >= -40 && t <= 85) dtostrf(t, 4, 1, s); use(s); } // expect: stringop-overflow
void fixed_fits(double t) { char s[6]; if (t >= -40 && t <= 85) dtostrf(t, 4, 1, s); use(s); }
void fixed_width(double t) { char s[6]; dtostrf(t, -6, 2, s); use(s); } // expect: stringop-overflow
void fixed_width_fits(double t) { char s[7]; dtostrf(t, 6, 2, s); use(s); }
void exponent(void) { char s[9]; dtostre(1.5, s, 2, 1); use(s); } // expect: stringop-overflow
void exponent_fits(void) { char s[9]; dtostre(1.5, s, 2, 0); use(s); }

static const char greeting[] PROGMEM = "hello";
void flash(void) { char s[5]; strcpy_P(s, greeting); use(s); } // expect: stringop-overflow
void flash_fits(void) { char s[7]; strcpy_P(s, greeting); strcat_P(s, PSTR("!")); use(s); }
void flash_bytes(void) { char s[8]; memcpy_P(s, greeting, 7); use(s); } // expect: stringop-overread
void flash_print(uint8_t n) { char s[8]; sprintf_P(s, PSTR("%S%u"), greeting, n); use(s); } // expect: format-overflow
void flash_print_fits(uint8_t n) { char s[9]; sprintf_P(s, PSTR("%S%u"), greeting, n); use(s); }
void flash_bound(int n) { char s[8]; snprintf_P(s, 9, PSTR("%d"), n); use(s); } // expect: stringop-overflow
void flash_scan(const char *t) { char s[8]; sscanf_P(t, PSTR("%8s"), s); use(s); } // expect: format-overflow
void stored(void) { char s[8]; eeprom_read_block(s, 0, 9); use(s); } // expect: stringop-overflow
size_t stored_fits(void) { char s[8]; eeprom_read_block(s, 0, 8); return strlen(s); }
void flash_end(void) { char s[6]; stpcpy_P(stpcpy_P(s, greeting), PSTR("!")); use(s); } // expect: stringop-overflow
void signed_exponent(void) { char s[9]; dtostre(1.5, s, 2, DTOSTR_PLUS_SIGN); use(s); } // expect: stringop-overflow
void capital_exponent(void) { char s[9]; dtostre(1.5, s, 2, DTOSTR_UPPERCASE); use(s); }
void listed(const char *f, va_list a) { char s[8]; vsniprintf(s, 9, f, a); use(s); } // expect: stringop-overflow
