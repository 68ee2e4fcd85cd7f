" First colours. The server's semantic tokens then show how each line was really read.
if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8

syntax match normalformName /<[^<> ][^<>]*>\|\u[A-Z0-9_]*'*/
syntax match normalformName /^\s*\zs\h[[:alnum:]_']*\ze\s*\%(--\?>\|→\|=>\|⟶\|−>\|::=\|[:=]\)/
syntax match normalformOperator /--\?>\|→\|=>\|⟶\|−>\|::=\||/
syntax match normalformEpsilon /[εϵλ]\|\c\<\%(eps\|epsilon\|lambda\)\>/
syntax match normalformString /"[^"]*"\|[[:alnum:]_']\@1<!'[^']*'/
syntax match normalformComment /^\s*\%(#\|\/\/\|%\l\@!\).*/ contains=normalformDirective,@Spell
syntax match normalformComment /[^[:space:]|>→=]\@3<=\s\+\%(#\|\/\/\)\s.*/ contains=normalformDirective,@Spell
syntax region normalformComment start=/^\s*\/\*/ end=/\*\// contains=normalformDirective,@Spell
syntax region normalformComment start=/^\s*(\*/ end=/\*)/ contains=normalformDirective,@Spell
syntax match normalformDirective /\<\%(normalform\|accept\|reject\|equivalent\):/ contained

highlight default link normalformName Type
highlight default link normalformOperator Operator
highlight default link normalformEpsilon Keyword
highlight default link normalformString String
highlight default link normalformComment Comment
highlight default link normalformDirective SpecialComment

let b:current_syntax = 'normalform'
