// Faults that lie just inside what the analysis skips for speed, and their correct twins. Model-labelled.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
void use(const char *s);
int next(void);
struct record { int id; char name[4]; char *note; };
struct list { int count; struct record items[8]; };
typedef char *text_t;
typedef text_t label_t;
static char tag[8];

// Which helpers are followed for a buffer.
static void put_word(char *out) { strcpy(out, "hello"); }
static void put_by_copy(int n, char *out) { char *at = out + n; put_word(at); }
static void put_by_typedef(label_t out) { put_word(out); }
static void put_with_attribute(__attribute__((unused)) int n, char *tag __attribute__((unused))) { put_word(tag); }
static void put_as_void(void *out) { put_word(out); }
static void put_as_array(uint8_t out[]) { put_word((char *)out); }
static void put_old_style(out) char *out; { put_word(out); }
static void put_second(char *unused, char *out) { (void)unused; put_word(out); }
static void put_through_member(char *out) { struct record r; r.note = out; strcpy(r.note, "hello"); }
static uint32_t get_word(const unsigned char *in) { uint32_t word; memcpy(&word, in, 4); return word; }
static void set_tag(const char *from) { memcpy(tag, from, sizeof tag); }
void copied_pointer(struct record *r) { put_by_copy(0, r->name); } // expect: stringop-overflow
void typedef_of_typedef(struct record *r) { put_by_typedef(r->name); } // expect: stringop-overflow
void attributed(struct record *r) { put_with_attribute(0, r->name); } // expect: stringop-overflow
void void_parameter(struct record *r) { put_as_void(r->name); } // expect: stringop-overflow
void array_parameter(struct record *r) { put_as_array((uint8_t *)r->name); } // expect: stringop-overflow
void old_style(struct record *r) { put_old_style(r->name); } // expect: stringop-overflow
void second_argument(struct record *r) { put_second(tag, r->name); } // expect: stringop-overflow
void first_argument(struct record *r) { put_second(r->name, tag); }
void through_member(struct record *r) { put_through_member(r->name); } // expect: stringop-overflow
void one_byte(void) { char b[1]; put_word(b); use(b); } // expect: stringop-overflow
uint32_t short_source(void) { unsigned char in[3] = {1, 2, 3}; return get_word(in); } // expect: stringop-overread
uint32_t whole_source(void) { unsigned char in[4] = {1, 2, 3, 4}; return get_word(in); }
void short_literal(void) { set_tag("abc"); } // expect: stringop-overread
void long_literal(void) { set_tag("abcdefg"); }

// Which pointers may have a size.
void item_name(struct list *l) { for (int i = 0; i < 5; i++) sprintf(l->items[i].name, "%d", i * 250); } // expect: format-overflow
void item_name_fits(struct list *l) { for (int i = 0; i < 4; i++) sprintf(l->items[i].name, "%d", i * 250); }
void item_note(struct list *l) { char b[4]; l->items[0].note = b; for (int i = 0; i < 5; i++) sprintf(l->items[0].note, "%d", i * 250); l->items[0].note = 0; } // expect: format-overflow
void cast_records(void) { struct record r[1]; char *p = (char *)r; for (int i = 0; i < 3; i++) memset(p + 8 * i, 0, 8); use(r->name); } // expect: stringop-overflow
void cast_records_fit(void) { struct record r[1]; char *p = (char *)r; for (int i = 0; i < 2; i++) memset(p + 8 * i, 0, 8); use(r->name); }
void void_records(void) { struct record r[1]; void *v = r; char *p = v; for (int i = 0; i < 3; i++) memset(p + 8 * i, 0, 8); use(r->name); } // expect: stringop-overflow
void rows(void) { char t[2][4]; for (int i = 0; i < 2; i++) sprintf(t[i], "%d", i * 1000); use(t[0]); } // expect: format-overflow

// A constant count.
void moving_place(const char *s) { char b[8]; for (int i = 0; i < 3; i++) memcpy(b + 4 * i, s, 4); } // expect: stringop-overflow
void moving_place_fits(const char *s) { char b[8]; for (int i = 0; i < 2; i++) memcpy(b + 4 * i, s, 4); }
void fixed_place_in_loop(const char *s) { char b[8]; while (next()) memcpy(b + 6, s, 4); } // expect: stringop-overflow
void fixed_place_unreached(const char *s) { char b[8]; int wide = 0; while (next()) if (wide) memcpy(b + 6, s, 4); }
void chosen_literal(char *out, int k) { memcpy(out, k ? "abc" : "abcdefg", 8); } // expect: stringop-overread

// Output to a stream.
void null_in_stream(void) { char *s = NULL; printf("%d %s", next(), s); } // expect: format-argument
void open_in_stream(void) { char b[3] = "abc"; printf("%d %s", next(), b); } // expect: stringop-overread
void bounded_in_stream(void) { char b[3] = "abc"; printf("%d %.3s", next(), b); }
void wide_in_stream(void) { printf("%d%2147483647d", 1, 1); } // expect: format-limit
void count_from_stream(void) { char b[2]; int n = 1000; printf("a%n", &n); sprintf(b, "%d", n); }
void result_of_stream(void) { char b[2]; int n = printf("%s", "0123456789"); if (n >= 0) sprintf(b, "%d", n); } // expect: format-overflow

// Strings of which nothing is known.
void measured_overlap(char *s) { if (strlen(s) > 3) memcpy(s, s + 1, strlen(s)); } // expect: restrict
void measured_then_copied(const char *s) { char b[4]; if (strlen(s) <= 4) strcpy(b, s); } // expect: stringop-overflow
void measured_then_fits(const char *s) { char b[4]; if (strlen(s) < 4) strcpy(b, s); }

// A function's own static arrays.
size_t static_open(void) { static const char b[3] = "abc"; return strlen(b); } // expect: stringop-overread
long static_pair(void) { static char a[4]; static char b[4]; return b - a; } // expect: pointer-mismatch
char *automatic_after_static(void) { static int n; char b[4] = ""; return b + n; } // expect: dangling-pointer
