void goto_guard(int n) { char b[3]; if (n < 0 || n > 99) goto out; sprintf(b, "%d", n); out: use(b); }
void goto_guard_short(int n) { char b[2]; if (n < 0 || n > 99) goto out; sprintf(b, "%d", n); out: use(b); } // expect: format-overflow
void asserted(int n) { char b[3]; assert(n >= 0 && n <= 100); sprintf(b, "%d", n); use(b); } // expect: format-overflow
void asserted_fits(int n) { char b[4]; assert(n >= 0 && n <= 100); sprintf(b, "%d", n); use(b); }
void saved_test(int n) { char b[2]; int ok = n >= 0 && n < 11; if (!ok) return; sprintf(b, "%d", n); use(b); } // expect: format-overflow
void saved_test_fits(int n) { char b[2]; _Bool big = n > 9, small = n < 0; if (big || small) return; sprintf(b, "%d", n); use(b); }
void unsigned_trick(int n) { char b[2]; if ((unsigned)n > 10) return; sprintf(b, "%d", n); use(b); } // expect: format-overflow
void unsigned_trick_fits(int n) { char b[2]; if ((unsigned)(n - 1) >= 9) return; sprintf(b, "%d", n); use(b); }
void magnitude(int n) { char b[3]; if (abs(n) > 99) return; sprintf(b, "%d", n); use(b); } // expect: format-overflow
void magnitude_fits(int n) { char b[4]; if (abs(n) > 99) return; sprintf(b, "%d", n); use(b); }
void sign_test_only(int n) { char b[2]; if (n < 0) return; sprintf(b, "%d", n - 100); use(b); }
void guard_that_limits_nothing(int n) { char b[2]; if (n > 1000) emit("big"); sprintf(b, "%d", n); use(b); }
void guard_that_picks_a_word(int n) { char b[4]; const char *w = n > 1000 ? "L" : "S"; sprintf(b, "%s%d", w, n); use(b); }
void die(const char *);
void undeclared_end(unsigned char n) { char b[2]; if (n > 9) die("n"); sprintf(b, "%d", n); use(b); }
void counts_down(void) { char b[3]; for (int i = 100; i > 0; i--) { sprintf(b, "%d", i); use(b); } } // expect: format-overflow
void counts_down_fits(void) { char b[4]; for (int i = 999; i >= 0; i--) { sprintf(b, "%d", i); use(b); } }
void do_while(void) { char b[3]; int i = 0; do { sprintf(b, "%d", i); use(b); } while (++i <= 100); } // expect: format-overflow
void do_while_fits(void) { char b[3]; int i = 0; do { sprintf(b, "%d", i); use(b); } while (++i < 100); }
void not_equal(void) { char b[4]; for (int i = 0; i != 1001; i++) { sprintf(b, "%d", i); use(b); } } // expect: format-overflow
void not_equal_fits(void) { char b[4]; for (int i = 0; i != 1000; i++) { sprintf(b, "%d", i); use(b); } }
void after_loop(void) { char b[4]; int i; for (i = 0; i < 1000; i++) use(&b); sprintf(b, "%d", i); use(b); } // expect: format-overflow
void ring(int (*more)(void)) { char b[2]; for (int i = 0; more(); i = (i + 1) % 11) { sprintf(b, "%d", i); use(b); } } // expect: format-overflow
void ring_fits(int (*more)(void)) { char b[2]; for (int i = 0; more(); i = (i + 1) % 10) { sprintf(b, "%d", i); use(b); } }
void unbounded_count(int n) { char b[2]; for (int i = 0; i < n; i++) { sprintf(b, "%d", i); use(b); } }
void goto_loop(void) { char b[3]; int i = 0; again: sprintf(b, "%d", i); use(b); if (++i <= 100) goto again; } // expect: format-overflow
void even_steps(const unsigned char *v) { char b[201]; for (int i = 0; i < 200; i += 2) sprintf(b + i, "%02x", v[i / 2]); use(b); }
void even_steps_short(const unsigned char *v) { char b[200]; for (int i = 0; i < 200; i += 2) sprintf(b + i, "%02x", v[i / 2]); use(b); } // expect: format-overflow
void nested(void) { char b[6]; for (int i = 0; i < 100; i++) for (int j = 0; j <= 100; j++) { sprintf(b, "%d,%d", i, j); use(b); } } // expect: format-overflow
void nested_fits(void) { char b[6]; for (int i = 0; i < 100; i++) for (int j = 0; j < 100; j++) { sprintf(b, "%d,%d", i, j); use(b); } }
struct point { int x, y; unsigned char level; unsigned bits : 4; };
void member(struct point *p) { char b[3]; if (p->x < 0 || p->x > 100) return; sprintf(b, "%d", p->x); use(b); } // expect: format-overflow
void member_fits(struct point *p) { char b[3]; if (p->level > 99) return; p->y = 1000; sprintf(b, "%d", p->level); use(b); }
void member_after_call(struct point *p) { char b[3]; if (p->level > 99) return; emit("ok"); sprintf(b, "%d", p->level); use(b); }
void bit_field(struct point *p) { char b[2]; sprintf(b, "%u", p->bits); use(b); } // expect: format-overflow
void element(const int *v, int i) { char b[2]; if (v[i] < 0 || v[i] > 10) return; sprintf(b, "%d", v[i]); use(b); } // expect: format-overflow
void local_struct(void) { struct point p = {.y = 100}; char b[4]; sprintf(b, "%d%d", p.x, p.y); use(b); } // expect: format-overflow (error)
void through_pointer(void) { int n = 1000, *p = &n; char b[2]; *p = 5; sprintf(b, "%d", n); use(b); }
int global;
void global_may_change(void) { char b[2]; global = 1000; emit("x"); sprintf(b, "%d", global); use(b); }
void together(int wide) { char b[6]; int n; const char *unit; if (wide) { n = 1000; unit = "k"; } else { n = 1; unit = "byte"; } sprintf(b, "%d%s", n, unit); use(b); }
void same_flag(int flag, short n) { char b[2]; if (flag && (n < 0 || n > 9)) return; if (flag) sprintf(b, "%d", n); use(b); }
void default_case(int n) { char b[2]; if (n < 0 || n > 10) return; switch (n) { case 10: return; default: sprintf(b, "%d", n); } use(b); }
void falls_through(int n) { char b[2]; switch (n) { case 10: emit("ten"); case 9: sprintf(b, "%d", n); use(b); } } // expect: format-overflow
void wraps(void) { unsigned char c = 250; char b[2]; c += 10; sprintf(b, "%d", c); use(b); }
void joined_bytes(unsigned char hi, unsigned char lo) { char b[5]; sprintf(b, "%d", hi << 8 | lo); use(b); } // expect: format-overflow
void quotient(unsigned short ms) { char b[3]; sprintf(b, "%d", ms / 1000); use(b); }
void quotient_short(unsigned short ms) { char b[3]; sprintf(b, "%d", ms / 100); use(b); } // expect: format-overflow
void dice(void) { char b[2]; sprintf(b, "%d", rand() % 10); use(b); }
void dice_short(void) { char b[2]; sprintf(b, "%d", rand() % 10 + 1); use(b); } // expect: format-overflow
static int is_small(int n) { return n >= 0 && n <= 100; }
void validated(int n) { char b[3]; if (!is_small(n)) return; sprintf(b, "%d", n); use(b); } // expect: format-overflow
static void get(int *out) { *out = 1234; }
void out_parameter(void) { int n; char b[4]; get(&n); sprintf(b, "%d", n); use(b); } // expect: format-overflow
static void stop(void) { emit("bye"); exit(1); }
void inferred_end(int n) { char b[3]; if (n < 0 || n > 100) stop(); sprintf(b, "%d", n); use(b); } // expect: format-overflow
void percent(double x) { char b[6]; if (x < 0 || x > 100) return; sprintf(b, "%.1f", x); use(b); }
void percent_short(double x) { char b[5]; if (!(x >= 0 && x < 100)) return; sprintf(b, "%.1f", x); use(b); } // expect: format-overflow
void scaled(unsigned char v) { char b[5]; sprintf(b, "%.2f", v / 255.0); use(b); }
void scaled_short(short v) { char b[7]; sprintf(b, "%.1f", v / 10.0); use(b); } // expect: format-overflow
void clamped_float(float x) { char b[5]; if (x > 99.f) x = 99.f; if (x < -9.f) x = -9.f; sprintf(b, "%.1f", x); use(b); }
void clock_face(const struct tm *t) { char b[5]; sprintf(b, "%d:%02d", t->tm_hour, t->tm_min); use(b); } // expect: format-overflow
void millis(const struct timespec *t) { char b[4]; sprintf(b, "%03ld", t->tv_nsec / 1000000); use(b); }
void result_flows(unsigned char n) { char a[8], b[2]; int length = sprintf(a, "%d", n); sprintf(b, "%d", length * 3); use(a); use(b); }
void result_flows_short(unsigned char n) { char a[8], b[2]; int length = sprintf(a, "%d", n); sprintf(b, "%d", length * 4); use(a); use(b); } // expect: format-overflow
