int huge_bound(char *p) { return snprintf(p, (size_t)INT_MAX + 1, "x"); } // expect: format-limit
int largest_bound(char *p) { return snprintf(p, INT_MAX, "x"); }
int huge_bound_on_array(void) { char b[8]; return snprintf(b, -1, "x"); } // expect: format-limit
void huge_output(void) { printf("%2147483647d%d", 1, 2); } // expect: format-limit
void largest_output(void) { printf("%2147483647d", 1); }
void huge_star(void) { printf("x%*d", INT_MAX, 1); } // expect: format-limit
void huge_precision(char *p) { sprintf(p, "%.2147483647f", 1.0); } // expect: format-limit
void long_directive(void) { printf("%5000d", 1); }
void unknown_width(int w) { printf("%*d %s", w, 1, getenv("HOME")); }
