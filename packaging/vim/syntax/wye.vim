if exists('b:current_syntax')
  finish
endif

syntax keyword wyeConditional if then else elseif match
syntax keyword wyeRepeat for in loop while yield
syntax keyword wyeKeyword as break const continue crate enum extern fn impl let mod mut pub ref return self static
syntax keyword wyeKeyword struct super type unsafe use where
syntax keyword wyeBoolean true false
syntax keyword wyeType bool char str i8 i16 i32 i64 isize u8 u16 u32 u64 usize f32 f64

syntax match wyeType "\<\u\w*"
syntax match wyeConstant "\<\u[A-Z0-9_]\+\>"
syntax match wyeMacro "\<\l\w*!\ze\s*[([{]"
syntax match wyeNumber "\<\d\w*\%(\.\d\w*\)\=\%([eE]\@1<=[+-]\d\w*\)\="
syntax match wyeQuestion "?"
syntax match wyeLabel "'\h\w*"
syntax match wyeCharacter /b\='\%([^'\\]\|\\\%(x\x\x\|u{[0-9A-Fa-f_]\+}\|.\)\)'/
syntax match wyeEscape contained "\\\%(x\x\x\|u{[0-9A-Fa-f_]\+}\|.\)"
syntax region wyeString start=/b\="/ skip=/\\./ end=/"/ contains=wyeEscape
syntax region wyeString start=/\<b\=r\z(#*\)"/ end=/"\z1/
syntax region wyeAttribute start="#!\=\[" end="\]" contains=wyeString
syntax region wyeComment start="//" end="$" contains=@Spell
syntax region wyeBlockComment start="/\*" end="\*/" contains=wyeBlockComment,@Spell
syntax sync minlines=200

highlight default link wyeAttribute PreProc
highlight default link wyeBlockComment Comment
highlight default link wyeBoolean Boolean
highlight default link wyeCharacter Character
highlight default link wyeComment Comment
highlight default link wyeConditional Conditional
highlight default link wyeConstant Constant
highlight default link wyeEscape SpecialChar
highlight default link wyeKeyword Keyword
highlight default link wyeLabel Label
highlight default link wyeMacro Macro
highlight default link wyeNumber Number
highlight default link wyeQuestion Special
highlight default link wyeRepeat Repeat
highlight default link wyeString String
highlight default link wyeType Type

let b:current_syntax = 'wye'
