import { expect, test } from 'vitest';
import { inNeovim } from '../support/neovim.js';
import { PORT_C } from '../support/port-example.js';

test('Neovim shows a diagnostic and a hover, and an unsaved edit clears the diagnostic', async () => {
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
