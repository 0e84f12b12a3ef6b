struct rec { char name[12]; uint16_t port; };

void always(void) { char b[4]; snprintf(b, sizeof b, "hello"); use(b); } // expect: format-truncation (warning)
void sometimes(struct rec *r) { char b[8]; snprintf(b, sizeof b, "%s", r->name); use(b); } // expect: format-truncation (info)
void intended(struct rec *r) { char b[8]; (void)snprintf(b, sizeof b, "%s", r->name); use(b); }
int returned(struct rec *r, char *out) { return snprintf(out, 8, "%s", r->name); }
void tested(struct rec *r) { char b[8]; if (snprintf(b, sizeof b, "%s", r->name) >= (int)sizeof b) return; use(b); }
void small_bound(struct rec *r) { char b[12]; snprintf(b, sizeof b - 1, "%s", r->name); use(b); } // expect: format-truncation
void unknown_buffer(char *out, struct rec *r) { snprintf(out, 5, "%u", r->port); } // expect: format-truncation
void unknown_bound(char *out, size_t n, struct rec *r) { snprintf(out, n, "%s", r->name); }
void unknown_string(const char *s) { char b[8]; snprintf(b, sizeof b, "%s", s); use(b); }
void measures(struct rec *r) { snprintf(NULL, 0, "%s", r->name); }
void star_precision(struct rec *r) { char b[8]; snprintf(b, sizeof b, "%.*s", (int)sizeof b - 1, r->name); use(b); }
void guarded(struct rec *r) { char b[8]; if (strlen(r->name) < sizeof b) snprintf(b, sizeof b, "%s", r->name); use(b); }
void list(va_list ap) { char b[4]; vsnprintf(b, sizeof b, "id: %d", ap); use(b); } // expect: format-truncation (warning)
char *exact(const char *s) { size_t n = strlen(s); char *p = malloc(n + 1); if (p) snprintf(p, n, "%s", s); return p; } // expect: format-truncation
char *exact_fits(const char *s) { size_t n = strlen(s) + 1; char *p = malloc(n); if (p) snprintf(p, n, "%s", s); return p; }
void date(const struct tm *t) { char b[10]; strftime(b, sizeof b, "%Y-%m-%d", t); use(b); } // expect: format-truncation
void date_fits(const struct tm *t) { char b[11]; strftime(b, sizeof b, "%F", t); use(b); }
void date_tested(const struct tm *t) { char b[8]; if (strftime(b, sizeof b, "%A", t) > 0) use(b); }
void time_of_day(const struct tm *t) { char b[8]; strftime(b, sizeof b, "%H:%M:%S", t); use(b); } // expect: format-truncation (warning)
void wide(uint16_t p) { wchar_t b[5]; swprintf(b, 5, L"%u", p); use(b); } // expect: format-truncation
void wide_fits(uint16_t p) { wchar_t b[6]; swprintf(b, 6, L"%u", p); use(b); }
