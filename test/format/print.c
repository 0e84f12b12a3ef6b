/* Prints what the C library makes of each input line: a kind, a format, two `*` values and a value, between tabs. */
#include <stdio.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <locale.h>
#include <time.h>
#include <wchar.h>

static char out[65536];

#define PRINT(value)                                                        \
    (stars == 0   ? snprintf(out, sizeof out, format, value)                \
     : stars == 1 ? snprintf(out, sizeof out, format, first, value)         \
                  : snprintf(out, sizeof out, format, first, second, value))

static int print(char kind, const char *format, int first, int second, char *value)
{
    int stars = 0;
    for (const char *p = format; *p; p++)
        stars += *p == '*';
    wchar_t wide[64];
    size_t length = 0;
    time_t when;
    switch (kind) {
    case 'i': return PRINT((int)strtoull(value, NULL, 10));
    case 'l': return PRINT(strtoull(value, NULL, 10));
    case 'p': return PRINT((void *)(uintptr_t)strtoull(value, NULL, 10));
    case 'd': return PRINT(strtod(value, NULL));
    case 'L': return PRINT(strtold(value, NULL));
    case 's': return PRINT(value);
    case 'w':
        while (*value)
            wide[length++] = (wchar_t)strtol(value, &value, 10);
        wide[length] = 0;
        return PRINT(wide);
    case 't':
        when = (time_t)strtoll(value, NULL, 10);
        length = strftime(out, sizeof out, format, gmtime(&when));
        out[length] = '\0';
        return (int)length;
    default: abort();
    }
}

int main(void)
{
    char line[4096];
    setlocale(LC_CTYPE, "C.UTF-8");
    while (fgets(line, sizeof line, stdin)) {
        char *rest = line;
        line[strcspn(line, "\n")] = '\0';
        char kind = *strsep(&rest, "\t");
        const char *format = strsep(&rest, "\t");
        int first = atoi(strsep(&rest, "\t"));
        int second = atoi(strsep(&rest, "\t"));
        int length = print(kind, format, first, second, rest);
        printf("%d\t", length);
        for (int i = 0; i < length && i < 64; i++)
            putchar(out[i] >= ' ' && out[i] <= '~' ? out[i] : '?');
        putchar('\n');
    }
    return 0;
}
