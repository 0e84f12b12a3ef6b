// Sound code of kinds that real projects have, where a summary or a loop may lose what keeps it sound.
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>
void use(const void *);
int shown(char *s, char *d, int room) { unsigned char c; while ((c = *s++) != 0) { if (c == '\n') { *d++ = '<'; *d++ = 'N'; *d++ = 'L'; *d++ = '>'; room -= 4; } else if ((c > 0 && c < 32) || c == 127) { *d++ = '^'; *d++ = c ^ 64; room -= 2; } else if (c == '%') { *d++ = '%'; *d++ = '%'; room -= 2; } else { *d++ = c; room--; } if (room < 4) { *d++ = '$'; *d = 0; return 0; } } *d = 0; return 1; }
char pattern[128]; void other(void);
void room_counted_down(void) { char b[128]; if (!*pattern) return; size_t n = strlen(pattern); strcpy(b, "Find '"); shown(&pattern[0], &b[strlen(b)], 42); strcat(b, "'"); use(b); }
void room_counted_down_after_prompt(char *prompt, char *s) { char b[148]; strcpy(b, prompt); strcat(b, " ("); shown(s, &b[strlen(b)], 64); strcat(b, "): "); use(b); }
void room_counted_down_twice(void) { char b[128]; strcpy(b, "Find '"); shown(pattern, &b[strlen(b)], 42); strcat(b, "' or '"); shown(pattern, &b[strlen(b)], 42); use(b); }
void say(const char *f, ...) { static char b[256]; va_list a; va_start(a, f); vsprintf(b, f, a); va_end(a); use(b); }
struct kind { char *name; }; extern struct kind kinds[];
char *titled(int i) { static char t[256] = {'a', ' '}; if (i < 0) return i < -1 ? "it" : "something"; strcpy(&t[2], kinds[i].name); return t; }
void static_result_then_a_call(int i, int j) { char *s = titled(i); if (j) other(); if (j > 2) titled(j); say("%s flees", s); }
extern char line[256];
static char *described(int i) { strcpy(line, kinds[i].name); other(); line[255] = 0; return line; }
void belt_and_braces_nul(int i) { say("dropped %s", described(i)); }
char *titled2(int i) { static char t[256] = {'a', ' '}; strcpy(&t[2], kinds[i].name); return t; }
void add(char *s) { say("%s", s); other(); }
void a4(int i, int j) { char *s = titled2(i); add(s); say("%s flees", s); }
char *built(void); int any(void); int upper(int);
char *text_or_empty(void) { if (any()) return built(); return strdup(""); }
void to_upper(char *d, const char *s, size_t n) { if (n < 1) return; do { *d++ = upper(*s); } while (*s++ && --n); }
void empty_fallback_is_no_size(const char *s, size_t n) { char *t = text_or_empty(); if (t) to_upper(t, s, n); use(t); }
void empty_fallback_in_place(void) { char *t = text_or_empty(); if (t) to_upper(t, t, strlen(t)); use(t); }
static int digits(char *b, size_t n) { int i; for (i = 0; n > 0 && i < 4; i++) { b[i] = n % 128; n /= 128; } return i; }
int topic_of(char **, size_t *);
void only_if_it_wraps_in_a_helper(void) { char *t, e[4]; size_t l; if (topic_of(&t, &l)) return; size_t total = l + 5, n = digits(e, total); total += n + 1; char *p = malloc(total); if (p) memcpy(&p[5 + n], t, l); use(p); }
void clock_is_not_negative(void) { char b[8]; struct timeval t; gettimeofday(&t, 0); int s = t.tv_sec % 86400; sprintf(b, "%02d%02d%02dh", s / 3600, s / 60 % 60, s % 60); use(b); }
struct seen { struct seen *next; short length; char key[20]; }; struct seen *fresh(void);
void unequal_to_a_narrow_field(struct seen *l, const char *s, int n) { for (; l; l = l->next) if (l->length == n && !memcmp(s, l->key, n)) return; l = fresh(); memcpy(l->key, s, n); }
struct cell { unsigned char length; char key[11]; };
void names_the_count_of_one(struct cell *c, FILE *f) { fwrite(c->key, c->length, 1, f); }
static inline size_t stored(const char *s) { unsigned char f = s[-1]; switch (f & 7) { case 0: return f >> 3; case 1: return *(const unsigned char *)(s - 3); case 2: return *(const unsigned short *)(s - 5); case 3: return *(const size_t *)(s - 17); } return 0; }
struct note { int length; unsigned char text[8]; }; struct ping { char name[100]; };
struct packet { int type; union { struct { struct note n; } note; struct ping ping; } data; }; struct block { size_t total; struct packet p; };
void *zeroed(size_t);
static struct block *block_of(unsigned n) { struct block *b = zeroed(n + 8); b->total = n; return b; }
void short_last_member_inside_a_union(const char *s) { unsigned n = stored(s); struct packet *p = &block_of(8 + n)->p; memcpy(p->data.note.n.text, s, stored(s)); use(p); }
struct old { char name[16], user[32], secret[32]; int flags; }; struct now { char name[32], user[32], secret[32]; int flags; long count; };
void copies_the_members_from_one_on(struct now *d, struct old *o) { memcpy(d->user, o->user, sizeof *o - offsetof(struct old, user)); }
struct setting { char value[128]; int flags; }; extern struct setting settings[];
void steps_by_whole_elements(int k, const char *s) { char *p = settings[3].value + k * sizeof(struct setting); if (k == 0 || k == 1) strncpy(p, s, 128); }
unsigned width_of(const char *);
char *pads_heap(const char *s, unsigned width) { unsigned n = width_of(s), i; if (n >= width) return 0; size_t slen = strlen(s); char *out = malloc(slen + 1 + (width - n)); if (!out) return 0; memcpy(out, s, slen); for (i = n; i < width; i++) out[slen++] = ' '; out[slen] = 0; return out; }
static void first_word(const char *s) { char w[32], *p = w; while (*s && *s != ' ') *p++ = *s++; *p = 0; strcat(w, ".exe"); use(w); }
void blames_the_append(void) { const char *s = getenv("X"); if (s) first_word(s); } // expect: stringop-overflow
