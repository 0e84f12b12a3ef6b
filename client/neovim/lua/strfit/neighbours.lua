-- What it takes to share a buffer with clangd. Neovim 0.10 and later have the events for it.
local server = require('strfit.server')

local M = {}

local HINTS = 'textDocument/inlayHint'

--- For each buffer: the change that hints were last given for, and each client's latest answer to it.
local answers = {}
--- The roots whose server was started again in clangd's encoding. Once is enough, should two of those disagree.
local restarted = {}

local function is_clangd(client)
  return client.name:find('clangd') ~= nil
end

--- Neovim draws a line's hints once for each change, so those of a server that answers second are not drawn, or stay
--- as they were. A refresh has them drawn. It also asks every server again, so the same answer must not cause another.
local function redraw_hints_if_late(buffer, client_id, answer)
  local ours = vim.api.nvim_buf_is_loaded(buffer) and server.client_of(buffer)
  if not ours then
    return
  end
  local change = vim.api.nvim_buf_get_changedtick(buffer)
  -- Another server may have answered before strfit was attached, so the very first answer counts as late.
  answers[buffer] = answers[buffer] or { change = change }
  local known = answers[buffer]
  if known.change ~= change then
    answers[buffer] = { change = change, [client_id] = answer }
  elseif not vim.deep_equal(known[client_id], answer) then
    known[client_id] = answer
    vim.schedule(function()
      if vim.lsp.get_client_by_id(ours.id) then
        vim.lsp.handlers['workspace/inlayHint/refresh'](nil, nil, { client_id = ours.id })
      end
    end)
  end
end

function M.on_hints(failure, hints, context, ...)
  if not failure then
    redraw_hints_if_late(context.bufnr, context.client_id, vim.deepcopy(hints or {}))
  end
  return vim.lsp.handlers[HINTS](failure, hints, context, ...)
end

--- The position encoding to ask for: that of a running clangd, else the one that clangd has by default.
function M.encoding()
  local clangd = vim.tbl_filter(is_clangd, (vim.lsp.get_clients or vim.lsp.get_active_clients)())[1]
  return clangd and clangd.offset_encoding or 'utf-16'
end

local function agree_on_encoding(buffer, restart)
  local ours = server.client_of(buffer)
  local clangd = vim.tbl_filter(is_clangd, vim.lsp.get_clients({ bufnr = buffer }))[1]
  if ours and clangd and ours.offset_encoding ~= clangd.offset_encoding and not restarted[ours.root_dir or ''] then
    restarted[ours.root_dir or ''] = true
    restart(ours)
  end
end

--- @param restart function Replaces the client that it is given.
function M.watch(restart)
  if vim.fn.has('nvim-0.10') == 0 then
    return
  end
  local group = vim.api.nvim_create_augroup('strfit.neighbours', { clear = true })
  vim.api.nvim_create_autocmd('LspAttach', {
    group = group,
    callback = vim.schedule_wrap(function(event)
      agree_on_encoding(event.buf, restart)
    end),
  })
  vim.api.nvim_create_autocmd('LspRequest', {
    group = group,
    callback = function(event)
      local request, client = event.data.request, vim.lsp.get_client_by_id(event.data.client_id)
      if request.method == HINTS and request.type == 'complete' and client and client.name ~= 'strfit' then
        redraw_hints_if_late(request.bufnr, client.id, true)
      end
    end,
  })
end

return M
