if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = true
-- Outlives the file type, so that one chosen by hand afterwards stays.
vim.b.normalform_seen = true

vim.bo.commentstring = "# %s"
vim.bo.comments = ":#,://"
-- A wrapped rule would be another grammar.
vim.opt_local.formatoptions:remove("t")
vim.b.undo_ftplugin = "setlocal commentstring< comments< formatoptions<"
