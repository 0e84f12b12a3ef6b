#include <stdlib.h>
#include <string.h>

/* The allocation has room for the slash, but not for the NUL. */
char *join(const char *folder, const char *name)
{
    char *path = malloc(strlen(folder) + strlen(name) + 1);
    if (path == NULL)
        return NULL;
    strcpy(path, folder);
    strcat(path, "/");
    strcat(path, name);
    return path;
}
