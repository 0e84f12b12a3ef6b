-- Read by `vim.lsp.enable('strfit')` on Neovim 0.11 and later.
local server = require('strfit.server')

return {
  cmd = server.command(),
  filetypes = server.filetypes,
  capabilities = server.capabilities(),
  root_dir = function(buffer, start)
    if server.is_c(buffer) then
      start(server.root_of(buffer))
    end
  end,
}
