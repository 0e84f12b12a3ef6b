// Arguments, options, the environment and streams can have any length, until a test limits it.
#include <sys/socket.h>
int other(void);
void option_copied(int argc, char **argv) { int c; char dev[64]; while ((c = getopt(argc, argv, "d:")) != -1) if (c == 'd') strcpy(dev, optarg); emit(dev); } // expect: stringop-overflow
void option_kept_for_later(int argc, char **argv) { const char *dev = "eth0"; int c; while ((c = getopt(argc, argv, "i:v")) != -1) switch (c) { case 'i': dev = optarg; break; case 'v': other(); break; } char b[16]; strcpy(b, dev); emit(b); } // expect: stringop-overflow
void argument_kept_for_later(int argc, char **argv) { char b[64]; const char *p = "x"; for (int i = 1; i < argc; i++) if (!strcmp(argv[i], "-d")) p = argv[++i]; strcpy(b, p); emit(b); } // expect: stringop-overflow
void rest_of_an_option(char **argv) { char b[16]; if (argv[1][0] == '-') strcpy(b, argv[1] + 2); use(b); } // expect: stringop-overflow
void another_option_tested(int argc, char **argv) { char b[16]; int c; while ((c = getopt(argc, argv, "a:b:")) != -1) if (c == 'a') { if (strlen(optarg) > 15) return; other(); strcpy(b, optarg); } else strcpy(b, optarg); use(b); } // expect: stringop-overflow
void option_kept_once_tested(int argc, char **argv) { const char *dev = "eth0"; char b[16]; while (getopt(argc, argv, "i:") != -1) { if (strlen(optarg) > 15) return; dev = optarg; } strcpy(b, dev); emit(b); }
void option_tested_later(int argc, char **argv) { const char *dev = "eth0"; int c; while ((c = getopt(argc, argv, "i:v")) != -1) switch (c) { case 'i': dev = optarg; break; case 'v': other(); break; } char b[16]; if (strlen(dev) > 15) return; other(); strcpy(b, dev); emit(b); }
void argument_tested_before_a_call(char **argv) { char b[16]; if (strlen(argv[1]) > 15) return; other(); strcpy(b, argv[1]); use(b); }
void option_tested_before_a_call(int argc, char **argv) { char b[16]; int c; while ((c = getopt(argc, argv, "a:b:")) != -1) if (c == 'a') { if (strlen(optarg) > 15) return; other(); strcpy(b, optarg); } use(b); }
void any_argument_tested(char **argv, int i) { char b[16]; if (strlen(argv[i]) > 15) return; if (other()) other(); strcpy(b, argv[i]); use(b); }
void variable_fetched_twice(char **argv) { char b[16]; if (strlen(getenv("A")) > 15) return; strcpy(b, getenv("A")); use(b); }
void argument_compared(char **argv) { char b[16]; if (!strcmp(argv[1], "on")) { other(); strcpy(b, argv[1]); use(b); } }
void whole_option_tested(char **argv) { char b[16]; if (strlen(argv[1]) < 18) strcpy(b, argv[1] + 2); use(b); }
void rest_of_an_option_tested(char **argv) { char b[16]; if (strlen(argv[1] + 2) < 16) strcpy(b, argv[1] + 2); use(b); }
void another_variable_tested(char **argv) { char b[16]; if (strlen(getenv("B")) > 15) return; strcpy(b, getenv("A")); use(b); } // expect: stringop-overflow
void line_by_bytes(int fd) { char b[256]; int i = 0; char c; while (read(fd, &c, 1) == 1 && c != '\n') b[i++] = c; b[i] = 0; emit(b); } // expect: stringop-overflow
void line_by_bytes_mended(int fd) { char b[256]; int i = 0; char c; while (i < 255 && read(fd, &c, 1) == 1 && c != '\n') b[i++] = c; b[i] = 0; emit(b); }
void line_read_in_place(int fd) { char b[256]; int i = 0; do { if (read(fd, &b[i], 1) != 1) return; } while (b[i++] != '\n'); emit(b); } // expect: stringop-overflow
void blocks_appended(int fd) { char all[1024] = "", b[128]; int n; while ((n = read(fd, b, 127)) > 0) { b[n] = 0; strcat(all, b); } emit(all); } // expect: stringop-overflow
void until_the_end_of_file(FILE *f) { char b[64], *p = b; while (!feof(f)) { int c = fgetc(f); if (c == ';') break; *p++ = c; } use(b); } // expect: stringop-overflow
void lines_up_to_a_dot(FILE *f) { char l[256], all[1024] = ""; while (fgets(l, sizeof l, f)) { if (l[0] == '.') break; strcat(all, l); } use(all); } // expect: stringop-overflow
void line_from_a_socket(int fd) { char b[256]; int n = 0; for (;;) { char c; int r = recv(fd, &c, 1, 0); if (r <= 0) return; if (c == '\n') break; b[n++] = c; } use(b); } // expect: stringop-overflow
void blocks_into_the_room_left(int fd) { char b[64]; size_t got = 0; while (got < sizeof b - 1) { ssize_t n = read(fd, b + got, sizeof b - 1 - got); if (n <= 0) break; got += n; } b[got] = 0; emit(b); }
void line_end_after_a_format(const char *f, ...) { char b[256]; va_list ap; va_start(ap, f); vsnprintf(b, sizeof b, f, ap); va_end(ap); strcat(b, "\r\n"); use(b); } // expect: stringop-overflow
void line_end_after_a_format_mended(const char *f, ...) { char b[256]; va_list ap; va_start(ap, f); vsnprintf(b, sizeof b - 2, f, ap); va_end(ap); strcat(b, "\r\n"); use(b); }
// A byte that was read can be any byte.
void counted_by_a_byte(int fd) { unsigned char p[512]; char b[64]; if (read(fd, p, sizeof p) < 2) return; for (int i = 0; i < p[0]; i++) b[i] = p[1 + i]; use(b); } // expect: stringop-overflow
void counted_by_a_byte_mended(int fd) { unsigned char p[512]; char b[64]; if (read(fd, p, sizeof p) < 2) return; for (int i = 0; i < p[0] && i < 64; i++) b[i] = p[1 + i]; use(b); }
void copied_by_a_byte(int fd) { unsigned char p[512]; char b[64]; if (read(fd, p, sizeof p) < 2) return; memcpy(b, p + 1, p[0]); use(b); } // expect: stringop-overflow
void copied_by_a_byte_mended(int fd) { unsigned char p[512]; char b[64]; if (read(fd, p, sizeof p) < 2) return; if (p[0] <= 64) memcpy(b, p + 1, p[0]); use(b); }
void length_of_two_bytes(int fd) { unsigned char h[2]; char b[256]; if (read(fd, h, 2) != 2) return; int n = h[0] << 8 | h[1]; read(fd, b, n); use(b); } // expect: stringop-overflow
void length_of_two_bytes_mended(int fd) { unsigned char h[2]; char b[256]; if (read(fd, h, 2) != 2) return; int n = h[0] << 8 | h[1]; if (n <= 256) read(fd, b, n); use(b); }
// A test for the start of a line is no limit on it.
void line_with_backspaces(FILE *f) { char b[64]; int i = 0, c; while ((c = getc(f)) != '\n' && c != EOF) { if (c == '\b') { if (i > 0) i--; } else b[i++] = c; } use(b); } // expect: stringop-overflow
void line_without_its_indent(FILE *f) { char b[64]; int i = 0, c; while ((c = getc(f)) != '\n' && c != EOF) { if (i == 0 && c == ' ') continue; b[i++] = c; } use(b); } // expect: stringop-overflow
struct link { char path[256]; char buf[128]; size_t len; };
void line_kept_over_a_call(struct link *c, FILE *f) { char b[32]; if (!fgets(c->path, sizeof c->path, f)) return; other(); strcpy(b, c->path); emit(b); } // expect: stringop-overflow
void line_kept_over_a_call_mended(struct link *c, FILE *f) { char b[32]; if (!fgets(c->path, sizeof c->path, f)) return; if (strlen(c->path) > 31) return; other(); strcpy(b, c->path); emit(b); }
void read_behind_what_is_there(struct link *c, int fd) { int n = read(fd, c->buf + c->len, sizeof c->buf); if (n > 0) c->len += n; } // expect: stringop-overflow
void read_behind_what_is_there_mended(struct link *c, int fd) { int n = read(fd, c->buf + c->len, sizeof c->buf - c->len); if (n > 0) c->len += n; }
// What limits the input may be another counter, or another function.
int valid(int); int is_sound(const void *, size_t);
void byte_checked_elsewhere(int fd) { unsigned char p[512]; char b[64]; if (read(fd, p, sizeof p) < 2) return; if (!valid(p[0])) return; memcpy(b, p + 1, p[0]); use(b); }
void packet_checked_elsewhere(int fd) { unsigned char p[512]; char b[64]; if (read(fd, p, sizeof p) < 2) return; if (!is_sound(p, sizeof p)) return; memcpy(b, p + 1, p[0]); use(b); }
void limited_by_a_countdown(FILE *f, int max) { char b[64]; int n = 0, c; while ((c = getc(f)) != EOF) { if (max > 0) { b[n++] = c; max--; } } use(b); }
void limited_by_another_counter(FILE *f, int max) { char b[64]; int n = 0, taken = 5, c; while ((c = getc(f)) != EOF) { if (taken < max) { b[n++] = c; taken += 2; } } use(b); }
void byte_tested_before_a_loop(int fd) { unsigned char p[512]; char b[64]; if (read(fd, p, sizeof p) < 2) return; if (p[0] > 63) return; for (int i = 1; i < 200; i++) if (p[i] == 7) other(); memcpy(b, p + 1, p[0]); use(b); }
void option_tested_in_its_case(int argc, char **argv) { char b[16]; const char *d = "x"; int c; while ((c = getopt(argc, argv, "a:b")) != -1) { if (c == 'a') { if (strlen(optarg) > 15) exit(1); d = optarg; } else other(); } strcpy(b, d); use(b); }
// A flag is none.
void quoted_word(FILE *f) { char b[1024]; int i = 0, c, q = 0; while ((c = getc(f)) != EOF) { if (c == '"') q = !q; if (!q && c == ' ') break; b[i++] = c; } use(b); } // expect: stringop-overflow
