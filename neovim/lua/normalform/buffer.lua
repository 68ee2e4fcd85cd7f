-- What a buffer gains once the server is attached.
local M = {}

---Calls `use` with the server's summary of the buffer, if it holds a grammar.
---@param client vim.lsp.Client
---@param buffer integer
---@param use fun(status: { summary: string, next: string?, comment: string[]? })
function M.with_status(client, buffer, use)
  client:request("normalform/status", { textDocument = { uri = vim.uri_from_bufnr(buffer) } }, function(_, status)
    if status and vim.api.nvim_buf_is_valid(buffer) then
      use(status)
    end
  end, buffer)
end

---@param client vim.lsp.Client
---@param buffer integer
function M.attach(client, buffer)
  local function refresh()
    vim.lsp.codelens.refresh({ bufnr = buffer })
    M.with_status(client, buffer, function(status)
      vim.b[buffer].normalform_status = status.summary
      -- One file type stands for many notations, and each has its own comments.
      if vim.bo[buffer].filetype == "normalform" and type(status.comment) == "table" then
        vim.bo[buffer].commentstring = vim.trim(table.concat(status.comment, " %s "))
      end
    end)
  end

  local group = vim.api.nvim_create_augroup("normalform." .. buffer, {})
  vim.api.nvim_create_autocmd({ "DiagnosticChanged", "InsertLeave", "TextChanged" }, {
    group = group,
    buffer = buffer,
    callback = function()
      if not vim.lsp.buf_is_attached(buffer, client.id) then
        return true
      end
      refresh()
    end,
  })
  refresh()
end

return M
