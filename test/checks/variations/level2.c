struct rec { char name[12]; };

void numbers(int a, int c) { char b[33]; sprintf(b, "a = %i, b = %i\n", a, c); use(b); } // expect: format-overflow
void numbers_fit(int a, int c) { char b[34]; sprintf(b, "a = %i, b = %i\n", a, c); use(b); }
void one_character(const char *s) { char b[3]; sprintf(b, "<%s>", s); use(b); } // expect: format-overflow
void one_character_fits(const char *s) { char b[4]; sprintf(b, "<%s>", s); use(b); }
void wide_character(wchar_t c) { char b[2]; sprintf(b, "%lc", c); use(b); } // expect: format-overflow
void pointer(void *p) { char b[18]; sprintf(b, "%p", p); use(b); } // expect: format-overflow
void pointer_fits(void *p) { char b[19]; sprintf(b, "%p", p); use(b); }
int result_used(struct rec *r) { char b[8]; return snprintf(b, sizeof b, "%s", r->name) >= 8; } // expect: format-truncation
void intended(struct rec *r) { char b[8]; (void)snprintf(b, sizeof b, "%s", r->name); use(b); }
void long_directive(void) { printf("%4096d", 1); } // expect: format-limit
void longest_directive(void) { printf("%4095d", 1); }
void any_length(void) { printf("%s", getenv("HOME")); }
char *last;
int total(int n);
int global_as_argument(void) { char b[8] = "x"; last = b; return total(2); } // expect: dangling-pointer
