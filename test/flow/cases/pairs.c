// Helpers and loops as programs write them, mostly in pairs one byte apart.
struct rec { char name[12]; unsigned short port; unsigned flags : 5; int id; };
struct sb { char *buf; size_t len, cap; };
struct fixed { size_t len; char buf[16]; };
void note(void); int more(void);
static void sb_add(struct sb *b, const char *s) { size_t n = strlen(s); if (b->len + n > b->cap) { b->cap = b->len + n; b->buf = realloc(b->buf, b->cap); } memcpy(b->buf + b->len, s, n + 1); b->len += n; } // expect: stringop-overflow
static void f_add(struct fixed *f, const char *s) { strcat(f->buf, s); }
void t1(void) { struct fixed f = {0, "0123456789"}; f_add(&f, "abcdef"); use(&f); } // expect: stringop-overflow
void t1ok(void) { struct fixed f = {0, "0123456789"}; f_add(&f, "abcde"); use(&f); }
static void show(char *out, const struct rec *r) { sprintf(out, "%s:%u", r->name, r->port); }
void t2(const struct rec *r) { char b[17]; show(b, r); emit(b); } // expect: format-overflow
void t2ok(const struct rec *r) { char b[18]; show(b, r); emit(b); }
static size_t need(const char *s) { return strlen(s) + 4; }
void t3(const char *s) { char *b = malloc(need(s)); if (!b) return; sprintf(b, "%s.log", s); emit(b); } // expect: format-overflow
static char *dupx(const char *s, size_t extra) { char *p = malloc(strlen(s) + extra + 1); if (!p) exit(1); strcpy(p, s); return p; }
void t4(const char *s) { char *b = dupx(s, 3); strcat(b, ".log"); emit(b); } // expect: stringop-overflow
void t4ok(const char *s) { char *b = dupx(s, 4); strcat(b, ".log"); emit(b); }
static void *xcalloc(size_t a, size_t b) { void *p = calloc(a, b); if (p == NULL) { fprintf(stderr, "oom\n"); exit(2); } return p; }
void t5(const char *s) { char *b = xcalloc(strlen(s), 1); strcpy(b, s); emit(b); } // expect: stringop-overflow
static void *grab(size_t n) { return xcalloc(1, n); }
void t6(const char *s) { char *b = grab(strlen(s)); strcpy(b, s); emit(b); } // expect: stringop-overflow
static void *xrealloc(void *p, size_t n) { p = realloc(p, n); if (!p) abort(); return p; }
void t7(char *o, const char *s) { char *b = xrealloc(o, strlen(s)); strcpy(b, s); emit(b); } // expect: stringop-overflow
static char *put(char *p, const char *s) { while (*s) *p++ = *s++; *p = 0; return p; }
void t8(void) { char b[6]; put(put(b, "abc"), "def"); emit(b); } // expect: stringop-overflow
void t8ok(void) { char b[7]; put(put(b, "abc"), "def"); emit(b); }
static int digits(char *out, unsigned short v) { return sprintf(out, "%u", v); }
void t9(unsigned short v) { char b[6]; int n = digits(b, v); strcpy(b + n, "!"); emit(b); } // expect: stringop-overflow
void t9ok(unsigned short v) { char b[7]; int n = digits(b, v); strcpy(b + n, "!"); emit(b); }
static void pad(char *out, int n) { int i; for (i = 0; i < n; i++) out[i] = ' '; out[i] = 0; }
void t10(void) { char b[8]; pad(b, 8); emit(b); } // expect: stringop-overflow
void t10ok(void) { char b[8]; pad(b, 7); emit(b); }
void t10b(void) { char a[64], b[8]; pad(a, 8); strcpy(b, a); emit(b); } // expect: stringop-overflow
static void get_name(int k, const char **out) { *out = k ? "alpha" : "be"; }
void t11(int k) { const char *s; char b[5]; get_name(k, &s); strcpy(b, s); emit(b); } // expect: stringop-overflow
static void append(char *out, const char *f, ...) { va_list ap; va_start(ap, f); vsprintf(out + strlen(out), f, ap); va_end(ap); }
void t12(unsigned char c) { char b[7] = "id: "; append(b, "%u", c); emit(b); } // expect: format-overflow
void t12ok(unsigned char c) { char b[8] = "id: "; append(b, "%u", c); emit(b); }
void t12c(unsigned char c) { char b[6] = ""; append(b, "%u", c); append(b, "%u", c); emit(b); } // expect: format-overflow
static char *va(const char *f, ...) { static char b[16]; va_list ap; va_start(ap, f); vsprintf(b, f, ap); va_end(ap); return b; }
void t13(const struct rec *r) { emit(va("name=%s", r->name)); } // expect: format-overflow
void t13ok(const struct rec *r) { emit(va("nam=%s", r->name)); }
void t13b(unsigned char c) { char b[3]; strcpy(b, va("%u", c)); emit(b); } // expect: stringop-overflow
static void logp(int level, const char *f, ...) { char b[16]; va_list ap; if (level > 3) return; strcpy(b, "[log] "); va_start(ap, f); vsprintf(b + 6, f, ap); va_end(ap); emit(b); }
void t14(unsigned short p) { logp(1, "port %u", p); } // expect: format-overflow
void t14ok(unsigned short p) { logp(1, "prt %u", p); logp(5, "this is never printed"); }
__attribute__((format(printf, 1, 2))) static void loga(const char *f, ...) { char b[8]; va_list ap; va_start(ap, f); vsprintf(b, f, ap); va_end(ap); emit(b); }
void t15(void) { loga("far too long"); } // expect: format-overflow
static int clampn(int n) { if (n < 0) return 0; if (n > 999) return 999; return n; }
void t16(int n) { char b[3]; sprintf(b, "%d", clampn(n)); emit(b); } // expect: format-overflow
static void hexs(char *out, const unsigned char *in, int n) { while (n-- > 0) { *out++ = "0123456789abcdef"[*in >> 4]; *out++ = "0123456789abcdef"[*in++ & 15]; } *out = 0; }
void t17(const unsigned char *d) { char b[32]; hexs(b, d, 16); emit(b); } // expect: stringop-overflow
void t17ok(const unsigned char *d) { char b[33]; hexs(b, d, 16); emit(b); }
static void esc(char *out, const char *s) { for (; *s; s++) { if (*s == '"') *out++ = '\\'; *out++ = *s; } *out = 0; }
void t18(const struct rec *r) { char b[22]; esc(b, r->name); emit(b); } // expect: stringop-overflow
void t18ok(const struct rec *r) { char b[23]; esc(b, r->name); emit(b); }
static void readl(char *out, int max, FILE *f) { int c, i = 0; while (i < max && (c = getc(f)) != '\n') out[i++] = c; out[i] = 0; }
void t19(FILE *f) { char b[32]; readl(b, sizeof b, f); emit(b); } // expect: stringop-overflow
void t19ok(FILE *f) { char b[32]; readl(b, sizeof b - 1, f); emit(b); }
static int recv_all(int fd, char *out, size_t n) { int k = read(fd, out, n); return k; }
void t20(int fd) { char b[32]; int k = recv_all(fd, b, sizeof b); if (k < 0) return; b[k] = 0; emit(b); } // expect: stringop-overflow
static void a1(char *o, const char *s) { strcpy(o, s); }
static void a2(char *o, const char *s) { if (more()) note(); for (int i = 0; i < 3; i++) note(); a1(o, s); }
static void a3(const char *s) { char b[8]; a2(b, s); emit(b); }
void t21(void) { a3(getenv("HOME")); } // expect: stringop-overflow
void t21b(const struct rec *r) { a3(r->name); } // expect: stringop-overflow
void t21c(FILE *f) { char l[100]; if (fgets(l, sizeof l, f)) a3(l); } // expect: stringop-overflow
static void num(int v) { char b[4]; sprintf(b, "%d", v); emit(b); }
static void num2(int v) { num(v + 1); }
void t22ok(void) { num2(998); }
static size_t lcpy(char *d, const char *s, size_t size) { size_t n = strlen(s); if (size) { size_t k = n >= size ? size - 1 : n; memcpy(d, s, k); d[k] = 0; } return n; }
void t23(const char *s) { char b[8]; lcpy(b, s, 9); emit(b); } // expect: stringop-overflow
void t23ok(const char *s) { char b[8]; lcpy(b, s, 8); emit(b); }
void t23c(const char *s) { char a[32], b[8]; lcpy(a, s, sizeof a); strcpy(b, a); emit(b); } // expect: stringop-overflow
static void upper(char *s) { for (; *s; s++) *s = toupper(*s); }
void t24(void) { char a[32] = "abcd", b[5]; upper(a); strcpy(b, a); emit(b); }
static void scan(const char *l, char *w) { sscanf(l, "%15s", w); }
void t25(const char *l) { char w[15]; scan(l, w); emit(w); } // expect: format-overflow
static struct rec *mk(const char *n) { struct rec *r = malloc(sizeof *r); if (r) strcpy(r->name, n); return r; }
void t26(void) { use(mk("twelve chars")); } // expect: stringop-overflow
static void rev(char *o, const char *s) { size_t n = strlen(s); for (size_t i = 0; i < n; i++) o[i] = s[n - 1 - i]; o[n] = 0; }
void t27(void) { char b[5]; rev(b, "hello"); emit(b); } // expect: stringop-overflow
static void path(char *o, size_t size, const char *d, const char *f) { snprintf(o, size, "%s/%s", d, f); }
void t28(const char *d) { char b[64]; path(b, 128, d, "x"); emit(b); } // expect: stringop-overflow
void j1(char **w, int n) { char b[64]; size_t u = 0; for (int i = 0; i < n; i++) { size_t k = strlen(w[i]); if (u + k >= sizeof b) break; memcpy(b + u, w[i], k); u += k; b[u++] = ','; } b[u] = 0; emit(b); } // expect: stringop-overflow
void j1ok(char **w, int n) { char b[64]; size_t u = 0; for (int i = 0; i < n; i++) { size_t k = strlen(w[i]); if (u + k + 1 >= sizeof b) break; memcpy(b + u, w[i], k); u += k; b[u++] = ','; } b[u] = 0; emit(b); }
void j2(char **w) { char b[64] = ""; for (; *w; w++) { if (strlen(b) + strlen(*w) >= sizeof b) break; strcat(b, *w); strcat(b, " "); } emit(b); } // expect: stringop-overflow
void j2ok(char **w) { char b[64] = ""; for (; *w; w++) { if (strlen(b) + strlen(*w) + 1 >= sizeof b) break; strcat(b, *w); strcat(b, " "); } emit(b); }
void j3(const char *s) { char b[20]; int i = 0; do b[i++] = *s; while (*s++ && i <= 20); use(b); } // expect: stringop-overflow
void j4(const char *s) { char b[20]; strncpy(b, s, 20); b[20] = 0; emit(b); } // expect: stringop-overflow
void j5(FILE *f) { char b[20]; if (!fgets(b, sizeof b, f)) return; size_t n = strlen(b); b[n] = '\n'; b[n + 1] = 0; emit(b); } // expect: stringop-overflow
void j6(unsigned v) { char b[32]; int i; for (i = 0; i < 32; i++) b[i] = v >> i & 1 ? '1' : '0'; b[i] = 0; emit(b); } // expect: stringop-overflow
void j7(const struct rec *r) { char b[22], *p = b; for (const char *s = r->name; *s; s++) { *p++ = *s; *p++ = ' '; } *p = 0; emit(b); } // expect: stringop-overflow
void j7ok(const struct rec *r) { char b[23], *p = b; for (const char *s = r->name; *s; s++) { *p++ = *s; *p++ = ' '; } *p = 0; emit(b); }
void j8(const char *s) { size_t n = strlen(s); char *b = malloc(3 * n), *p = b; if (!b) return; for (size_t i = 0; i < n; i++) { if (isalnum(s[i])) *p++ = s[i]; else p += sprintf(p, "%%%02X", (unsigned char)s[i]); } *p = 0; emit(b); } // expect: format-overflow|stringop-overflow
void j8ok(const char *s) { size_t n = strlen(s); char *b = malloc(3 * n + 1), *p = b; if (!b) return; for (size_t i = 0; i < n; i++) { if (isalnum(s[i])) *p++ = s[i]; else p += sprintf(p, "%%%02X", (unsigned char)s[i]); } *p = 0; emit(b); }
void j9(const char *s) { char b[16]; const char *e = strchr(s, ':'); if (!e || e - s > 16) return; memcpy(b, s, e - s); b[e - s] = 0; emit(b); } // expect: stringop-overflow
void j10(void) { char *a = calloc(3, 1), *p = a; char s[] = "abc"; if (!a) return; for (int j = 0; s[j]; j++) *p++ = 'x'; *p = 0; use(a); } // expect: stringop-overflow
void j11(unsigned char n) { char b[255]; memset(b, '-', n); b[n] = 0; emit(b); } // expect: stringop-overflow
void j12(const struct rec *r) { char b[31]; b[r->flags] = 0; use(b); } // expect: stringop-overflow
void j13(int a) { char b[15]; b[a & 15] = 0; use(b); } // expect: stringop-overflow
void j14(const char *s) { char b[16]; int n = snprintf(b, sizeof b, "%s", s); if (n < 0) return; if (n > 16) n = 16; b[n] = 0; use(b); } // expect: stringop-overflow|snprintf-return
void j16(const char *s) { char b[10]; size_t i = 0; while (s[i] && i < sizeof b) { b[i] = s[i]; i++; } if (i == sizeof b) i--; b[i] = 0; emit(b); }
void j17(const char *s) { char b[10]; int i; for (i = 0; i < 10; i++) { b[i] = s[i]; if (!s[i]) break; } b[9] = 0; emit(b); }
void j18ok(unsigned short v) { char b[6]; int i = 0; do b[i++] = '0' + v % 10; while (v /= 10); b[i] = 0; emit(b); }

