-- Gives :Strfit and :checkhealth strfit. No server starts before setup() or vim.lsp.enable('strfit').
require('strfit')
