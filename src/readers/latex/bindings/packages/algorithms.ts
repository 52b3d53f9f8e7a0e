/** Pseudocode: algorithm2e, and algorithmicx with algpseudocode. Lines are indented, and have no numbers. */
import { binding, tex } from "../../binding.js";
import { framedBlock } from "./decoration.js";

export const algorithmFloat = binding(() => ({
  yields: true,
  counters: "algorithm",
  ignored: { "": "listofalgorithms" },
  environments: { "@algorithm": framedBlock },
  macros: tex`
    \algorithm(o){\@algorithm\def\@captype{algorithm}\@step@commands}
    \endalgorithm{\end@algorithm}
    \@step@commands{}
    \algorithmname{Algorithm}
  `,
}));

const steps = binding(() => ({
  macros: tex`
    \@steps@begin{\par\list{}{}\item\relax}
    \@steps@end{\endlist\par}
  `,
}));

export const algorithm2e = binding(() => ({
  yields: true,
  parts: [algorithmFloat, steps],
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

export const algpseudocode = binding(() => ({
  yields: true,
  parts: [steps],
  macros: tex`
    \algorithmic(o){\par}
    \endalgorithmic{\par}
    \State{\par}
    \Statex{\par}
    \@steps@open#1#2#3{\par\textbf{#1} #2 \textbf{#3}\@steps@begin}
    \@steps@close#1{\@steps@end\textbf{#1}\par}
    \If#1{\@steps@open{if}{#1}{then}}
    \ElsIf#1{\@steps@end\@steps@open{else if}{#1}{then}}
    \Else{\@steps@end\@steps@open{else}{}{}}
    \EndIf{\@steps@close{end if}}
    \For#1{\@steps@open{for}{#1}{do}}
    \ForAll#1{\@steps@open{for all}{#1}{do}}
    \EndFor{\@steps@close{end for}}
    \While#1{\@steps@open{while}{#1}{do}}
    \EndWhile{\@steps@close{end while}}
    \Loop{\@steps@open{loop}{}{}}
    \EndLoop{\@steps@close{end loop}}
    \Repeat{\@steps@open{repeat}{}{}}
    \Until#1{\@steps@end\textbf{until} #1\par}
    \Procedure#1#2{\@steps@open{procedure}{\Call{#1}{#2}}{}}
    \EndProcedure{\@steps@close{end procedure}}
    \Function#1#2{\@steps@open{function}{\Call{#1}{#2}}{}}
    \EndFunction{\@steps@close{end function}}
    \Call#1#2{\textsc{#1}\if\relax\detokenize{#2}\relax\else(#2)\fi}
    \Require{\par\textbf{Require:}\space}
    \Ensure{\par\textbf{Ensure:}\space}
    \Return{\textbf{return}\space}
    \Comment#1{\hfill$\triangleright$ #1}
  `,
}));
