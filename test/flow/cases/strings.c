struct user { char name[16]; char host[32]; int id; };
void sum_saved(const char *a, const char *s) { char b[32]; size_t n = strlen(a) + strlen(s); if (n > sizeof b) return; strcpy(b, a); use(b); } // expect: stringop-overflow
void sum_moved(const char *a, const char *s) { char b[32]; if (strlen(a) >= sizeof b || strlen(s) > sizeof b - strlen(a)) return; strcpy(b, a); strcat(b, s); use(b); } // expect: stringop-overflow
void sum_moved_fits(const char *a, const char *s) { char b[32]; if (strlen(a) >= sizeof b || strlen(s) >= sizeof b - strlen(a)) return; strcpy(b, a); strcat(b, s); use(b); }
void int_lengths(const char *a, const char *s) { int x = strlen(a), y = strlen(s); char *p = malloc(x + y + 1); if (!p) return; sprintf(p, "%s/%s", a, s); use(p); } // expect: format-overflow
void int_lengths_fit(const char *a, const char *s) { int x = strlen(a), y = strlen(s); char *p = malloc(x + y + 2); if (!p) return; sprintf(p, "%s/%s", a, s); use(p); }
void by_memcpy(const char *a, const char *s) { size_t x = strlen(a), y = strlen(s); char *p = malloc(x + y); memcpy(p, a, x); memcpy(p + x, s, y + 1); use(p); } // expect: stringop-overflow
void by_memcpy_fits(const char *a, const char *s) { size_t x = strlen(a), y = strlen(s); char *p = malloc(x + y + 1); memcpy(p, a, x); memcpy(p + x, s, y + 1); emit(p); }
void on_stack(const char *s) { char b[strlen(s) + 4]; sprintf(b, "%s.tmp", s); use(b); } // expect: format-overflow
void on_stack_fits(const char *s) { char *b = alloca(strlen(s) + sizeof ".tmp"); stpcpy(stpcpy(b, s), ".tmp"); use(b); }
void measured(const char *s, int n) { int length = snprintf(NULL, 0, "%s-%d", s, n); char *p = malloc(length); sprintf(p, "%s-%d", s, n); use(p); } // expect: format-overflow
void measured_fits(const char *s, int n) { int length = snprintf(NULL, 0, "%s-%d", s, n); if (length < 0) return; char *p = malloc(length + 1); sprintf(p, "%s-%d", s, n); use(p); }
void counted(const char *s, size_t n) { char *p = malloc(n); memcpy(p, s, n + 1); use(p); } // expect: stringop-overflow
void counted_fits(const char *s, size_t n) { char *p = calloc(n + 1, 1); memcpy(p, s, n); emit(p); }
void hex(const unsigned char *v, size_t n) { char *p = malloc(2 * n); for (size_t i = 0; i < n; i++) sprintf(p + 2 * i, "%02x", v[i]); use(p); } // expect: format-overflow
void hex_fits(const unsigned char *v, size_t n) { char *p = malloc(2 * n + 1); for (size_t i = 0; i < n; i++) sprintf(p + 2 * i, "%02x", v[i]); use(p); }
void grown(char *p, const char *s) { p = realloc(p, strlen(p) + strlen(s)); if (p) strcat(p, s); use(p); } // expect: stringop-overflow
void grown_fits(char *p, const char *s) { p = realloc(p, strlen(p) + strlen(s) + 1); if (p) strcat(p, s); use(p); }
void duplicated(const char *s) { char *p = strdup(s); strcat(p, "/"); use(p); } // expect: stringop-overflow
void pair(char *out, size_t size, const char *s) { if (strlen(s) > size) return; strcpy(out, s); } // expect: stringop-overflow
void pair_fits(char *out, size_t size, const char *s) { if (strlen(s) + 1 > size) return; strcpy(out, s); }
void pair_unguarded(char *out, size_t size) { snprintf(out, size, "hello"); }
void appends(void) { char b[20] = ""; for (int i = 0; i < 10; i++) strcat(b, "ab"); use(b); } // expect: stringop-overflow
void appends_fit(void) { char b[21] = ""; for (int i = 0; i < 10; i++) strcat(b, "ab"); use(b); }
void appends_many(void) { char b[400]; b[0] = 0; for (int i = 0; i < 200; i++) strcat(b, "ab"); use(b); } // expect: stringop-overflow
void appends_many_fit(void) { char b[401]; b[0] = 0; for (int i = 0; i < 200; i++) strcat(b, "ab"); use(b); }
void list(const unsigned char *v) { char b[400]; int n = 0; for (int i = 0; i < 100; i++) n += sprintf(b + n, "%d,", v[i]); use(b); } // expect: format-overflow
void list_fits(const unsigned char *v) { char b[401]; int n = 0; for (int i = 0; i < 100; i++) n += sprintf(b + n, "%d,", v[i]); use(b); }
void separated(const unsigned char *v) { char b[17], *p = b; for (int i = 0; i < 6; i++) p += sprintf(p, i ? ":%02x" : "%02x", v[i]); use(b); } // expect: format-overflow
void separated_fits(const unsigned char *v) { char b[18], *p = b; for (int i = 0; i < 6; i++) p += sprintf(p, "%s%02x", i ? ":" : "", v[i]); use(b); }
void guarded_appends(char **w, int n) { char b[64] = ""; for (int i = 0; i < n; i++) { if (strlen(b) + strlen(w[i]) > sizeof b) break; strcat(b, w[i]); } use(b); } // expect: stringop-overflow
void guarded_appends_fit(char **w, int n) { char b[64] = ""; for (int i = 0; i < n; i++) { if (strlen(b) + strlen(w[i]) + 2 > sizeof b) break; strcat(b, w[i]); strcat(b, " "); } use(b); }
void cut(const struct user *u) { char a[32], b[8]; strcpy(a, u->host); a[7] = 0; strcpy(b, a); use(b); }
void cut_short(const struct user *u) { char a[32], b[8]; strcpy(a, u->host); a[8] = 0; strcpy(b, a); use(b); } // expect: stringop-overflow
void by_character(char c) { char a[8], b[3]; a[0] = '<'; a[1] = '-'; a[2] = '>'; a[3] = 0; strcpy(b, a); use(b); } // expect: stringop-overflow (error)
void by_character_fits(char c) { char a[64] = {0}, b[3]; a[0] = c; a[1] = c; strcpy(b, a); use(b); }
void filled(void) { char a[32], b[10]; memset(a, '-', 10); a[10] = 0; strcpy(b, a); use(b); } // expect: stringop-overflow (error)
void upper(void) { char a[64] = "abc", b[4]; for (char *p = a; *p; p++) *p = toupper(*p); strcpy(b, a); use(b); }
void own_copy(const char *s) { char a[64], b[8]; int i; for (i = 0; i < 7 && s[i]; i++) a[i] = s[i]; a[i] = 0; strcpy(b, a); use(b); }
void skipped(void) { char b[4]; const char *s = "--name"; strcpy(b, s + 2); use(b); } // expect: stringop-overflow
void skipped_member(const struct user *u) { char b[6]; if (strlen(u->host) > 6) return; strcpy(b, u->host + 1); use(b); }
void bounded_copy(const char *s) { char a[64], b[10]; strncpy(a, s, 10); a[10] = 0; strcpy(b, a); use(b); } // expect: stringop-overflow
void line(FILE *f) { char a[64], b[16]; if (fgets(a, 16, f)) strcpy(b, a); use(b); }
void line_short(FILE *f) { char a[64], b[16]; if (fgets(a, 17, f)) strcpy(b, a); use(b); } // expect: stringop-overflow
void unknown_into_array(const char *s) { char a[256], b[8]; snprintf(a, sizeof a, "%s", s); strcpy(b, a); use(b); } // expect: stringop-overflow
void append_to_unknown(struct user *u) { strcat(u->name, "!"); }
void fill(char *);
void forgotten(void) { char a[16] = "", b[8]; fill(a); strcpy(b, a); use(b); } // expect: stringop-overflow
void untouched(void) { char a[16] = "ab", c[16], b[3]; fill(c); strcpy(b, a); use(b); }
void set_on_every_path(int n) { char a[64], b[4]; switch (n) { case 0: strcpy(a, "no"); break; case 1: strcpy(a, "yes"); } strcpy(b, a); use(b); }
static const struct { const char *name; char code[8]; int value; } units[] = {{"m", "a", 1}, {"km", "bb", 1000}, {"light-year", "cccc", 9}};
void reachable_entries(unsigned i) { char b[3]; if (i < 2) strcpy(b, units[i].name); use(b); }
void all_entries(unsigned i) { char b[10]; strcpy(b, units[i].name); use(b); } // expect: stringop-overflow
void entry_arrays(unsigned i) { char b[5]; strcpy(b, units[i % 3].code); use(b); }
void entry_arrays_short(unsigned i) { char b[4]; strcpy(b, units[i % 3].code); use(b); } // expect: stringop-overflow
void entry_numbers(void) { char b[4]; for (int i = 0; i < 3; i++) { sprintf(b, "%d", units[i].value); use(b); } } // expect: format-overflow
void entry_sized(unsigned i) { char *p = malloc(strlen(units[i].name) + 1); strcpy(p, units[i].name); use(p); }
static const char *days[] = {"Monday", "Wednesday"};
void writable_table(int i) { char b[9]; strcpy(b, days[i]); use(b); } // expect: stringop-overflow
static const char rows[][12] = {"Jan", "June"};
void table_rows(int i) { char b[5]; strcpy(b, rows[i]); use(b); }
void one_row(int i) { char grid[4][4]; strcpy(grid[i], "four"); use(grid); } // expect: stringop-overflow
void local_table(int i) { const char *w[] = {"on", "off"}; char b[3]; strcpy(b, w[i & 1]); use(b); } // expect: stringop-overflow
static const char *word(int n) { switch (n) { case 0: return "zero"; case 3: return "three"; } return "?"; }
void from_helper(int n) { char b[5]; strcpy(b, word(n)); use(b); } // expect: stringop-overflow
static void greet(char *out) { strcpy(out, "hello"); }
void after_helper(void) { char a[32], b[6]; greet(a); strcpy(b, a); strcat(b, "!"); use(b); } // expect: stringop-overflow
static void rename_user(struct user *u, const char *name) { strcpy(u->name, name); }
void helper_gets_literal(struct user *u) { rename_user(u, "sixteen letters!"); } // expect: stringop-overflow
static char *grab(size_t n) { char *p = malloc(n); if (!p) abort(); return p; }
void own_allocator(const char *s) { char *p = grab(strlen(s)); strcpy(p, s); use(p); } // expect: stringop-overflow
int main(int argc, char **argv) { char b[64]; if (argc > 1) strcpy(b, argv[1]); use(b); return 0; } // expect: stringop-overflow
void environment(void) { char b[64]; const char *s = getenv("HOME"); if (s && strlen(s) < sizeof b) strcpy(b, s); use(b); }
static const char FORMAT[] = "id=%d";
void constant_format(unsigned char n) { char b[6]; sprintf(b, FORMAT, n); use(b); } // expect: format-overflow
static const char *format = "id=%d";
void pointer_format(unsigned char n) { char b[6]; sprintf(b, format, n); use(b); } // expect: format-overflow
void either_buffer(int big) { char small[4], large[16]; char *p = big ? large : small; strcpy(p, "hello"); use(p); } // expect: stringop-overflow
void buffer_with_size(int big) { char small[4], large[16]; char *p = big ? large : small; size_t n = big ? sizeof large : sizeof small; memset(p, 0, n); use(p); }
void wide(void) { wchar_t b[4]; wcscpy(b, L"ab"); wcscat(b, L"cd"); use(b); } // expect: stringop-overflow
void wide_bound(int n) { wchar_t b[8]; swprintf(b, sizeof b, L"%d", n); use(b); } // expect: stringop-overflow
void rounded_up(const struct user *u) { char *p = malloc((strlen(u->host) + 8) & ~(size_t)7); strcpy(p, u->host); use(p); }
struct note { int length; char text[]; };
void flexible(const char *s) { struct note *n = malloc(sizeof *n + strlen(s)); strcpy(n->text, s); use(n); } // expect: stringop-overflow
void flexible_fits(const char *s) { struct note *n = malloc(sizeof *n + strlen(s) + 1); strcpy(n->text, s); use(n); }
void copied_struct(void) { struct user a = {"abcdef", "", 0}, c = a; char b[6]; strcpy(b, c.name); use(b); } // expect: stringop-overflow
void precision_pair(const char *s, int n) { char *p = malloc(n); sprintf(p, "%.*s", n, s); use(p); } // expect: format-overflow
void precision_unknown(const struct user *u, int n) { char b[4]; sprintf(b, "%.*s", n, u->host); use(b); }
void before_colon(const char *s) { char b[8]; const char *c = strchr(s, ':'); if (!c || c - s > 8) return; memcpy(b, s, c - s + 1); use(b); } // expect: stringop-overflow
void end_pointer(const char *s) { char b[16], *p = b, *end = b + sizeof b; p += sprintf(p, "id="); snprintf(p, end - p + 1, "%s", s); use(b); } // expect: stringop-overflow
void label_reached_by_a_missing_macro(int n) { char b[2]; CHECK(n); return; failed: strcpy(b, "no"); use(b); } // expect: stringop-overflow
void one_finding_for_one_result(const char *s) { char b[8]; int n = snprintf(b, sizeof b, "%s", s); b[n] = '!'; b[n + 1] = 0; use(b); } // expect: snprintf-return
