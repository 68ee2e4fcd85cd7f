-- Globals for the scenarios in test_neovim.py.

function eventually(what, holds)
  if not vim.wait(60000, holds, 20) then
    error(("Timed out: %s\n%s\n%s"):format(what, text(), vim.inspect(codes())))
  end
end

function text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
end

function codes()
  return vim.tbl_map(function(diagnostic)
    return diagnostic.code
  end, vim.diagnostic.get(0))
end

function finds(code)
  eventually(code, function()
    return vim.list_contains(codes(), code)
  end)
end

function is_clean()
  eventually("no findings", function()
    return #codes() == 0
  end)
end

function open(name)
  vim.cmd.edit(name)
  eventually("an answer of the server", function()
    return vim.b.normalform_status ~= nil
  end)
end

function changes(act)
  local before = text()
  act()
  eventually("an edit", function()
    return text() ~= before
  end)
end

---Opens the menu of code actions, and picks the first whose title starts so.
function pick(title)
  vim.ui.select = function(items, _, choose)
    choose(vim.iter(items):find(function(item)
      return vim.startswith(item.action.title, title)
    end))
  end
  changes(vim.lsp.buf.code_action)
end

vim.notify = function(message)
  last_message = message
end
