// Shapes from real projects, in which the code is right for reasons that are hard to see.
struct connection { struct timespec started[2]; signed char index; };
void narrow_index(struct connection *c) { memset(&c->started[c->index], 0, sizeof c->started[0]); }
struct hash { unsigned long count; unsigned char block[64]; };
void compress(const unsigned char *);
void hash_update(struct hash *h, const unsigned char *data, size_t length) { unsigned have = h->count & 63; h->count += length; if (have) { unsigned left = 64 - have; if (length >= left) { memcpy(h->block + have, data, left); data += left; length -= left; have = 0; } } while (length >= 64) { compress(data); data += 64; length -= 64; } if (length) memcpy(h->block + have, data, length); }
static size_t stored_length(const char *s) { switch (s[-1]) { case 1: return *(const unsigned short *)(s - 4); case 2: return *(const size_t *)(s - 16); } return 0; }
void asked_twice(const char *s) { char b[128]; if (stored_length(s) > 127) return; memcpy(b, s, stored_length(s) + 1); use(b); }
void both_sides_of_a_test(const char *s, size_t n) { char b[32]; size_t chunk = n < 4096 ? 4096 : n; memcpy(b, s, n); use(b); use(malloc(chunk)); }
void average(unsigned long sum, unsigned long count, int fill) { char b[64]; int n = snprintf(b, sizeof b, "%.2f", (double)sum / count); snprintf(b + n, sizeof b - n, " %d", fill); use(b); }
size_t trimmed(char *out, size_t size, long double x) { size_t n = snprintf(out, size, "%.17Lf", x); if (n + 1 > size) return 0; while (out[n - 1] == '0') n--; out[n] = 0; return n; }
void only_if_it_wraps(const char *topic) { size_t length = strlen(topic), total = length + 5, digits = 0; for (size_t left = total; left > 0 && digits < 4; left /= 128) digits++; char *p = malloc(total + digits + 1); if (p) memcpy(p + 5 + digits, topic, length); use(p); }
void limit_not_known(const unsigned char *length, size_t limit, const char *s) { char b[32]; if (*length > limit) return; memcpy(b, s, *length); use(b); }
struct record { char name[8]; int id; };
void clears_from_member(struct record *r) { memset(&r->name, 0, sizeof *r); }
void clears_all_rows(void) { char grid[4][4]; memset(grid[0], 0, sizeof grid); use(grid); }
void seeded_hash(unsigned h, char out[9]) { for (int i = 0; i < 60; i++) h ^= (h << 5) + (h >> 2) + i; sprintf(out, "%08x", h); }
struct job { long thread; int input; };
int start(long *restrict thread, void *restrict argument);
void first_member_and_its_struct(struct job *j) { start(&j->thread, j); }
struct key { unsigned char hash[32]; };
int prefix_length_in_last_byte(const struct key *a, const struct key *b) { return memcmp(a->hash, b->hash, b->hash[31]); }
void limit_of_int(const char *s, size_t n) { if (n > INT_MAX) return; printf("name: %.*s\n", (int)n, s); }
static const char *const messages[] = {"%s: one", "%s and %s: two"};
void format_from_a_table(const char *const *own, int i, const char *s) { printf(own[i] ? own[i] : messages[i], s); }
void string_lost_in_a_loop(int n) { char a[57] = "", b[1]; while (n-- > 0) a[strlen(a)] = ' '; if (strlen(a) == 0) strcpy(b, "x"); use(b); } // expect: stringop-overflow
struct page { unsigned char count; unsigned short cells[4]; void *children[3]; };
void narrow_element_count(struct page *to, const struct page *from) { memcpy(to->cells, from->cells, from->count * sizeof from->cells[0]); }
void equal_to_a_narrow_field(struct page *p, int i) { void *old[3]; if (i == p->cells[0]) memset(old, 0, (i + 1) * sizeof old[0]); use(old); }
void length_kept_below_a_gigabyte(const char *path) { char b[513]; memcpy(b, path, 0x3fffffff & (int)strlen(path)); use(b); }
void signed_element_count(const struct page *p, int i, int skipped) { void *old[3]; if (i + skipped == p->cells[0]) memset(old, 0, (i + 1) * sizeof old[0]); use(old); }
int fixed_point(char *out, size_t size, int whole, int fraction) { if (fraction < 1 || fraction > 17 || (int)size < fraction + 3) return 0; int digits = whole > 9 ? 2 : 1; if (whole < 0) digits = 3; use(&whole); for (int i = 0; i < whole; i++) emit(""); if ((size_t)(digits + fraction) >= size - 1) return 0; memset(out + digits + 1, '0', fraction); return 1; }
void test_fail(const char *);
void read_failure_ends_the_test(int fd, char *data) { char b[64]; ssize_t n = read(fd, b, sizeof b); if (n < 0) test_fail("read"); if (n) memcpy(data, b, n); }
void format_not_known(const char *format, int a, int c) { char b[64]; int n = snprintf(b, sizeof b, format, a); snprintf(b + n, sizeof b - n, format, c); use(b); }
void test_assert(int);
void failure_then_assertion(int fd, char *data) { char b[64]; ssize_t n = read(fd, b, sizeof b); if (n < 0) test_fail("read"); test_assert(data != 0); memcpy(data, b, n); }
void hazard_after_assertion(const char *s) { char b[8]; test_assert(s != 0); strncpy(b, s, sizeof b); emit(b); } // expect: stringop-truncation
void format_not_known_twice(const char *format, int a) { char b[64]; int n = snprintf(b, sizeof b, format, a); strncat(b, " != ", sizeof b - n - 1); snprintf(b + n + 4, sizeof b - n - 4, format, a); use(b); }
void marker_then_unknown_limit(unsigned char n, size_t limit, const char *s) { char b[96]; if (n == 0xff || n >= limit) return; memcpy(b, s, n); use(b); }
void marker_and_no_limit(unsigned char n, const char *s) { char b[253]; if (n == 0xff) return; memcpy(b, s, n); use(b); } // expect: stringop-overflow
void marker_is_the_limit(unsigned char n, const char *s) { char b[254]; if (n == 0xff) return; memcpy(b, s, n); use(b); }
struct tagged { char tag[16]; };
void full_then_unknown_limit(const struct tagged *t, size_t limit) { char b[8]; size_t n = strlen(t->tag); if (n == 15 || n >= limit) return; memcpy(b, t->tag, n); use(b); }
size_t put_prefix(char *);
void kept_inside(void) { char b[64]; size_t n = put_prefix(b); if (n < sizeof b) snprintf(b + n, sizeof b - n, " (x)"); use(b); }
struct packet { const char *name; unsigned short name_length; };
void described(const struct packet *p) { char b[10]; memcpy(b, p->name, p->name_length); use(b); }
void finish(char *text, int size, int length);
void told_the_size(const char *s) { char b[16]; int n = snprintf(b, sizeof b, "%s", s); finish(b, sizeof b, n); }
void told_its_size(char *b, int size, const char *s) { int n = snprintf(b, size, "%s", s); finish(b, size, n); }
void hex_of_size(const unsigned char *in, char *out, int size) { for (int i = 0; i < size; i++) snprintf(&out[i * 2], 3, "%02x", in[i]); }
static char *next_word(char *from, char *to) { while (*from && *from != ' ') *to++ = *from++; *to = 0; return from; }
void word_of_unknown(char *line) { char word[4096], b[16]; next_word(line, word); strcpy(b, word); use(b); }
char *some_line(void);
void word_of_possible_alias(void) { char word[4096], b[16]; use(word); next_word(some_line(), word); strcpy(b, word); use(b); }
extern char *pool_start, *pool_end;
static char *kept(const char *s) { if (s >= pool_start && s < pool_end) return (char *)s; char *p = malloc(strlen(s) + 1); strcpy(p, s); return p; }
void copy_or_same(void) { char b[64] = "prompt"; char *p = kept(b); sprintf(b, "set to %s", p); use(b); }
