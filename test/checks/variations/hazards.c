#include <assert.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>
void use(const void *p);
struct rec { char name[12]; char tag[4]; uint16_t port; int id; };
struct buf { char data[32]; size_t len; };
struct ns { char key[8] __attribute__((nonstring)); char raw[8]; };
char *saved; struct rec global_rec; char global_name[8];
void log_line(const char *f, ...) __attribute__((format(printf, 1, 2)));
void global_full(const char *s) { strncpy(global_name, s, sizeof global_name); puts(global_name); } // expect: stringop-truncation
void global_keeps_last(const char *s) { strncpy(global_name, s, sizeof global_name - 1); puts(global_name); }
char *duplicated(const char *s) { char b[8]; strncpy(b, s, sizeof b); return strdup(b); } // expect: stringop-truncation
void appended_to(const char *s) { char b[16]; strncpy(b, s, 8); strcat(b, "x"); use(b); } // expect: stringop-truncation
void logged(const char *s) { char b[8]; strncpy(b, s, 8); log_line("%s", b); } // expect: stringop-truncation
void opened(const char *s) { char b[8]; strncpy(b, s, 8); b[sizeof b - 1] = '\0'; FILE *f = fopen(b, "r"); use(f); }
void ended_by_pointer(const char *s) { char b[8], *p = b; strncpy(p, s, 8); p[7] = 0; puts(b); }
void rows_ended(const char *s) { char b[2][8]; for (int i = 0; i < 2; i++) { strncpy(b[i], s, 7); b[i][7] = 0; } puts(b[0]); }
void element_ended(struct rec *r, int i, const char *s) { strncpy(r[i].name, s, 12); r[i].name[11] = 0; puts(r[i].name); }
void element_full(struct rec *r, int i, const char *s) { strncpy(r[i].name, s, 12); puts(r[i].name); } // expect: stringop-truncation
void ended_if_long(const char *s) { char b[8]; strncpy(b, s, 8); if (strlen(s) >= 8) b[7] = 0; puts(b); }
void copied_twice(const char *s) { char b[8]; bzero(b, 8); strncpy(b, s, 7); puts(b); strncpy(b, s + 1, 7); puts(b); }
static void end(char *b, size_t n) { b[n - 1] = 0; }
void ended_in_helper(const char *s) { char b[8]; strncpy(b, s, 8); end(b, 8); puts(b); }
void ended_by_offset(const char *s, size_t n) { char b[8]; n = n < 7 ? n : 7; strncpy(b, s, n); *(b + n) = 0; puts(b); }
void ended_by_copy(const char *s) { char b[16]; strncpy(b, s, 8); strcpy(b + 8, "..."); puts(b); }
void copied_with_nul(const char *s) { char b[8]; size_t n = strlen(s); if (n < 8) { strncpy(b, s, n + 1); puts(b); } }
void nonstring_ended(struct ns *n) { char b[9]; memcpy(b, n->key, 8); b[8] = 0; puts(b); }
void nonstring_appended(struct ns *n) { char b[9] = ""; strncat(b, n->key, sizeof n->key); puts(b); }
void nonstring_last_tested(struct ns *n) { if (n->key[7] == 0) puts(n->key); }
void nonstring_length_tested(struct ns *n) { if (strnlen(n->key, 8) < 8) puts(n->key); }
void nonstring_bound_too_large(struct ns *n) { char b[16]; strncpy(b, n->key, 15); use(b); } // expect: stringop-overread
static const char digits[4] = "0123";
int full_table_searched(int c) { return strchr(digits, c) != 0; } // expect: stringop-overread
int full_table_by_count(int c) { return memchr(digits, c, sizeof digits) != 0; }
void member_overread(struct rec *r) { char b[32]; memcpy(b, r->tag, sizeof b); use(b); } // expect: stringop-overread
void unknown_source(const char *s) { char b[32]; if (strlen(s) < 8) memcpy(b, s, 16); use(b); }
void shorter_literal(int k) { char b[8]; memcpy(b, k ? "abc" : "abcdefg", 8); use(b); } // expect: stringop-overread
void items_ended(FILE *f) { char b[16]; size_t n = fread(b, 1, sizeof b - 1, f); b[n] = 0; puts(b); }
void items_written(FILE *f) { char b[16]; size_t n; while ((n = fread(b, 1, sizeof b, f)) > 0) fwrite(b, 1, n, stdout); }
void host_name(void) { char b[64]; if (gethostname(b, sizeof b) == 0) use(b); }
void offset_sum(const char *s) { char b[32]; int n = 0; n += snprintf(b + n, sizeof b - n, "a=%s", s); n += snprintf(b + n, sizeof b - n, "b"); use(b); } // expect: snprintf-return
void offset_for_copy(const char *s) { char b[32]; int n = snprintf(b, sizeof b, "%s", s); strcpy(b + n, "!"); use(b); } // expect: snprintf-return
void length_sent(const char *s, int fd) { char b[32]; int n = snprintf(b, sizeof b, "%s", s); send(fd, b, n, 0); } // expect: snprintf-return
void result_printed(const char *s) { char b[32]; int n = snprintf(b, sizeof b, "%s", s); printf("%.*s %d", n, b, n); }
void member_offset(struct buf *b, const char *s) { b->len += snprintf(b->data + b->len, sizeof b->data - b->len, "%s", s); b->data[b->len] = 0; } // expect: snprintf-return
void result_asserted(const char *s, int fd) { char b[32]; int n = snprintf(b, sizeof b, "%s", s); assert(n < (int)sizeof b); write(fd, b, n); }
void cannot_be_cut(const char *s, int fd) { char b[32]; int n = snprintf(b, sizeof b, "%.20s\n", s); write(fd, b, n); }
int tested_with_macro(const char *s) { char b[PATH_MAX]; if (snprintf(b, PATH_MAX, "%s/x", s) > PATH_MAX) return -1; return puts(b); } // expect: snprintf-return
int tested_one_less(const char *s) { char b[33]; if (snprintf(b, sizeof b, "%s/x", s) > 32) return -1; return puts(b); }
int tested_in_two_parts(const char *s) { char b[32]; int n = snprintf(b, sizeof b, "%s", s); if (n > 32 || n == 32) return -1; return puts(b); }
int tested_at_offset(char *b, size_t size, size_t used, const char *s) { int n = snprintf(b + used, size - used, "%s", s); if (n < 0 || (size_t)n > size - used) return -1; return n; } // expect: snprintf-return
void clamped_to_size(const char *s, int fd) { char b[32]; size_t n = snprintf(b, sizeof b, "%s", s); if (n > sizeof b) n = sizeof b; write(fd, b, n); } // expect: snprintf-return
void shifted_right(struct rec *r) { memcpy(r->name + 1, r->name, 8); } // expect: restrict
void shifted_to_match(char *b) { char *p = strchr(b, ' '); if (p) strcpy(b, p + 1); } // expect: restrict
void prints_own_start(void) { char b[32] = "abc"; snprintf(b + 3, sizeof b - 3, "%.3s", b); use(b); }
void other_element(struct rec *a, int i, int j) { if (i != j) memcpy(&a[i], &a[j], sizeof *a); }
void next_element(struct rec *a, int i) { memcpy(&a[i], &a[i + 1], sizeof *a); }
void elements_shifted(int *a, int i, int n) { memcpy(&a[i], &a[i + 1], 4 * sizeof *a); } // expect: restrict
void copied_onto_itself(char *b) { strncpy(b, b, 4); } // expect: restrict
void end_pointers(char *s) { char *e; strtol(s, &e, 10); use(e); strtok_r(s, " ", &s); }
void global_not_local(char *b, int k) { char t[8] = "x"; char *p = k ? t : b; if (p != t) saved = p; }
char *line_returned(void) { char b[8]; return fgets(b, sizeof b, stdin); } // expect: dangling-pointer
char *variable_length_returned(size_t n) { char b[n]; b[0] = 0; return b; } // expect: dangling-pointer
static char *skip(char *p) { return p + 1; }
char *returned_through_helper(void) { char b[8] = "ab"; return skip(b); } // expect: dangling-pointer
void in_static_local(void) { static char *p; char b[8] = ""; p = b; use(p); } // expect: dangling-pointer
void never_returns(void) { char b[8] = ""; saved = b; use(b); exit(0); }
char *duplicated_if_local(const char *s) { char b[8], *p = b; if (strlen(s) >= 8) p = malloc(strlen(s) + 1); use(p); if (p == b) p = strdup(b); return p; }
long literal_subtracted(const char *s) { char b[16]; strcpy(b, "a=b"); return strchr(b, '=') - "a=b"; } // expect: pointer-mismatch
long offset_before_growing(void) { char *p = malloc(8), *c = p + 4, *q = realloc(p, 16); return q ? 0 : c - p; }
long rows_subtracted(void) { char b[2][8]; return &b[1][0] - &b[0][0]; }
long duplicate_searched(char *s) { char *d = strdup(s), *p = strchr(d, '='); return p - d; }
void walked_to_end(void) { char b[8]; use(b); char *p = b; for (char *e = b + 8; p < e; p++) *p = 0; }
