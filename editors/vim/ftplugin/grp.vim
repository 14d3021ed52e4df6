setlocal lisp expandtab comments=:; commentstring=;\ %s
setlocal lispwords=begin,define,defmacro,for,lambda,let,let*,match,test,try,unless,when,while,with
let b:undo_ftplugin = 'setlocal lisp< expandtab< comments< commentstring< lispwords<'
