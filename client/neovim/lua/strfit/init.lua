local install = require('strfit.install')
local neighbours = require('strfit.neighbours')
local notes = require('strfit.notes')
local server = require('strfit.server')
local workspace = require('strfit.workspace')

local M = {}

--- What `setup()` was given, or nil before it is called.
M.options = nil

--- The id of the client for each root folder, those still starting included. An entry goes when its server exits.
local client_ids = {}

--- Keeps strfit's hover from announcing that it has nothing, or from jumping into another server's window.
local function show_hover(_, result)
  if result and result.contents then
    local lines = vim.split(result.contents.value, '\n')
    vim.lsp.util.open_floating_preview(lines, '', { focus_id = 'strfit' })
  end
end

--- What `setup()` and `vim.lsp.enable('strfit')` have in common.
local function base_config()
  return {
    cmd = install.command(),
    capabilities = server.capabilities(),
    before_init = function(params)
      local wanted = { positionEncodings = { neighbours.encoding() } }
      local general = vim.tbl_extend('force', params.capabilities.general or {}, wanted)
      params.capabilities = vim.tbl_extend('force', params.capabilities, { general = general })
    end,
    handlers = { ['textDocument/inlayHint'] = neighbours.on_hints, ['$/progress'] = workspace.on_progress },
  }
end

local function start_client(command, root, buffer)
  if vim.fn.executable(command[1]) == 0 then
    vim.notify_once(('strfit: cannot run %s; see :checkhealth strfit'):format(command[1]), vim.log.levels.WARN)
    return nil
  end
  local key = root or ''
  local config = vim.tbl_deep_extend('force', base_config(), {
    name = 'strfit',
    root_dir = root,
    -- Neovim 0.7 neither sends its settings nor offers to be asked for them.
    init_options = { settings = M.options.settings },
    handlers = { ['textDocument/hover'] = show_hover },
    -- The server answers within a keystroke, so there is nothing to wait for.
    flags = { debounce_text_changes = 0 },
  }, M.options)
  config.cmd = command
  config.on_exit = function(status, signal, id)
    if client_ids[key] == id then
      client_ids[key] = nil
    end
    return M.options.on_exit and M.options.on_exit(status, signal, id)
  end
  client_ids[key] = vim.lsp.start and vim.lsp.start(config, { bufnr = buffer }) or vim.lsp.start_client(config)
  return client_ids[key]
end

local function attach(buffer)
  if not server.is_c(buffer) then
    return
  end
  local command = M.options.cmd or install.command()
  install.when_ready(command, function()
    if not vim.api.nvim_buf_is_loaded(buffer) then
      return
    end
    local root = server.root_of(buffer)
    local id = client_ids[root or ''] or start_client(command, root, buffer)
    if id then
      vim.lsp.buf_attach_client(buffer, id)
    end
  end)
end

local function attach_all()
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) then
      attach(buffer)
    end
  end
end

local function restart(client)
  local buffers = vim.tbl_keys(client.attached_buffers)
  server.call(client, 'stop')
  if M.options then
    client_ids[server.root_of(buffers[1]) or ''] = nil
    return attach_all()
  end
  for _, buffer in ipairs(buffers) do
    vim.lsp.start(client.config, { bufnr = buffer })
  end
end

--- The configuration that `vim.lsp.enable('strfit')` reads.
function M.lsp_config()
  return vim.tbl_extend('error', base_config(), {
    filetypes = server.filetypes,
    root_dir = function(buffer, start)
      local command = vim.lsp.config.strfit.cmd
      if server.is_c(buffer) then
        install.when_ready(type(command) == 'table' and command or {}, function()
          return vim.api.nvim_buf_is_loaded(buffer) and start(server.root_of(buffer))
        end)
      end
    end,
  })
end

--- Starts strfit for each C buffer, one server to a project.
--- @param options? table Fields for the LSP client, such as `cmd`, `on_attach` and `settings = { strfit = {...} }`.
function M.setup(options)
  M.options = options or {}
  vim.api.nvim_create_autocmd('FileType', {
    group = vim.api.nvim_create_augroup('strfit', { clear = true }),
    pattern = server.filetypes,
    callback = function(event)
      attach(event.buf)
    end,
  })
  attach_all()
end

--- Shows strfit's hover where it has one, and the other servers' elsewhere.
function M.hover()
  local buffer = vim.api.nvim_get_current_buf()
  local client = server.client_of(buffer)
  if not client then
    return vim.lsp.buf.hover()
  end
  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  server.call(client, 'request', 'textDocument/hover', params, function(failure, result)
    if vim.api.nvim_get_current_buf() ~= buffer then
      return
    elseif result then
      show_hover(failure, result)
    else
      vim.lsp.buf.hover()
    end
  end, buffer)
end

local function build()
  install.build(function()
    if M.options then
      attach_all()
    elseif vim.lsp.is_enabled and vim.lsp.is_enabled('strfit') then
      vim.lsp.enable('strfit')
    end
  end)
end

local SUBCOMMANDS = {
  build = build,
  cancel = workspace.cancel,
  check = workspace.check,
  fix = workspace.fix,
  notes = notes.list,
}

local function subcommands(prefix)
  local names = vim.tbl_filter(function(name)
    return vim.startswith(name, prefix)
  end, vim.tbl_keys(SUBCOMMANDS))
  table.sort(names)
  return names
end

vim.api.nvim_create_user_command('Strfit', function(call)
  if SUBCOMMANDS[call.args] then
    SUBCOMMANDS[call.args]()
  else
    vim.notify(':Strfit takes one of ' .. table.concat(subcommands(''), ', '), vim.log.levels.ERROR)
  end
end, { nargs = '?', complete = subcommands, desc = 'See :help :Strfit' })

neighbours.watch(restart)

return M
