if vim.g.loaded_normalform or vim.fn.has("nvim-0.11") == 0 then
  return
end
vim.g.loaded_normalform = true

vim.api.nvim_create_user_command("Normalform", function(call)
  require("normalform.command").run(call.fargs[1])
end, {
  desc = "Transform the grammar, or show a page about it",
  nargs = "?",
  bar = true,
  complete = function(typed)
    return require("normalform.command").complete(typed)
  end,
})

vim.api.nvim_create_autocmd("LspAttach", {
  group = vim.api.nvim_create_augroup("normalform", {}),
  callback = function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if client and client.name == "normalform" then
      require("normalform.buffer").attach(client, event.buf)
    end
  end,
})

if vim.g.normalform_enable ~= false then
  vim.lsp.enable("normalform")
end
