// C for the measurements that need a known size. It does not repeat itself exactly, and it has no findings.

const HEAD = `#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct record { char name[24]; unsigned short port; int flags; struct record *next; };
extern void emit(const char *text);
`;

function stringBlock(index) {
  return `    if (r->flags & ${1 << (index % 8)}) {
        char line[${64 + (index % 32)}];
        int length = sprintf(line, "%s:%u", r->name, r->port);
        if (count > 0 && count < ${100 + index})
            snprintf(line + length, sizeof line - length, " (%d)", count);
        emit(line);
    }
`;
}

function plainBlock(index) {
  return `    for (struct record *next = r; next; next = next->next) {
        if (next->flags == ${index})
            break;
        count += next->port % ${3 + (index % 50)};
    }
`;
}

function functionOf(index, blocks) {
  return `\nint handle_${index}(struct record *r, int count)\n{\n${blocks.join('')}    return count;\n}\n`;
}

/** A third of the functions print, as in real projects. */
export function manyFunctions(count) {
  const blocksOf = (index) => [plainBlock(index), index % 3 === 0 ? stringBlock(index) : plainBlock(index + 1)];
  return HEAD + Array.from({ length: count }, (_, index) => functionOf(index, blocksOf(index))).join('');
}

/** Each append is checked, and adds to what is known of the offset. */
export function chainOfAppends(count) {
  const append = (_, index) => `    n += snprintf(line + n, sizeof line - n, "%u,", r[${index}].port);
    if (n >= sizeof line) return -1;
`;
  const start = `    char line[${count * 4}];\n    size_t n = 0;\n`;
  return HEAD + functionOf(0, [start, ...Array.from({ length: count }, append), '    emit(line);\n']);
}

export function tinyFile(index) {
  return HEAD + functionOf(index, [stringBlock(index)]);
}
