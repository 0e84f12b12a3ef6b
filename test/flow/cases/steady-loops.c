// Loops whose counters only pick what is worked on, and loops that look so but build on their last trip.
struct item { char name[8]; unsigned char id; };
static void add(char *to) { strcat(to, "ab"); }

void picks(struct item *items, int n) { char b[7]; for (int i = 0; i < n; i++) { strcpy(b, items[i].name); use(b); } } // expect: stringop-overflow
void picks_fits(struct item *items, int n) { char b[8]; for (int i = 0; i < n; i++) { strcpy(b, items[i].name); use(b); } }

void prints(int n) { char b[3]; if (n > 101) return; for (int i = 0; i < n; i++) { sprintf(b, "%d", i); use(b); } } // expect: format-overflow
void prints_fits(int n) { char b[3]; if (n > 100) return; for (int i = 0; i < n; i++) { sprintf(b, "%d", i); use(b); } }

void leaves(struct item *items, int n) { char b[8] = "", c[3]; for (int i = 0; i < n; i++) sprintf(b, "%d", items[i].id); strcpy(c, b); use(c); } // expect: stringop-overflow
void leaves_fits(struct item *items, int n) { char b[8] = "", c[4]; for (int i = 0; i < n; i++) sprintf(b, "%d", items[i].id); strcpy(c, b); use(c); }

void grows_in_helper(void) { char b[8] = ""; for (int i = 0; i < 4; i++) add(b); use(b); } // expect: stringop-overflow
void grows_in_helper_fits(void) { char b[9] = ""; for (int i = 0; i < 4; i++) add(b); use(b); }

void tested_last(int n) { char b[3]; int i = 0; if (n > 101) return; do { sprintf(b, "%d", i); use(b); } while (++i < n); } // expect: format-overflow
void tested_last_fits(int n) { char b[3]; int i = 0; if (n > 100) return; do { sprintf(b, "%d", i); use(b); } while (++i < n); }
void tested_between(int n) { char b[3]; if (n > 100) return; for (int i = 0;; i++) { sprintf(b, "%d", i); use(b); if (i >= n) break; } } // expect: format-overflow
void tested_between_fits(int n) { char b[3]; if (n > 99) return; for (int i = 0;; i++) { sprintf(b, "%d", i); use(b); if (i >= n) break; } }

static const struct { const char *name; } words[] = { {"look"}, {"inventory"}, {""} };
void table(void) { char b[9]; for (int i = 0; words[i].name[0]; i++) { strcpy(b, words[i].name); use(b); } } // expect: stringop-overflow
void table_fits(void) { char b[10]; for (int i = 0; words[i].name[0]; i++) { strcpy(b, words[i].name); use(b); } }
