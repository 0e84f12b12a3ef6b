struct rec { char name[12]; char raw[4]; char key[8] __attribute__((nonstring)); };

void printed(const char *s) { char b[8]; strncpy(b, s, sizeof b); printf("%s %s", b, b); puts(b); } // expect: stringop-truncation
void measured(const char *s) { char b[8]; stpncpy(b, s, 8); use(b + strlen(b)); } // expect: stringop-truncation
void one_less(const char *s) { char b[8]; strncpy(b, s, sizeof b - 1); puts(b); } // expect: stringop-truncation
void source_length(const char *s) { char b[8]; if (strlen(s) < sizeof b) { strncpy(b, s, strlen(s)); puts(b); } } // expect: stringop-truncation
void literal_prefix(void) { char b[8]; strncpy(b, "hello", 3); puts(b); } // expect: stringop-truncation
void zeroed_but_full(const char *s) { char b[8] = ""; strncpy(b, s, sizeof b); puts(b); } // expect: stringop-truncation
void terminated_before(const char *s) { char b[8]; b[7] = 0; strncpy(b, s, 8); puts(b); } // expect: stringop-truncation
void terminated_on_one_path(const char *s, int k) { char b[8]; strncpy(b, s, 8); if (k) b[7] = 0; puts(b); } // expect: stringop-truncation
void on_heap(const char *s, size_t n) { char *p = malloc(n + 1); if (!p) return; strncpy(p, s, n); puts(p); } // expect: stringop-truncation
void wide(const wchar_t *s) { wchar_t b[8]; wcsncpy(b, s, 8); use(b + wcslen(b)); } // expect: stringop-truncation
void set_name(struct rec *r, const char *s) { strncpy(r->name, s, sizeof r->name); } // expect: stringop-truncation
void show_name(struct rec *r) { puts(r->name); }

void terminated(const char *s) { char b[8]; strncpy(b, s, 8); b[7] = 0; puts(b); }
void terminated_by_pointer(const char *s) { char b[8]; *stpncpy(b, s, 7) = 0; puts(b); }
void terminated_by_result(const char *s) { char b[8]; strncpy(b, s, 7)[7] = 0; puts(b); }
void terminated_at_count(const char *s, size_t n) { char b[8]; if (n >= sizeof b) return; strncpy(b, s, n); b[n] = 0; puts(b); }
void last_byte_tested(const char *s) { char b[8]; strncpy(b, s, 8); if (b[7] != '\0') return; puts(b); }
void initialised(const char *s) { char b[8] = { 0 }; strncpy(b, s, sizeof b - 1); puts(b); }
void cleared(const char *s) { struct rec r; memset(&r, 0, sizeof r); strncpy(r.name, s, sizeof r.name - 1); puts(r.name); }
void allocated_zero(const char *s) { struct rec *r = calloc(1, sizeof *r); if (!r) return; strncpy(r->name, s, 11); puts(r->name); }
void in_static(const char *s) { static char b[8]; strncpy(b, s, sizeof b - 1); puts(b); }
void keeps_last_byte(struct rec *r, const char *s) { strncpy(r->name, s, sizeof r->name - 1); }
void last_byte_first(const char *s) { char b[8]; b[7] = 0; strncpy(b, s, 7); puts(b); }
void short_literal(void) { char b[8]; strncpy(b, "hello", sizeof b); puts(b); }
void short_array(struct rec *r) { char b[12]; strncpy(b, r->name, sizeof b); puts(b); }
void guarded(const char *s) { char b[8]; if (strlen(s) >= sizeof b) return; strncpy(b, s, sizeof b); puts(b); }
void with_nul(const char *s) { char *p = malloc(strlen(s) + 1); if (!p) return; strncpy(p, s, strlen(s) + 1); puts(p); }
void overwrites_middle(void) { char b[] = "hello world"; strncpy(b, "HELLO", 5); puts(b); }
void only_bytes(struct rec *r, const char *s, FILE *f) { strncpy(r->raw, s, 4); fwrite(r->raw, 1, 4, f); }
void with_precision(const char *s) { char b[8]; strncpy(b, s, 8); printf("%.8s %d", b, strncmp(b, s, 8)); }
void declared_nonstring(struct rec *r, const char *s) { strncpy(r->key, s, sizeof r->key); }

static void copy(char *out, const char *s, size_t n) { strncpy(out, s, n); }
static void show(const char *s) { puts(s); }
void copied_in_helper(const char *s) { char b[8]; copy(b, s, sizeof b); puts(b); } // expect: stringop-truncation
void used_in_helper(const char *s) { char b[8]; strncpy(b, s, sizeof b); show(b); } // expect: stringop-truncation
