/**
 * What a build.lua finds when it starts: the names that texlua and l3build provide, over the project's files alone.
 * Nothing here writes or runs anything.
 */
export const prelude = String.raw`
local native, start = ...
local compile = load
local function nothing() end
local function succeed() return 0 end

-- A true handler would run within the hook that counts instructions, where nothing is counted.
function xpcall(work, handler, ...)
  local results = table.pack(pcall(work, ...))
  if results[1] then return table.unpack(results, 1, results.n) end
  return false, handler(results[2])
end

print, collectgarbage = nothing, succeed
texio = { write = nothing, write_nl = nothing }
release_date = "2026-03-26"
status = { banner = "This is LuaTeX, Version 1.18.0 (TeX Live 2024)", luatex_version = 118, luatex_revision = "0" }
arg = { [0] = "l3build", start.target }
options, option_list = { target = start.target }, {}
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

os = { type = "unix", name = "linux", date = native.date, time = native.time, clock = succeed, setlocale = nothing }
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

lfs = { currentdir = function() return "." end, mkdir = mkdir, rmdir = rmdir }
function lfs.attributes(path, field)
  local kind = native.kind(path)
  if kind and field then return ({ mode = kind })[field] end
  return kind and { mode = kind }
end
function lfs.isdir(path) return native.kind(path) == "directory" end
function lfs.isfile(path) return native.kind(path) == "file" end
function lfs.dir(path)
  local names, at = filelist(path), 0
  return function() at = at + 1 return names[at] end
end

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
package.loaded = { lfs = lfs, kpse = kpse, io = io, os = os, string = string, table = table, math = math, utf8 = utf8 }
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

direxists, fileexists = lfs.isdir, lfs.isfile
function filelist(path, glob) return native.glob(path, glob or "*") end
ordered_filelist = filelist
function tree(path, glob)
  local entries = {}
  for at, name in ipairs(filelist(path, glob)) do entries[at] = { src = "./" .. name, cwd = path .. "/" .. name } end
  return entries
end
function abspath(path) return path end
escapepath, normalize_path = abspath, abspath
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
  typeset typeset_demo_tasks uninstall unpack upload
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
    uploadconfig = {}, tdslocations = {}, tdsdirs = {},
  }
  for _, set in ipairs({ defaults, start.defaults }) do
    for name, value in pairs(set) do _G[name] = _G[name] or value end
  end
end

function dtxkit_get(names)
  local values = {}
  for _, name in ipairs(names) do values[name] = _G[name] end
  return values
end

-- A script with a main function of its own names its modules by calling them.
function dtxkit_delegates()
  local called = {}
  function call(list) table.move(list, 1, #list, #called + 1, called) return 0 end
  pcall(main, start.target, {})
  return remove_duplicates(called)
end
function dtxkit_modules() return modules or listmodules() end
`;