static void ends_late(char *out, const char *s, size_t size) { size_t i; for (i = 0; i < size && s[i]; i++) out[i] = s[i]; out[i] = 0; }
void true_size(const char *s) { char b[16]; ends_late(b, s, sizeof b); emit(b); } // expect: stringop-overflow
void one_less(const char *s) { char b[16]; ends_late(b, s, sizeof b - 1); emit(b); }
static void ends_at_size(char *out, size_t size, const char *s) { strncpy(out, s, size); out[size] = 0; }
void true_size_beside(const char *s) { char b[16]; ends_at_size(b, sizeof b, s); emit(b); } // expect: stringop-overflow
static size_t own_cat(char *d, const char *s, size_t size) { char *start = d; size_t n = size, used; while (n-- != 0 && *d) d++; used = d - start; n = size - used; if (n-- == 0) return used; while (*s) { if (n != 0) { *d++ = *s; n--; } s++; } *d = 0; return used; }
void appends_within(const char *s) { char b[16]; snprintf(b, sizeof b, "%s", s); own_cat(b, ".rdb", sizeof b); own_cat(b, getenv("X"), sizeof b); emit(b); }
static size_t own_copy(char *d, const char *s, size_t size) { size_t n = size; if (n != 0) while (--n != 0) if ((*d++ = *s++) == 0) break; if (n == 0 && size != 0) *d = 0; return n; }
void copies_within(void) { char b[16]; own_copy(b, getenv("X"), sizeof b); emit(b); }
void copies_past(const char *s) { char b[16]; own_copy(b, s, 17); emit(b); } // expect: stringop-overflow

void stated_negative(const char *s, int c) { char b[8]; int n = c ? -1 : 4; memcpy(b, s, n); use(b); } // expect: stringop-overflow
void stated_zero(const char *s, int c) { char b[8]; unsigned n = 4; if (c) n = 0; memcpy(b, s, n - 1); use(b); } // expect: stringop-overflow
static unsigned flags_of(const struct rec *r) { return r->flags; }
void getter_tested(const struct rec *r) { char b[16]; if (flags_of(r) <= 16) memset(b, 0, flags_of(r)); use(b); }
static unsigned first_of(const unsigned short *p) { return *p; }
void getter_of_a_number(const unsigned short *p) { char b[16]; if (first_of(p) <= 16) memset(b, 0, first_of(p)); use(b); }
void getter_tested_late(const unsigned short *p) { char b[16]; if (first_of(p) <= 17) memset(b, 0, first_of(p)); use(b); } // expect: stringop-overflow
void digits_short(unsigned short v) { char b[5]; int i = 0; do b[i++] = '0' + v % 10; while (v /= 10); b[i] = 0; emit(b); } // expect: stringop-overflow
