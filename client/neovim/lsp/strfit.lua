-- Read by `vim.lsp.enable('strfit')` on Neovim 0.11 and later.
return require('strfit').lsp_config()
