if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

setlocal commentstring=//\ %s comments=:///,://!,:// suffixesadd=.wye
setlocal makeprg=wye\ check\ --message-format=short\ %:S errorformat=%f:%l:%c:\ %m
let b:undo_ftplugin = 'setlocal commentstring< comments< suffixesadd< makeprg< errorformat<'
