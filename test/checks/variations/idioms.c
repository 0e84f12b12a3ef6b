#include <arpa/inet.h>
#include <assert.h>
#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <net/if.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <sys/un.h>
#include <time.h>
#include <unistd.h>
#include <wchar.h>
void use(const void *p);
struct rec { char name[12]; char tag[4]; uint16_t port; int id; };
struct buf { char data[32]; size_t len; };
struct str { char *p; size_t len, cap; };
#define COPY(d, s) do { strncpy(d, s, sizeof(d) - 1); (d)[sizeof(d) - 1] = 0; } while (0)
#define STR_(x) #x
#define STR(x) STR_(x)
#define LEN 8
void mac(const uint8_t *m) { char b[17]; sprintf(b, "%02x:%02x:%02x:%02x:%02x:%02x", m[0], m[1], m[2], m[3], m[4], m[5]); use(b); } // expect: format-overflow
void mac_loop(const uint8_t *m) { char b[18]; int n = 0; for (int i = 0; i < 6; i++) n += sprintf(b + n, "%02x:", m[i]); b[n - 1] = 0; use(b); } // expect: format-overflow
void mac_loop_fits(const uint8_t *m) { char b[18]; int n = 0; for (int i = 0; i < 6; i++) n += sprintf(b + n, i ? ":%02x" : "%02x", m[i]); use(b); }
void mac_separator(const uint8_t *m) { char b[18], *p = b; for (int i = 0; i < 6; i++) p += sprintf(p, "%02x%s", m[i], i < 5 ? ":" : ""); use(b); }
void address(uint32_t a) { char b[15]; sprintf(b, "%u.%u.%u.%u", a >> 24, (a >> 16) & 255, (a >> 8) & 255, a & 255); use(b); } // expect: format-overflow
void address_fits(uint32_t a) { char b[16]; sprintf(b, "%u.%u.%u.%u", a >> 24, (a >> 16) & 255, (a >> 8) & 255, a & 255); use(b); }
void endpoint(struct sockaddr_in *s) { char b[21]; sprintf(b, "%s:%d", inet_ntoa(s->sin_addr), ntohs(s->sin_port)); use(b); } // expect: format-overflow
void endpoint_fits(struct sockaddr_in *s) { char ip[INET6_ADDRSTRLEN], b[22]; if (!inet_ntop(AF_INET, &s->sin_addr, ip, sizeof ip)) return; sprintf(b, "%s:%d", ip, ntohs(s->sin_port)); use(b); }
void millis(struct timeval *t) { char b[4]; sprintf(b, "%03ld", t->tv_usec / 1000); use(b); }
void nanos(struct timespec *t) { char b[9]; sprintf(b, "%ld", t->tv_nsec); use(b); } // expect: format-overflow
void asserted(int n) { char b[3]; assert(n >= 0 && n < 100); sprintf(b, "%d", n); use(b); }
void asserted_short(int n) { char b[3]; assert(n >= 0 && n <= 100); sprintf(b, "%d", n); use(b); } // expect: format-overflow
void by_flag(int n) { char b[3]; int ok = n >= 0 && n <= 100; if (ok) sprintf(b, "%d", n); use(b); } // expect: format-overflow
void by_flag_fits(uint8_t n) { char b[3]; int big = n > 99; if (!big) sprintf(b, "%d", n); use(b); }
static int small(int n) { return n >= 0 && n < 100; }
void by_predicate(short n) { char b[3]; if (small(n)) sprintf(b, "%d", n); use(b); }
static int fits(const char *s, size_t n) { return strlen(s) < n; }
void by_string_predicate(struct rec *r) { if (fits(r->name, sizeof r->tag)) strcpy(r->tag, r->name); }
void unsigned_trick(short n) { char b[3]; if ((unsigned)n < 100) sprintf(b, "%d", n); use(b); }
void range_trick(short n) { char b[3]; if ((unsigned)(n - 10) < 90u) sprintf(b, "%d", n); use(b); }
void count_down(void) { char b[3]; int i = 100; while (i--) sprintf(b, "%d", i); use(b); }
void count_down_short(void) { char b[3]; for (int i = 100; i > 0; --i) sprintf(b, "%d", i); use(b); } // expect: format-overflow
void scaled(uint16_t n) { char b[5]; int u = 0; while (n >= 1000) { n /= 1000; u++; } sprintf(b, "%u%c", n, " KM"[u]); use(b); }
void subtraction_guard(const char *a, const char *c) { char b[32]; size_t n = strlen(a); if (n >= sizeof b || strlen(c) > sizeof b - n - 1) return; strcpy(b, a); strcpy(b + n, c); use(b); }
void subtraction_guard_short(const char *a, const char *c) { char b[32]; size_t n = strlen(a); if (n >= sizeof b || strlen(c) > sizeof b - n) return; strcpy(b, a); strcpy(b + n, c); use(b); } // expect: stringop-overflow
void member_append(struct buf *b, const char *s) { size_t n = strlen(s); if (b->len + n > sizeof b->data) return; memcpy(b->data + b->len, s, n + 1); } // expect: stringop-overflow
void member_append_fits(struct buf *b, const char *s) { size_t n = strlen(s); if (b->len + n >= sizeof b->data) return; memcpy(b->data + b->len, s, n + 1); b->len += n; }
void growing(struct str *t, const char *s) { size_t n = strlen(s); if (t->len + n + 1 > t->cap) { t->cap = 2 * (t->len + n + 1); t->p = realloc(t->p, t->cap); } strcpy(t->p + t->len, s); }
void member_allocation(struct str *t, const char *s) { t->len = strlen(s); t->p = malloc(t->len); if (t->p) strcpy(t->p, s); } // expect: stringop-overflow
void times_char(const char *s) { char *p = (char *)malloc(sizeof(char) * strlen(s)); if (p == NULL) exit(1); strcpy(p, s); use(p); } // expect: stringop-overflow
void sizeof_literal(const char *s) { char *p = malloc(strlen(s) + sizeof ".tmp"); if (p) sprintf(p, "%s.tmp", s); use(p); }
void strlen_literal(const char *s) { char *p = malloc(strlen(s) + strlen(".tmp")); if (p) sprintf(p, "%s.tmp", s); use(p); } // expect: format-overflow
static void *xmalloc(size_t n) { void *p = malloc(n); if (!p) abort(); return p; }
void wrapped_allocator(const char *s) { strcpy(xmalloc(strlen(s)), s); } // expect: stringop-overflow
void wide_clone(const wchar_t *s) { wchar_t *p = malloc(wcslen(s) + 1); if (p) wcscpy(p, s); use(p); } // expect: stringop-overflow
void wide_clone_fits(const wchar_t *s) { wchar_t *p = malloc((wcslen(s) + 1) * sizeof *p); if (p) wcscpy(p, s); use(p); }
char *join_all(char **v, int n) { size_t t = 1; for (int i = 0; i < n; i++) t += strlen(v[i]); char *p = malloc(t); if (!p) return p; *p = 0; for (int i = 0; i < n; i++) strcat(p, v[i]); return p; }
void optional(const char *a, const char *c) { char *p = malloc(strlen(a) + (c ? strlen(c) : 0) + 1); if (!p) return; strcpy(p, a); if (c) strcat(p, c); use(p); }
void small_or_heap(const char *s) { char b[16]; size_t n = strlen(s); char *p = n < sizeof b ? b : malloc(n + 1); if (p) strcpy(p, s); use(p); }
void small_or_heap_short(const char *s) { char b[16]; size_t n = strlen(s); char *p = n <= sizeof b ? b : malloc(n + 1); if (p) strcpy(p, s); use(p); } // expect: stringop-overflow
void extension(struct rec *r) { char b[16]; strcpy(b, r->name); char *dot = strrchr(b, '.'); if (dot) *dot = 0; strcat(b, ".txt"); use(b); }
void prefix(const char *s) { char b[8]; const char *e = strchr(s, ':'); if (!e || e - s >= (long)sizeof b) return; memcpy(b, s, e - s); b[e - s] = 0; puts(b); }
void prefix_short(const char *s) { char b[8]; const char *e = strchr(s, ':'); if (!e || e - s > 9) return; memcpy(b, s, e - s); use(b); } // expect: stringop-overflow
void skip_prefix(struct rec *r) { char b[8]; if (strncmp(r->name, "dev/", 4) == 0) strcpy(b, r->name + 4); use(b); }
void equal_literal(struct rec *r) { if (strcmp(r->name, "abc") == 0) strcpy(r->tag, r->name); }
void chomp(FILE *f) { char b[16], c[16]; if (!fgets(b, sizeof b, f)) return; b[strcspn(b, "\n")] = 0; strcpy(c, b); use(c); }
void socket_path(const char *s) { struct sockaddr_un a = { .sun_family = AF_UNIX }; strncpy(a.sun_path, s, sizeof a.sun_path - 1); puts(a.sun_path); }
void interface(const char *s) { struct ifreq r; strncpy(r.ifr_name, s, IFNAMSIZ); use(&r); }
void by_macro(struct rec *r, const char *s) { COPY(r->name, s); puts(r->name); }
void stringified(void) { char b[LEN]; if (scanf("%" STR(LEN) "s", b) == 1) use(b); } // expect: format-overflow
void stringified_fits(void) { char b[LEN + 1]; if (scanf("%" STR(LEN) "s", b) == 1) use(b); }
void scanned_then_copied(void) { char b[32], c[8]; if (scanf("%7s", b) == 1) strcpy(c, b); use(c); }
void scanned_line(FILE *f) { char b[80], k[16]; if (fgets(b, sizeof b, f) && sscanf(b, "%s", k) == 1) use(k); } // expect: format-overflow
void entry(struct dirent *e) { char b[256]; sprintf(b, "/proc/%s", e->d_name); use(b); } // expect: format-overflow
void directory(void) { char d[PATH_MAX], b[PATH_MAX]; if (getcwd(d, sizeof d)) snprintf(b, sizeof b, "%s/x", d); use(b); } // expect: format-truncation
void link_ended(const char *s) { char b[64]; ssize_t n = readlink(s, b, sizeof b - 1); if (n != -1) { b[n] = 0; puts(b); } }
void link_tested(const char *s) { char b[64]; ssize_t n = readlink(s, b, sizeof b); if (n < 0 || n == sizeof b) return; b[n] = 0; puts(b); }
void received(int fd) { char b[64]; if (recv(fd, b, sizeof b, 0) > 0 && strstr(b, "OK")) use(b); } // expect: stringop-overread
void error_text(void) { char b[64]; snprintf(b, sizeof b, "failed: %s %m", strerror(errno)); use(b); }
void manual_copy(const char *s) { char b[8], c[8]; int i; for (i = 0; i < 7 && s[i]; i++) b[i] = s[i]; b[i] = 0; strcpy(c, b); use(c); }
void manual_fill(void) { char b[8]; memset(b, ' ', sizeof b); for (int i = 0; i < 8; i++) if (i == 7) b[i] = 0; puts(b); }
void padded(struct rec *r) { char b[16]; size_t n = strlen(r->name); memcpy(b, r->name, n); memset(b + n, ' ', sizeof b - n - 1); b[15] = 0; puts(b); }
void backwards(unsigned n) { char b[12], c[12], *p = b + sizeof b; *--p = 0; do *--p = '0' + n % 10; while (n /= 10); strcpy(c, p); use(c); }
void letters(int m) { char b[4] = ""; if (m & 4) strcat(b, "r"); if (m & 2) strcat(b, "w"); if (m & 1) strcat(b, "x"); use(b); }
void letters_short(int m) { char b[3] = ""; if (m & 4) strcat(b, "r"); if (m & 2) strcat(b, "w"); if (m & 1) strcat(b, "x"); use(b); } // expect: stringop-overflow
void exclusive(int m) { char b[4] = ""; if (m) strcat(b, "yes"); if (!m) strcat(b, "no"); use(b); }
void exclusive_values(int m) { char b[4] = ""; if (m == 1) strcat(b, "one"); if (m == 2) strcat(b, "two"); use(b); }
static const char *state(int s) { switch (s) { case 0: return "idle"; case 1: return "running"; default: return "?"; } }
void named(int s) { char b[7]; strcpy(b, state(s)); use(b); } // expect: stringop-overflow
void named_constant(void) { char b[5]; strcpy(b, state(0)); use(b); }
static void label(char *out, size_t n, unsigned short p) { snprintf(out, n, "port %u", p); }
void helper_bound(void) { char b[8]; label(b, 16, 1); use(b); } // expect: stringop-overflow
void helper_cut(unsigned short p) { char b[8]; label(b, sizeof b, p); use(b); } // expect: format-truncation
static int format(char *out, size_t n, const char *f, ...) { va_list ap; va_start(ap, f); int r = vsnprintf(out, n, f, ap); va_end(ap); return r; }
void variadic_helper(int k) { char b[8]; format(b, sizeof b, "%d", k); use(b); }
char *retry(const char *f, va_list ap) { size_t n = 64; for (;;) { char *p = malloc(n); if (!p) return p; int r = vsnprintf(p, n, f, ap); if (r > -1 && (size_t)r < n) return p; free(p); n = r + 1; } }
void clamp_after(const char *s, int fd) { char b[32]; int n = snprintf(b, sizeof b, "%s", s); if (n < 0) return; if (n > (int)sizeof b - 1) n = sizeof b - 1; write(fd, b, n); }
void by_strlen(const char *s) { char b[32]; snprintf(b, sizeof b, "%s", s); snprintf(b + strlen(b), sizeof b - strlen(b), "%s", s); use(b); }
void clamped_rest(const char *s, const char *t) { char b[32]; size_t n = snprintf(b, sizeof b, "%s", s); snprintf(n < sizeof b ? b + n : NULL, n < sizeof b ? sizeof b - n : 0, "%s", t); use(b); }
void celsius(int16_t t) { char b[7]; sprintf(b, "%.1f", t / 10.0); use(b); } // expect: format-overflow
void ratio(double x) { char b[6]; if (!(x >= 0 && x <= 1)) return; sprintf(b, "%.0f%%", x * 100); use(b); }
void ratio_short(double x) { char b[4]; if (x < 0 || x > 1) return; sprintf(b, "%.0f%%", x * 100); use(b); } // expect: format-overflow
void ratio_exact(double x) { char b[5]; if (x < 0 || x > 1) return; sprintf(b, "%.0f%%", x * 100); use(b); }
void in_union(void) { union { char c[4]; char all[16]; } u; strcpy(u.all, "0123456789"); use(&u); }
void pointer_to_array(char (*p)[4]) { strcpy(*p, "hello"); } // expect: stringop-overflow
void compound(void) { use(strcpy((char[4]){ 0 }, "hello")); } // expect: stringop-overflow
void scalar(const char *s) { int n; memcpy(&n, s, 8); use(&n); } // expect: stringop-overflow
void with_goto(uint8_t n) { char b[3]; if (n > 99) goto out; sprintf(b, "%u", n); out: use(b); }
void option(void) { char b[64]; extern char *optarg; strcpy(b, optarg); use(b); }
