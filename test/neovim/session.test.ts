import { describe, expect, test } from 'vitest';
import { inNeovim, NEOVIM } from '../support/neovim.js';
import { PORT_C } from '../support/port-example.js';
import { installed } from '../support/programs.js';

describe.skipIf(!installed(NEOVIM))('Neovim', () => {
  test('shows a diagnostic and a hover, and an unsaved edit clears the diagnostic', async () => {
    const seen = await inNeovim(
      { 'port.c': PORT_C },
      `require('strfit').setup()
     vim.cmd('edit port.c')
     local diagnostic = first_diagnostic_from('strfit')
     move_to('%u')
     vim.lsp.buf.hover()
     local hover = take_popup()
     vim.fn.setline(4, '    char label[7];')
     wait_for_no_diagnostics_from('strfit')
     vim.fn.setline(4, '    char label[6];')
     return { diagnostic = diagnostic, hover = hover, again = first_diagnostic_from('strfit') }`,
    );
    expect(seen.diagnostic).toMatchObject({ line: 5, text: '%u', code: 'format-overflow' });
    expect(seen.hover).toContain('[0, 65535]');
    expect(seen.again).toMatchObject({ line: 5, code: 'format-overflow' });
    expect(seen.again.message).not.toBe(seen.diagnostic.message);
  });

  test(':Strfit check fills the quickfix list, and :Strfit fix mends the buffer', async () => {
    const seen = await inNeovim(
      { 'port.c': PORT_C, 'src/other.c': PORT_C.replace('sprintf', '/* é😀 */ sprintf') },
      `require('strfit').setup()
       vim.cmd('edit port.c')
       first_diagnostic_from('strfit')
       vim.cmd('Strfit fix')
       local fixed = buffer_text()
       vim.cmd('Strfit check')
       eventually('the quickfix list', function() return #vim.fn.getqflist() > 0 end)
       vim.cmd('cfirst')
       local at = vim.fn.getline('.'):sub(vim.fn.col('.'))
       return { fixed = fixed, file = vim.fn.expand('%:.'), at = at, list = vim.fn.getqflist({ title = 0, size = 0 }) }`,
    );
    expect(seen).toEqual({
      fixed: PORT_C.replace('[5]', '[7]').trimEnd(),
      file: 'src/other.c',
      at: '%u", port);',
      list: { title: 'strfit: 1 finding in 2 files', size: 1 },
    });
  });

  test(':Strfit cancel lists what was found so far', async () => {
    const list = await inNeovim(
      Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`f${n}.c`, PORT_C])),
      `require('strfit').setup()
       vim.cmd('edit f0.c')
       first_diagnostic_from('strfit')
       vim.cmd('Strfit check')
       eventually('a second finding', function() return #vim.diagnostic.get() > 1 end)
       vim.cmd('Strfit cancel')
       return vim.fn.getqflist({ title = 0, size = 0 })`,
    );
    expect(list.title).toContain('cancelled');
    expect(list.size).toBeGreaterThan(1);
    expect(list.size).toBeLessThan(300);
  });
});
