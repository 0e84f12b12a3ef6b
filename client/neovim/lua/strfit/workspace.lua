-- :Strfit check, cancel and fix.
local server = require('strfit.server')

local M = {}

local PROGRESS_TOKEN = 'strfit-workspace'

--- The client and the request of the check under way, or nil.
local running = nil

local function fill_quickfix(title)
  local found = vim.tbl_filter(function(diagnostic)
    return diagnostic.source == 'strfit'
  end, vim.diagnostic.get())
  local items = vim.diagnostic.toqflist(found)
  vim.fn.setqflist({}, ' ', { title = title, items = items })
  vim.cmd('botright cwindow')
  vim.notify(title)
end

function M.on_progress(failure, progress, ...)
  if progress.token ~= PROGRESS_TOKEN then
    return vim.lsp.handlers['$/progress'](failure, progress, ...)
  elseif running and progress.value.message then
    vim.api.nvim_echo({ { ('strfit: %s (:Strfit cancel)'):format(progress.value.message) } }, false, {})
  end
end

--- Checks every C file of the project, and lists the findings in the quickfix list.
function M.check()
  local client = server.client_of(vim.api.nvim_get_current_buf()) or server.clients()[1]
  if not client then
    return vim.notify('strfit: open a C file of the project first', vim.log.levels.WARN)
  elseif running and not server.call(running.client, 'is_stopped') then
    return vim.notify('strfit: a check is under way; :Strfit cancel ends it', vim.log.levels.WARN)
  end
  local check = { client = client }
  running = check
  local folder = vim.uri_from_fname(client.config.root_dir or vim.fn.getcwd())
  local params = { command = 'strfit.checkFolders', arguments = { folder }, workDoneToken = PROGRESS_TOKEN }
  local _, id = server.call(client, 'request', 'workspace/executeCommand', params, function(failure, result)
    if running ~= check then
      return
    end
    running = nil
    if failure then
      return vim.notify('strfit: ' .. failure.message, vim.log.levels.ERROR)
    end
    fill_quickfix('strfit: ' .. result.text)
  end)
  check.id = id
end

function M.cancel()
  if not running then
    return vim.notify('strfit: no check is under way')
  end
  server.call(running.client, 'cancel_request', running.id)
  running = nil
  fill_quickfix('strfit: cancelled, so only some files were checked')
end

--- Applies the preferred fix of each finding in the buffer. It returns when that is done, so it suits BufWritePre.
function M.fix()
  local buffer = vim.api.nvim_get_current_buf()
  local client = server.client_of(buffer)
  if not client then
    return vim.notify('strfit is not checking this buffer', vim.log.levels.WARN)
  end
  local start = { line = 0, character = 0 }
  local response, failure = server.call(client, 'request_sync', 'textDocument/codeAction', {
    textDocument = { uri = vim.uri_from_bufnr(buffer) },
    range = { start = start, ['end'] = start },
    context = { diagnostics = {}, only = { 'source.fixAll.strfit' } },
  }, 10000, buffer)
  if not response or response.err then
    local cause = response and response.err.message or failure
    return vim.notify('strfit: no fixes came: ' .. tostring(cause), vim.log.levels.WARN)
  end
  for _, action in ipairs(response.result or {}) do
    vim.lsp.util.apply_workspace_edit(action.edit, client.offset_encoding)
  end
end

return M
