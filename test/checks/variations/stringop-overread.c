struct rec { char key[8] __attribute__((nonstring)); char name[8]; };
void send_bytes(const void *p, size_t n) __attribute__((access(read_only, 1, 2)));

void literal(char *d) { memcpy(d, "abc", 5); } // expect: stringop-overread (error)
void literal_with_nul(char *d) { memcpy(d, "abc", 4); }
void destination_size(void) { char d[16], s[8] = ""; memcpy(d, s, sizeof d); use(d); } // expect: stringop-overread (error)
int compared(const char *p) { char s[4] = "abc"; return memcmp(p, s, 8); } // expect: stringop-overread
int compared_as_strings(const char *p) { return strncmp(p, "abc", 8); }
void written(int fd) { char b[4] = "abc"; write(fd, b, 5); } // expect: stringop-overread
void attribute(void) { char b[4] = "abc"; send_bytes(b, 5); } // expect: stringop-overread
size_t initializer(void) { char b[3] = "abc"; return strlen(b); } // expect: stringop-overread (error)
void listed(void) { char b[] = { 'a', 'b' }; puts(b); } // expect: stringop-overread (error)
void listed_with_nul(void) { char b[3] = { 'a', 'b' }; puts(b); }
void filled(void) { char b[8]; memset(b, '-', sizeof b); puts(b); } // expect: stringop-overread (error)
void filled_then_ended(void) { char b[8]; memset(b, '-', sizeof b); b[7] = 0; puts(b); }
void copied_without_nul(void) { char b[3]; memcpy(b, "abc", 3); puts(b); } // expect: stringop-overread
void copied_by_length(const char *s) { size_t n = strlen(s); char *p = malloc(n); if (!p) return; memcpy(p, s, n); puts(p); } // expect: stringop-overread
void copied_then_ended(const char *s) { size_t n = strlen(s); char *p = malloc(n + 1); if (!p) return; memcpy(p, s, n); p[n] = 0; puts(p); }
void nul_overwritten(void) { char b[] = "ab"; b[2] = 'c'; puts(b); } // expect: stringop-overread
void input(int fd) { char b[8]; if (read(fd, b, sizeof b) > 0) printf("%s", b); } // expect: stringop-overread (warning)
void input_ended(int fd) { char b[8]; ssize_t n = read(fd, b, sizeof b - 1); if (n < 0) return; b[n] = 0; puts(b); }
void input_cleared(int fd) { char b[8]; memset(b, 0, sizeof b); if (read(fd, b, sizeof b - 1) > 0) puts(b); }
void input_by_count(int fd) { char b[8]; int n = read(fd, b, sizeof b); if (n > 0) printf("%.*s", n, b); }
void input_searched(int fd) { char b[8]; if (read(fd, b, 8) == 8 && memchr(b, 0, sizeof b)) puts(b); }
int items(FILE *f) { char b[8]; if (fread(b, 1, sizeof b, f) == 0) return 0; return atoi(b); } // expect: stringop-overread
int nonstring(struct rec *r, const char *s) { return strcmp(r->key, s); } // expect: stringop-overread (warning)
void nonstring_by_pointer(struct rec *r) { const char *p = r->key; puts(p); } // expect: stringop-overread
void nonstring_copied(struct rec *r) { strcpy(r->name, r->key); } // expect: stringop-overread
size_t nonstring_bounded(struct rec *r) { return strnlen(r->key, sizeof r->key); }
size_t nonstring_bound_too_large(struct rec *r) { return strnlen(r->key, 9); } // expect: stringop-overread
void nonstring_precision_too_large(struct rec *r) { printf("%.9s", r->key); } // expect: stringop-overread
void nonstring_written(struct rec *r) { strcpy(r->key, "abc"); puts(r->key); }
size_t parameter(const char *p __attribute__((nonstring))) { return strlen(p); } // expect: stringop-overread
size_t parameter_repointed(const char *p __attribute__((nonstring))) { p = "bar"; return strlen(p); }

int digits_of(char *out, long value);
static void keep_if_small(char *to, const char *from, size_t n) { if (n <= 44) memcpy(to, from, n); }
void helper_limits_count(char *to, long value) { char b[21]; keep_if_small(to, b, digits_of(b, value)); }
void caller_gives_count(char *to) { char b[21] = ""; keep_if_small(to, b, 30); } // expect: stringop-overread
