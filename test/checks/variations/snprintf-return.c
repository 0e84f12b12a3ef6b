#define MIN(a, b) ((a) < (b) ? (a) : (b))

void offset(const char *s) { char b[32]; int n = snprintf(b, sizeof b, "%s", s); snprintf(b + n, sizeof b - n, "!"); use(b); } // expect: snprintf-return
void cursor(const char *s) { char b[32], *p = b, *end = b + sizeof b; p += snprintf(p, end - p, "%s", s); snprintf(p, end - p, "!"); use(b); } // expect: snprintf-return
void remaining(char *p, size_t left, const char *s) { int n = snprintf(p, left, "%s", s); p += n; left -= n; snprintf(p, left, "!"); } // expect: snprintf-return
void as_index(const char *s) { char b[32]; int n = snprintf(b, sizeof b, "%s", s); b[n] = '\n'; use(b); } // expect: snprintf-return
void as_length(int fd, const char *s) { char b[32]; write(fd, b, snprintf(b, sizeof b, "%s", s)); } // expect: snprintf-return
void copied(char *d, const char *f, va_list ap) { char b[32]; int n = vsnprintf(b, sizeof b, f, ap); if (n > 0) memcpy(d, b, n); } // expect: snprintf-return
void long_number(int fd, long v) { char b[16]; int n = snprintf(b, sizeof b, "%ld", v); write(fd, b, n); } // expect: snprintf-return
void always_fits(int fd, long v) { char b[21]; int n = snprintf(b, sizeof b, "%ld", v); write(fd, b, n); }
void offsets_fit(int a, int c) { char b[32]; int n = snprintf(b, sizeof b, "%d", a); n += snprintf(b + n, sizeof b - n, ",%d", c); use(b + n); }
void clamped(int fd, const char *s) { char b[32]; size_t n = snprintf(b, sizeof b, "%s", s); write(fd, b, MIN(n, sizeof b - 1)); }
void guarded(const char *s, const char *t) { char b[32]; size_t n = snprintf(b, sizeof b, "%s", s); if (n < sizeof b) snprintf(b + n, sizeof b - n, "%s", t); use(b); }
void same_string_twice(const char *s) { char b[32]; size_t n = snprintf(b, sizeof b, "%s", s); if (n < sizeof b) snprintf(b + n, sizeof b - n, "%s", s); use(b); } // expect: format-truncation (info)
void loop_guarded(char **v) { char b[32]; size_t n = 0; for (; *v && n < sizeof b; v++) n += snprintf(b + n, sizeof b - n, "%s ", *v); use(b); }
char *second_try(const char *s) { char b[32]; int n = snprintf(b, sizeof b, "%s", s); char *p = malloc(n + 1); if (p) snprintf(p, n + 1, "%s", s); return p; }

int greater(const char *s) { char b[32]; if (snprintf(b, sizeof b, "%s", s) > (int)sizeof b) return -1; return puts(b); } // expect: snprintf-return
int flipped(const char *s) { char b[32]; size_t n = snprintf(b, 32, "%s", s); if (32 < n) return -1; return puts(b); } // expect: snprintf-return
int accepting(const char *s) { char b[32]; size_t n = snprintf(b, sizeof b, "%s", s); return n <= sizeof b ? puts(b) : -1; } // expect: snprintf-return
int pair(char *out, size_t size, const char *s) { int n = snprintf(out, size, "%s", s); return n < 0 || (size_t)n > size ? -1 : 0; } // expect: snprintf-return
int one_less(const char *s) { char b[32]; if (snprintf(b, sizeof b, "%s", s) > (int)sizeof b - 1) return -1; return puts(b); }
int one_more(const char *s) { char b[32]; size_t n = snprintf(b, sizeof b, "%s", s); if (n + 1 > sizeof b) return -1; return puts(b); }
int positive(const char *s) { char b[32]; return snprintf(b, sizeof b, "%s", s) > 0 ? puts(b) : -1; }
int measuring(const char *s) { return snprintf(NULL, 0, "%s", s) > 0; }
int cannot_be_cut(uint8_t v) { char b[32]; if (snprintf(b, sizeof b, "%u", v) > (int)sizeof b) return -1; return puts(b); }
char *made_room(const char *f, va_list ap) { char *b = malloc(128); if (!b) return 0; int n = vsnprintf(b, 128, f, ap); return n < 128 ? b : realloc(b, (size_t)n + 1); }
void *xrealloc(void *, size_t);
char *made_room_by_a_wrapper(const char *f, va_list ap) { char *b = malloc(128); if (!b) return 0; int n = vsnprintf(b, 128, f, ap); return n < 128 ? b : xrealloc(b, n + 1); }
unsigned digest(const void *, size_t);
static unsigned digest_inline(const void *p, size_t n) { char copy[512]; if (n < 4) memcpy(copy, p, n); use(copy); return digest(p, n); }
static unsigned key_digest(size_t size, const char *s) { char *b = malloc(size); size_t n = snprintf(b, size, "%s", s); return digest_inline(b, n); } // expect: snprintf-return
unsigned caller_is_not_blamed_again(const char *s) { return key_digest(16, s); }
