#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define CLAMP(x, lo, hi) MIN(MAX(x, lo), hi)
#define COUNT(a) (sizeof(a) / sizeof((a)[0]))
#define likely(x) __builtin_expect(!!(x), 1)
typedef struct { char *data; size_t size; } Buffer;
struct config { char path[64]; char name[12]; unsigned short port; struct { char tag[4]; } inner[3]; };
enum colour { RED, GREEN, YELLOW };
void clamp_macro(int n) { char b[3]; sprintf(b, "%d", CLAMP(n, 0, 100)); use(b); } // expect: format-overflow
void clamp_macro_fits(int n) { char b[4]; sprintf(b, "%d", CLAMP(n, -99, 100)); use(b); }
void hinted(int n) { char b[2]; if (likely(n >= 0 && n <= 10)) sprintf(b, "%d", n); use(b); } // expect: format-overflow
void reduced_in_a_loop(unsigned n) { char b[3]; while (n > 100) n /= 10; sprintf(b, "%u", n); use(b); } // expect: format-overflow
void reduced_in_a_loop_fits(unsigned n) { char b[3]; while (n >= 100) n -= 100; sprintf(b, "%u", n); use(b); }
void broken_out(void) { char b[3]; for (int i = 0;; i++) { if (i > 100) break; sprintf(b, "%d", i); use(b); } } // expect: format-overflow
void skipped_trips(void) { char b[2]; for (int i = 0; i < 1000; i++) { if (i > 9) continue; sprintf(b, "%d", i); use(b); } }
void post_decrement(void) { char b[3]; int i = 101; while (i--) { sprintf(b, "%d", i); use(b); } } // expect: format-overflow
void post_decrement_fits(void) { char b[3]; int i = 100; while (i--) { sprintf(b, "%d", i); use(b); } }
void post_decrement_far(void) { char b[4]; unsigned i = 1000; while (i-- > 0) { sprintf(b, "%u", i); use(b); } }
void doubling(void) { char b[4]; for (int i = 1; i <= 1024; i *= 2) { sprintf(b, "%d", i); use(b); } } // expect: format-overflow
void doubling_fits(void) { char b[4]; for (int i = 1; i <= 1000; i <<= 1) { sprintf(b, "%d", i); use(b); } }
void doubling_stops_short(void) { char b[4]; for (int i = 1; i < 1024; i *= 2) { sprintf(b, "%d", i); use(b); } }
void steps_stop_short(void) { char b[4]; for (int i = 0; i <= 1001; i += 7) { if (i < 1000) sprintf(b, "%d", i); use(b); } }
void steps_of_three(void) { char b[4]; for (int i = 0; i <= 1001; i += 3) { sprintf(b, "%d", i); use(b); } }
void bounded_by_guard(int n) { char b[3]; if (n > 101) return; for (int i = 0; i < n; i++) { sprintf(b, "%d", i); use(b); } } // expect: format-overflow
void bounded_by_guard_fits(int n) { char b[3]; if (n > 100) return; for (int i = 0; i < n; i++) { sprintf(b, "%d", i); use(b); } }
void hex_of_guarded(const unsigned char *v, size_t n) { char b[64]; if (n > 32) return; for (size_t i = 0; i < n; i++) sprintf(&b[i * 2], "%02x", v[i]); use(b); } // expect: format-overflow
void hex_of_guarded_fits(const unsigned char *v, size_t n) { char b[513], *p = b; if (n > 256) return; while (n--) p += sprintf(p, "%02x", *v++); use(b); }
void hex_of_guarded_cursor(const unsigned char *v, size_t n) { char b[512], *p = b; if (n > 256) return; while (n--) p += sprintf(p, "%02x", *v++); use(b); } // expect: format-overflow
void hex_by_strlen(const unsigned char *v) { char b[32] = ""; for (int i = 0; i < 16; i++) sprintf(b + strlen(b), "%02x", v[i]); use(b); } // expect: format-overflow
void hex_by_strcat(const unsigned char *v) { char b[33] = "", t[3]; for (int i = 0; i < 16; i++) { snprintf(t, sizeof t, "%02x", v[i]); strcat(b, t); } use(b); }
void escaped(const char *s) { size_t n = strlen(s); char *p = malloc(3 * n + 1), *q = p; for (size_t i = 0; i < n; i++) q += sprintf(q, "%%%02X", (unsigned char)s[i]); use(p); }
void escaped_short(const char *s) { size_t n = strlen(s); char *p = malloc(3 * n), *q = p; for (size_t i = 0; i < n; i++) q += sprintf(q, "%%%02X", (unsigned char)s[i]); use(p); } // expect: format-overflow
void joined_table(void) { static const char *const w[] = {"a", "bb", "ccc"}; char b[7] = ""; for (size_t i = 0; i < COUNT(w); i++) strcat(b, w[i]); use(b); }
void joined_table_short(void) { static const char *const w[] = {"a", "bb", "ccc"}; char b[6] = ""; for (size_t i = 0; i < COUNT(w); i++) strcat(b, w[i]); use(b); } // expect: stringop-overflow
void sentinel_table(void) { static const char *const w[] = {"a", "long", NULL}; char b[4]; for (const char *const *p = w; *p; p++) { strcpy(b, *p); use(b); } } // expect: stringop-overflow
void by_enum(enum colour c) { static const char *const w[] = {[RED] = "red", [YELLOW] = "yellow", [GREEN] = "green"}; char b[6]; strcpy(b, w[c]); use(b); } // expect: stringop-overflow
void by_enum_guarded(enum colour c) { static const char *const w[] = {"red", "green", "yellow"}; char b[6]; if (c == YELLOW) return; strcpy(b, w[c]); use(b); }
void flags(int f) { char b[8] = ""; if (f & 1) strcat(b, "ro,"); if (f & 2) strcat(b, "x,"); if (f & 4) strcat(b, "dev"); use(b); } // expect: stringop-overflow
void flags_fit(int f) { char b[13] = ""; if (f & 1) strcat(b, "ro,"); if (f & 2) strcat(b, "x,"); if (f & 4) strcat(b, "dev"); if (f & 8) strcat(b, "a"); if (f & 16) strcat(b, "bc"); if (f & 32) strcat(b, "d"); use(b); }
void flags_many(int f) { char b[12] = ""; if (f & 1) strcat(b, "ro,"); if (f & 2) strcat(b, "x,"); if (f & 4) strcat(b, "dev"); if (f & 8) strcat(b, "a"); if (f & 16) strcat(b, "bc"); if (f & 32) strcat(b, "d"); use(b); } // expect: stringop-overflow
void sign_apart(int n) { char b[4]; if (n < -99 || n > 999) return; sprintf(b, "%s%d", n < 0 ? "-" : "", n < 0 ? -n : n); use(b); }
void plural(int n) { char b[8]; if (n < 0 || n > 9) return; sprintf(b, "%d file%s", n, n == 1 ? "" : "s"); use(b); }
void by_size(unsigned n) { char b[5]; if (n < 1000) sprintf(b, "%uB", n); else if (n < 1000000) sprintf(b, "%uk", n / 1000); else strcpy(b, "big"); use(b); }
void by_size_short(unsigned n) { char b[5]; if (n < 1024) sprintf(b, "%uB", n); else strcpy(b, "big"); use(b); } // expect: format-overflow
void minutes(int s) { char b[6]; if (s < 0 || s >= 6000) return; sprintf(b, "%02d:%02d", s / 60, s % 60); use(b); }
void minutes_by_subtraction(int s) { char b[6]; if (s < 0 || s >= 6000) return; int m = s / 60; sprintf(b, "%02d:%02d", m, s - m * 60); use(b); }
void hours_by_subtraction(unsigned s) { char b[9]; if (s >= 86400) return; unsigned h = s / 3600; s -= h * 3600; unsigned m = s / 60; s -= m * 60; sprintf(b, "%02u:%02u:%02u", h, m, s); use(b); }
void percentage(unsigned char done, unsigned char all) { char b[5]; if (all == 0 || done > all) return; sprintf(b, "%d%%", done * 100 / all); use(b); }
void difference(unsigned char a, unsigned char c) { char b[4]; if (a < c) return; sprintf(b, "%d", a - c); use(b); }
void nested_member(struct config *c, int i) { sprintf(c->inner[i].tag, "%u", c->port % 10000); } // expect: format-overflow
void member_pointer(Buffer *b) { b->size = 4; b->data = malloc(b->size); strcpy(b->data, "four"); } // expect: stringop-overflow
void member_guard(struct config *c, const char *s) { if (strlen(s) <= sizeof c->name) strcpy(c->name, s); } // expect: stringop-overflow
void guard_and_copy_apart(struct config *c, const char *s) { size_t n = strlen(s); if (n >= sizeof c->name) n = sizeof c->name - 1; memcpy(c->name, s, n); c->name[n] = 0; }
void guard_on_the_wrong_string(struct config *c) { char b[12]; if (strlen(c->name) < sizeof b) strcpy(b, c->path); use(b); } // expect: stringop-overflow
void guard_by_strnlen(const char *s) { char b[16]; if (strnlen(s, 17) > 16) return; strcpy(b, s); use(b); } // expect: stringop-overflow
void guard_by_strnlen_fits(const struct config *c) { char b[16]; if (strnlen(c->path, sizeof b) == sizeof b) return; strcpy(b, c->path); use(b); }
void guard_by_memchr(const struct config *c) { char b[16]; if (!memchr(c->path, 0, sizeof b)) return; strcpy(b, c->path); use(b); }
void guard_by_character(const struct config *c) { char b[4]; if (c->name[0] && c->name[1] && c->name[2] && c->name[3]) return; strcpy(b, c->name); use(b); }
void guard_by_snprintf(const struct config *c) { char b[16]; if (snprintf(NULL, 0, "%s:%u", c->path, c->port) >= (int)sizeof b) return; sprintf(b, "%s:%u", c->path, c->port); use(b); }
void exact_length(const char *s) { char b[8]; if (strlen(s) != 8) return; strcpy(b, s); use(b); } // expect: stringop-overflow
void three_parts(const char *a, const char *c, const char *d) { char b[32]; size_t need = strlen(a); need += strlen(c); need += strlen(d) + 2; if (need > sizeof b) return; sprintf(b, "%s/%s.%s", a, c, d); use(b); } // expect: format-overflow
void optional_part(const char *a, const char *c) { size_t n = strlen(a) + 1; if (c) n += strlen(c) + 1; char *p = malloc(n); strcpy(p, a); if (c) { strcat(p, "/"); strcat(p, c); } use(p); }
void optional_part_short(const char *a, const char *c) { size_t n = strlen(a) + 1; if (c) n += strlen(c); char *p = malloc(n); strcpy(p, a); if (c) { strcat(p, "/"); strcat(p, c); } use(p); } // expect: stringop-overflow
void room_left(const char *s) { char b[32] = "id="; size_t left = sizeof b - strlen(b); if (strlen(s) <= left) strcat(b, s); use(b); } // expect: stringop-overflow
void kept_in_step(const char *a, const char *c) { char b[32], *p = b; size_t left = sizeof b, n = strlen(a); if (n >= left) return; memcpy(p, a, n); p += n; left -= n; n = strlen(c); if (n > left) return; strcpy(p, c); use(b); } // expect: stringop-overflow
void newline_cut(FILE *f) { char a[17], b[17]; if (!fgets(a, sizeof a, f)) return; a[strcspn(a, "\n")] = 0; strcpy(b, a); use(b); }
void last_character_cut(const struct config *c) { char a[12], b[11]; strcpy(a, c->name); size_t n = strlen(a); if (n == 0) return; a[n - 1] = 0; strcpy(b, a); use(b); }
void reused(const struct config *c) { char a[64], b[4]; strcpy(a, c->path); use(a); strcpy(a, "abc"); strcpy(b, a); use(b); }
void date(const struct tm *t) { char a[64], b[10]; strftime(a, sizeof a, "%Y-%m-%d", t); strcpy(b, a); use(b); } // expect: stringop-overflow
static int digits(unsigned n) { int d = 1; while (n >= 10) { n /= 10; d++; } return d; }
void counted_digits(unsigned short n) { char *p = malloc(digits(n) + 1); sprintf(p, "%u", n); use(p); }
static size_t copy_within(char *to, size_t size, const char *from) { size_t n = strlen(from); if (n >= size) n = size - 1; memcpy(to, from, n); to[n] = 0; return n; }
void own_strlcpy(const struct config *c) { char b[8]; copy_within(b, sizeof b, c->path); emit(b); }
void own_strlcpy_wrong_size(const struct config *c) { char b[8]; copy_within(b, 10, c->path); emit(b); } // expect: stringop-overflow
static char shared[8];
static const char *show(unsigned short n) { sprintf(shared, "#%u", n); return shared; }
void static_result(unsigned short n) { char b[6]; strcpy(b, show(n)); use(b); } // expect: stringop-overflow
static void outer(char *out, int n); static void inner(char *out, int n) { sprintf(out, "%d", n & 255); } static void outer(char *out, int n) { inner(out + 1, n); }
void two_helpers_deep(int n) { char b[4]; outer(b, n); use(b); } // expect: format-overflow
void temperature(int raw) { char b[6]; double c = (raw & 1023) * 0.1 - 40; sprintf(b, "%.1f", c); use(b); }
void temperature_short(int raw) { char b[5]; float c = (raw & 1023) * 0.1f - 40; sprintf(b, "%.1f", c); use(b); } // expect: format-overflow
void rounds_up(double x) { char b[5]; if (x >= 0 && x <= 9.996) sprintf(b, "%.2f", x); use(b); } // expect: format-overflow
void to_integer(double x) { char b[3]; if (x >= 0 && x <= 1) sprintf(b, "%d", (int)(x * 100)); use(b); } // expect: format-overflow
void float_loop(void) { char b[4]; for (double x = 0; x < 9; x += 0.5) { sprintf(b, "%.1f", x); use(b); } }
void cut_inside_loop(unsigned char x, int (*more)(void)) { char a[33] = "eleven long", b[4]; if (x > 3) return; while (more()) a[x] = 0; strcpy(b, a); use(b); } // expect: stringop-overflow
