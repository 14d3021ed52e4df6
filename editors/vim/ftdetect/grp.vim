autocmd BufRead,BufNewFile *.grp set filetype=grp
