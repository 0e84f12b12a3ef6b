struct rec { char a[16]; char b[16]; };
void mix(char *restrict out, const char *in, const char *other);
void compare(const char *restrict a, const char *restrict b);
void two(int *restrict a, int *restrict b, int *restrict c, int *restrict d);

void self_print(char *b) { sprintf(b, "%s!", b); } // expect: restrict
void self_print_twice(char *b) { sprintf(b, "%s%s", b, b); } // expect: restrict
void self_bounded(struct rec *r) { (void)snprintf(r->a, sizeof r->a, "x%s", r->a); } // expect: restrict
void through_pointer(void) { char b[16] = "ab", *p = b; sprintf(b, "<%s>", p); use(b); } // expect: restrict
void address_only(char *b) { sprintf(b, "%p", b); }
void other_member(struct rec *r) { strcpy(r->a, r->b); }
void other_record(struct rec *r, struct rec *s) { strcpy(r->a, s->a); }
void other_row(void) { char rows[2][8] = { "a", "b" }; strcpy(rows[0], rows[1]); use(rows); }
void shift_left(char *s) { strcpy(s, s + 1); } // expect: restrict
void doubled(void) { char b[16] = "ab"; strcat(b, b); use(b); } // expect: restrict
void shift_bytes(char *s) { memcpy(s, s + 2, 3); } // expect: restrict
void adjacent(char *s) { memcpy(s, s + 3, 3); }
void adjacent_by_count(char *s, size_t n) { memcpy(s + n, s, n); }
void moved(char *s) { memmove(s, s + 1, strlen(s)); }
void far_apart(void) { char b[16] = "ab"; strcpy(b + 8, b); use(b); }
void aliased(char *p) { mix(p, p, p); } // expect: restrict
void only_inputs(char *p, char *q) { mix(p, q, q); }
void only_read(char *p) { compare(p, p); }
void two_sets(int *p, int *q) { two(p, q, p, q); } // expect: restrict, restrict
void nulls(void) { two(NULL, NULL, NULL, NULL); }
struct job { unsigned long thread; };
int start(unsigned long *restrict thread, void *restrict argument);
void first_member_and_untyped_record(void *job) { start(&((struct job *)job)->thread, job); }
void same_member_twice(struct job *job) { start(&job->thread, &job->thread); } // expect: restrict

struct input { int at, end; char b[3000]; };
void wrapped_count(struct input *a) { if (a->at > 0 && a->at > a->end) memcpy(a->b, a->b + a->at, a->end - a->at); } // expect: stringop-overflow
