struct holder { char *text; } holder;
char *last;

char *returned(void) { char b[8] = "x"; return b; } // expect: dangling-pointer
char *inside(void) { char b[8] = "x"; return &b[1]; } // expect: dangling-pointer
char *by_pointer(void) { char b[8] = "x", *p = b; return p; } // expect: dangling-pointer
char *by_result(void) { char b[8]; return strcpy(b, "x"); } // expect: dangling-pointer
char *by_search(void) { char b[8] = "a=b"; return strchr(b, '='); } // expect: dangling-pointer
const char *on_one_path(int k) { char b[8] = "x"; return k ? b : "y"; } // expect: dangling-pointer
char *member(void) { struct { char a[4]; } s = { "x" }; return s.a; } // expect: dangling-pointer
void in_global(void) { char b[8] = "x"; last = b; } // expect: dangling-pointer
void in_global_member(void) { char b[8] = "x"; holder.text = b; } // expect: dangling-pointer

char *is_static(void) { static char b[8]; return b; }
char *parameter(char b[8]) { return b; }
char *duplicated(void) { char b[8] = "x"; return strdup(b); }
void taken_back(void) { char b[8] = "x"; last = b; use(last); last = NULL; }
void restored(void) { char b[8] = "x", *old = last; last = b; use(last); last = old; }
char *replaced(size_t n) { char b[8], *p = n > sizeof b ? malloc(n) : b; use(p); return p == b ? NULL : p; }
long difference(void) { char b[8] = "a=b"; return strchr(b, '=') - b; }

int total(int n);
int compare(const void *, const void *);
int as_argument(void) { char b[8] = "x"; last = b; return total(2); }
void for_callback(int *v) { char b[8] = "x"; last = b; qsort(v, 2, sizeof *v, compare); }
void given_anyway(void) { char b[8] = "x"; last = b; use(last); } // expect: dangling-pointer
void before_library(void) { char b[8] = "x"; last = b; puts("set"); } // expect: dangling-pointer
void after_call(void) { char b[8] = "x"; total(2); last = b; } // expect: dangling-pointer
