-- :Strfit notes. Before 0.12, Neovim keeps a diagnostic's notes but shows them nowhere.
local server = require('strfit.server')

local M = {}

--- Lists the notes of the findings on the cursor's line in the location list.
function M.list()
  local client = server.client_of(vim.api.nvim_get_current_buf())
  local items = {}
  for _, diagnostic in ipairs(client and vim.diagnostic.get(0, { lnum = vim.fn.line('.') - 1 }) or {}) do
    for _, note in ipairs(diagnostic.source == 'strfit' and diagnostic.user_data.lsp.relatedInformation or {}) do
      local item = vim.lsp.util.locations_to_items({ note.location }, client.offset_encoding)[1]
      table.insert(items, vim.tbl_extend('force', item, { text = note.message }))
    end
  end
  if #items == 0 then
    return vim.notify('strfit has no notes on this line')
  end
  vim.fn.setloclist(0, {}, ' ', { title = 'strfit: notes', items = items })
  vim.cmd('lopen')
end

return M
