-- Finds the server. A plugin manager's clone holds only the source, so there it is built on first use, and again
-- after an update.
local M = {}

local checkout = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h:h:h:h')
local built = checkout .. '/dist/strfit.cjs'
--- Holds the commit that the plugin built. A build without it is the user's own, and is left alone.
local stamp = checkout .. '/dist/built-from'

--- What to call when the build under way ends, or nil if none is.
local waiting = nil
local has_looked = false

--- Why the last build failed, or nil.
M.failure = nil

local function exists(path)
  return vim.fn.filereadable(path) == 1
end

local function has_source()
  return exists(checkout .. '/scripts/build.mjs')
end

local function commit()
  return vim.fn.executable('git') == 1 and vim.fn.systemlist({ 'git', '-C', checkout, 'rev-parse', 'HEAD' })[1] or ''
end

local function is_current()
  return exists(built) and (not exists(stamp) or vim.fn.readfile(stamp)[1] == commit())
end

--- The server beside this plugin, unless that is not built and `strfit` is on the PATH.
function M.command()
  -- On Windows, npm installs strfit.cmd, which starts only by its full name.
  local installed = vim.fn.exepath('strfit')
  if exists(built) or (installed == '' and has_source()) then
    return { 'node', built, '--stdio' }
  end
  return { installed ~= '' and installed or 'strfit', '--stdio' }
end

local function finish(failure)
  local callbacks = waiting
  waiting, M.failure = nil, failure
  if failure then
    vim.notify('strfit: the server could not be built; see :checkhealth strfit', vim.log.levels.ERROR)
  else
    vim.fn.writefile({ commit() }, stamp)
    vim.notify('strfit: the server is built')
  end
  -- After a failure, an earlier build still serves.
  for _, callback in ipairs(exists(built) and callbacks or {}) do
    callback()
  end
end

--- Builds in the background, and then calls `callback` if there is a server.
function M.build(callback)
  if waiting then
    return table.insert(waiting, callback)
  end
  waiting = { callback }
  if not has_source() then
    return finish(checkout .. ' does not hold the source of strfit')
  elseif vim.fn.executable('npm') == 0 then
    return finish('`npm` is not found')
  end
  vim.notify('strfit: building the server with npm, which may take a minute')
  local errors = {}
  vim.fn.jobstart({ vim.fn.exepath('npm'), 'run', '--silent', 'prepare' }, {
    cwd = checkout,
    stdin = 'null',
    stderr_buffered = true,
    on_stderr = function(_, lines)
      errors = lines
    end,
    on_exit = function(_, status)
      local failure = ('`npm run prepare` failed in %s:\n%s'):format(checkout, table.concat(errors, '\n'))
      finish(status ~= 0 and failure or nil)
    end,
  })
end

function M.is_building()
  return waiting ~= nil
end

--- Calls `callback` once `command` can be run. One build is tried unasked, at most.
function M.when_ready(command, callback)
  if command[2] ~= built then
    return callback()
  end
  local needs_build = not has_looked and not is_current()
  has_looked = true
  if waiting or needs_build then
    M.build(callback)
  elseif exists(built) then
    callback()
  end
end

return M
