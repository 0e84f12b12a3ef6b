#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define COUNT(a) (sizeof(a) / sizeof((a)[0]))
#define PORT_FORMAT ":%u"
struct rec { char name[12]; uint16_t port; unsigned flags : 5; int id; };
enum colour { RED, GREEN, BLUE };
static const char *const colours[] = { "red", "green", "blue" };
static const struct { const char *name; int code; } errors[] = { { "ok", 0 }, { "timeout", 110 }, { "busy", 16 } };
static const char port_format[] = ":%u";
char global[6];

void certain(void) { char b[5]; sprintf(b, "hello"); use(b); } // expect: format-overflow (error)
void possible(uint16_t p) { char b[6]; sprintf(b, ":%u", p); use(b); } // expect: format-overflow (warning)
void from_macro(uint16_t p) { char b[6]; sprintf(b, PORT_FORMAT, p); use(b); } // expect: format-overflow
void from_constant(uint16_t p) { sprintf(global, port_format, p); } // expect: format-overflow
void from_variable(uint16_t p) { const char *f = ":%u"; sprintf(global, f, p); } // expect: format-overflow
void one_of_two(uint16_t p, int k) { sprintf(global, k ? "%u" : ":%u", p); } // expect: format-overflow
void both_fit(uint16_t p, int k) { sprintf(global, k ? "%u" : "%x", p); }
void positions(uint8_t a) { sprintf(global, "%1$u%1$u", a); } // expect: format-overflow
void builtin(uint16_t p) { __builtin_sprintf(global, ":%u", p); } // expect: format-overflow
void checked_builtin(uint16_t p) { __builtin___sprintf_chk(global, 0, -1, ":%u", p); } // expect: format-overflow
void list(va_list ap) { vsprintf(global, "value %d", ap); } // expect: format-overflow (error)
void list_unknown(va_list ap) { vsprintf(global, "%d%s", ap); }
void unknown_number(int n) { char b[2]; sprintf(b, "%d", n); use(b); }
void not_negative(int n) { char b[2]; if (n < 0) return; sprintf(b, "%d", n); use(b); }
void stated_floor(int n) { char b[4]; if (n < 1000) return; sprintf(b, "%d", n); use(b); } // expect: format-overflow (error)
void signed_remainder(int n) { char b[3]; sprintf(b, "%d", n % 100); use(b); } // expect: format-overflow
void unsigned_remainder(unsigned n) { char b[3]; sprintf(b, "%u", n % 100); use(b); }
void absolute(int n) { char b[3]; sprintf(b, "%d", abs(n % 100)); use(b); }
void clamped(unsigned n) { char b[3]; sprintf(b, "%u", MIN(n, 99)); use(b); }
void clamped_high(unsigned n) { char b[3]; sprintf(b, "%u", MIN(n, 100)); use(b); } // expect: format-overflow
void bit_field(struct rec *r) { char b[2]; sprintf(b, "%u", r->flags); use(b); } // expect: format-overflow
void digit(char c) { char b[2]; if (isdigit((unsigned char)c)) sprintf(b, "%d", c - '0'); use(b); }
void dice(void) { char b[2]; sprintf(b, "%d", rand() % 6 + 1); use(b); }
void table(enum colour c) { char b[5]; sprintf(b, "%s", colours[c]); use(b); } // expect: format-overflow
void table_part(int k) { char b[5]; sprintf(b, "%s", colours[k ? RED : BLUE]); use(b); }
void struct_table(void) { char b[11]; for (size_t i = 0; i < COUNT(errors); i++) sprintf(b, "%s %d", errors[i].name, errors[i].code); use(b); } // expect: format-overflow
void struct_table_fits(void) { char b[12]; for (size_t i = 0; i < COUNT(errors); i++) sprintf(b, "%s %d", errors[i].name, errors[i].code); use(b); }
int main(int argc, char **argv) { char b[256]; if (argc > 1) sprintf(b, "%s.txt", argv[1]); use(b); return 0; } // expect: format-overflow
void home(void) { char b[256]; sprintf(b, "%s/.rc", getenv("HOME")); use(b); } // expect: format-overflow
void home_checked(void) { char b[256]; const char *h = getenv("HOME"); if (h && strlen(h) < 252) sprintf(b, "%s/.rc", h); use(b); }
void home_limited(void) { char b[256]; sprintf(b, "%.251s/.rc", getenv("HOME")); use(b); }
void row(int i, uint16_t p) { char rows[4][5]; sprintf(rows[i & 3], "%u", p); use(rows); } // expect: format-overflow
void element(uint8_t n) { char b[8]; sprintf(&b[5], "%u", n); use(b); } // expect: format-overflow
void either_buffer(int k, uint16_t p) { char a[6], b[5]; sprintf(k ? a : b, "%u", p); use(a); use(b); } // expect: format-overflow
void on_stack(uint16_t p) { char *b = __builtin_alloca(5); sprintf(b, "%u", p); use(b); } // expect: format-overflow
void digest(const unsigned char *d) { char b[32]; for (int i = 0; i < 16; i++) sprintf(b + 2 * i, "%02x", d[i]); use(b); } // expect: format-overflow
void digest_fits(const unsigned char *d) { char b[33]; for (int i = 0; i < 16; i++) sprintf(&b[i * 2], "%02x", d[i]); use(b); }
void long_digest(const unsigned char *d) { char b[512], *p = b; for (int i = 0; i < 256; i++) p += sprintf(p, "%02x", d[i]); use(b); } // expect: format-overflow
void long_digest_fits(const unsigned char *d) { char b[513], *p = b; for (int i = 0; i < 256; i++) p += sprintf(p, "%02x", d[i]); use(b); }
char *hex(const unsigned char *d, size_t n) { char *b = malloc(2 * n); if (b) for (size_t i = 0; i < n; i++) sprintf(b + 2 * i, "%02x", d[i]); return b; } // expect: format-overflow
char *hex_fits(const unsigned char *d, size_t n) { char *b = malloc(2 * n + 1); if (b) for (size_t i = 0; i < n; i++) sprintf(b + 2 * i, "%02x", d[i]); return b; }
char *join(const char *a, const char *b) { char *p = malloc(strlen(a) + strlen(b) + 1); if (p) sprintf(p, "%s/%s", a, b); return p; } // expect: format-overflow (error)
char *join_fits(const char *a, const char *b) { size_t n = strlen(a), m = strlen(b); char *p = malloc(n + 1 + m + 1); if (p) sprintf(p, "%s/%s", a, b); return p; }
char *measured(const char *a) { int n = snprintf(NULL, 0, "<%s>", a); char *p = malloc(n); if (p) sprintf(p, "<%s>", a); return p; } // expect: format-overflow
char *measured_fits(const char *a, int k) { int n = snprintf(NULL, 0, "<%s:%d>", a, k); char *p = malloc(n + 1); if (p) sprintf(p, "<%s:%d>", a, k); return p; }
void guarded(const char *a) { char b[16]; if (strlen(a) > sizeof b - 4) return; sprintf(b, "%s.txt", a); use(b); } // expect: format-overflow
void guarded_fits(const char *a) { char b[16]; if (sizeof b - 4 <= strlen(a)) return; sprintf(b, "%s.txt", a); use(b); }
void appended(struct rec *r) { char b[17]; strcpy(b, r->name); sprintf(b + strlen(b), ":%u", r->port); use(b); } // expect: format-overflow
void appended_fits(struct rec *r) { char b[18]; strcpy(b, r->name); sprintf(strchr(b, '\0'), ":%u", r->port); use(b); }
void percent(uint8_t n) { char b[6]; sprintf(b, "%.1f%%", n * 100.0 / 255); use(b); } // expect: format-overflow
void percent_fits(uint8_t n) { char b[7]; sprintf(b, "%.1f%%", n * 100.0 / 255); use(b); }
void whole_general(uint8_t n) { char b[4]; sprintf(b, "%g", (double)n); use(b); }
void unknown_double(double x) { char b[16]; sprintf(b, "%.2f", x); use(b); }
void pointer(void *p) { char b[16]; sprintf(b, "%p", p); use(b); }
void clock_face(const struct tm *t) { char b[6]; sprintf(b, "%02d:%02d", t->tm_hour, t->tm_min); use(b); }
void multibyte(void) { char b[4]; sprintf(b, "café"); use(b); } // expect: format-overflow (error)
void declared_size(char b[static 4], uint16_t p) { sprintf(b, "%u", p); } // expect: format-overflow

void scan(void) { char b[8]; if (scanf("%s", b) == 1) use(b); } // expect: format-overflow
void scan_full(void) { char b[8]; if (scanf("%8s", b) == 1) use(b); } // expect: format-overflow
void scan_fits(void) { char b[8]; if (scanf("%*s %7s", b) == 1) use(b); }
void scan_set(FILE *f) { char b[8]; if (fscanf(f, "%[^\n]", b) == 1) use(b); } // expect: format-overflow
void scan_characters(FILE *f) { char b[8]; if (fscanf(f, "%9c", b) == 1) use(b); } // expect: format-overflow
void scan_characters_fit(FILE *f) { char b[8]; if (fscanf(f, "%8c", b) == 1) use(b); }
void scan_short_source(struct rec *r) { char b[12]; if (sscanf(r->name, "%s", b) == 1) use(b); }
void scan_two(FILE *f) { char a[4], b[4]; if (fscanf(f, "%s %s", a, b) == 2) use(a); } // expect: format-overflow
void scan_allocates(FILE *f) { char *p; if (fscanf(f, "%ms", &p) == 1) use(p); }
