#define MIN(a, b) ((a) < (b) ? (a) : (b))
struct rec { char name[12]; char tag[4]; int id; };
struct packet { size_t length; char data[]; };
struct old_packet { size_t length; char data[1]; };
size_t strlcpy(char *, const char *, size_t);
void fill(char *p, size_t n) __attribute__((access(write_only, 1, 2)));
void *grab(size_t n) __attribute__((alloc_size(1)));
void take(char a[static 8]);

void literal(void) { char b[5]; strcpy(b, "hello"); use(b); } // expect: stringop-overflow (error)
void member(struct rec *r) { strcpy(r->tag, r->name); } // expect: stringop-overflow (warning)
void member_guarded(struct rec *r) { if (strlen(r->name) < sizeof r->tag) strcpy(r->tag, r->name); }
void unknown(const char *s) { char b[4]; strcpy(b, s); use(b); }
void off_by_one(const char *s) { char b[8]; if (strlen(s) <= sizeof b) strcpy(b, s); use(b); } // expect: stringop-overflow
void saved_length(const char *s) { char b[8]; size_t n = strlen(s); if (n > 8) return; strcpy(b, s); use(b); } // expect: stringop-overflow
void saved_as_int(const char *s) { char b[8]; int n = strlen(s); if (n >= 8) return; strcpy(b, s); use(b); }
void bounded_length(const char *s) { char b[8]; if (strnlen(s, sizeof b) == sizeof b) return; strcpy(b, s); use(b); }
void pair(char *out, size_t size, const char *s) { if (strlen(s) > size) return; strcpy(out, s); } // expect: stringop-overflow
void pair_fits(char *out, size_t size, const char *s) { if (strlen(s) + 1 > size) return; strcpy(out, s); }
char *misplaced_one(const char *s) { char *p = malloc(strlen(s + 1)); if (p) strcpy(p, s); return p; } // expect: stringop-overflow
char *concatenated(const char *a, const char *b) { char *p = malloc(strlen(a) + strlen(b)); if (!p) return p; strcpy(p, a); return strcat(p, b); } // expect: stringop-overflow
char *concatenated_fits(const char *a, const char *b) { char *p = calloc(strlen(a) + strlen(b) + 1, 1); if (!p) return p; strcat(p, a); return strcat(p, b); }
char *grown(char *a, const char *b) { a = realloc(a, strlen(a) + strlen(b)); if (a) strcat(a, b); return a; } // expect: stringop-overflow
char *grown_fits(char *a, const char *b) { a = realloc(a, strlen(a) + strlen(b) + 1); if (a) strcat(a, b); return a; }
void duplicate(const char *s) { char *p = strdup(s); if (p) strcat(p, "/"); use(p); } // expect: stringop-overflow
void own_allocator(const char *s) { char *p = grab(strlen(s)); strcpy(p, s); } // expect: stringop-overflow
void variable_length(const char *s) { char b[strlen(s) + 1]; strcpy(b, s); use(b); }
void chained(void) { char b[6]; stpcpy(stpcpy(b, "abc"), "def"); use(b); } // expect: stringop-overflow
void loop(void) { char b[10] = ""; for (int i = 0; i < 5; i++) strcat(b, "ab"); use(b); } // expect: stringop-overflow
void loop_fits(void) { char b[11] = ""; for (int i = 0; i < 5; i++) strcat(b, "ab"); use(b); }
void loop_guarded(char **v) { char b[64] = ""; for (; *v; v++) { if (strlen(b) + strlen(*v) + 2 > sizeof b) break; strcat(b, *v); strcat(b, " "); } use(b); }
void reset(struct rec *r) { char b[12]; strcpy(b, r->name); b[0] = '\0'; strcat(b, r->name); use(b); }
void cut(struct rec *r) { char b[12]; strcpy(b, r->name); b[3] = 0; strcpy(r->tag, b); }
void chosen_together(int k) { char a[4], b[16], *p; const char *s; if (k) { p = a; s = "abc"; } else { p = b; s = "a longer one"; } strcpy(p, s); use(p); }
void bytes(const void *s) { char b[8]; memcpy(b, s, 9); use(b); } // expect: stringop-overflow (error)
void narrow_count(const void *s, uint8_t n) { char b[64]; memcpy(b, s, n); use(b); } // expect: stringop-overflow
void unknown_count(const void *s, size_t n) { char b[64]; memcpy(b, s, n); use(b); }
void least(const void *s, size_t n) { char b[64]; memcpy(b, s, MIN(n, sizeof b)); use(b); }
void with_nul(const char *s) { char b[8]; size_t n = strlen(s); if (n > sizeof b) n = sizeof b; memcpy(b, s, n + 1); use(b); } // expect: stringop-overflow
void elements(void) { int a[4]; memset(a, 0, sizeof a * sizeof a[0]); use(a); } // expect: stringop-overflow (error)
void whole_struct(struct rec *r) { memset(r, 0, sizeof *r); }
void flexible(struct packet *p, struct old_packet *o) { strcpy(p->data, "hello"); strcpy(o->data, "hello"); }
void flexible_allocated(const char *s) { struct packet *p = malloc(sizeof *p + strlen(s)); if (p) strcpy(p->data, s); use(p); } // expect: stringop-overflow
void flexible_fits(const char *s) { struct old_packet *p = malloc(sizeof *p + strlen(s)); if (p) strcpy(p->data, s); use(p); }
void source_size(struct rec *r) { strncpy(r->tag, r->name, sizeof r->name); } // expect: stringop-overflow (error)
void append_size(const char *s) { char b[8] = ""; strncat(b, s, sizeof b); use(b); } // expect: stringop-overflow (warning)
void append_rest(struct rec *r, const char *s) { strncat(r->name, s, sizeof r->name - strlen(r->name)); } // expect: stringop-overflow
void append_right(struct rec *r, const char *s) { strncat(r->name, s, sizeof r->name - 1 - strlen(r->name)); }
void large_bound(const char *s) { char b[8]; strlcpy(b, s, 16); use(b); } // expect: stringop-overflow (warning)
void print_bound(void) { char b[8]; snprintf(b, 16, "x"); use(b); } // expect: stringop-overflow (warning)
void print_bound_certain(void) { char b[8]; snprintf(b, 16, "0123456789"); use(b); } // expect: stringop-overflow (error)
void line(FILE *f) { char b[80]; if (fgets(b, 81, f)) use(b); } // expect: stringop-overflow (warning)
void line_copied(FILE *f) { char b[80], c[79]; if (fgets(b, sizeof b, f)) strcpy(c, b); use(c); } // expect: stringop-overflow
void line_bounded(FILE *f) { char b[80], c[10]; if (fgets(b, 10, f)) strcpy(c, b); use(c); }
void input(int fd) { char b[8]; if (read(fd, b + 1, sizeof b) > 0) use(b); } // expect: stringop-overflow (warning)
void input_loop(int fd) { char b[64]; size_t n = 0; ssize_t got; while (n < sizeof b && (got = read(fd, b + n, sizeof b - n)) > 0) n += got; use(b); }
void items(FILE *f) { int a[4]; if (fread(a, sizeof a[0], sizeof a, f)) use(a); } // expect: stringop-overflow
void resolved(const char *s) { char b[256]; if (realpath(s, b)) use(b); } // expect: stringop-overflow
void wide_count(const wchar_t *s) { wchar_t b[8]; wcsncpy(b, s, sizeof b); use(b); } // expect: stringop-overflow
void attribute(void) { char b[8]; fill(b, 9); } // expect: stringop-overflow
void static_size(void) { char b[7]; take(b); } // expect: stringop-overflow

static void put(char *out, const char *s) { strcpy(out, s); }
static void put_indirectly(char *out) { put(out, "hello"); }
static void put_if(char *out, int k) { if (k > 0) strcpy(out, "hello"); }
static void faulty_alone(int k) { char b[2]; strcpy(b, "hello"); use(b + k); } // expect: stringop-overflow
static void passes_short(void) { char b[2]; put(b, "hello"); } // expect: stringop-overflow (error)
void through_helper_fits(void) { char b[6]; put(b, "hello"); }
void through_two(void) { char b[5]; put_indirectly(b); } // expect: stringop-overflow
void through_branch(int k) { char b[5]; put_if(b, k); } // expect: stringop-overflow (warning)
void branch_not_taken(void) { char b[5]; put_if(b, 0); }
void not_repeated(void) { faulty_alone(0); passes_short(); }
