-- The server's buffers and clients, for both `setup()` and `vim.lsp.enable('strfit')`.
local M = {}

M.root_markers = { '.strfit.json', 'compile_commands.json', 'compile_flags.txt', '.git' }

--- Neovim does not lay out Markdown tables, and the plain hover comes with its columns aligned.
function M.capabilities()
  local capabilities = vim.lsp.protocol.make_client_capabilities()
  capabilities.textDocument.hover.contentFormat = { 'plaintext' }
  capabilities.experimental = { strfitEarlyDiagnostics = true }
  return capabilities
end

--- Neovim takes a `.h` file for C++ unless told otherwise.
M.filetypes = { 'c', 'cpp' }

function M.is_c(buffer)
  local filetype = vim.bo[buffer].filetype
  local is_header = vim.api.nvim_buf_get_name(buffer):match('%.h$') ~= nil
  return vim.bo[buffer].buftype == '' and (filetype == 'c' or (filetype == 'cpp' and is_header))
end

local function has_marker(folder)
  for _, marker in ipairs(M.root_markers) do
    if (vim.uv or vim.loop).fs_stat(folder .. '/' .. marker) then
      return true
    end
  end
  return false
end

--- The nearest folder above the buffer's file that holds a root marker, or nil.
function M.root_of(buffer)
  local path = vim.api.nvim_buf_get_name(buffer)
  local folder = vim.fn.fnamemodify(path, ':p:h')
  while folder ~= path do
    if has_marker(folder) then
      return folder
    end
    path, folder = folder, vim.fn.fnamemodify(folder, ':h')
  end
end

--- The running strfit clients.
function M.clients()
  return vim.tbl_filter(function(client)
    return client.name == 'strfit' and not M.call(client, 'is_stopped')
  end, (vim.lsp.get_clients or vim.lsp.get_active_clients)())
end

function M.client_of(buffer)
  return vim.tbl_filter(function(client)
    return vim.lsp.buf_is_attached(buffer, client.id)
  end, M.clients())[1]
end

--- A client's functions became methods in Neovim 0.11.
function M.call(client, name, ...)
  if vim.fn.has('nvim-0.11') == 1 then
    return client[name](client, ...)
  end
  return client[name](...)
end

--- The flags, target and missing headers of a buffer, or nil if no server has it open.
function M.file_info(buffer)
  local client = M.client_of(buffer)
  local params = { textDocument = { uri = vim.uri_from_bufnr(buffer) } }
  local response = client and M.call(client, 'request_sync', 'strfit/fileInfo', params, 10000, buffer)
  return response and response.result
end

return M
