/** l3doc's environments for describing templates. */
import { binding, tex } from "../../reader/binding.js";

export const templateDescriptions = binding(() => ({
  macros: tex`
    \@template@keys#1{\begingroup\description\def\TemplateSemantics{\enddescription\endgroup\subsubsection*{#1}}}
    \TemplateInterfaceDescription#1{\subsection{The object type ‘#1’}\@template@keys{Semantics:}}
    \endTemplateInterfaceDescription{\par}
    \TemplateArgument#1#2{\item[Arg:~#1]#2\par}
    \TemplateDescription#1#2{\subsection{The template ‘#2’ (object type #1)}\subsubsection*{Attributes:}
      \@template@keys{Semantics \& Comments:}}
    \endTemplateDescription{\par}
    \TemplateKey#1#2#3#4{\item[#1 (#2)]#3\ifx\TemplateKey#4\TemplateKey\else\space\hfill Default:~#4\fi\par}
    \InstanceDescription(o m m m){\subsubsection{The instance ‘#3’ (template #2/#4)}\subsubsection*{Attribute values:}
      \begingroup\description}
    \endInstanceDescription{\par}
    \InstanceKey#1#2{\item[#1]#2}
    \InstanceSemantics{\enddescription\endgroup\subsubsection*{Layout description \& Comments:}}
  `,
}));
