-- :checkhealth normalform
local M = {}

function M.check()
  vim.health.start("normalform")
  if vim.fn.has("nvim-0.11") == 0 then
    vim.health.error("The plugin needs Neovim 0.11 or newer.")
    return
  end

  local version = require("normalform.program").run({ "--version" })
  if version then
    vim.health.ok("Found " .. vim.trim(version))
  else
    vim.health.error("Cannot run the command `normalform`.", {
      "Run scripts/demo in the checkout, which installs it into .venv. It needs Python 3.11 or newer.",
      "Or name it: vim.lsp.config('normalform', { cmd = { '/path/to/normalform', 'server' } })",
    })
  end

  local clients = vim.lsp.get_clients({ name = "normalform" })
  for _, client in ipairs(clients) do
    vim.health.ok(("A server is running, for %d buffer(s)"):format(vim.tbl_count(client.attached_buffers)))
  end
  if #clients == 0 then
    vim.health.info("No server is running. One starts when a grammar is opened.")
  end
end

return M
