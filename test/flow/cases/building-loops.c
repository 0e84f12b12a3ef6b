// Character stores, and loops that build strings.
struct record { char name[32]; char tag[8]; size_t length; };
static char journal[64];
int more(void);
void one_past(void) { char b[8]; b[8] = 0; use(b); } // expect: stringop-overflow (error)
void last(void) { char b[8]; b[7] = 0; use(b); }
void wide_past(void) { wchar_t b[8]; b[sizeof b - 1] = 0; use(b); } // expect: stringop-overflow (error)
void wide_last(void) { wchar_t b[8]; b[sizeof b / sizeof *b - 1] = 0; use(b); }
void not_characters(void) { int b[8]; b[8] = 0; use(b); }
void unknown_size(char *p, int n) { p[n & 1023] = 0; }
void member_past(struct record *r) { r->tag[sizeof r->tag] = 0; } // expect: stringop-overflow
void global_past(void) { journal[sizeof journal] = 0; } // expect: stringop-overflow
void heap_past(const char *s) { size_t n = strlen(s); char *p = malloc(n); if (!p) return; memcpy(p, s, n); p[n] = 0; use(p); } // expect: stringop-overflow
void heap_fits(const char *s) { size_t n = strlen(s); char *p = malloc(n + 1); if (!p) return; memcpy(p, s, n); p[n] = 0; use(p); }
void after_read(int fd) { char b[64]; ssize_t n = read(fd, b, sizeof b); if (n < 0) return; b[n] = 0; emit(b); } // expect: stringop-overflow
void after_short_read(int fd) { char b[64]; ssize_t n = read(fd, b, sizeof b - 1); if (n < 0) return; b[n] = 0; emit(b); }
void after_fread(FILE *f) { char b[64]; b[fread(b, 1, sizeof b, f)] = 0; emit(b); } // expect: stringop-overflow
void after_readlink(const char *s) { char b[64]; int n = readlink(s, b, sizeof b); if (n != -1) b[n] = 0; use(b); } // expect: stringop-overflow
void chop(char *out, size_t size, const char *s) { strncpy(out, s, size); out[size - 1] = 0; }
void by_character(const char *s) { char seen[128] = {0}; for (; *s; s++) seen[(unsigned char)*s] = 1; use(seen); }
void one_finding(void) { char b[4]; b[4] = 'a'; b[5] = 'b'; b[6] = 0; use(b); } // expect: stringop-overflow
void inclusive(void) { char b[200]; for (int i = 0; i <= 200; i++) b[i] = ' '; use(b); } // expect: stringop-overflow
void exclusive(void) { char b[200]; for (int i = 0; i < 200; i++) b[i] = ' '; use(b); }
void until_equal(void) { char b[200]; int i; for (i = 0; i != 200; i++) b[i] = ' '; b[i] = 0; use(b); } // expect: stringop-overflow
void until_equal_fits(void) { char b[201]; int i; for (i = 0; i != 200; i++) b[i] = ' '; b[i] = 0; use(b); }
void copies_argument(char **argv) { char b[80], *p = b; const char *s = argv[1]; while (*s) *p++ = *s++; *p = 0; emit(b); } // expect: stringop-overflow
void copies_argument_in_test(char **argv) { char b[80], *p = b; const char *s = argv[1]; while ((*p++ = *s++)) ; emit(b); } // expect: stringop-overflow
void copies_argument_by_index(char **argv) { char b[80]; int i; for (i = 0; argv[1][i]; i++) b[i] = argv[1][i]; b[i] = 0; emit(b); } // expect: stringop-overflow
void copies_unknown(const char *s) { char b[80], *p = b; while (*s) *p++ = *s++; *p = 0; emit(b); }
void copies_member(struct record *r) { char b[16]; int i; for (i = 0; r->name[i]; i++) b[i] = r->name[i]; b[i] = 0; emit(b); } // expect: stringop-overflow
void copies_member_fits(struct record *r) { char b[32]; int i; for (i = 0; r->name[i]; i++) b[i] = toupper(r->name[i]); b[i] = 0; emit(b); }
void copies_literal(void) { const char *s = "abc"; char b[4]; int i; for (i = 0; i < 100 && s[i]; i++) b[i] = s[i]; b[i] = 0; emit(b); }
void first_word(FILE *f) { char line[256], w[32], *s = line, *p = w; if (!fgets(line, sizeof line, f)) return; while (*s && *s != ' ') *p++ = *s++; *p = 0; emit(w); } // expect: stringop-overflow
void first_word_fits(FILE *f) { char line[256], w[256], *s = line, *p = w; if (!fgets(line, sizeof line, f)) return; while (*s && *s != ' ') *p++ = *s++; *p = 0; emit(w); }
void reads_line(FILE *f) { char b[80]; int c, i = 0; while ((c = getc(f)) != EOF && c != '\n') b[i++] = c; b[i] = 0; emit(b); } // expect: stringop-overflow
void reads_line_within(FILE *f) { char b[80]; int c, i = 0; while ((c = getc(f)) != EOF && c != '\n') if (i < 79) b[i++] = c; b[i] = 0; emit(b); }
void reads_line_one_short(FILE *f) { char b[80]; int c, i = 0; while ((c = getc(f)) != EOF && c != '\n') if (i < 80) b[i++] = c; b[i] = 0; emit(b); } // expect: stringop-overflow
void reads_and_flushes(FILE *f) { char b[80]; int c, i = 0; while ((c = getc(f)) != EOF) { b[i++] = c; if (i == 80) { use(b); i = 0; } } }
void joins_lines(FILE *f) { char line[80], all[4096] = ""; while (fgets(line, sizeof line, f)) strcat(all, line); emit(all); } // expect: stringop-overflow
void breaks_late(const char *s) { char b[100]; int n = 0; while (*s) { b[n++] = *s++; if (n >= 100) break; } b[n] = 0; emit(b); } // expect: stringop-overflow
void breaks_in_time(const char *s) { char b[100]; int n = 0; while (*s) { b[n++] = *s++; if (n >= 99) break; } b[n] = 0; emit(b); }
void breaks_on_equal(const char *s) { char b[100]; int n = 0; while (*s) { b[n++] = *s++; if (n == 99) break; } b[n] = 0; emit(b); }
void breaks_on_equal_late(const char *s) { char b[100]; int n = 0; while (*s) { b[n++] = *s++; if (n == 100) break; } b[n] = 0; emit(b); } // expect: stringop-overflow
void by_end_pointer(const char *s) { char b[100], *p = b, *end = b + sizeof b; while (*s && p < end) *p++ = *s++; *p = 0; emit(b); } // expect: stringop-overflow
void by_end_pointer_fits(const char *s) { char b[100], *p = b, *end = b + sizeof b - 1; while (*s && p < end) *p++ = *s++; *p = 0; emit(b); }
void counts_down(const char *s) { char b[100], *p = b; size_t left = sizeof b; while (*s && left) { *p++ = *s++; left--; } *p = 0; emit(b); } // expect: stringop-overflow
void counts_down_fits(const char *s) { char b[100], *p = b; size_t left = sizeof b; while (*s && --left) *p++ = *s++; *p = 0; emit(b); }
void encodes(const char *s) { char b[100]; size_t n = 0; for (; *s && n < sizeof b - 2; s++) { if (*s == ' ') { b[n++] = '%'; b[n++] = '2'; b[n++] = '0'; } else b[n++] = *s; } b[n] = 0; emit(b); } // expect: stringop-overflow
void encodes_fits(const char *s) { char b[100]; size_t n = 0; for (; *s && n < sizeof b - 3; s++) { if (*s == ' ') { b[n++] = '%'; b[n++] = '2'; b[n++] = '0'; } else b[n++] = *s; } b[n] = 0; emit(b); }
void quotes_into(char *out, size_t size, const char *s) { size_t n = 0; for (; *s && n + 1 < size; s++) { if (*s == '"') out[n++] = '\\'; out[n++] = *s; } out[n] = 0; } // expect: stringop-overflow
void quotes_into_fits(char *out, size_t size, const char *s) { size_t n = 0; if (!size) return; for (; *s && n + 2 < size; s++) { if (*s == '"') out[n++] = '\\'; out[n++] = *s; } out[n] = 0; }
void copies_into(char *out, size_t size, const char *s) { size_t n = 0; for (; *s && n + 1 < size; s++) out[n++] = *s; out[n] = 0; }
void tests_too_little(char *out, size_t size) { if (size < 2) return; out[0] = 'a'; out[1] = 'b'; out[2] = 0; } // expect: stringop-overflow
char *encodes_hex(const unsigned char *in, size_t n) { char *b = malloc(2 * n); if (!b) return 0; for (size_t i = 0; i < n; i++) { b[2 * i] = in[i] >> 4; b[2 * i + 1] = in[i] & 15; } b[2 * n] = 0; return b; } // expect: stringop-overflow
char *hex_fits(const unsigned char *in, size_t n) { char *b = malloc(2 * n + 1), *p = b; if (!b) return 0; for (size_t i = 0; i < n; i++) { *p++ = in[i] >> 4; *p++ = in[i] & 15; } *p = 0; return b; }
char *doubles_fits(const char *s) { char *b = malloc(2 * strlen(s) + 1), *p = b; if (!b) return 0; for (; *s; s++) { if (*s == '%') *p++ = '%'; *p++ = *s; } *p = 0; return b; }
char *doubles_counted(const char *s) { size_t n = 0; for (const char *t = s; *t; t++) n += *t == '%' ? 2 : 1; char *b = malloc(n + 1), *p = b; if (!b) return 0; for (; *s; s++) { if (*s == '%') *p++ = '%'; *p++ = *s; } *p = 0; return b; }
char *unescapes(const char *s) { char *b = malloc(strlen(s) + 1), *p = b; if (!b) return 0; for (; *s; s++) { if (*s == '\\' && s[1]) s++; *p++ = *s; } *p = 0; return b; }
char *reverses(const char *s) { size_t n = strlen(s); char *b = malloc(n + 1); if (!b) return 0; for (size_t i = 0; i < n; i++) b[n - 1 - i] = s[i]; b[n] = 0; return b; }
void reverses_late(const char *s) { char b[16]; size_t n = strlen(s); if (n > 16) return; for (size_t i = 0; i < n; i++) b[n - i] = s[i]; use(b); } // expect: stringop-overflow
void pads(const char *s) { char b[40]; size_t n = strlen(s); if (n > 30) return; strcpy(b, s); while (n < 40) b[n++] = ' '; b[n] = 0; emit(b); } // expect: stringop-overflow
void pads_then_copies(int n) { char b[200], c[100]; int i; for (i = 0; i < 100; i++) b[i] = '-'; b[i] = 0; strcpy(c, b); emit(c); } // expect: stringop-overflow
void pads_then_copies_fits(int n) { char b[200], c[101]; int i; for (i = 0; i < 100; i++) b[i] = '-'; b[i] = 0; strcpy(c, b); emit(c); }
void digits(unsigned n) { char b[12], *p = b + sizeof b; *--p = 0; do *--p = '0' + n % 10; while (n /= 10); emit(p); }
void appends_long(void) { char b[300] = ""; for (int i = 0; i < 100; i++) strcat(b, "abc"); emit(b); } // expect: stringop-overflow
void appends_long_fits(void) { char b[301] = ""; for (int i = 0; i < 100; i++) strcat(b, "abc"); emit(b); }
void appends_numbers(void) { char b[500], *p = b; for (int i = 0; i < 200; i++) p += sprintf(p, "%02x,", i); emit(b); } // expect: format-overflow
void appends_numbers_fit(void) { char b[601], *p = b; for (int i = 0; i < 200; i++) p += sprintf(p, "%02x,", i); emit(b); }
void appends_to_global(void) { journal[0] = 0; for (int i = 0; i < 70; i++) strcat(journal, "x"); } // expect: stringop-overflow
void appends_some(void) { char b[16] = ""; while (more()) strcat(b, "x"); emit(b); }
char *grows(FILE *f) { size_t n = 0, cap = 16; char *b = malloc(cap); int c; if (!b) return 0; while ((c = getc(f)) != EOF) { if (n + 1 >= cap && !(b = realloc(b, cap *= 2))) return 0; b[n++] = c; } b[n] = 0; return b; }
char *grows_late(FILE *f) { size_t n = 0, cap = 16; char *b = malloc(cap); int c; if (!b) return 0; while ((c = getc(f)) != EOF) { if (n > cap && !(b = realloc(b, cap *= 2))) return 0; b[n++] = c; } b[n] = 0; return b; } // expect: stringop-overflow
char *grows_by_word(char **w) { char *b = 0; size_t n = 0; for (; *w; w++) { size_t k = strlen(*w); if (!(b = realloc(b, n + k))) return 0; strcpy(b + n, *w); n += k; } return b; } // expect: stringop-overflow
char *grows_by_word_fits(char **w) { char *b = 0; size_t n = 0; for (; *w; w++) { size_t k = strlen(*w); if (!(b = realloc(b, n + k + 1))) return 0; strcpy(b + n, *w); n += k; } return b; }
void bound_lasts(const char *s) { char a[64], b[16]; snprintf(a, sizeof a, "%s", s); strcpy(b, a); emit(b); } // expect: stringop-overflow
void bound_lasts_fits(const char *s) { char a[64], b[16]; snprintf(a, 16, "%s", s); strcpy(b, a); emit(b); }
void strnlen_survives(const char *s, int k) { char b[16]; if (strnlen(s, 17) > 16) return; if (k) more(); else use(s); strcpy(b, s); emit(b); } // expect: stringop-overflow
void strnlen_survives_fits(const char *s, int k) { char b[17]; if (strnlen(s, 17) > 16) return; if (k) more(); else use(s); strcpy(b, s); emit(b); }

