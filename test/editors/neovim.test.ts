import { describe, expect, test } from 'vitest';
import { EXAMPLES, findingAcrossFiles } from '../lsp/examples.js';
import { inNeovim, NEOVIM, neovimRelease } from '../support/neovim.js';
import { PORT_C } from '../support/port-example.js';
import { installed, which } from '../support/programs.js';

const CLANGD = which('clangd') ?? 'clangd-19';
const IS_CURRENT = installed(NEOVIM) && neovimRelease() >= 11;

/** With one fault for each server, and a multibyte character before strfit's. */
const FOR_BOTH = `${PORT_C.replace('sprintf', '/* é😀 */ sprintf')}\nint broken(void) { return undeclared; }\n`;

const OPEN_WITH_CLANGD = `
  vim.cmd('edit port.c')
  local clangd = { name = 'clangd', cmd = { '${CLANGD}', '--log=error' }, root_dir = vim.fn.getcwd() }
  vim.lsp.buf_attach_client(0, (vim.lsp.start or vim.lsp.start_client)(clangd))
  local ours, theirs = first_diagnostic_from('strfit'), first_diagnostic_from('clang')`;

describe.skipIf(!installed(NEOVIM, CLANGD))('beside clangd', () => {
  test('both report, and a quick fix clears only the overflow', async () => {
    const seen = await inNeovim(
      { 'port.c': FOR_BOTH },
      `require('strfit').setup()
       ${OPEN_WITH_CLANGD}
       vim.ui.select = function(items, options, choose)
         choose(vim.tbl_filter(function(item) return options.format_item(item):match('label.*7') end, items)[1])
       end
       move_to('%u')
       vim.lsp.buf.code_action()
       wait_for_no_diagnostics_from('strfit')
       return { ours = ours, theirs = theirs, text = buffer_text(), left = first_diagnostic_from('clang') }`,
    );
    expect(seen.ours).toMatchObject({ line: 5, text: '%u', code: 'format-overflow' });
    expect(seen.theirs.text).toBe('undeclared');
    expect(seen.text).toContain('char label[7];');
    expect(seen.left.text).toBe('undeclared');
  });

  test("hover() shows strfit's table on a call, and clangd's hover elsewhere", async () => {
    const seen = await inNeovim(
      { 'port.c': FOR_BOTH },
      `require('strfit').setup()
       ${OPEN_WITH_CLANGD}
       local function hover_on(text)
         move_to(text)
         require('strfit').hover()
         return take_popup()
       end
       return { call = hover_on('sprintf'), name = hover_on('show_port') }`,
    );
    expect(seen.call).toMatch(/%u +port +\[0, 65535\] +1 to 5 +2 to 6/);
    expect(seen.name).toContain('void show_port(unsigned short port)');
  });
});

describe.skipIf(!installed(NEOVIM))('setup()', () => {
  test('gives each project one server, takes headers, and leaves C++ alone', async () => {
    const files = { 'a/.strfit.json': '{}', 'a/one.c': PORT_C, 'a/src/two.h': PORT_C, 'a/three.cpp': PORT_C };
    const seen = await inNeovim(
      { ...files, 'b/compile_flags.txt': '', 'b/four.c': PORT_C },
      `vim.cmd('edit a/one.c')
       require('strfit').setup()
       local ids = {}
       for _, name in ipairs({ 'a/three.cpp', 'a/one.c', 'a/src/two.h', 'b/four.c' }) do
         vim.cmd('edit ' .. name)
         if name ~= 'a/three.cpp' then first_diagnostic_from('strfit') end
       end
       for _, name in ipairs({ 'one.c', 'two.h', 'three.cpp', 'four.c' }) do
         local client = require('strfit.server').client_of(vim.fn.bufnr(name))
         table.insert(ids, client and client.id or 'none')
       end
       return ids`,
    );
    expect(seen).toEqual([1, 1, 'none', 2]);
  });

  test('shows the overflow of examples/ that crosses files, with a note in the other file', async () => {
    const { finding, note } = findingAcrossFiles();
    const seen = await inNeovim(
      { ...EXAMPLES, '.strfit.json': '{}' },
      `require('strfit').setup()
       vim.cmd('edit ${finding.file}')
       local found = eventually('the finding', function() return vim.diagnostic.get(0, { lnum = ${finding.line - 1} })[1] end)
       vim.fn.cursor(${finding.line}, 1)
       vim.cmd('Strfit notes')
       local notes = {}
       for number, item in ipairs(vim.fn.getloclist(0)) do
         vim.cmd('silent ll ' .. number)
         table.insert(notes, { file = vim.fn.expand('%:.'), line = vim.fn.line('.'), message = item.text })
       end
       return { message = found.message, notes = notes }`,
    );
    expect(seen.message).toBe(finding.message);
    expect(seen.notes).toContainEqual({ file: note.file, line: note.line, message: note.message });
  });

  test('passes settings on', async () => {
    const seen = await inNeovim(
      { 'port.c': PORT_C.replace('unsigned short', 'unsigned') },
      `require('strfit').setup({ settings = { strfit = { level = 2 } } })
       vim.cmd('edit port.c')
       return first_diagnostic_from('strfit')`,
    );
    expect(seen.message).toContain('1 to 10 bytes');
  });
});

