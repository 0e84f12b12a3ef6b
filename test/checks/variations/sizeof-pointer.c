#define CLEAR(x) memset(x, 0, sizeof(x))
struct point { double x, y, z; };
struct rec { char *name; char tag[4]; };
struct word { long value; };

void cleared(struct point *p) { memset(p, 0, sizeof p); } // expect: sizeof-pointer
void by_macro(struct point *p) { CLEAR(p); } // expect: sizeof-pointer
void by_type(struct point *p) { memset(p, 0, sizeof(struct point *)); } // expect: sizeof-pointer
void by_address(void) { struct point s; memset(&s, 0, sizeof(&s)); use(&s); } // expect: sizeof-pointer
void by_variable(char *p) { size_t n = sizeof p; memset(p, 0, n); } // expect: sizeof-pointer
void array_parameter(char b[64], const char *s) { strncpy(b, s, sizeof(b) - 1); } // expect: sizeof-pointer
void member(struct rec *r) { snprintf(r->name, sizeof r->name, "a long name"); } // expect: sizeof-pointer
void of_source(struct rec *r, const char *s) { memcpy(r->tag, s, sizeof s); } // expect: sizeof-pointer
void times(int *v, size_t n) { memset(v, 0, n * sizeof v); } // expect: sizeof-pointer
void appended(char *p, const char *s) { strncat(p, s, sizeof p - strlen(p) - 1); } // expect: sizeof-pointer
void input(char *p, FILE *f) { fgets(p, sizeof p, f); } // expect: sizeof-pointer
void output(const char *p, int fd) { write(fd, p, sizeof p); } // expect: sizeof-pointer
int compared(const char *a, const char *b) { return strncmp(a, b, sizeof a); } // expect: sizeof-pointer
int compared_bytes(struct point *a, struct point *b) { return memcmp(a, b, sizeof(a)); } // expect: sizeof-pointer
void allocated(void) { struct point *p = malloc(sizeof p); if (p) memset(p, 0, sizeof *p); use(p); } // expect: sizeof-pointer
void assigned(struct rec *r) { r->name = calloc(1, sizeof(r->name)); } // expect: sizeof-pointer

void object(struct point *p) { memset(p, 0, sizeof *p); }
void array(void) { char b[64]; CLEAR(b); use(b); }
void pointer_itself(const void *q) { char *p; memcpy(&p, q, sizeof p); use(p); }
void next_link(char *p) { memcpy(&p, p, sizeof p); use(p); }
void stored_link(char *p, char *q) { memcpy(p, &q, sizeof p); }
void pointers(char **v, size_t n) { memset(v, 0, n * sizeof v); }
void pointer_sized(struct word *w) { memset(w, 0, sizeof w); }
void printed(char *p) { printf("%p %zu", p, sizeof p); }
void table(struct point *p, size_t n) { struct point **all = malloc(n * sizeof p); use(all); }
void changed(char *p, size_t m) { size_t n = sizeof p; n = m; memset(p, 0, n); }

static void describe(char *out, size_t size) { snprintf(out, size, "a long description"); }
void to_helper(char *p) { describe(p, sizeof p); } // expect: sizeof-pointer
void array_to_helper(void) { char b[32]; describe(b, sizeof b); }

static void copy_name(char *to, const char *from, size_t size) { strncpy(to, from, size - 1); to[size - 1] = 0; }
void array_to_wrapper(const char *s) { char b[8]; copy_name(b, s, sizeof b); use(b); }
void beside_array(char *p) { char b[8] = "x"; copy_name(p, b, sizeof p); } // expect: sizeof-pointer
void to_wrapper(char *p, const char *s) { copy_name(p, s, sizeof p); } // expect: sizeof-pointer
void source_of_wrapper(char *p, const char *s) { copy_name(p, s, sizeof(s)); } // expect: sizeof-pointer
