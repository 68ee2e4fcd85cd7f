---@type vim.lsp.Config
return {
  cmd = { require("normalform.program").find(), "server" },
  -- The others are Neovim's own file types, or those of other plugins. They keep their names.
  filetypes = { "normalform", "abnf", "antlr4", "bnf", "ebnf", "gbnf", "lark", "yacc" },
  root_markers = { "normalform.toml", "pyproject.toml", ".git" },
}
