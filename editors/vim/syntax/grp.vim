if exists('b:current_syntax')
  finish
endif

syntax iskeyword 33,35-38,42,43,45-58,60-95,97-123,125,126,128-255
syntax case ignore
syntax keyword grpForm and begin breakpoint cond define defmacro else explain export for function if import lambda let let* match or quote set! test time try unless when while with
syntax case match
syntax keyword grpConstant true false nil #t #f T
syntax match grpKeyword /\<:\k\+/
syntax match grpNumber /\<[-+]\=\d\+\([./]\d\+\)\=\([eE][-+]\=\d\+\)\=\>/
syntax match grpCycle /(\s*\d\+\(\s*,\s*\d\+\)\+\s*)/
syntax match grpQuote /\k\@<!'\|`\ze(\|,@\=\ze[^ )]/
syntax region grpString start=/"/ skip=/\\./ end=/"/
syntax region grpBarred start=/|/ skip=/\\./ end=/|/
syntax match grpComment /;.*\|\%^#!.*/ contains=@Spell
syntax region grpBlock start=/#|/ end=/|#/ contains=grpBlock,@Spell
syntax sync fromstart

highlight default link grpForm Statement
highlight default link grpConstant Constant
highlight default link grpKeyword Type
highlight default link grpNumber Number
highlight default link grpCycle Number
highlight default link grpQuote Special
highlight default link grpString String
highlight default link grpBarred Identifier
highlight default link grpComment Comment
highlight default link grpBlock Comment

let b:current_syntax = 'grp'
