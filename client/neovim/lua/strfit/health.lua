-- :checkhealth strfit
local install = require('strfit.install')
local server = require('strfit.server')

local M = {}

local INSTALL = 'Run :Strfit build, put `strfit` on your PATH, or pass `cmd` to setup().'

--- The reporting functions moved in Neovim 0.8, and lost their prefix in 0.10.
local function report(kind, ...)
  local health = vim.health or require('health')
  local write = health[kind] or health['report_' .. kind]
  write(...)
end

local function is_enabled()
  return vim.lsp.is_enabled ~= nil and vim.lsp.is_enabled('strfit')
end

local function configured_command()
  local options = require('strfit').options or (vim.lsp.config and vim.lsp.config.strfit) or {}
  return options.cmd or install.command()
end

local function check_server()
  local command = vim.tbl_filter(function(word)
    return word ~= '--stdio'
  end, configured_command())
  local shown = table.concat(command, ' ')
  if install.is_building() then
    return report('warn', 'the server is being built')
  elseif install.failure then
    return report('error', install.failure, { INSTALL, 'strfit needs Node 20 or later.' })
  end
  if vim.fn.executable(command[1]) == 0 then
    return report('error', ('`%s` is not found'):format(command[1]), { INSTALL, 'strfit needs Node 20 or later.' })
  end
  local output = vim.trim(vim.fn.system(vim.list_extend(command, { '--version' })))
  if vim.v.shell_error ~= 0 then
    return report('error', ('`%s` fails: %s'):format(shown, output), { INSTALL, 'strfit needs Node 20 or later.' })
  end
  report('ok', ('`%s` runs: %s'):format(shown, output))
end

local function check_setup()
  if require('strfit').options or is_enabled() or #server.clients() > 0 then
    report('ok', 'strfit starts for C files')
  else
    report('warn', 'strfit is not set up', { "Call require('strfit').setup()." })
  end
end

local function check_buffer(buffer)
  local info = server.file_info(buffer)
  if not info then
    return
  end
  report('start', vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ':~:.'))
  report(#info.missingHeaders + #info.problems > 0 and 'warn' or 'info', info.text)
end

function M.check()
  report('start', 'strfit')
  check_server()
  check_setup()
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    check_buffer(buffer)
  end
end

return M
