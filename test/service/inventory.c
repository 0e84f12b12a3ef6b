/* A small stock list, with faults left in. The random-edit tests type into it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SIZE 8
#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define LABEL(out, item) sprintf(out, "%s#%u", (item)->name, (item)->shelf)

#ifdef WIDE_CODES
typedef unsigned long code_t;
#else
typedef unsigned char code_t;
#endif

enum unit { PIECE, BOX, PALLET };

typedef struct item {
    char name[SIZE];
    unsigned shelf : 5;
    code_t code;
    enum unit unit;
    struct item *next;
} item_t;

static const char *const unit_names[] = { "piece", "box", "pallet" };

static const char *unit_name(enum unit unit)
{
    return unit < COUNT(unit_names) ? unit_names[unit] : "?";
}

static void set_name(item_t *item, const char *name)
{
    strncpy(item->name, name, sizeof item->name);
}

static char *copy_of(const char *text)
{
    char *copy = malloc(strlen(text));
    return copy ? strcpy(copy, text) : NULL;
}

void print_item(const item_t *item)
{
    char label[SIZE + 2], unit[6], code[4];

    LABEL(label, item);
    strcpy(unit, unit_name(item->unit));
    snprintf(code, sizeof code, "%u", item->code); // three digits at most
    printf("%-10s %s %s\n", label, unit, code);
}

int print_all(const item_t *first, int n)
{
    char line[40];
    int used = 0;

    for (const item_t *item = first; item; item = item->next) {
        if (n-- <= 0)
            break;
        used += snprintf(line + used, sizeof line - used, "%s,", item->name);
    }
#if SIZE > 4
    puts(line);
#endif
    return used;
}

int main(int argc, char **argv)
{
    item_t item = { .shelf = 3, .unit = BOX };

    if (argc < 2)
        return EXIT_FAILURE;
    set_name(&item, copy_of(argv[1]));
    print_item(&item);
    return print_all(&item, 1) > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
