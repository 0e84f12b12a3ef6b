// targets: x86_64-linux x86_64-windows
#include <stdio.h>
#include <string.h>
void use(const void *);

struct header { char kind; short port; int rest[4]; };
void into_byte(const char *t) { unsigned char b; sscanf(t, "%x", (unsigned *)&b); use(&b); } // expect: format-overflow
void into_bytes(const char *t) { unsigned char b[6]; sscanf(t, "%2x", (unsigned *)&b[3]); use(b); } // expect: format-overflow
void into_enough(const char *t) { unsigned char b[6]; sscanf(t, "%2x", (unsigned *)&b[2]); use(b); }
void into_member(const char *t, struct header *h) { sscanf(t, "%d", (int *)&h->port); } // expect: format-overflow
void into_member_fits(const char *t, struct header *h) { sscanf(t, "%hu", (unsigned short *)&h->port); }
void into_float(const char *t) { float f; sscanf(t, "%lf", (double *)&f); use(&f); } // expect: format-overflow
void into_void(const char *t) { short n; void *p = &n; sscanf(t, "%d", p); use(p); } // expect: format-overflow
void without_cast(const char *t) { unsigned char b; sscanf(t, "%x", &b); use(&b); } // expect: format-argument

void built(const char *t) { char w[24], f[16]; snprintf(f, sizeof f, "%%%ds", 24); sscanf(t, f, w); use(w); } // expect: format-overflow
void built_fits(const char *t) { char w[24], f[16]; snprintf(f, sizeof f, "%%%ds", 23); sscanf(t, f, w); use(w); }
void built_set(FILE *in) { char w[8], f[16]; sprintf(f, " %%%u[%s]", 8u, "^,"); fscanf(in, f, w); use(w); } // expect: format-overflow
void joined(FILE *in) { char w[8], f[16], n[4]; sprintf(n, "%d", 8); strcpy(f, "%"); strcat(f, n); strcat(f, "s"); fscanf(in, f, w); use(w); } // expect: format-overflow
void joined_fits(FILE *in) { char w[8], f[16], n[4]; sprintf(n, "%d", 7); strcpy(f, "%"); strcat(f, n); strcat(f, "s"); fscanf(in, f, w); use(w); }
void built_unknown(FILE *in, int n) { char w[8], f[16]; sprintf(f, "%%%ds", n); fscanf(in, f, w); use(w); }
void built_changed(FILE *in) { char w[8], f[16]; sprintf(f, "%%%ds", 8); f[1] = '7'; fscanf(in, f, w); use(w); }
void built_print(void) { char w[8], f[16]; sprintf(f, "%%0%dd", 8); sprintf(w, f, 1); use(w); } // expect: format-overflow
void built_print_fits(void) { char w[8], f[16]; sprintf(f, "%%0%dd", 7); sprintf(w, f, 1); use(w); }
