#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <wchar.h>
#include "absent.h"
struct rec { char name[12]; unsigned long wide : 3; };
enum mode { ON };
void log_line(int level, const char *format, ...) __attribute__((format(printf, 2, 3)));

void unknown_conversion(int n) { printf("%y %d", n); } // expect: format-argument
void trailing_percent(void) { printf("100%"); } // expect: format-argument
void missing(int n) { printf("%d %d %d", n); } // expect: format-argument
void missing_star(int n) { printf("%*d", n); } // expect: format-argument
void missing_position(int n) { printf("%2$d", n); } // expect: format-argument
void extra(int n) { printf("x", n); }
void too_wide(const char *s) { printf("%d", strlen(s)); } // expect: format-argument
void too_narrow(int n) { printf("%ld", n); } // expect: format-argument
void same_width(long n, uint64_t u, size_t z) { printf("%lld %" PRIu64 " %lu %zd", n, u, z, z); }
void signedness(int n, unsigned u) { printf("%u %d %x", n, u, n); }
void promoted(char c, short h, float f, _Bool b, enum mode m) { printf("%d %hd %f %d %d %c %hhx", c, h, f, b, m, c, h); }
void bit_field(struct rec *r) { printf("%lu %u", r->wide, r->wide); }
void integer_as_string(int n) { printf("%s", n); } // expect: format-argument
void string_as_integer(const char *s) { printf("%d", s); } // expect: format-argument
void integer_as_double(int n) { printf("%f", n); } // expect: format-argument
void double_as_long_double(double x) { printf("%Lf", x); } // expect: format-argument
void wide_as_narrow(const wchar_t *w) { printf("%s", w); } // expect: format-argument
void pointer_to_pointer(char **v) { printf("%s", v); } // expect: format-argument
void strings(unsigned char *u, void *v, struct rec *r, wchar_t *w) { printf("%s %s %s %ls %p", u, v, &r->name, w, r); }
void wide_star(const char *s) { printf("%.*s", strlen(s), s); } // expect: format-argument
void count(long *n) { printf("%n", n); } // expect: format-argument
void absent_types(absent_t a, absent_t *p) { printf("%s %ld %s %f %d", a, absent(), p, p->x, ABSENT + 1L); }
void null_format(void) { printf(NULL); } // expect: format-argument
void null_string(void) { const char *s = NULL; printf("%s", s); } // expect: format-argument
void null_by_test(const char *s) { if (!s) fprintf(stderr, "bad name %s", s); } // expect: format-argument
void maybe_null(const char *s, int k) { printf("%s", k ? s : NULL); }
void null_slice(void) { printf("%.*s", 0, (char *)NULL); }
void one_of_two(int k, int n) { printf(k ? "%d" : "%s", n); } // expect: format-argument
void own_function(long n) { log_line(1, "%d", n); } // expect: format-argument
void own_directive(long n) { log_line(1, "%Q %s", n); }
void scan_value(int n) { scanf("%d", n); } // expect: format-argument
void scan_width(short *h) { scanf("%d", h); } // expect: format-argument
void scan_float(double *x) { scanf("%f", x); } // expect: format-argument
void scan_right(double *x, float *f, unsigned *u, size_t *z) { scanf("%lf %f %*d %d %zu", x, f, u, z); }
void time_conversion(char *b, struct tm *t) { strftime(b, 99, "%S.%f", t); } // expect: format-argument
void macro_gives_several(struct rec *r) { printf("%02x%02x%02x", BYTES_OF(r)); }
void macro_shifts_the_rest(int n) { printf("%d.%d %s", VERSION_PAIR(n), "beta"); }
void wrong_before_the_macro(int n) { printf("%s %d.%d", n, VERSION_PAIR(n)); } // expect: format-argument
void macro_gives_one(int n) { printf("%d %s", LIMIT_OF(n), n); } // expect: format-argument
void function_gives_one(int n) { printf("%d %d", limit_of(n)); } // expect: format-argument
#ifndef HAVE_SIZE_T
typedef unsigned int size_t;
#endif
void fallback_typedef_gives_way(size_t n) { printf("%zu", n); }
void fallback_typedef_is_not_used(size_t n) { printf("%u", n); } // expect: format-argument
