// The compiler's arithmetic that tells of an overflow gives exact sizes where it tells of none.
static size_t sum(size_t a, size_t b) { size_t r; if (__builtin_add_overflow(a, b, &r)) abort(); return r; }
static size_t product(size_t a, size_t b) { if (a && b > (size_t)-1 / a) abort(); return a * b; }
struct parent { char id[48]; };
struct path { char *name; struct parent parents[]; };
void *with_parents(size_t length, size_t count) { size_t all = product(48, count); struct path *p = malloc(sum(sum(sizeof *p, length), all)); if (p) memset(p->parents, 0, all); return p; }
void *header_left_out(size_t count) { size_t all = product(48, count); struct path *p = malloc(sum(1, all)); if (p) memset(p->parents, 0, all); return p; } // expect: stringop-overflow
char *with_nul(const char *s) { size_t n; if (__builtin_add_overflow(strlen(s), 1, &n)) return 0; char *p = malloc(n); if (p) strcpy(p, s); return p; }
char *dot_left_out(const char *s) { size_t n; if (__builtin_uaddl_overflow(strlen(s), 1, &n)) return 0; char *p = malloc(n); if (p) sprintf(p, "%s.", s); return p; } // expect: format-overflow
char *doubled(size_t count) { size_t n; if (__builtin_mul_overflow(count, 2, &n)) return 0; char *p = malloc(n); if (p) memset(p, 0, 2 * count); return p; }
char *doubled_and_one_more(size_t count) { size_t n; if (__builtin_mul_overflow(count, 2, &n)) return 0; char *p = malloc(n); if (p) memset(p, 0, 2 * count + 1); return p; } // expect: stringop-overflow
void room_left(size_t used) { char b[16]; size_t n; if (__builtin_sub_overflow(sizeof b, used, &n)) return; memset(b + used, 0, n); use(b); }
void room_left_miscounted(size_t used) { char b[16]; size_t n; if (__builtin_sub_overflow(sizeof b + 1, used, &n)) return; memset(b + used, 0, n); use(b); } // expect: stringop-overflow
// A test that a product does not wrap is no sign that it is huge.
size_t size_from_elsewhere(size_t all);
void *up_to_the_type(size_t count) { if (count > SIZE_MAX / 48) return 0; struct path *p = malloc(size_from_elsewhere(48 * count)); if (p) memset(p->parents, 0, 48 * count); return p; }
