// targets: x86_64-linux arm-linux
#include <linux/slab.h>
#include <linux/uaccess.h>
void use(const void *);

void copy(const char *p) { char s[8]; strscpy(s, p, 9); use(s); } // expect: stringop-overflow
void copy_fits(const char *p) { char s[8]; strscpy(s, p, 8); strscpy(s, p); use(s); }
void copy_padded(void) { char s[8]; strscpy_pad(s, "a", 9); use(s); } // expect: stringop-overflow (error)
void copy_result(void) { char s[8], t[2]; memcpy(t, s, strscpy(s, "abc", 8)); use(t); } // expect: stringop-overflow
void copy_tested(const char *p) { char s[8], t[7]; ssize_t n = strscpy(s, p); if (n != -7) memcpy(t, s, n); use(t); }
void print(int n) { char s[16]; scnprintf(s, 17, "%d", n); use(s); } // expect: stringop-overflow
void print_on(const char *p) { char s[16]; int n = scnprintf(s, 16, "%s", p); n += scnprintf(s + n, 16 - n, "%s", p); scnprintf(s + n, 16 - n, "%s", p); use(s); }
void print_on_standard(const char *p) { char s[16]; int n = snprintf(s, 16, "%s", p); snprintf(s + n, 16 - n, "%s", p); use(s); } // expect: snprintf-return
void print_all(char **p, int count) { char s[16]; int n = 0; for (int i = 0; i < count; i++) n += scnprintf(s + n, 16 - n, "%s", p[i]); use(s); }
int print_sized(char *s, size_t size, const char *p) { int n = scnprintf(s, size, "%s", p); return n + scnprintf(s + n, size - n, "%s", p); }
void emit(u16 n) { char s[6]; sysfs_emit(s, "%u\n", n); use(s); } // expect: format-overflow
int emit_page(char *page, const char *p) { int n = sysfs_emit(page, "%s", p); return n + sysfs_emit_at(page, n, "%s\n", p); }

void mac(const u8 *a) { char s[17]; sprintf(s, "%pM", a); use(s); } // expect: format-overflow
void mac_fits(const u8 *a) { char s[18]; sprintf(s, "%pMR", a); use(s); }
void address(const u32 *a) { char s[15]; sprintf(s, "%pI4", a); use(s); } // expect: format-overflow
void address_fits(const u32 *a) { char s[16]; sprintf(s, "%pI4", a); use(s); }
void uuid(const u8 *a) { char s[36]; snprintf(s, sizeof s, "%pUb", a); use(s); } // expect: format-truncation
void hex(const u8 *a) { char s[11]; sprintf(s, "%*ph", 4, a); use(s); } // expect: format-overflow
void hex_fits(const u8 *a) { char s[12], t[9]; sprintf(s, "%4phC", a); sprintf(t, "%*phN", 4, a); use(s); use(t); }
void node(const void *p) { char s[2]; snprintf(s, sizeof s, "%pOFfp", p); use(s); }

void allocated(const char *p) { char *s = kmalloc(strlen(p), GFP_KERNEL); if (s) strcpy(s, p); use(s); } // expect: stringop-overflow
void allocated_fits(const char *p) { char *s = kzalloc(strlen(p) + 1, GFP_KERNEL); if (s) strcpy(s, p); use(s); }
void allocated_array(void) { char *s = kcalloc(2, 2, GFP_KERNEL); if (s) strcpy(s, "abcd"); use(s); } // expect: stringop-overflow
void managed(struct device *d) { char *s = devm_kzalloc(d, 4, GFP_KERNEL); if (s) strcpy(s, "abcd"); use(s); } // expect: stringop-overflow
void duplicated(const char *p) { char *s = kstrdup(p, GFP_KERNEL); if (s) strcat(s, "/"); use(s); } // expect: stringop-overflow
void printed(void) { char t[3], *s = kasprintf(GFP_KERNEL, "%d", 100); if (s) strcpy(t, s); use(t); } // expect: stringop-overflow
void printed_fits(void) { char t[4], *s = kasprintf(GFP_KERNEL, "%d", 100); if (s) strcpy(t, s); use(t); }

