-- Uses dtxkit through Neovim's own commands, and writes what Neovim then shows to $RESULTS.
-- What this version of Neovim lacks is left out.
local api, lsp, fn = vim.api, vim.lsp, vim.fn
local results = {}
local thread

-- Neovim's main loop has to run meanwhile, or it would not enter insert mode.
local function await(what, probe)
  local deadline = os.time() + 100
  while true do
    local value = probe()
    if value then return value end
    if os.time() > deadline then error("waited in vain for " .. what) end
    vim.defer_fn(function() coroutine.resume(thread) end, 20)
    coroutine.yield()
  end
end

local function filled(list) return #list > 0 and list or nil end

local function go(text)
  fn.cursor(1, 1)
  assert(fn.search("\\V" .. fn.escape(text, "\\"), "ce") > 0, text)
end

local function replace(old, new)
  go(old)
  local line, last = fn.line(".") - 1, fn.col(".")
  api.nvim_buf_set_text(0, line, last - #old, line, last, { new })
end

local function listed(request)
  fn.setqflist({})
  fn.setloclist(0, {})
  local window = api.nvim_get_current_win()
  request()
  local items = await("a list", function() return filled(fn.getqflist()) or filled(fn.getloclist(window)) end)
  api.nvim_set_current_win(window)
  vim.cmd("only")
  return vim.tbl_map(function(item) return item.text end, items)
end

local function hovered(text)
  go(text)
  lsp.buf.hover()
  local window = await("a hover", function()
    return vim.tbl_filter(function(each) return api.nvim_win_get_config(each).relative ~= "" end, api.nvim_list_wins())[1]
  end)
  local lines = api.nvim_buf_get_lines(api.nvim_win_get_buf(window), 0, -1, false)
  api.nvim_win_close(window, true)
  return table.concat(lines, "\n")
end

local function jumped(text)
  go(text)
  local function here() return fn.expand("%:t") .. ": " .. fn.getline(".") end
  local before = here()
  lsp.buf.definition()
  return await("a jump", function() return here() ~= before and here() end)
end

local function diagnosed(code)
  return vim.tbl_filter(function(each) return each.code == code end, vim.diagnostic.get(0))[1]
end

local function mended(code)
  local found = await(code, function() return diagnosed(code) end)
  local marked = fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col)
  fn.cursor(found.lnum + 1, found.col + 1)
  local before = fn.getline(".")
  lsp.buf.code_action()
  await("a quick fix", function() return fn.getline(found.lnum + 1) ~= before end)
  await("a repair", function() return not diagnosed(code) end)
  return { marked = marked, line = fn.getline(found.lnum + 1) }
end

local function run()
  vim.o.hidden = true
  vim.o.completeopt = "menuone,noinsert"
  vim.ui.select = function(items, _, choose) choose(items[1], 1) end
  vim.cmd("edit tray.dtx")
  local config = { name = "dtxkit", cmd = { vim.env.NODE, vim.env.LAUNCHER, "lsp" }, root_dir = fn.getcwd() }
  local id = (lsp.start or lsp.start_client)(config)
  lsp.buf_attach_client(0, id)
  await("the server", function() return (lsp.get_client_by_id(id) or {}).initialized end)

  replace("puts a thing", "puts 𝒜 \\slott{} thing")
  results.misspelt = mended("unknown-command")
  replace("%    \\end{macrocode}", "% \\end{macrocode}")
  results.codeEnd = mended("macrocode-end")

  results.outline = listed(lsp.buf.document_symbol)
  results.symbols = listed(function() lsp.buf.workspace_symbol("full") end)
  results.hover = await("the manual", function()
    local text = hovered("𝒜 \\sl")
    return text:find("⟨thing⟩") and text
  end)
  results.guard = hovered("%<deb")
  results.definition = jumped("𝒜 \\sl")
  results.references = listed(lsp.buf.references)

  if lsp.semantic_tokens then
    results.tokens = vim.tbl_map(function(text)
      go(text)
      return await("tokens", function() return filled(lsp.semantic_tokens.get_at_pos(0) or {}) end)[1].type
    end, { "A row", "\\newif", "%<deb" })
  end
  if lsp.foldexpr then
    vim.cmd("setlocal foldmethod=expr foldexpr=v:lua.vim.lsp.foldexpr() foldlevel=99")
    go("\\newif")
    await("folds", function() return fn.foldlevel(".") > 0 end)
    vim.cmd("foldclose")
    results.fold = { fn.getline(fn.foldclosed(".")), fn.getline(fn.foldclosedend(".")) }
    vim.cmd("setlocal nofoldenable")
  end

  vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
  go("A row of")
  api.nvim_input("A \\iftr<C-x><C-o>")
  await("the menu", function() return fn.pumvisible() == 1 end)
  results.completion = vim.tbl_map(function(item) return item.abbr end, fn.complete_info().items)
  api.nvim_input("<C-e><Esc>")
  await("normal mode", function() return fn.mode() == "n" end)

  local source = api.nvim_get_current_buf()
  vim.cmd("edit out/tray.sty")
  lsp.buf_attach_client(0, id)
  results.origin = jumped("\\ProvidesPack")
  api.nvim_set_current_buf(source)

  go("𝒜 \\sl")
  lsp.buf.rename("bay")
  await("the new name", function() return fn.getline("."):find("\\bay") end)
  vim.cmd("write")
end

thread = coroutine.create(function()
  local ok, fault = xpcall(run, debug.traceback)
  results.fault = not ok and fault .. "\n" .. fn.execute("messages") or nil
  fn.writefile({ fn.json_encode(results) }, vim.env.RESULTS)
  vim.cmd("qall!")
end)
vim.schedule(function() coroutine.resume(thread) end)
