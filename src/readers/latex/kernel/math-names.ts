/** The commands of mathematics that pass into a formula's source under their own name. */

export const MATH_SYMBOLS = `alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi varpi
  rho varrho sigma varsigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega
  aleph hbar imath jmath ell wp Re Im partial infty prime emptyset nabla surd top bot angle triangle forall exists neg lnot flat
  natural sharp clubsuit diamondsuit heartsuit spadesuit coprod bigvee bigwedge biguplus bigcap bigcup int prod sum bigotimes
  bigoplus bigodot oint bigsqcup smallint triangleleft triangleright bigtriangleup bigtriangledown wedge land vee lor cap cup
  ddagger dagger sqcap sqcup uplus amalg diamond bullet wr div odot oslash otimes ominus oplus mp pm circ bigcirc setminus cdot
  ast times star propto sqsubseteq sqsupseteq parallel mid dashv vdash nearrow searrow nwarrow swarrow Leftrightarrow Leftarrow
  Rightarrow neq ne leq le geq ge succ prec approx succeq preceq supset subset supseteq subseteq in ni owns gg ll not
  leftrightarrow leftarrow gets rightarrow to mapsto sim simeq perp equiv asymp smile frown leftharpoonup leftharpoondown
  rightharpoonup rightharpoondown cong notin rightleftharpoons doteq hookrightarrow hookleftarrow bowtie models Longrightarrow
  longrightarrow longleftarrow Longleftarrow longmapsto longleftrightarrow Longleftrightarrow iff ldotp cdotp colon cdots vdots
  ddots lmoustache rmoustache lgroup rgroup Vert vert | uparrow downarrow updownarrow Uparrow Downarrow Updownarrow backslash
  rangle langle rbrace lbrace rceil lceil rfloor lfloor log lg ln lim limsup liminf sin arcsin sinh cos arccos cosh tan arctan
  tanh cot coth sec csc max min sup inf arg ker dim hom det exp Pr gcd deg bmod
  Box Diamond lhd rhd unlhd unrhd leadsto mho Join sqsubset sqsupset`;

export const MATH_WITH_ONE_ARGUMENT = `hat check breve acute grave tilde bar vec dot ddot mathring widehat widetilde
  overbrace underbrace overrightarrow overleftarrow mathrm mathbf mathit mathsf mathtt mathcal mathnormal pmod`;

export const AMS_SYMBOLS = `iint iiint iiiint idotsint dotsb dotsc dotsi dotsm dotso lvert rvert lVert rVert implies impliedby
  varGamma varDelta varTheta varLambda varXi varPi varSigma varUpsilon varPhi varPsi varOmega injlim projlim varinjlim varprojlim
  varliminf varlimsup And square blacksquare boxdot boxplus boxtimes boxminus centerdot lozenge blacklozenge circlearrowright
  circlearrowleft leftrightharpoons Vdash Vvdash vDash twoheadrightarrow twoheadleftarrow leftleftarrows rightrightarrows upuparrows
  downdownarrows upharpoonright restriction downharpoonright upharpoonleft downharpoonleft rightarrowtail leftarrowtail
  leftrightarrows rightleftarrows Lsh Rsh rightsquigarrow leftrightsquigarrow looparrowleft looparrowright circeq succsim gtrsim
  gtrapprox multimap therefore because doteqdot triangleq precsim lesssim lessapprox eqslantless eqslantgtr preccurlyeq leqq
  leqslant lessgtr backprime risingdotseq fallingdotseq succcurlyeq geqq geqslant gtrless vartriangleright vartriangleleft
  trianglerighteq trianglelefteq bigstar between blacktriangledown blacktriangleright blacktriangleleft vartriangle blacktriangle
  triangledown eqcirc Rrightarrow Lleftarrow veebar barwedge measuredangle sphericalangle varpropto Subset Supset Cup Cap
  curlywedge curlyvee subseteqq supseteqq bumpeq Bumpeq lll ggg circledS pitchfork dotplus backsim backsimeq complement intercal
  circledcirc circledast circleddash nleq ngeq nless ngtr nprec nsucc lneq gneq nleqslant ngeqslant nsim ncong nsubseteq nsupseteq
  subsetneq supsetneq nparallel nmid nvdash nvDash nleftarrow nrightarrow nLeftarrow nRightarrow nLeftrightarrow nleftrightarrow
  divideontimes varnothing nexists Finv Game eth eqsim beth gimel daleth lessdot gtrdot ltimes rtimes shortmid shortparallel
  smallsetminus thicksim thickapprox approxeq curvearrowleft curvearrowright digamma varkappa Bbbk hslash backepsilon checkmark
  maltese circledR yen ulcorner urcorner llcorner lrcorner dashrightarrow dashleftarrow`;
