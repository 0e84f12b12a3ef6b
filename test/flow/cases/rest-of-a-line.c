// What follows a place in a line may be nearly all of that line.
struct cfg { char name[32]; };
void value_of_a_pair(FILE *f, struct cfg *c) { char l[512]; if (!fgets(l, sizeof l, f)) return; char *e = strchr(l, '='); if (!e) return; *e++ = 0; strcpy(c->name, e); } // expect: stringop-overflow
void value_of_a_pair_mended(FILE *f, struct cfg *c) { char l[32]; if (!fgets(l, sizeof l, f)) return; char *e = strchr(l, '='); if (!e) return; *e++ = 0; strcpy(c->name, e); }
void after_blanks(FILE *f, struct cfg *c) { char l[512]; if (!fgets(l, sizeof l, f)) return; char *e = l; while (isspace(*e)) e++; strcpy(c->name, e); } // expect: stringop-overflow
void after_blanks_mended(FILE *f, struct cfg *c) { char l[32]; if (!fgets(l, sizeof l, f)) return; char *e = l; while (isspace(*e)) e++; strcpy(c->name, e); }
void after_a_word(FILE *f, struct cfg *c) { char l[512]; if (!fgets(l, sizeof l, f)) return; char *e = l; while (*e && *e != ' ') e++; strcpy(c->name, e); } // expect: stringop-overflow
void after_a_word_mended(FILE *f, struct cfg *c) { char l[32]; if (!fgets(l, sizeof l, f)) return; char *e = l; while (*e && *e != ' ') e++; strcpy(c->name, e); }
void word_by_pointer(FILE *f) { char l[512], w[32]; if (!fgets(l, sizeof l, f)) return; char *p = l; int i = 0; p += strspn(p, " "); while (*p && *p != ' ') w[i++] = *p++; w[i] = 0; emit(w); } // expect: stringop-overflow
void word_by_pointer_mended(FILE *f) { char l[32], w[32]; if (!fgets(l, sizeof l, f)) return; char *p = l; int i = 0; p += strspn(p, " "); while (*p && *p != ' ') w[i++] = *p++; w[i] = 0; emit(w); }
void word_by_index(FILE *f) { char l[512], w[32]; if (!fgets(l, sizeof l, f)) return; int i = 0, j = 0; while (l[i] == ' ') i++; while (l[i] && l[i] != ' ') w[j++] = l[i++]; w[j] = 0; emit(w); } // expect: stringop-overflow
void word_by_index_mended(FILE *f) { char l[32], w[32]; if (!fgets(l, sizeof l, f)) return; int i = 0, j = 0; while (l[i] == ' ') i++; while (l[i] && l[i] != ' ') w[j++] = l[i++]; w[j] = 0; emit(w); }
void up_to_a_quote(FILE *f) { char l[512], w[32]; if (!fgets(l, sizeof l, f)) return; char *p = l; int i = 0; while (*p != '"') w[i++] = *p++; w[i] = 0; emit(w); } // expect: stringop-overflow
void up_to_a_quote_mended(FILE *f) { char l[512], w[512]; if (!fgets(l, sizeof l, f)) return; char *p = l; int i = 0; while (*p != '"') w[i++] = *p++; w[i] = 0; emit(w); }
void word_by_count(FILE *f) { char l[512], w[32]; if (!fgets(l, sizeof l, f)) return; char *p = l, *s; while (*p == ' ') p++; s = p; while (*p && *p != ' ') p++; memcpy(w, s, p - s); emit(w); } // expect: stringop-overflow
void word_by_count_mended(FILE *f) { char l[32], w[32]; if (!fgets(l, sizeof l, f)) return; char *p = l, *s; while (*p == ' ') p++; s = p; while (*p && *p != ' ') p++; memcpy(w, s, p - s); emit(w); }
void word_cut_off(FILE *f) { char l[512], w[32]; if (!fgets(l, sizeof l, f)) return; char *p = l, *s; while (*p == ' ') p++; s = p; while (*p && *p != ' ') p++; *p = 0; strcpy(w, s); emit(w); } // expect: stringop-overflow
void word_cut_off_mended(FILE *f) { char l[32], w[32]; if (!fgets(l, sizeof l, f)) return; char *p = l, *s; while (*p == ' ') p++; s = p; while (*p && *p != ' ') p++; *p = 0; strcpy(w, s); emit(w); }
void last_part_of_a_path(char **argv) { char b[64]; char *p = strrchr(argv[0], '/'); strcpy(b, p ? p + 1 : argv[0]); emit(b); } // expect: stringop-overflow
void each_field(char **argv) { char w[32]; const char *p = argv[1], *e; while ((e = strchr(p, ','))) { memcpy(w, p, e - p); use(w); p = e + 1; } } // expect: stringop-overflow
static char *trim(char *s) { while (isspace((unsigned char)*s)) s++; char *e = s + strlen(s); while (e > s && isspace((unsigned char)e[-1])) *--e = 0; return s; }
void trimmed(FILE *f, struct cfg *c) { char l[512]; while (fgets(l, sizeof l, f)) strcpy(c->name, trim(l)); } // expect: stringop-overflow
void trimmed_mended(FILE *f, struct cfg *c) { char l[32]; while (fgets(l, sizeof l, f)) strcpy(c->name, trim(l)); }
static char *split(char **rest) { char *o = *rest, *r; while (*o == ' ') o++; r = o; while (*o && *o != ' ') o++; if (*o) *o++ = 0; *rest = o; return r; }
void split_off(int fd) { char b[512], nick[32]; int n = recv(fd, b, 511, 0); if (n <= 0) return; b[n] = 0; char *r = b; char *w = split(&r); strcpy(nick, w); emit(nick); } // expect: stringop-overflow
void split_off_mended(int fd) { char b[512], nick[512]; int n = recv(fd, b, 511, 0); if (n <= 0) return; b[n] = 0; char *r = b; char *w = split(&r); strcpy(nick, w); emit(nick); }
int other(void);
void last_part_tested(char **argv) { char b[16]; char *p = strrchr(argv[0], '/'); p = p ? p + 1 : argv[0]; if (strlen(p) < 16) strcpy(b, p); use(b); }
void shortened_from_the_front(char **argv) { char b[16]; char *p = argv[0]; while (strlen(p) > 15) p++; strcpy(b, p); use(b); }
void part_taken_by_a_bound(char **argv) { char *p = strchr(argv[0], '='); if (!p) return; char *k = malloc(p - argv[0] + 1); if (k) snprintf(k, p - argv[0] + 1, "%s", argv[0]); use(k); }
void rest_tested(char **argv) { char b[16]; char *p = strchr(argv[0], '='); if (!p) return; if (strlen(p) > 16) return; other(); strcpy(b, p + 1); use(b); }
void decimals(double d) { char t[64], b[8]; sprintf(t, "%.3f", d); char *p = strchr(t, '.'); if (p) strcpy(b, p); use(b); }
void tested_before_a_call(FILE *f) { char l[512], b[16]; if (!fgets(l, 512, f)) return; char *p = l; while (*p == ' ') p++; if (strlen(p) >= sizeof b) return; if (other()) other(); strcpy(b, p); use(b); }
void word_of_limited_length(FILE *f) { char l[512], b[16]; if (!fgets(l, 512, f)) return; char *p = l, *s; while (*p == ' ') p++; s = p; while (*p && *p != ' ' && p - s < 15) p++; memcpy(b, s, p - s); b[p - s] = 0; use(b); }
void word_cut_short(FILE *f) { char l[512], b[16]; if (!fgets(l, 512, f)) return; char *p = l; int i = 0; while (*p == ' ') p++; while (*p) { if (i < 15) b[i++] = *p; p++; } b[i] = 0; use(b); }
void one_of_the_keywords(FILE *f) { char l[512], b[16]; if (!fgets(l, 512, f)) return; char *p = l; while (*p == ' ') p++; if (!strcmp(p, "on") || !strcmp(p, "off") || !strcmp(p, "auto")) strcpy(b, p); use(b); }
void cut_in_place(FILE *f) { char l[512], b[16]; if (!fgets(l, 512, f)) return; char *p = l; while (*p == ' ') p++; if (strlen(p) > 15) p[15] = 0; strcpy(b, p); use(b); }
void count_clamped(FILE *f) { char l[512], b[16]; if (!fgets(l, 512, f)) return; char *p = l; while (*p == ' ') p++; size_t n = strlen(p); if (n > 15) n = 15; if (other()) other(); memcpy(b, p, n); b[n] = 0; use(b); }
void long_word_of_limited_length(FILE *f) { char l[512], b[200]; if (!fgets(l, 512, f)) return; char *p = l, *s; while (*p == ' ') p++; s = p; while (*p && p - s < 199) p++; memcpy(b, s, p - s); b[p - s] = 0; use(b); }
void word_limited_by_a_counter(FILE *f) { char l[512], b[16]; if (!fgets(l, 512, f)) return; char *p = l, *s; while (*p == ' ') p++; s = p; for (int i = 0; *p && i < 15; i++) p++; memcpy(b, s, p - s); b[p - s] = 0; use(b); }
void header_scanned(int fd, struct cfg *c) { char l[512]; int n = read(fd, l, 511); if (n <= 0) return; l[n] = 0; char *p = strstr(l, "Host: "); if (p) sscanf(p + 6, "%s", c->name); } // expect: format-overflow
void header_scanned_mended(int fd, struct cfg *c) { char l[512]; int n = read(fd, l, 511); if (n <= 0) return; l[n] = 0; char *p = strstr(l, "Host: "); if (p) sscanf(p + 6, "%31s", c->name); }
// Characters that replace others leave the line as long as it was.
void tabs_replaced(FILE *f, struct cfg *c) { char l[512]; if (!fgets(l, sizeof l, f)) return; for (int i = 0; l[i]; i++) if (l[i] == '\t') l[i] = ' '; strcpy(c->name, l); } // expect: stringop-overflow
void tabs_replaced_mended(FILE *f, struct cfg *c) { char l[32]; if (!fgets(l, sizeof l, f)) return; for (int i = 0; l[i]; i++) if (l[i] == '\t') l[i] = ' '; strcpy(c->name, l); }
void lowered(const char *s) { char l[512], b[32]; strncpy(l, s, sizeof l - 1); l[511] = 0; for (char *p = l; *p; p++) *p = tolower(*p); strcpy(b, l); emit(b); } // expect: stringop-overflow
void lowered_mended(const char *s) { char l[512], b[512]; strncpy(l, s, sizeof l - 1); l[511] = 0; for (char *p = l; *p; p++) *p = tolower(*p); strcpy(b, l); emit(b); }
