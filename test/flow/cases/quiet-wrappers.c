// Right code whose helpers clamp, retry or choose. None of it gives a finding.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
void use(const void *);

static void *must(size_t n) { void *p = malloc(n); if (!p && !n) p = malloc(1); if (!p) abort(); return p; }
void retry_for_zero_is_not_this_call(const char *s) { char *p = must(40); memcpy(p, s, 40); use(p); }
static void *must_zeroed(size_t k, size_t n) { void *p = calloc(k, n); if (!p && (!k || !n)) p = calloc(1, 1); if (!p) abort(); return p; }
static size_t sum(size_t a, size_t b) { size_t r; if (__builtin_add_overflow(a, b, &r)) abort(); return r; }
struct named { int id; char name[]; };
void size_from_a_checked_sum(const char *s) { size_t n = strlen(s); struct named *e = must_zeroed(1, sum(sum(sizeof *e, n), 1)); memcpy(e->name, s, n); use(e); }
static void *must_grow(void *p, size_t n) { if (!n) { free(p); return must(0); } p = realloc(p, n); if (!p) abort(); return p; }
void grown_is_not_zero(char *b, size_t used, size_t room) { if (used >= room) { room = 2 * room + 10; b = must_grow(b, room); } b[used] = 0; use(b); }
static ssize_t read_some(int fd, void *b, size_t n) { if (n > 8388608) n = 8388608; for (;;) { ssize_t r = read(fd, b, n); if (r < 0 && rand()) continue; return r; } }
static ssize_t read_all(int fd, void *b, size_t n) { char *p = b; ssize_t t = 0; while (n > 0) { ssize_t r = read_some(fd, p, n); if (r < 0) return -1; if (r == 0) return t; n -= r; p += r; t += r; } return t; }
void clamp_in_a_helper_is_no_length(int fd) { char b[1024]; read_all(fd, b, sizeof b); use(b); }
struct pipe { size_t used; char b[65536]; };
void clamp_with_the_room_left(int fd, struct pipe *t) { if (t->used == 65536) return; read_some(fd, t->b + t->used, 65536 - t->used); }
int over_limit(size_t);
static void *maybe(size_t n, int gentle) { if (over_limit(n)) return 0; void *p = malloc(n); if (!p && !n) p = malloc(1); if (!p) { if (!gentle) abort(); else return 0; } return p; }
static void *surely(size_t n) { return maybe(n, 0); }
void retry_two_wrappers_down(const char *s) { char *p = surely(40); memcpy(p, s, 40); use(p); }
static size_t width(int id) { if (!id) return 20; switch (id) { case 0x73686131: return 20; case 0x73323536: return 32; } abort(); }
static void fill(unsigned char *p, int id) { memset(p, 1, width(id)); }
void size_chosen_by_a_constant(void) { unsigned char h[20]; fill(h, 0x73686131); use(h); }

char line[1024], kept[1024], contest[40]; const char *column(int); int cursor, left(void); struct row { char time[5]; } rows[4];
size_t strlcpy(char *, const char *, size_t);
void bound_of_an_unknown_text_plain(int r, int c) { snprintf(line, sizeof line, "%s%s%d", r ? "$" : "", column(c), r); char *p = line; while (*p) p++; snprintf(p, sizeof line - (p - line), ":%s%d", c ? "$" : "", r); }
static void choose(char *name) { if (contest != name) strcpy(contest, name); }
void guarded_against_itself(void) { choose(contest); }
static void cut(int n) { if (cursor >= 0) { int length = strlen(line); if (n > length - cursor) n = length - cursor; if (cursor == length && cursor > 0) cursor--; strlcpy(kept, line + cursor, n); } }
void clamp_to_what_is_left(void) { if (!cursor) return; if (line[cursor] == 0) { cursor = left(); cut(1); } }
void appended_in_a_zeroed_array(int i, int key) { char b[16]; memset(b, 0, 15); sprintf(b, "%s", rows[i].time); if (key == '?' && strlen(b) < 4) { b[strlen(b) - cursor] = key; strcpy(rows[i].time, b); } }
static int append(char *b, const char *more) { size_t room = 256 - strlen(b), need = strlen(more) + 5; if (room < need) return 0; strcat(b, " or "); strcat(b, more); return 1; }
static const char *const texts[] = { "the first of two long alternatives", "the second of two longer alternatives" };
void other(char *);
static void list(char *out, int n) { for (int i = 0; i < n; i++) { other(out); append(out, texts[i & 1]); } }
void guard_on_a_sum_two_helpers_down(int n) { char out[256] = ""; list(out, n); }
struct text { size_t room, length; char *bytes; };
static size_t product(size_t a, size_t b) { if (a && b > (size_t)-1 / a) abort(); return a * b; }
static void reserve(struct text *t, size_t more) { size_t need = t->length + more + 1; if (need > t->room) { if ((t->room + 16) * 3 / 2 < need) t->room = need; else t->room = (t->room + 16) * 3 / 2; t->bytes = must_grow(t->bytes, product(1, t->room)); } }
static size_t take(struct text *t, size_t n, FILE *f) { reserve(t, n); return fread(t->bytes + t->length, 1, n, f); }
void grown_by_the_helper(FILE *f) { struct text t = { 0 }; take(&t, 64, f); use(&t); }
