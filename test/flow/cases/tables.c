// Writes that fit a row or a member, in a table that the index may leave.
struct entry { char name[8]; int id; };
struct book { int count; char names[4][8]; struct entry entries[4]; };
static struct entry entries[4];

void row_past(void) { char t[4][8]; t[4][0] = 0; use(t); } // expect: stringop-overflow (error)
void last_row(void) { char t[4][8]; t[3][7] = 0; use(t); }
void rows_in_loop(const char *s) { char t[40][8]; for (int i = 0; i <= 40; i++) strncpy(t[i], s, 7); use(t); } // expect: stringop-overflow
void rows_in_loop_fit(const char *s) { char t[40][8]; for (int i = 0; i < 40; i++) strncpy(t[i], s, 7); use(t); }
void member_rows(struct book *b) { if (b->count > 4) return; strcpy(b->names[b->count++], "x"); } // expect: stringop-overflow
void member_rows_fit(struct book *b) { if (b->count >= 4) return; strcpy(b->names[b->count++], "x"); }
void entry_past(int i) { if (i < 0 || i > 4) return; strcpy(entries[i].name, "x"); } // expect: stringop-overflow
void entry_fits(int i) { if (i < 0 || i > 3) return; strcpy(entries[i].name, "x"); }
void member_entries(struct book *b, unsigned i) { if (i <= 4) snprintf(b->entries[i].name, 8, "x"); } // expect: stringop-overflow
void member_entries_fit(struct book *b, unsigned i) { if (i < 4) snprintf(b->entries[i].name, 8, "x"); }
void unknown_index(int i) { strcpy(entries[i].name, "x"); }
void narrow_index(unsigned char i) { strcpy(entries[i].name, "x"); entries[i].name[0] = 0; }
void unknown_text(const char *s, int i) { char t[4][8]; if (i > 4) return; strcpy(t[i], s); use(t); } // expect: stringop-overflow
void unknown_text_in_table(const char *s, int i) { char t[4][8]; if (i > 3) return; strcpy(t[i], s); use(t); }
struct host { void (*fatal_error)(const char *); };
void ended_through_a_pointer(struct host *h, unsigned i) { if (i > 4) return; if (i == 4) h->fatal_error("full"); strcpy(entries[i].name, "x"); }
struct sign { char text[7]; };
struct path { struct sign signs[4]; };
void next_sign(struct path *p) { char *at = p->signs[0].text; at += sizeof(struct sign); at[6] = 0; }
