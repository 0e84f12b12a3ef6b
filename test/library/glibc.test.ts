// Runs calls against the machine's glibc, failures included, and holds the rows to what happened: the analysis must
// find that ending possible, and must not prove that the call fits in fewer bytes than it wrote.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { openC } from '../support/open.js';
import { GLIBC_HEADERS, installed } from '../support/programs.js';

const HEADERS =
  'arpa/inet err fcntl locale net/if netdb netinet/ether stdio stdlib string sys/random sys/socket time unistd wchar';
const PRELUDE = `#define _GNU_SOURCE\n${HEADERS.replace(/\S+ ?/g, (name) => `#include <${name.trim()}.h>\n`)}
int datagram(int size); FILE *stream(const char *text); FILE *failing(const char *text); struct sockaddr *loopback(void);
time_t *moment(long long seconds); void utf8(void); void use(const void *);\n`;

/** Each is an expression with a number or a pointer for its value. `b` is the buffer, which starts as "old". */
const CALLS = [
  'recv(datagram(5), b, 8, 0)',
  'recv(datagram(20), b, 8, 0)',
  'recv(datagram(20), b, 8, MSG_TRUNC)',
  'recvfrom(datagram(20), b, 8, MSG_TRUNC | MSG_PEEK, NULL, NULL)',
  'recv(-1, b, 8, 0)',
  'read(datagram(20), b, 8)',
  'read(-1, b, 8)',
  'pread(-1, b, 8, 0)',
  'readlink("link", b, 4)',
  'readlink("none", b, 4)',
  'readlinkat(AT_FDCWD, "link", b, 64)',
  'fread(b, 4, 2, stream("abcdef"))',
  'fread(b, 1, 8, stream("abcdef"))',
  'getrandom(b, 0, 0)',
  '!fgets(b, 8, stream("a long line"))',
  '!fgets(b, 8, stream(""))',
  '!fgets(b, 1, stream("a"))',
  '!fgets(b, 16, failing("abcdefgh"))',
  '!getcwd(b, 4096)',
  '!getcwd(b, 2)',
  '!realpath(".", b)',
  '!realpath("none/further", b)',
  '!tmpnam(b)',
  'gethostname(b, 65)',
  'gethostname(b, 1)',
  'getdomainname(b, 65)',
  'getdomainname(b, 1)',
  'getlogin_r(b, 1)',
  'ttyname_r(-1, b, 64)',
  'ptsname_r(-1, b, 64)',
  'confstr(_CS_PATH, b, 4)',
  'confstr(-1, b, 4)',
  '!strerror_r(2, b, 8)',
  '!strerror_r(123456, b, 8)',
  '!inet_ntop(AF_INET, "\\xff\\xff\\xff\\xff", b, 64)',
  '!inet_ntop(AF_INET, "\\xff\\xff\\xff\\xff", b, 15)',
  '!inet_ntop(AF_INET6, "abcdefghijklmnop", b, 64)',
  'inet_pton(AF_INET, "65.65.65.65", b)',
  'inet_pton(AF_INET6, "4141:4141:4141:4141:4141:4141:4141:4141", b)',
  'inet_pton(AF_INET6, "no", b)',
  '!if_indextoname(1, b)',
  '!if_indextoname(0, b)',
  '!ether_ntoa_r((void *)"abcdef", b)',
  'getnameinfo(loopback(), 16, b, 64, NULL, 0, NI_NUMERICHOST)',
  'getnameinfo(loopback(), 16, b, 4, NULL, 0, NI_NUMERICHOST)',
  'getnameinfo(loopback(), 16, NULL, 0, b, 8, NI_NUMERICSERV)',
  '!ctime_r(moment(0), b)',
  '!ctime_r(moment(400000000000), b)',
  'strlen(ctime(moment(0)))',
  'strlen(ctime(moment(400000000000)))',
  'strlen(ctime(moment(-62000000000)))',
  'strftime(b, 4, "%Y-%m", gmtime(moment(0)))',
  'strftime(b, 8, "%Y-%m", gmtime(moment(0)))',
  'mbstowcs((wchar_t *)b, "abc", 3)',
  'mbstowcs((wchar_t *)b, "abc", 4)',
  '(utf8(), mbstowcs((wchar_t *)b, "a\\xff", 4))',
  '(utf8(), mbstowcs((wchar_t *)b, "\\xc3\\xa9", 4))',
  'wcstombs(b, L"abcde", 5)',
  '(utf8(), wcstombs(b, L"\\x20ac\\x20ac", 8))',
  '(utf8(), wcstombs(b, L"\\x20ac\\x20ac", 5))',
  'wcstombs(b, L"abcde\\xd800", 8)',
  '(utf8(), swscanf(L"\\x20ac\\x20ac\\x20ac\\x20ac", L"%4s", b))',
  'sscanf("abcdef", "%4s", b)',
  'sscanf("", "%4s", b)',
  'sscanf("abcdef", "%5c", b)',
  'strxfrm(b, "abcdef", 4)',
  'strxfrm(b, "abcdef", 7)',
  '!memccpy(b, "abc:ef", 58, 6)',
  '!gcvt(-1.5e300, 6, b)',
  'snprintf(b, 4, "%d", 123456)',
  'stpncpy(b, "abcdef", 5) - b',
  'strlen(strncat(b, "abcdef", 2))',
  'strlen(strtok(b, "l"))',
  '(strtok(b, "l"), strlen(strtok(NULL, "l")))',
  '({ char *rest = b; strsep(&rest, "o"); strlen(rest); })',
  '(strcpy(b, "fileXXXXXX"), mkstemp(b) < 0)',
  '({ char *line = NULL; size_t size = 0; getline(&line, &size, stream("abc\\nd")); })',
  '({ char *line = NULL; size_t size = 0; getline(&line, &size, stream("")); })',
  '({ struct tm *t = gmtime(moment(0)); int day = t->tm_mday; time_t later = 864000; gmtime(&later); t->tm_mday - day; })',
  '({ char *s = inet_ntoa((struct in_addr){ 0 }); size_t n = strlen(s); inet_ntoa((struct in_addr){ -1 }); strlen(s) - n; })',
  '({ int first = atoi(strcpy(b, "12")); b[0] = 57; atoi(b) - first; })',
  'random()',
  'lrand48()',
  '(srand48(1), mrand48(), mrand48(), mrand48())',
  'ntohs(1)',
  'fgetc(stream("\\xff"))',
  'fgetc(stream(""))',
];

/** Past "old", the buffer holds no NUL before its last byte. */
const start = (size: number) =>
  `_Alignas(8) char b[${size}]; memset(b, '#', sizeof b); b[sizeof b - 1] = 0; strcpy(b, "old");`;
const SIZE = 5000;

const HELPERS = `
int datagram(int size) { int ends[2]; socketpair(AF_UNIX, SOCK_DGRAM, 0, ends); write(ends[0], "abcdefghijklmnopqrstuvwxyz", size); return ends[1]; }
FILE *stream(const char *text) { FILE *file = tmpfile(); fputs(text, file); rewind(file); return file; }
static ssize_t read_once(void *text, char *out, size_t size) { static int calls; return calls++ ? -1 : stpcpy(out, text) - out; }
FILE *failing(const char *text) { return fopencookie((void *)text, "r", (cookie_io_functions_t){ read_once }); }
struct sockaddr *loopback(void) { static struct sockaddr_in a = { AF_INET, 0x5000, { 0x0100007f } }; return (void *)&a; }
time_t *moment(long long seconds) { static time_t time; time = seconds; return &time; }
void utf8(void) { if (!setlocale(LC_CTYPE, "C.UTF-8")) errx(1, "no UTF-8 locale"); }
`;

function observe(call: string): string {
  return `{ setlocale(LC_CTYPE, "C"); ${start(SIZE)} long long result = ${call}; int written = sizeof b - 1;
    while (written > 4 && b[written - 1] == '#') written--;
    printf("%lld %zu %d\\n", result, strlen(b), written); }`;
}

/** Whether the analysis reaches the code under the condition, where a fault lies in wait. */
function isPossible(call: string, condition: string): boolean {
  const body = `${start(SIZE)} long long result = ${call}; if (${condition})\n{ char trap[1]; strcpy(trap, "x"); use(trap); }`;
  const file = openC(`${PRELUDE}void f(void) { ${body} }`, { target: 'x86_64-linux' });
  const isReached = file.diagnostics().some(({ message }) => message.includes("'trap'"));
  file.close();
  return isReached;
}

function isProven(call: string, size: number): boolean {
  const file = openC(`${PRELUDE}void f(void) { char b[${size}] = "old"; ${call}; use(b); }`, {
    target: 'x86_64-linux',
  });
  const { diagnostics, summary } = file.document.check();
  file.close();
  return diagnostics.length === 0 && summary.calls > 0 && summary.callsProvenToFit === summary.calls;
}

describe.skipIf(!installed(GLIBC_HEADERS))('the rows allow what glibc does', () => {
  let folder: string;
  let observed: string[][];
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'strfit-rows-'));
    writeFileSync(join(folder, 'rows.c'), `${PRELUDE}${HELPERS}int main(void) { ${CALLS.map(observe).join('\n')} }`);
    symlinkSync('somewhere', join(folder, 'link'));
    execFileSync('gcc', ['-w', '-fno-builtin', '-U_FORTIFY_SOURCE', 'rows.c', '-o', 'rows'], {
      cwd: folder,
      stdio: 'pipe',
    });
    const output = execFileSync('./rows', { cwd: folder, encoding: 'utf8', env: { TZ: 'UTC' } });
    observed = output.split('\n').map((line) => line.split(' '));
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  it.each(CALLS.map((call, index) => ({ call, index })))('$call', ({ call, index }) => {
    const [result, length, written] = observed[index];
    const ending = `result == ${result}LL && strlen(b) == ${length}`;
    expect(isPossible(call, ending), ending).toBe(true);
    if (Number(written) > 4) expect(isProven(call, Number(written) - 1), `${written} bytes written`).toBe(false);
  });

  it('and rule out what it cannot do', () => {
    expect(isPossible('recv(datagram(20), b, 8, 0)', 'result == 20')).toBe(false);
    expect(isPossible('gethostname(b, 256)', 'result == 0 && strlen(b) == 65')).toBe(false);
    expect(isPossible('random()', 'result == 2147483648')).toBe(false);
    expect(isPossible('read(-1, b, 8)', 'result == -1 && strlen(b) != 3')).toBe(false);
    expect(isProven('if_indextoname(1, b)', 16)).toBe(true);
  });
});
