local server = require('strfit.server')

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

local function start_client(root, buffer)
  local key = root or ''
  local config = vim.tbl_deep_extend('force', {
    name = 'strfit',
    root_dir = root,
    capabilities = server.capabilities(),
    -- Neovim 0.7 neither sends its settings nor offers to be asked for them.
    init_options = { settings = M.options.settings },
    handlers = { ['textDocument/hover'] = show_hover },
    -- The server answers within a keystroke, so there is nothing to wait for.
    flags = { debounce_text_changes = 0 },
  }, M.options)
  config.cmd = M.options.cmd or server.command()
  if vim.fn.executable(config.cmd[1]) == 0 then
    vim.notify_once(('strfit: cannot run %s; see :checkhealth strfit'):format(config.cmd[1]), vim.log.levels.WARN)
    return nil
  end
  config.on_exit = function(...)
    client_ids[key] = nil
    return M.options.on_exit and M.options.on_exit(...)
  end
  client_ids[key] = vim.lsp.start and vim.lsp.start(config, { bufnr = buffer }) or vim.lsp.start_client(config)
  return client_ids[key]
end

local function attach(buffer)
  if not server.is_c(buffer) then
    return
  end
  local root = server.root_of(buffer)
  local id = client_ids[root or ''] or start_client(root, buffer)
  if id then
    vim.lsp.buf_attach_client(buffer, id)
  end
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
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) then
      attach(buffer)
    end
  end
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

return M
