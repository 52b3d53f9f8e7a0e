import { binding, tex } from "../reader/binding.js";

export const ltxcmds = binding(() => ({
  requires: ["iftex"],
  macros: tex`
    \ltx@empty=\@empty
    \ltx@space=\space
    \ltx@gobble=\@gobble
    \ltx@gobbletwo=\@gobbletwo
    \ltx@gobblethree=\@gobblethree
    \ltx@gobblefour=\@gobblefour
    \ltx@firstofone=\@firstofone
    \ltx@firstoftwo=\@firstoftwo
    \ltx@secondoftwo=\@secondoftwo
    \ltx@zero=\z@
    \ltx@one=\@ne
    \ltx@two=\tw@
    \ltx@minusone=\m@ne
    \ltx@active=\active
    \ltx@newif=\newif
    \ltx@ifundefined=\@ifundefined
    \ltx@IfUndefined=\@ifundefined
    \ltx@ifblank=\IfBlankTF
    \ltx@ifempty=\IfBlankTF
    \ltx@ifnextchar=\@ifnextchar
    \ltx@ifpackageloaded=\@ifpackageloaded
    \ltx@ifpackagelater=\@ifpackagelater
    \ltx@ifclassloaded=\@ifclassloaded
    \ltx@backslashchar=\@backslashchar
    \ltx@percentchar=\@percentchar
    \ltx@hashchar=\@hashchar
    \ltx@leftbracechar=\@charlb
    \ltx@rightbracechar=\@charrb
    \ltx@onelevel@sanitize=\@onelevel@sanitize
    \ltx@GlobalAppendToMacro=\g@addto@macro
    \ltx@LocalAppendToMacro#1#2{\edef#1{\unexpanded\expandafter{#1#2}}}
    \ltx@ReturnAfterFi#1\fi{\fi#1}
    \ltx@ReturnAfterElseFi#1\else#2\fi{\fi#1}
    \ltx@mbox=\mbox
    \@PackageInfo=\PackageInfo
    \@PackageInfoNoLine=\PackageInfo
    \@PackageWarning=\PackageWarning
    \@PackageWarningNoLine=\PackageWarning
    \@PackageError=\PackageError
    \etex@unexpanded=\unexpanded
    \EdefSanitize#1#2{\edef#1{#2}\@onelevel@sanitize#1}
    \pdf@strcmp#1#2{\pdfstrcmp{#1}{#2}}
    \pdf@shellescape=\pdfshellescape
  `,
}));
