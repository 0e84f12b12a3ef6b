#define NONSTRING __attribute__((nonstring))
struct entry { char name[8]; char key[8] NONSTRING; char tail[1]; };
void *grab(size_t, size_t) __attribute__((alloc_size(1, 2)));
void store_in(char *, size_t) __attribute__((access(write_only, 1, 2)));
void needs_eight(char a[static 8]);
void combine(int *restrict, int *restrict, int *restrict);
void checked_form(unsigned char n) { char b[3]; __builtin___sprintf_chk(b, 0, __builtin_object_size(b, 1), "%d", n); use(b); } // expect: format-overflow
void checked_size(char *p) { __builtin___sprintf_chk(p, 0, 4, "four"); } // expect: format-overflow
void checked_size_unknown(char *p) { __builtin___snprintf_chk(p, 8, 0, -1, "four"); __builtin___strcpy_chk(p, "four", -1); }
void checked_copy(void) { char b[4]; __builtin___memcpy_chk(b, "fives", 5, sizeof b); use(b); } // expect: stringop-overflow
void with_a_list(va_list list) { char b[4]; vsprintf(b, "%d:%s:%c", list); use(b); } // expect: format-overflow
void with_a_list_fits(va_list list) { char b[5]; vsprintf(b, "%d:%s:%c", list); use(b); }
void by_attribute(void) { char *p = grab(2, 2); strcpy(p, "four"); use(p); } // expect: stringop-overflow
void by_access(void) { char b[4]; store_in(b, 5); use(b); } // expect: stringop-overflow
void by_static(void) { char b[7]; needs_eight(b); } // expect: stringop-overflow
void inside_static(char a[static 4]) { strcpy(a, "four"); } // expect: stringop-overflow
void aliased(int *p, int *q) { combine(p, q, p); } // expect: restrict
void reassigned(NONSTRING char *p) { p = "bar"; use((void *)strlen(p)); }
size_t not_reassigned(NONSTRING char *p) { return strlen(p); } // expect: stringop-overread
size_t copied_pointer(struct entry *e) { const char *p = e->key; return strlen(p); } // expect: stringop-overread
void trailing_one(struct entry *e) { strcpy(e->tail, "as long as it likes"); }
void element_address(int i) { char b[8]; if (i < 0 || i > 4) return; sprintf(&b[i], "four"); use(b); } // expect: format-overflow
void counted_back(void) { char b[8], *end = b + sizeof b; sprintf(end - 4, "four"); use(b); } // expect: format-overflow (error)
void bounded_vla(int n) { if (n < 1 || n > 4) return; char b[n]; sprintf(b, "four"); use(b); } // expect: format-overflow
void chosen_size(int big) { char *p = malloc(big ? 16 : 4); strcpy(p, "four"); use(p); } // expect: stringop-overflow
void ranged_size(size_t n) { if (n < 4 || n > 8) return; char *p = malloc(n); sprintf(p, "four"); use(p); } // expect: format-overflow
void unknown_size(int n) { if (n < 0) return; char *p = malloc(n); sprintf(p, "four"); use(p); }
void positions(unsigned char n) { char b[6]; sprintf(b, "%1$d%1$d", n); use(b); } // expect: format-overflow
void nothing_for_zero(void) { char b[1]; sprintf(b, "%.0i", 0); use(b); }
void sign_for_zero(void) { char b[1]; sprintf(b, "%+.0i", 0); use(b); } // expect: format-overflow (error)
void null_pointer(void) { char b[5]; sprintf(b, "%p", (void *)0); use(b); } // expect: format-overflow (error)
void one_of_two(int c, unsigned char n) { char b[4]; const char *f = c ? "%d" : "#%d"; sprintf(b, f, n); use(b); } // expect: format-overflow
void allocated_output(unsigned char n) { char *p, b[3]; if (asprintf(&p, "%d", n) < 0) return; strcpy(b, p); use(b); } // expect: stringop-overflow
void zero_tail(const char *s) { char b[8] = {0}; strncpy(b, s, sizeof b - 1); emit(b); }
void static_tail(const char *s) { static char b[8]; strncpy(b, s, sizeof b - 1); emit(b); }
void zeroed_record(const char *s) { struct entry e; memset(&e, 0, sizeof e); strncpy(e.name, s, 7); emit(e.name); }
void blank_tail(const char *s) { char b[8]; strncpy(b, s, sizeof b - 1); emit(b); } // expect: stringop-truncation
void terminated_if_long(const char *s) { char b[8]; strncpy(b, s, sizeof b); if (b[7]) b[7] = 0; emit(b); }
void terminated_through_pointer(const char *s) { char b[8]; *stpncpy(b, s, 7) = 0; emit(b); }
void short_enough(const char *s) { char b[8]; if (strlen(s) >= sizeof b) return; strncpy(b, s, sizeof b); emit(b); }
void received(int fd) { char b[8]; ssize_t n = read(fd, b, sizeof b - 1); if (n <= 0) return; b[n] = 0; puts(b); }
void received_raw(int fd) { char b[8]; if (read(fd, b, sizeof b) > 0) puts(b); } // expect: stringop-overread
void received_and_copied(int fd) { char a[64], b[8]; ssize_t n = read(fd, a, 8); if (n < 0) return; a[n] = 0; strcpy(b, a); use(b); } // expect: stringop-overflow
void scanned(void) { char a[64], b[8]; if (scanf("%8s", a) == 1) strcpy(b, a); use(b); } // expect: stringop-overflow
void scanned_fits(const char *s) { char a[64], b[8]; if (sscanf(s, "%7s", a) == 1) strcpy(b, a); use(b); }
void folder(void) { char a[64], b[64]; if (getcwd(a, sizeof a)) sprintf(b, "%s/", a); use(b); } // expect: format-overflow
void resolved(const char *s) { char b[256]; use(realpath(s, b)); } // expect: stringop-overflow
void bounded_duplicate(const char *s) { char b[8], *p = strndup(s, 8); if (p) strcpy(b, p); use(b); } // expect: stringop-overflow
void end_of_copy(const char *s) { char b[8]; if (strlen(s) > 4) return; strcpy(mempcpy(b, "four", 4), s); use(b); } // expect: stringop-overflow
void day_name(const struct tm *t) { char b[9]; strftime(b, sizeof b, "%A", t); use(b); } // expect: format-truncation
void digit_value(int c) { char b[2]; if (isdigit(c)) sprintf(b, "%d", c - '0'); use(b); }
