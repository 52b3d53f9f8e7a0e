import { binding, tex } from "../reader/binding.js";
import { algorithm, steps } from "./algorithm.js";

export const algorithm2e = binding(() => ({
  approximate: "algorithm",
  parts: [algorithm, steps],
  ignored: {
    "": "SetAlgoLined SetAlgoNoLine SetAlgoVlined SetAlgoNoEnd LinesNumbered LinesNotNumbered BlankLine Indp Indm",
    m: "RestyleAlgo SetAlgoCaptionSeparator IncMargin DecMargin SetKwSty SetFuncSty SetArgSty SetCommentSty SetDataSty",
  },
  macros: tex`
    \@step@commands{\let\@step@space\;\def\;{\ifmmode\@step@space\else\@step@ending\par\fi}}
    \@step@ending{;}
    \DontPrintSemicolon{\let\@step@ending\@empty}
    \PrintSemicolon{\def\@step@ending{;}}
    \KwSty=\textbf
    \ArgSty=\textit
    \FuncSty=\texttt
    \DataSty=\textsf
    \CommentSty=\texttt
    \SetKw#1#2{\@namedef{#1}{\@ifnextchar\bgroup{\@step@keyword{#2}}{\KwSty{#2}\space}}}
    \@step@keyword#1#2{\KwSty{#1} \ArgSty{#2}}
    \SetKwData#1#2{\@namedef{#1}{\DataSty{#2}}}
    \SetKwFunction#1#2{\@namedef{#1}{\FuncSty{#2}\@ifnextchar\bgroup\@step@arguments{}}}
    \@step@arguments#1{\FuncSty{(}\ArgSty{#1}\FuncSty{)}}
    \SetKwInput#1#2{\long\@namedef{#1}##1{\par\KwSty{#2:} ##1\par}}
    \SetKwInOut=\SetKwInput
    \SetKwProg#1#2#3#4{\@namedef{#1}{\@step@block{#2}{#3}{#4}}}
    \SetKwFor#1#2#3#4{\@namedef{#1}{\@step@block{#2}{#3}{#4}}\@namedef{l#1}{\@step@line{#2}{#3}}}
    \SetKwBlock#1#2#3{\@namedef{#1}{\@step@block{#2}{}{#3}{}}}
    \@step@block(m m m d() m m){\par\KwSty{#1} \ArgSty{#5} \KwSty{#2}\IfValueT{#4}{ #4}
      \@steps@begin#6\@steps@end\KwSty{#3}\par}
    \@step@line(m m s m m){\par\KwSty{#1} \ArgSty{#4} \KwSty{#2} #5\;}
    \uIf{\@step@block{if}{then}{}}
    \eIf(m m){\uIf{#1}{#2}\Else}
    \uElseIf{\@step@block{else if}{then}{}}
    \Else{\@step@block{else}{}{end}{}}
    \uElse{\@step@block{else}{}{}{}}
    \lElse{\@step@line{else}{}{}}
    \uCase{\@step@block{case}{do}{}}
    \Other{\@step@block{otherwise}{do}{end}{}}
    \lOther{\@step@line{otherwise}{do}{}}
    \Repeat(m m){\par\KwSty{repeat}\@steps@begin#2\@steps@end\KwSty{until} \ArgSty{#1}\;}
    \tcp(s o m){\CommentSty{// #3}\par}
    \tcc(s o m){\CommentSty{/* #3 */}\par}
  `,
  setup(reader) {
    reader.runTex(tex`\SetKwInput{KwIn}{Input}\SetKwInput{KwOut}{Output}\SetKwInput{KwData}{Data}
      \SetKwInput{KwResult}{Result}\SetKw{KwTo}{to}\SetKw{KwRet}{return}\SetKw{Return}{return}
      \SetKwBlock{Begin}{begin}{end}\SetKwFor{If}{if}{then}{end}\SetKwFor{ElseIf}{else if}{then}{end}
      \SetKwFor{For}{for}{do}{end}\SetKwFor{ForEach}{foreach}{do}{end}\SetKwFor{ForAll}{forall}{do}{end}
      \SetKwFor{While}{while}{do}{end}\SetKwFor{Switch}{switch}{do}{end}\SetKwFor{Case}{case}{do}{end}`);
  },
}));