void from(const char __user *u, size_t n) { char s[8]; if (n <= 9 && !copy_from_user(s, u, n)) use(s); } // expect: stringop-overflow
void from_fits(const char __user *u, size_t n) { char s[8]; if (!copy_from_user(s, u, min(n, sizeof s))) use(s); }
int from_open(const char __user *u, size_t n, int *v) { char s[8]; return n > 8 || copy_from_user(s, u, n) ? -1 : kstrtoint(s, 10, v); } // expect: stringop-overread
int from_zeroed(const char __user *u, size_t n, int *v) { char s[8] = ""; return n > 7 || copy_from_user(s, u, n) ? -1 : kstrtoint(s, 10, v); }
void to(char __user *u) { char s[8] = ""; copy_to_user(u, s, 9); } // expect: stringop-overread
size_t text(const char __user *u) { char s[8]; return strncpy_from_user(s, u, 8) < 0 ? 0 : strlen(s); } // expect: stringop-overread
size_t text_tested(const char __user *u) { char s[8]; long n = strncpy_from_user(s, u, 8); return n < 0 || n == 8 ? 0 : strlen(s); }
void whole(const char __user *u, size_t n) { char *s = memdup_user(u, n); if (IS_ERR(s)) return; s[n] = 0; use(s); } // expect: stringop-overflow
void whole_ended(const char __user *u, size_t n) { char *s = memdup_user_nul(u, n); s[n] = 0; use(s); }
void part(const char *p) { char *s = kmemdup_nul(p, 4, GFP_KERNEL); if (s) s[5] = 0; use(s); } // expect: stringop-overflow
void dump(const void *p) { char s[32]; hex_dump_to_buffer(p, 16, 16, 1, s, 33, false); use(s); } // expect: stringop-overflow
void emit_all(void) { char *s = kzalloc(PAGE_SIZE, GFP_KERNEL); int n = 0; for (int i = 0; i < 1000; i++) n += sysfs_emit_at(s, n, "abcdefgh "); s[n] = 0; use(s); }

void clamped(int n) { char s[3]; sprintf(s, "%d", clamp_val(n, 0, 100)); use(s); } // expect: format-overflow
void clamped_fits(int n) { char s[3]; sprintf(s, "%d", clamp(n, 0, 99)); use(s); }
void checked(const char *p) { char s[8]; BUG_ON(strlen(p) > 8); strcpy(s, p); use(s); } // expect: stringop-overflow
void warned(const char *p) { char s[8]; if (WARN_ON(strlen(p) > 8)) return; strcpy(s, p); use(s); } // expect: stringop-overflow
void warned_fits(const char *p) { char s[8]; if (WARN_ON(strlen(p) >= 8)) return; strcpy(s, p); use(s); }
void address6(const void *a) { char s[44]; sprintf(s, "%pI6c", a); use(s); } // expect: format-overflow
void address6_fits(const void *a) { char s[45]; sprintf(s, "%pI6c", a); use(s); }
void file(struct file *f, long long *at) { char s[8]; ssize_t n = kernel_read(f, s, 8, at); if (n >= 0) s[n] = 0; use(s); } // expect: stringop-overflow
void file_fits(struct file *f, long long *at) { char s[8]; ssize_t n = kernel_read(f, s, 7, at); if (n >= 0) s[n] = 0; use(s); }
void file_error(struct file *f, long long *at) { char s[8]; if (kernel_read(f, s, 8, at) == -4) strcpy(s, "interrupted"); use(s); } // expect: stringop-overflow
void written(const char __user *u, size_t c, long long *at) { char s[8]; if (c > 7) return; ssize_t n = simple_write_to_buffer(s, 8, at, u, c); if (n >= 0) s[n] = 0; use(s); }
void written_all(const char __user *u, size_t c, long long *at) { char s[8]; ssize_t n = simple_write_to_buffer(s, 8, at, u, c); if (n >= 0) s[n] = 0; use(s); } // expect: stringop-overflow
