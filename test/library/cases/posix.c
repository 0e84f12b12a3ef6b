// targets: x86_64-linux aarch64-linux
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <err.h>
#include <limits.h>
#include <net/if.h>
#include <netdb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>
#include <wchar.h>
void use(const void *);

void datagram(int fd) { char a[64], b[64]; ssize_t n = recv(fd, a, 64, MSG_TRUNC); if (n > 0) memcpy(b, a, n); use(b); } // expect: stringop-overflow
void datagram_tested(int fd) { char a[64], b[64]; ssize_t n = recv(fd, a, 64, MSG_TRUNC); if (n > 0 && n <= 64) memcpy(b, a, n); use(b); }
void datagram_from(int fd) { char a[64], b[64]; ssize_t n = recvfrom(fd, a, 64, MSG_TRUNC | MSG_PEEK, 0, 0); if (n > 0) memcpy(b, a, n); use(b); } // expect: stringop-overflow
void stream(int fd, int flags) { char a[64], b[64]; ssize_t n = recv(fd, a, 64, flags); if (n > 0) memcpy(b, a, n); use(b); }

void host_cut(void) { char h[64]; gethostname(h, sizeof h); puts(h); } // expect: stringop-overread
void host_whole(void) { char h[65]; gethostname(h, sizeof h); puts(h); }
void host_ended(void) { char h[16]; gethostname(h, sizeof h); h[15] = 0; puts(h); }
void host_zeroed(void) { char h[16] = ""; gethostname(h, sizeof h - 1); puts(h); }
void host_copy(void) { char h[256], c[64]; if (gethostname(h, sizeof h) == 0) strcpy(c, h); use(c); } // expect: stringop-overflow
void host_copy_fits(void) { char h[256], c[65]; if (gethostname(h, sizeof h) == 0) strcpy(c, h); use(c); }
void domain_cut(void) { char h[8]; if (getdomainname(h, sizeof h) == 0) puts(h); } // expect: stringop-overread

void interface(unsigned i) { char n[15]; if_indextoname(i, n); use(n); } // expect: stringop-overflow
void interface_fits(unsigned i) { char n[16]; if_indextoname(i, n); use(n); }
void pton6(const char *s) { char a[15]; inet_pton(AF_INET6, s, a); use(a); } // expect: stringop-overflow
void pton6_fits(const char *s) { struct in6_addr a; inet_pton(AF_INET6, s, &a); use(&a); }
void pton4_fits(const char *s) { struct in_addr a; inet_pton(AF_INET, s, &a); use(&a); }
void pton_any(int family, const char *s) { struct in_addr a; inet_pton(family, s, &a); use(&a); }
void name_host(struct sockaddr *a) { char h[32], s[8]; getnameinfo(a, 16, h, 33, s, 8, 0); use(h); } // expect: stringop-overflow
void name_service(struct sockaddr *a) { char h[32], s[8]; getnameinfo(a, 16, h, 32, s, 9, 0); use(h); } // expect: stringop-overflow
void name_service_only(struct sockaddr *a) { char s[8]; getnameinfo(a, 16, NULL, 0, s, 9, 0); use(s); } // expect: stringop-overflow
void name_fits(struct sockaddr *a) { char h[NI_MAXHOST], s[8], t[64]; if (!getnameinfo(a, 16, h, sizeof h, s, 8, 0)) sprintf(t, "%s:%s", h, s); use(t); }

void widen(const char *s) { wchar_t w[8]; mbstowcs(w, s, 9); use(w); } // expect: stringop-overflow
size_t widen_open(const char *s) { wchar_t w[8]; mbstowcs(w, s, 8); return wcslen(w); } // expect: stringop-overread
size_t widen_long(void) { wchar_t w[8]; mbstowcs(w, "12345678", 8); return wcslen(w); } // expect: stringop-overread
size_t widen_short(void) { wchar_t w[8]; mbstowcs(w, "1234567", 8); return wcslen(w); }
size_t widen_tested(const char *s) { wchar_t w[8]; return mbstowcs(w, s, 8) < 8 ? wcslen(w) : 0; }
size_t widen_measured(const char *s) { size_t n = mbstowcs(NULL, s, 0); wchar_t *w = malloc((n + 1) * sizeof *w); mbstowcs(w, s, n + 1); return wcslen(w); }
void narrow(const wchar_t *w) { char s[8]; wcstombs(s, w, 9); use(s); } // expect: stringop-overflow
void narrow_fits(const wchar_t *w) { char s[8]; wcstombs(s, w, 8); s[7] = 0; puts(s); }
void message(int e) { char s[32]; strerror_r(e, s, 33); use(s); } // expect: stringop-overflow
void message_fits(int e) { char s[256], t[100]; strerror_r(e, s, 256); sprintf(t, "failed: %s", s); use(t); }
void setting(void) { char s[32]; confstr(0, s, 33); use(s); } // expect: stringop-overflow
void up_to(const char *p) { char s[8]; memccpy(s, p, ':', 9); use(s); } // expect: stringop-overflow
void up_to_fits(const char *p) { char s[8]; memccpy(s, p, 0, 8); puts(s); }
void digits(void) { char s[5]; gcvt(-12.5, 6, s); use(s); } // expect: stringop-overflow
void digits_fit(void) { char s[6]; gcvt(-12.5, 6, s); use(s); }
void temporary(void) { char t[64] = "/tmp/XXXXXX", c[11]; mkstemp(t); strcpy(c, t); use(c); } // expect: stringop-overflow
void temporary_fits(void) { char t[64] = "/tmp/XXXXXX", c[12]; mkstemp(t); strcpy(c, t); use(c); }
void date(time_t t) { char s[25]; strcpy(s, ctime(&t)); use(s); } // expect: stringop-overflow
void date_fits(time_t t) { char s[26]; strcpy(s, ctime(&t)); use(s); }

