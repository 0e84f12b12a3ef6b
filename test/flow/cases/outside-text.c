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