describe.skipIf(!installed(NEOVIM))(':checkhealth', () => {
  const HEALTH = `vim.cmd('checkhealth strfit')
    return eventually('the report', function() return buffer_text():match('strfit starts for C') and buffer_text() end)`;

  test('shows the server and the missing headers of each open file', async () => {
    const report = await inNeovim(
      { 'port.c': `#include "absent.h"\n${PORT_C}` },
      `require('strfit').setup()
       vim.cmd('edit port.c')
       first_diagnostic_from('strfit')
       ${HEALTH}`,
    );
    expect(report).toMatch(/OK.* runs: .*\d+\.\d+/);
    expect(report).toContain('absent.h');
    expect(report).not.toContain('ERROR');
  });

  test('says how to install a server that is missing', async () => {
    const report = await inNeovim(
      { 'port.c': PORT_C },
      `require('strfit').setup({ cmd = { 'strfit-is-absent', '--stdio' } })
       vim.cmd('edit port.c')
       ${HEALTH}`,
    );
    expect(report).toMatch(/ERROR.*strfit-is-absent.* is not found/);
    expect(report).toContain('PATH');
  });
});

describe.runIf(IS_CURRENT && installed(CLANGD)).each([
  ['setup()', "require('strfit').setup()"],
  ['vim.lsp.enable', "vim.lsp.enable('strfit')"],
])('with %s, on Neovim 0.11 or later', (_, enable) => {
  const startClangd = (fields = '') =>
    `vim.lsp.start({ name = 'clangd', cmd = { '${CLANGD}', '--log=error' }, root_dir = vim.fn.getcwd(), ${fields} })`;

  test.each([
    [
      'strfit',
      "first_diagnostic_from('strfit') eventually('a hint', function() return hints_on_screen() ~= '' end)",
      enable,
    ],
    ['clangd', "eventually('a hint', function() return hints_on_screen() ~= '' end)", ''],
  ])("both servers' hints are drawn, and follow a fix, if %s answers first", async (_, waitForFirst, early) => {
    const seen = await inNeovim(
      { 'port.c': FOR_BOTH },
      `vim.lsp.inlay_hint.enable()
       ${early}
       vim.cmd('edit port.c')
       ${early ? '' : startClangd()}
       ${waitForFirst}
       ${early ? startClangd() : `${enable} vim.cmd('doautocmd FileType')`}
       local function drawn(is_ours_wanted)
         return eventually('the hints', function()
           local text = hints_on_screen()
           return text:match('format:') and (text:match('overflow') ~= nil) == is_ours_wanted and text
         end)
       end
       local before = drawn(true)
       vim.cmd('Strfit fix')
       drawn(false)
       vim.cmd('undo')
       return { before = before, again = drawn(true) }`,
    );
    expect(seen.before).toContain('may overflow: 7 > 5');
    expect(seen.again).toBe(seen.before);
  });

  test.each([
    ['utf-16', 'capabilities = { general = { positionEncodings = { "utf-16" } } }'],
    ['utf-8', 'capabilities = { offsetEncoding = { "utf-8" } }, on_init = function(c) c.offset_encoding = "utf-8" end'],
  ])('strfit counts in %s if clangd does', async (encoding, fields) => {
    const seen = await inNeovim(
      { 'port.c': FOR_BOTH },
      `${enable}
       vim.cmd('edit port.c')
       first_diagnostic_from('strfit')
       ${startClangd(fields)}
       first_diagnostic_from('clang')
       local encodings = eventually('one encoding', function()
         local all = vim.tbl_map(function(client) return client.offset_encoding end, vim.lsp.get_clients({ bufnr = 0 }))
         return #all == 2 and all[1] == all[2] and all
       end)
       return { encodings = encodings, ours = first_diagnostic_from('strfit'), count = #diagnostics_from('strfit') }`,
    );
    expect(seen).toMatchObject({ encodings: [encoding, encoding], ours: { line: 5, text: '%u' }, count: 1 });
  });
});
