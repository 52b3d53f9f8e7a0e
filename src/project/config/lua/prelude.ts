/**
 * What a build.lua finds when it starts: the names that texlua and l3build provide, over the project's files alone.
 * Nothing here writes or runs anything.
 */
export const prelude = String.raw`
local call_native, start, strftime = ...
local native = setmetatable({}, { __index = function(_, name) return function(...) return call_native(name, ...) end end })
local compile = load
local function nothing() end
local function succeed() return 0 end

-- A true handler would run within the hook that counts instructions, where nothing is counted.
function xpcall(work, handler, ...)
  local results = table.pack(pcall(work, ...))
  if results[1] then return table.unpack(results, 1, results.n) end
  return false, handler(results[2])
end

print, warn, collectgarbage = nothing, nothing, succeed
texio = { write = nothing, write_nl = nothing }
release_date = "2026-03-26"
status = { banner = "This is LuaTeX, Version 1.18.0 (TeX Live 2024)", luatex_version = 118, luatex_revision = "0" }
options, option_list = start.options, {}
arg = { [0] = "l3build", options.target, table.unpack(options.names or {}) }
os_concat, os_null, os_pathsep, os_setenv, os_newline = ";", "/dev/null", ":", "export", "\n"
os_yes, os_ascii, os_diffext, os_diffexe, os_grepexe = "yes", "echo", ".diff", "diff", "grep"

local function handle(text)
  local at, file = 1, {}
  local function take(format)
    if type(format) == "number" then
      if at > #text then return nil end
      at = at + format
      return text:sub(at - format, at - 1)
    end
    local kind = (format or "l"):match("^%*?(.)")
    if kind == "a" then return take(#text - at + 1) or "" end
    local line = take((text:find("\n", at, true) or #text) - at + 1)
    if not line or kind == "L" then return line end
    line = line:sub(-1) == "\n" and line:sub(1, -2) or line
    if kind == "n" then return tonumber(line) end
    return line
  end
  function file:read(format) return take(format) end
  function file:lines(format) return function() return take(format) end end
  function file:seek(from, offset)
    at = (from == "set" and 1 or from == "end" and #text + 1 or at) + (offset or 0)
    return at - 1
  end
  function file:write() return self end
  function file:flush() return self end
  function file:close() return true, "exit", 0 end
  return file
end

local input = handle("")
io = { stdin = input, stdout = handle(""), stderr = handle(""), write = nothing, flush = nothing, output = nothing }
function io.open(path, mode)
  if mode and mode:find("[wa+]") then
    native.skip("writing " .. path)
    return handle("")
  end
  local text = native.read(path)
  if text then return handle(text) end
  return nil, path .. ": No such file or directory", 2
end
function io.lines(path, format) return assert(io.open(path)):lines(format) end
function io.input(file)
  input = type(file) == "string" and assert(io.open(file)) or file or input
  return input
end
function io.read(format) return input:read(format) end
function io.close() return true end
function io.popen(command)
  -- Scripts ask for the branch to choose between a release and a "-dev" one.
  if command:find("^git rev%-parse %-%-abbrev%-ref HEAD") or command:find("^git branch %-%-show%-current") then
    native.skip("running " .. command, "main")
    return handle("main\n")
  end
  native.skip("running " .. command)
  return handle("")
end

os = { type = "unix", name = "linux", time = native.time, gettimeofday = native.time, clock = succeed, setlocale = nothing }
function os.date(format, time) return strftime("!" .. (format or "%c"):gsub("^!", ""), time or native.time()) end
function os.uname() return { sysname = "Linux", machine = "x86_64" } end
function os.tmpname() return "lua_temporary" end
os.env = start.environment
function os.setenv(name, value) start.environment[name] = value end
function os.getenv(name) return start.environment[name] end
function os.difftime(later, earlier) return later - earlier end
function os.exit(code) error("the script exits with status " .. tostring(code or 0), 0) end
function os.execute(command)
  native.skip("running " .. (type(command) == "table" and table.concat(command, " ") or tostring(command)))
  return 0
end
os.exec, os.spawn = os.execute, os.execute
function run(_, command) return os.execute(command) end
function runcmd(command) return os.execute(command) end
function shell(command) return "", os.execute(command) end
for name in ("cp rm rmfile ren mkdir rmdir cleandir"):gmatch("%S+") do
  _G[name] = function(path) return native.skip(name .. " on " .. tostring(path)) or 0 end
end
function os.remove(path) return rm(path) and true end
function os.rename(path) return ren(path) and true end

lfs = { mkdir = mkdir, rmdir = rmdir }
function lfs.currentdir() return native.resolve(".") end
function lfs.isdir(path) return native.kind(path) == "directory" end
function lfs.isfile(path) return native.kind(path) == "file" end
function lfs.chdir(path)
  if not lfs.isdir(path) then return nil, "Unable to change working directory to '" .. path .. "'" end
  return native.chdir(path) or true
end
function lfs.attributes(path, field)
  local kind = native.kind(path)
  if not kind then return nil, "cannot obtain information from file '" .. path .. "'" end
  if field == "mode" then return kind end
  local all = { mode = kind, size = native.size(path) or 0, modification = native.time() }
  return field == nil and all or all[field]
end
lfs.symlinkattributes = lfs.attributes
function lfs.dir(path)
  local names, at = { ".", "..", table.unpack(filelist(path)) }, 0
  return function() at = at + 1 return names[at] end
end

-- What texlua adds to Lua 5.3, and what Lua 5.4 has dropped.
function math.pow(base, power) return base ^ power end
function string.explode(text, separator)
  local parts = {}
  separator = separator or " +"
  local mark, merges = separator:sub(1, 1):gsub("%W", "%%%0"), separator:sub(2) == "+"
  local pattern = separator == "" and "." or merges and "[^" .. mark .. "]+" or "([^" .. mark .. "]*)" .. mark
  for part in ((merges or separator == "") and text or text .. separator:sub(1, 1)):gmatch(pattern) do
    parts[#parts + 1] = part
  end
  return parts
end
md5 = { sum = native.md5 }
function md5.sumhexa(text) return (md5.sum(text):gsub(".", function(byte) return ("%02x"):format(byte:byte()) end)) end
function md5.sumHEXA(text) return md5.sumhexa(text):upper() end
unicode = { ascii = string, latin1 = string }
unicode.utf8 = setmetatable({ char = utf8.char, len = utf8.len, upper = native.upper, lower = native.lower }, { __index = string })
function unicode.utf8.sub(text, first, last)
  last = last or -1
  return text:sub(utf8.offset(text, first) or (first < 0 and 1 or #text + 1),
    last == -1 and -1 or (utf8.offset(text, last + 1) or (last < 0 and 1 or 0)) - 1)
end
lpeg = setmetatable({}, { __index = function(_, name)
  return function() error("lpeg." .. name .. " is not available: dtxkit's Lua has no LPeg", 2) end
end })

kpse = { set_program_name = nothing, var_value = nothing }
local function is_l3build(path) return path:match("([^/]*)$"):find("^l3build[%a-]*%.lua$") end
function kpse.lookup(name) return (is_l3build(name) or lfs.isfile(name)) and name or nil end
kpse.find_file = kpse.lookup

function load(code, name, _, ...) return compile(code, "=" .. (name or "load"), "t", ...) end
loadstring = load
function loadfile(path, _, ...)
  if is_l3build(path) then return path:find("variables") and dtxkit_defaults or nothing end
  local code = native.script(path)
  if not code then return nil, "cannot open " .. path end
  local chunk, message = compile(code, "@" .. native.resolve(path), "t", ...)
  return chunk or native.fail(path, message)
end
function dofile(path) return assert(loadfile(path))() end
package = { path = "./?.lua", cpath = "", config = "/\n;\n?\n!\n-\n", preload = {} }
package.loaded = {}
for name in ("lfs kpse io os string table math utf8 coroutine unicode md5 lpeg texio status"):gmatch("%S+") do
  package.loaded[name] = _G[name]
end
function require(name)
  if package.loaded[name] == nil then
    local stem = name:gsub("%.lua$", "")
    local chunk = loadfile(stem .. ".lua")
    for pattern in package.path:gmatch("[^;]+") do
      chunk = chunk or loadfile((pattern:gsub("%?", (stem:gsub("(%w)%.", "%1/")))))
    end
    package.loaded[name] = (chunk or error("module '" .. name .. "' is not in the project", 0))(name) or true
  end
  return package.loaded[name]
end

direxists = lfs.isdir
function fileexists(path) return native.kind(path) ~= nil end
function locate(folders, names)
  for _, folder in ipairs(folders) do
    for _, name in ipairs(names) do
      if fileexists(folder .. "/" .. name) then return folder .. "/" .. name end
    end
  end
end
function filelist(path, glob) return native.glob(path, glob or "*") end
ordered_filelist = filelist
function tree(path, glob)
  local entries = {}
  path = path:gsub("^%./", "")
  for at, name in ipairs(filelist(path, glob)) do entries[at] = { src = "./" .. name, cwd = path .. "/" .. name } end
  return entries
end
abspath = native.resolve
function escapepath(path) return path end
normalize_path = escapepath
function set_epoch_cmd() return "" end
localtexmf = set_epoch_cmd
function normalize_epoch(epoch)
  local year, month, day = tostring(epoch):match("^(%d%d%d%d)%-(%d%d)%-(%d%d)$")
  return year and os.time({ year = year, month = month, day = day, hour = 0 }) or math.tointeger(tonumber(epoch)) or 0
end
function dirname(path) return path:match("^(.*)/") or "." end
function basename(path) return path:match("[^/]*$") end
function splitpath(path) return dirname(path), basename(path) end
function jobname(path) return basename(path):match("^(.*)%.") or path end
function glob_to_pattern(glob)
  return "^" .. glob:gsub("%W", function(char) return ({ ["*"] = ".*", ["?"] = "." })[char] or "%" .. char end) .. "$"
end
function trim_space(text) return text:match("^%s*(.-)%s*$") end
function file_contents(path) return path and native.read(path) end
function remove_duplicates(list)
  local seen, unique = {}, {}
  for _, item in ipairs(list) do
    if not seen[item] then seen[item], unique[#unique + 1] = true, item end
  end
  return unique
end
function listmodules()
  local found = {}
  for _, name in ipairs(filelist(".")) do
    local excluded = exclmodules and exclmodules[name]
    for _, other in ipairs(exclmodules or {}) do excluded = excluded or other == name end
    if fileexists(name .. "/build.lua") and not excluded then found[#found + 1] = name end
  end
  return found
end

for name in ([[
  biber bibtex bundleclean bundlectan bundleunpack call check checkinit checkinit_hook clean copyctan ctan dep_install
  doc docinit_hook dvitopdf help install install_files main makeindex manifest runtest_tasks save tag tag_hook tex
  typeset typeset_demo_tasks uninstall unpack upload check_engines checkdiff runcheck runtest version
]]):gmatch("%S+") do _G[name] = succeed end
function update_tag(_, content) return content end
target_list = {}
for name in ("bundlecheck bundlectan bundleunpack check clean ctan doc install manifest save tag uninstall unpack upload")
  :gmatch("%S+") do target_list[name] = { func = succeed } end

function dtxkit_defaults()
  module, bundle, currentdir, maindir = module or "", bundle or "", ".", maindir or "."
  builddir = builddir or maindir .. "/build"
  local defaults = {
    docfiledir = ".", sourcefiledir = ".", textfiledir = ".", testfiledir = "./testfiles",
    supportdir = maindir .. "/support", texmfdir = maindir .. "/texmf", distribdir = builddir .. "/distrib",
    localdir = builddir .. "/local", testdir = builddir .. "/test", typesetdir = builddir .. "/doc",
    unpackdir = builddir .. "/unpacked", ctandir = builddir .. "/distrib/ctan", tdsdir = builddir .. "/distrib/tds",
    ctanpkg = bundle ~= "" and bundle or module, tdsroot = "latex", typesetexe = "pdflatex", typesetcmds = "",
    checkengines = { "pdftex", "xetex", "luatex" }, specialformats = { latex = {} }, specialtypesetting = {},
    uploadconfig = {}, tdslocations = {}, tdsdirs = {}, unpackdeps = {}, typesetdeps = {}, checkdeps = {},
    resultdir = builddir .. "/result", testsuppdir = "./testfiles/support", epoch = 1463734800, typesetruns = 3,
    unpackexe = "pdftex", unpackopts = "", typesetopts = "-interaction=nonstopmode", checkopts = "-interaction=nonstopmode",
    indexstyle = "gind.ist", glossarystyle = "gglo.ist", makeindexexe = "makeindex", makeindexopts = "",
    biberexe = "biber", biberopts = "", bibtexexe = "bibtex8", bibtexopts = "-W", ctanreadme = "README.md",
    checkfiles = {}, checksuppfiles = {}, cleanfiles = { "*.log", "*.pdf", "*.zip" }, checkformat = "latex",
    pdfext = ".pdf", logext = ".log", lvtext = ".lvt", tlgext = ".tlg", dviext = ".dvi", psext = ".ps",
  }
  for _, set in ipairs({ defaults, start.defaults }) do
    for name, value in pairs(set) do _G[name] = _G[name] or value end
  end
  ctanzip = ctanzip or ctanpkg .. "-ctan"
  moduledir = tdsroot .. "/" .. (bundle ~= "" and bundle .. "/" or "") .. module
  epoch = normalize_epoch(epoch)
end

function dtxkit_call(name, ...) return _G[name](...) end

function dtxkit_get(names)
  local values = {}
  for _, name in ipairs(names) do values[name] = rawget(_G, name) end
  return values
end

-- A script with a main function of its own names its modules by calling them.
function dtxkit_delegates()
  local called = {}
  function call(list) table.move(list, 1, #list, #called + 1, called) return 0 end
  pcall(main, options.target, {})
  return remove_duplicates(called)
end
function dtxkit_modules() return modules or listmodules() end
`;
