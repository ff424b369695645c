-- Converts many Markdown texts in one pandoc process, each exactly as `pandoc FILE` would.
-- It runs as a filter because pandoc 2 has no other way to run Lua.
-- Request: "LENGTH\n" and the text. Reply: "ok LENGTH\n" and the HTML, or "error LENGTH\n" and the reason.

local TAB_STOP = 4

-- The command line expands tabs and drops carriage returns before its reader sees the text.
local function expand_tabs(line)
  local column = 0
  return (line:gsub('([^\t]*)\t', function(before)
    column = column + utf8.len(before)
    local width = TAB_STOP - column % TAB_STOP
    column = column + width
    return before .. (' '):rep(width)
  end))
end

local function convert(text)
  text = text:gsub('\r', '')
  if text:find('\t', 1, true) then
    text = text:gsub('[^\n]+', function(line)
      return line:find('\t', 1, true) and expand_tabs(line)
    end)
  end
  if text:sub(-1) ~= '\n' then text = text .. '\n' end
  local html = pandoc.write(pandoc.read(text, 'markdown', PANDOC_READER_OPTIONS), 'html', PANDOC_WRITER_OPTIONS)
  return html:sub(-1) == '\n' and html or html .. '\n'
end

for header in io.stdin:lines() do
  local length = tonumber(header)
  local succeeded, result = pcall(convert, length > 0 and io.stdin:read(length) or '')
  result = tostring(result)
  io.stdout:write(succeeded and 'ok ' or 'error ', #result, '\n', result)
  io.stdout:flush()
end
os.exit(0)