static void put_words(unsigned char *to, const unsigned *from, unsigned size) { for (unsigned i = 0, j = 0; j < size; i++, j += 4) { to[j] = from[i]; to[j + 3] = from[i] >> 24; } }
void words(const unsigned *from) { unsigned char b[7]; put_words(b, from, 8); use(b); } // expect: stringop-overflow
void words_fit(const unsigned *from) { unsigned char b[8]; put_words(b, from, 8); use(b); }

void all_rows(int v) { char t[256][4], *p = t[0]; for (int i = 0; i <= 256; i++, p += 4) p[3] = v; use(t); } // expect: stringop-overflow
void all_rows_fit(int v) { char t[256][4], *p = t[0]; for (int i = 0; i < 256; i++, p += 4) p[3] = v; use(t); }
void first_row(void) { char t[256][4]; t[0][4] = 0; use(t); } // expect: stringop-overflow (error)

struct station { char sign[7]; };
static char *sign_of(const struct station *s) { static char text[11]; char *p = text; for (int i = 0; i < 6; i++) if (s->sign[i] != ' ') *p++ = s->sign[i] >> 1; *p = 0; return text; }
void built_in_static(const struct station *s) { char b[7]; strcpy(b, sign_of(s)); use(b); }
// A bound that leaves out what earlier trips have stored.
void joined_with_a_whole_bound(int argc, char **argv) { char cmd[256] = ""; for (int i = 1; i < argc; i++) strncat(cmd, argv[i], sizeof cmd - 1); emit(cmd); } // expect: stringop-overflow
void joined_with_a_whole_bound_mended(int argc, char **argv) { char cmd[256] = ""; for (int i = 1; i < argc; i++) strncat(cmd, argv[i], sizeof cmd - strlen(cmd) - 1); emit(cmd); }
void numbers_with_a_whole_bound(int *v, int n) { char b[256]; int o = 0; for (int i = 0; i < n; i++) o += snprintf(b + o, sizeof b, "%d,", v[i]); emit(b); } // expect: stringop-overflow
// A table that ends in a null entry.
static const struct { unsigned bit; const char *name; } FLAGS[] = { {1, "alpha"}, {2, "bravo"}, {4, "charlie"}, {8, "delta"}, {16, "echo"}, {0, 0} };
void flag_names(unsigned f) { char b[24] = ""; for (int i = 0; FLAGS[i].name; i++) if (f & FLAGS[i].bit) { strcat(b, FLAGS[i].name); strcat(b, " "); } emit(b); } // expect: stringop-overflow
void flag_names_mended(unsigned f) { char b[32] = ""; for (int i = 0; FLAGS[i].name; i++) if (f & FLAGS[i].bit) { strcat(b, FLAGS[i].name); strcat(b, " "); } emit(b); }
void one_name(const char *key) { char b[8] = ""; for (int i = 0; FLAGS[i].name; i++) if (!strcmp(key, FLAGS[i].name)) strcat(b, FLAGS[i].name); emit(b); }
// The size is a parameter, which may be too small for the loop to start.
void quoted_into_a_size(char *out, size_t size, const char *s) { size_t j = 0; for (; *s && j < size - 1; s++) { if (*s == '"') out[j++] = '\\'; out[j++] = *s; } out[j] = 0; } // expect: stringop-overflow
void quoted_into_a_size_mended(char *out, size_t size, const char *s) { size_t j = 0; for (; *s && j < size - 2; s++) { if (*s == '"') out[j++] = '\\'; out[j++] = *s; } out[j] = 0; }
void quoted_into_a_signed_size(char *out, int size, const char *s) { int j = 0; for (; *s && j < size - 1; s++) { if (*s == '"') out[j++] = '\\'; out[j++] = *s; } out[j] = 0; } // expect: stringop-overflow
void quoted_into_a_signed_size_mended(char *out, int size, const char *s) { int j = 0; for (; *s && j < size - 2; s++) { if (*s == '"') out[j++] = '\\'; out[j++] = *s; } out[j] = 0; }
void counted_down(char *out, size_t size, const char *s) { while (*s && size--) *out++ = *s++; *out = 0; } // expect: stringop-overflow
void counted_down_mended(char *out, size_t size, const char *s) { while (*s && --size) *out++ = *s++; *out = 0; }

