-- Neovim's own client asks about main.grp, which would end the server if it were run.
local PATIENCE_MS = 20000

local function same(found, wanted)
  assert(vim.deep_equal(found, wanted), vim.inspect(found) .. ' is not ' .. vim.inspect(wanted))
end

local function main()
  local style = function(line, column) return vim.fn.synIDattr(vim.fn.synID(line, column, 1), 'name') end
  same({ style(1, 2), style(1, 10), style(1, 23), style(2, 7), style(3, 10) }, { 'grpForm', 'grpString', 'grpKeyword', 'grpNumber', '' })

  local id = vim.lsp.start_client({ cmd = { os.getenv('GRP'), '--lsp' } })
  vim.lsp.buf_attach_client(0, id)
  assert(vim.wait(PATIENCE_MS, function() return #vim.diagnostic.get(0) > 0 end), 'no diagnostic came')
  local slips = vim.diagnostic.get(0)
  same({ #slips, slips[1].lnum, slips[1].col }, { 1, 2, vim.fn.getline(3):find('centr') - 1 })
  assert(slips[1].message:find('did you mean center'), slips[1].message)

  local function ask(method, line, character)
    local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = line, character = character } }
    return vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, PATIENCE_MS)[id].result
  end
  assert(ask('hover', 3, 3).contents.value:find('A thing times itself'))
  same(ask('signatureHelp', 3, 10).signatures[1].label, '(s/square x)')
  same(ask('completion', 3, 5)[1].label, 's/square')
  local place = ask('definition', 3, 3)
  same({ vim.uri_to_fname(place.uri), place.range.start }, { vim.fn.fnamemodify('shapes.grp', ':p'), { line = 2, character = 9 } })
  same(ask('definition', 3, 10).range.start, { line = 2, character = 14 })

  vim.lsp.util.apply_text_edits(ask('formatting', 0, 0), vim.api.nvim_get_current_buf(), 'utf-16')
  same(vim.fn.getline(4), string.rep(' ', 23) .. '(s/square G)))')
  vim.fn.setline(3, '(define (size G) (list (center G)')
  assert(vim.wait(PATIENCE_MS, function() return #vim.diagnostic.get(0) == 0 end), 'the diagnostic stayed')
  vim.fn.append(4, '(define (f length-of) (size leng')
  same(vim.tbl_map(function(item) return item.label end, ask('completion', 4, 32)), { 'length', 'length-of' })
end

local has_passed, why = pcall(main)
io.stderr:write(has_passed and 'The language server passes.' or why, '\n')
vim.cmd(has_passed and 'qall!' or 'cquit')
