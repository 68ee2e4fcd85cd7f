local function by_content(path)
  return require("normalform.program").is_grammar(path) and "normalform" or nil
end

local patterns = {}
for _, extension in ipairs({ "txt", "cfg", "cnf", "gr", "jff", "jflap" }) do
  patterns[".*%." .. extension] = by_content
end
-- A negative priority lets any other claim to the extension go first.
for _, extension in ipairs({ "pcfg", "bnf", "ebnf", "iso%-ebnf", "wsn", "gbnf", "lark", "ypp" }) do
  patterns[".*%." .. extension] = { extension == "ypp" and "yacc" or "normalform", { priority = -1 } }
end
vim.filetype.add({ extension = { grammar = "normalform" }, pattern = patterns })

vim.api.nvim_create_autocmd("BufWritePost", {
  desc = "A new text file may have become a grammar",
  pattern = { "*.txt", "*.cfg", "*.cnf", "*.gr" },
  nested = true,
  callback = function(event)
    local options = vim.bo[event.buf]
    local is_unclaimed = vim.list_contains({ "", "text", "cfg", "conf" }, options.filetype)
    if is_unclaimed and not vim.b[event.buf].normalform_seen and by_content(event.match) then
      options.filetype = "normalform"
    end
  end,
})
