// A loop that takes a number apart ends with its digits, and not at the limit that it has for safety.
static int put_number(char *out, long val) { char *ptr, *str = out; char buf[32]; ptr = buf + sizeof buf - 1; *ptr = 0; if (val < 0) { *--ptr = '-'; val = -val; } for (; val && ptr > buf; val /= 10) *--ptr = "0123456789"[val % 10]; if (*ptr) for (; *ptr; ptr++, str++) *str = *ptr; else *str++ = '0'; *str = 0; return str - out; }
void four(long a, long b, long c, long d) { char buf[100]; int n = 0; n += put_number(buf + n, a); buf[n++] = ','; n += put_number(buf + n, b); buf[n++] = ','; n += put_number(buf + n, c); buf[n++] = ','; n += put_number(buf + n, d); buf[n++] = '\n'; use(buf); }
void four_at_most(long a, long b, long c, long d, const char *f, long fl) { char buf[128]; int n = 4; n += put_number(buf + n, a); if (b != 1) { n += 1; n += put_number(buf + n, b); } n += 2; n += put_number(buf + n, c); if (d != 1) { n += 1; n += put_number(buf + n, d); } n += 3; buf[n++] = '\n'; use(buf); }
static int width_of(unsigned v) { int d = 1; while (v >= 10 && d < 32) { v /= 10; d++; } return d; }
void two_widths(unsigned a, unsigned b) { char p[24]; int n = width_of(a) + width_of(b); memset(p, ' ', n); use(p); }
void two_widths_too_many(unsigned a, unsigned b) { char p[19]; int n = width_of(a) + width_of(b); memset(p, ' ', n); use(p); } // expect: stringop-overflow
// The function itself made these numbers, so their type says nothing of their width.
void groups(const unsigned char *in) { unsigned w[100] = {0}; char b[24], *p = b; for (int i = 0; i < 200; i++) w[i / 2] |= in[i] << (i % 2 * 8); for (int i = 0; i < 4; i++) { p += snprintf(p, sizeof b - (p - b), "%x", w[i]); *p++ = ':'; } use(b); }
void groups_given(const unsigned *w) { char b[24], *p = b; for (int i = 0; i < 4; i++) { p += snprintf(p, sizeof b - (p - b), "%x", w[i]); *p++ = ':'; } use(b); } // expect: snprintf-return
