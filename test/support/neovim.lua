-- Runs scenario.lua in the current folder, and writes what it returns, or its error, to result.json.

--- Waits until `probe` gives something, and returns that.
function _G.eventually(what, probe)
  local value
  local function has_value()
    value = probe()
    return value and true or false
  end
  assert(vim.wait(60000, has_value, 10), 'gave up waiting for ' .. what)
  return value
end

function _G.diagnostics_from(source)
  return vim.tbl_filter(function(diagnostic)
    return diagnostic.source == source
  end, vim.diagnostic.get(0))
end

function _G.first_diagnostic_from(source)
  local diagnostic = eventually('a diagnostic from ' .. source, function()
    return diagnostics_from(source)[1]
  end)
  local text = vim.fn.getline(diagnostic.lnum + 1):sub(diagnostic.col + 1, diagnostic.end_col)
  return { line = diagnostic.lnum + 1, text = text, code = diagnostic.code, message = diagnostic.message }
end

function _G.wait_for_no_diagnostics_from(source)
  return eventually('the diagnostics from ' .. source .. ' to go', function()
    return #diagnostics_from(source) == 0
  end)
end

function _G.move_to(text)
  vim.api.nvim_win_set_cursor(0, { 1, 0 })
  assert(vim.fn.search('\\V' .. text, 'c') > 0, text .. ' is not in the buffer')
end

--- Waits for a floating window, closes it, and returns its text.
function _G.take_popup()
  local window = eventually('a floating window', function()
    return vim.tbl_filter(function(window)
      return vim.api.nvim_win_get_config(window).relative ~= ''
    end, vim.api.nvim_list_wins())[1]
  end)
  local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false)
  vim.api.nvim_win_close(window, true)
  return table.concat(lines, '\n')
end

--- The inlay hints that are drawn, whatever Neovim holds besides.
function _G.hints_on_screen()
  vim.cmd('redraw')
  local namespace = vim.api.nvim_get_namespaces()['nvim.lsp.inlayhint'] or -1
  local text = ''
  for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, { details = true })) do
    for _, chunk in ipairs(mark[4].virt_text or {}) do
      text = text .. chunk[1]
    end
  end
  return text
end

function _G.buffer_text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), '\n')
end

local folder = vim.fn.getcwd()
local succeeded, value = xpcall(dofile, debug.traceback, 'scenario.lua')
vim.fn.writefile({ vim.json.encode({ succeeded = succeeded, value = value }) }, folder .. '/result.json')
vim.cmd('qall!')
