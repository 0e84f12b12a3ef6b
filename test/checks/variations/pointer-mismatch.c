struct rec { char a[8]; char b[8]; };
char one[8], other[8];

long subtracted(void) { char a[8], b[8]; return a - b; } // expect: pointer-mismatch
int ordered(void) { return one < other; } // expect: pointer-mismatch
int wrong_end(void) { int n = 0; for (char *p = one; p < other + sizeof other; p++) n += *p; return n; } // expect: pointer-mismatch
long searched(void) { char *p = strchr(one, '='); return p ? p - other : 0; } // expect: pointer-mismatch
long allocated(void) { char *p = malloc(8), *q = malloc(8); return p - q; } // expect: pointer-mismatch

int equal(void) { char *p = one; return p == other; }
long same(void) { char *p = strchr(one, '='); return p ? p - one : 0; }
long parameters(char *p, char *q) { return p - q; }
int is_inside(char *p) { return p >= one && p < one + sizeof one; }
int members(struct rec *r) { return r->a < r->b; }
long member_offset(void) { struct rec r; return r.b - (char *)&r; }
long chosen_together(int k) { char *start = k ? one : other, *end = start + 4; return end - start; }
long as_integers(void) { return (intptr_t)one - (intptr_t)other; }
