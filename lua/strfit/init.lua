-- Plugin managers put the top of the repository on the runtime path. The Neovim plugin is in client/neovim.
local this_file = debug.getinfo(1, 'S').source:sub(2)
local plugin = vim.fn.fnamemodify(this_file, ':p:h:h:h') .. '/client/neovim'

vim.opt.runtimepath:append(plugin)
return dofile(plugin .. '/lua/strfit/init.lua')
