// What summaries carry from one function to its callers.
struct text { char data[16]; size_t length; };
struct builder { char *at; size_t used; };
void note(void);
static void join(char *out, char *a, char *b) { note(); strcpy(out, a); strcat(out, b); }
void joins(void) { char b[6]; join(b, "abc", "def"); emit(b); } // expect: stringop-overflow
void joins_fits(void) { char b[7]; join(b, "abc", "def"); emit(b); }
void left_length(void) { char b[32], c[6]; join(b, "abc", "def"); strcpy(c, b); emit(c); } // expect: stringop-overflow
static void add(struct text *t, const char *s) { strcpy(t->data + t->length, s); t->length += strlen(s); }
void adds(void) { struct text t = { "", 0 }; add(&t, "12345678"); add(&t, "12345678"); use(&t); } // expect: stringop-overflow
void adds_fits(void) { struct text t = { "", 0 }; add(&t, "12345678"); add(&t, "1234567"); use(&t); }
static void push(struct builder *b, const char *s) { size_t n = strlen(s); memcpy(b->at + b->used, s, n); b->used += n; }
void pushes(void) { char s[4]; struct builder b = { s, 0 }; push(&b, "hello"); use(s); } // expect: stringop-overflow
void pushes_fits(void) { char s[5]; struct builder b = { s, 0 }; push(&b, "hello"); use(s); }
static int make(char **out, size_t n) { *out = malloc(n); return *out ? 0 : -1; }
void out_parameter(const char *s) { char *p; if (make(&p, strlen(s))) return; strcpy(p, s); emit(p); } // expect: stringop-overflow
void out_parameter_fits(const char *s) { char *p; if (make(&p, strlen(s) + 1)) return; strcpy(p, s); emit(p); }
static const char *answer(int yes) { return yes ? "certainly" : "no"; }
void any_answer(int k) { char b[4]; strcpy(b, answer(k)); emit(b); } // expect: stringop-overflow
void one_answer(void) { char b[4]; strcpy(b, answer(0)); emit(b); }
static const char *day(int n) { static const char *const names[] = { "sun", "monday", "tue", "wednesday" }; return names[n]; }
void any_day(int k) { char b[9]; strcpy(b, day(k)); emit(b); } // expect: stringop-overflow
void one_day(void) { char b[4]; strcpy(b, day(2)); emit(b); }
static const char *month(int n) { static const char names[][10] = { "may", "september" }; return names[n]; }
void any_month(int k) { char b[9]; strcpy(b, month(k)); emit(b); } // expect: stringop-overflow
void one_month(void) { char b[4]; strcpy(b, month(0)); emit(b); }
static const char *colour(int n) { const char *s; switch (n) { case 1: s = "red"; break; case 2: s = "green"; break; case 3: s = "blue"; break; case 4: s = "magenta"; break; case 5: s = "cyan"; break; case 6: s = "white"; break; default: s = "?"; } return s; }
void any_colour(int k) { char b[7]; strcpy(b, colour(k)); emit(b); } // expect: stringop-overflow
void one_colour(void) { char b[4]; strcpy(b, colour(1)); emit(b); }
static void either(char *out, int a, int b) { if (a || b) strcpy(out, "something"); }
void neither(void) { char b[4]; either(b, 0, 0); use(b); }
static void if_room(char *out, size_t n) { if (n < 10) return; note(); strcpy(out, "123456789"); }
void no_room(void) { char b[4]; if_room(b, sizeof b); use(b); }
void claims_room(void) { char b[4]; if_room(b, 10); use(b); } // expect: stringop-overflow
static void hex(char *out, const unsigned char *in, size_t n) { for (size_t i = 0; i < n; i++) sprintf(out + 2 * i, "%02x", in[i]); }
void hexes(const unsigned char *in) { char b[32]; hex(b, in, 16); emit(b); } // expect: format-overflow
void hexes_fit(const unsigned char *in) { char b[33]; hex(b, in, 16); emit(b); }
static void copy(char *out, const char *s) { while (*s) *out++ = *s++; *out = 0; }
void copies(void) { char b[5]; copy(b, "hello"); emit(b); } // expect: stringop-overflow
void copies_fit(void) { char b[6]; copy(b, "hello"); emit(b); }
void copies_variable(void) { char b[64]; const char *s = getenv("X"); if (s) copy(b, s); emit(b); } // expect: stringop-overflow
static void clamp(char *out, size_t size, const char *s) { size_t n = strlen(s); if (n >= size) n = size - 1; memcpy(out, s, n); out[n] = 0; }
void clamps(void) { char b[8]; clamp(b, sizeof b, getenv("X")); emit(b); }
void clamps_too_late(const char *s) { char b[8]; clamp(b, 9, s); emit(b); } // expect: stringop-overflow
void clamps_short_text(void) { char b[8]; clamp(b, 64, "abc"); emit(b); }
static void dashes(char *out, int n) { strcpy(out, "-"); if (n > 1) dashes(out + 1, n - 1); }
void recursion(void) { char b[1]; dashes(b, 1); emit(b); } // expect: stringop-overflow
void recursion_fits(void) { char b[2]; dashes(b, 1); emit(b); }
static void percent(char *out, double x) { sprintf(out, "%.1f%%", x); }
void floats(void) { char b[6]; percent(b, 100.0); emit(b); } // expect: format-overflow
void floats_fit(void) { char b[7]; percent(b, 100.0); emit(b); }
static char last[24];
static const char *remember(const char *s) { strcpy(last, s); return last; }
void remembers(void) { remember("this is far too long to be kept"); } // expect: stringop-overflow
void reads_back(void) { char b[4]; strcpy(b, remember("four")); emit(b); } // expect: stringop-overflow
void reads_back_fits(void) { char b[5]; strcpy(b, remember("four")); emit(b); }
static void stop(const char *why) { emit(why); exit(1); }
static void give_in(void) { stop("too long"); }
void stops(void) { char b[8]; const char *s = getenv("X"); if (strlen(s) > 7) give_in(); strcpy(b, s); emit(b); }
static void put_list(char *out, const char *f, va_list ap) { vsprintf(out, f, ap); }
static void put(char *out, const char *f, ...) { va_list ap, copy; va_start(ap, f); va_copy(copy, ap); put_list(out, f, copy); va_end(copy); va_end(ap); }
void passes_list_on(unsigned char c) { char b[4]; put(b, "#%u", c); emit(b); } // expect: format-overflow
void passes_list_on_fits(unsigned char c) { char b[5]; put(b, "#%u", c); emit(b); }
void wrapper_checks_format(long n) { char b[64]; put(b, "%s", n); emit(b); } // expect: format-argument
static void label(char *out, const char *s) { put(out, "<%s>", s); }
void through_two(void) { char b[4]; label(b, "ab"); emit(b); } // expect: format-overflow
static char *text_of(const char *f, ...) { va_list a, b; va_start(a, f); va_copy(b, a); int n = vsnprintf(NULL, 0, f, a); if (n < 0) abort(); char *p = malloc(n + 1); if (!p) abort(); vsnprintf(p, n + 1, f, b); va_end(a); va_end(b); return p; }
void measured(unsigned char c) { char *p = text_of("%u", c); strcat(p, "!"); emit(p); } // expect: stringop-overflow
void measured_copy(unsigned char c) { char b[3]; strcpy(b, text_of("%u", c)); emit(b); } // expect: stringop-overflow
void measured_copy_fits(unsigned char c) { char b[4]; strcpy(b, text_of("%u", c)); emit(b); }
char *no_room_for_nul(const char *f, ...) { va_list a; va_start(a, f); int n = vsnprintf(NULL, 0, f, a); va_end(a); if (n < 0) return 0; char *p = malloc(n); va_start(a, f); if (p) vsprintf(p, f, a); va_end(a); return p; } // expect: format-overflow
static int bounded(char *out, size_t n, const char *f, ...) { va_list ap; va_start(ap, f); int r = vsnprintf(out, n, f, ap); va_end(ap); return r; }
void wrong_bound(int k) { char b[8]; bounded(b, 16, "%d", k); emit(b); } // expect: stringop-overflow
void adds_result(const char *s) { char b[8]; int n = bounded(b, sizeof b, "%s", s); bounded(b + n, sizeof b - n, "%s", s); emit(b); } // expect: snprintf-return
static void log_line(const char *f, ...) { char b[16]; va_list ap; va_start(ap, f); vsnprintf(b, sizeof b, f, ap); va_end(ap); emit(b); }
void may_be_cut(struct text *t) { log_line("name: %s", t->data); }
void always_cut(int k) { log_line("this is always cut short: %d", k); } // expect: format-truncation
static void skips_first(char *out, const char *f, ...) { va_list ap; va_start(ap, f); (void)va_arg(ap, int); vsprintf(out, f, ap); va_end(ap); }
void takes_one_first(void) { char b[2]; skips_first(b, "%d", 12345, 1); emit(b); }
static size_t cut_then_measure(const char *s, char *to) { use(s + strlen(s)); to[1] = 0; return strlen(s); }
void changes_its_source(void) { char a[9] = "abcde", b[2]; memset(b, 0, cut_then_measure(a, a)); use(b); }
void keeps_its_source(void) { char a[9], b[2]; memset(b, 0, cut_then_measure("abcde", a)); use(b); } // expect: stringop-overflow
// A test of one pointer against another reaches the caller.
static char *step_back(char *start, char *at) { while (start < at && *--at != '\n') {} return at; }
void last_line(char *out) { char b[64]; use(b); char *end = b + sizeof b, *at = step_back(b, end); *at = 0; emit(b); }
static void put_before(char *at, char *end) { if (at < end) *at = 0; }
void put_at_the_end(void) { char b[8]; put_before(b + 8, b + 8); use(b); }
void put_past_the_end(void) { char b[8]; put_before(b + 8, b + 9); use(b); } // expect: stringop-overflow