static void field(char *to, const char *from, const char *stops, size_t size) { char *last = to + size - 1; for (; *from && !strchr(stops, *from); from++) if (to < last) *to++ = *from; *to = 0; }
void field_fits(const char *s) { char b[64]; field(b, s, " ", sizeof b); use(b); }
void field_past(const char *s) { char b[64]; field(b, s, " ", sizeof b + 2); use(b); } // expect: stringop-overflow

void odd_bits(int n) { char b[16]; if (n < 0 || n > 129) return; int whole = n / 8; if (n % 8) b[whole] = 1; use(b); } // expect: stringop-overflow
void odd_bits_fit(int n) { char b[16]; if (n < 0 || n > 128) return; int whole = n / 8; if (n % 8) b[whole] = 1; use(b); }
void odd_bits_by_mask(unsigned n) { char b[16]; if (n > 129) return; if (n & 7) b[n >> 3] = 1; use(b); } // expect: stringop-overflow
void odd_bits_by_mask_fit(unsigned n) { char b[16]; if (n > 128) return; if (n & 7) b[n >> 3] = 1; use(b); }

struct sockaddr { unsigned short sa_family; char sa_data[14]; };
void any_family(struct sockaddr *a, const char *s) { memcpy(a->sa_data, s, 26); }
void plain_address(const char *s) { struct sockaddr a; memcpy(a.sa_data, s, 15); use(&a); } // expect: stringop-overflow (error)
// A block that is measured by a count, and filled faster.
void spaced_digits(const unsigned char *s, size_t n) { char *p = malloc(2 * n + 1), *q = p; if (!p) return; for (size_t i = 0; i < n; i++) q += sprintf(q, "%02x ", s[i]); emit(p); } // expect: format-overflow
void spaced_digits_mended(const unsigned char *s, size_t n) { char *p = malloc(3 * n + 1), *q = p; if (!p) return; for (size_t i = 0; i < n; i++) q += sprintf(q, "%02x ", s[i]); emit(p); }
void two_digits_each(const unsigned char *s, int n) { char *p = malloc(n + 1); if (!p) return; for (int i = 0; i < n; i++) sprintf(p + 2 * i, "%02x", s[i]); emit(p); } // expect: format-overflow
void two_digits_each_mended(const unsigned char *s, int n) { char *p = malloc(2 * n + 1); if (!p) return; for (int i = 0; i < n; i++) sprintf(p + 2 * i, "%02x", s[i]); emit(p); }
void room_counted_down(const char *s) { char b[1024], *p = b; int left = sizeof b - 1; for (; *s && left > 0; s++) { if (*s == '"') { *p++ = '\\'; left--; } *p++ = *s; left--; } *p = 0; use(b); } // expect: stringop-overflow
void room_counted_down_mended(const char *s) { char b[1024], *p = b; int left = sizeof b - 1; for (; *s && left > 1; s++) { if (*s == '"') { *p++ = '\\'; left--; } *p++ = *s; left--; } *p = 0; use(b); }

static char *first_word(char *to, char *from) { while (*from == ' ') from++; while (*from) { if (*from == ':') break; *to++ = *from++; } *to = 0; return from; }
void word_of_line(FILE *f) { char line[64], b[63]; while (fgets(line, sizeof line, f)) { first_word(b, line); use(b); } } // expect: stringop-overflow
void word_of_line_fits(FILE *f) { char line[64], b[64]; while (fgets(line, sizeof line, f)) { first_word(b, line); use(b); } }