void line(FILE *f) { char *l = NULL, s[80]; size_t c = 0; if (getline(&l, &c, f) > 0) strcpy(s, l); use(s); } // expect: stringop-overflow
void line_loose(FILE *f) { char *l = NULL, s[80]; size_t c = 0; ssize_t n = getline(&l, &c, f); if (n > 0 && n <= 80) strcpy(s, l); use(s); } // expect: stringop-overflow
void line_tested(FILE *f) { char *l = NULL, s[80]; size_t c = 0; ssize_t n; while ((n = getline(&l, &c, f)) != -1) { if (n < 80) strcpy(s, l); use(s); } }
void token(FILE *f) { char l[64], s[63], *t; if (fgets(l, 64, f) && (t = strtok(l, " "))) strcpy(s, t); use(s); } // expect: stringop-overflow
void token_fits(FILE *f) { char l[64], s[64], *t; if (fgets(l, 64, f) && (t = strtok(l, " "))) strcpy(s, t); use(s); }
void token_next(FILE *f) { char l[64], s[16], *t; if (fgets(l, 64, f) && strtok(l, " ") && (t = strtok(NULL, " "))) strcpy(s, t); use(s); } // expect: stringop-overflow
void token_tested(FILE *f) { char l[64], s[16], *t, *r; if (fgets(l, 64, f)) for (t = strtok_r(l, " ", &r); t; t = strtok_r(NULL, " ", &r)) if (strlen(t) < 16) strcpy(s, t); use(s); }
void tokens_joined(FILE *f) { char l[64], s[65], *a, *b; if (fgets(l, 64, f) && (a = strtok(l, " ")) && (b = strtok(NULL, " "))) sprintf(s, "%s/%s", a, b); use(s); }
void token_constant(void) { char l[] = "ab,cd,ef", s[3]; strcpy(s, strtok(l, ",")); use(s); }
void field(FILE *f) { char l[64], s[16], *r = l; if (fgets(l, 64, f)) strcpy(s, strsep(&r, ":")); use(s); } // expect: stringop-overflow
void after_err(const char *p) { char s[8]; if (strlen(p) > 7) errx(1, "long"); strcpy(s, p); use(s); }
void after_warn(const char *p) { char s[8]; if (strlen(p) > 8) return; warnx("odd"); strcpy(s, p); use(s); } // expect: stringop-overflow

struct packet { unsigned short size; char data[300]; };
unsigned short swapped(unsigned short) __attribute__((const));
void swap(struct packet *p) { char s[200]; if (ntohs(p->size) <= 201) memcpy(s, p->data, ntohs(p->size)); use(s); } // expect: stringop-overflow
void swap_fits(struct packet *p) { char s[200]; if (ntohs(p->size) <= 200) memcpy(s, p->data, ntohs(p->size)); use(s); }
void swap_changed(struct packet *p) { char s[200]; if (ntohs(p->size) > 200) return; p->size++; memset(s, 0, ntohs(p->size)); use(s); } // expect: stringop-overflow
void constant_fits(struct packet *p) { char s[200]; if (swapped(p->size) <= 200) memset(s, 0, swapped(p->size)); use(s); }
void constant_other(struct packet *p) { char s[200]; if (ntohs(p->size) <= 200) memset(s, 0, swapped(p->size)); use(s); } // expect: stringop-overflow
void number(const char *t) { char s[3]; if (atoi(t) >= 0 && atoi(t) <= 100) sprintf(s, "%d", atoi(t)); use(s); } // expect: format-overflow
void number_fits(const char *t) { char s[3]; if (atoi(t) >= 0 && atoi(t) <= 99) sprintf(s, "%d", atoi(t)); use(s); }

int magic(FILE *f) { char m[6]; return fread(m, 6, 1, f) == 1 && !strcmp(m, "PACK-7"); } // expect: stringop-overread
int magic_within(FILE *f) { char m[7]; return fread(m, 7, 1, f) == 1 && !strcmp("PACK-7", m); }
int magic_bounded(FILE *f) { char m[7]; return fread(m, 7, 1, f) == 1 && !strncmp(m, "PACK-7", 20); }
