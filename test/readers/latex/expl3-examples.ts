const r = String.raw;

/** A rule, expl3 code that sets things up, an expression, and its expansion. The system suite checks these against pdfLaTeX. */
export const examples = [
  [
    "functions take their parameters from their signature",
    r`\cs_new:Nn \a:nN {[#2#1]}`,
    r`\a:nN {x} y \cs_meaning:N \a:nN`,
    r`[yx]\long macro:#1#2->[#2#1]`,
  ],
  [
    "protected functions stay",
    r`\cs_new_protected:Npx \a:w #1. {\c_space_tl #1}`,
    r`\a:w \cs_meaning:N \a:w`,
    r`\a:w \protected\long macro:#1.-> #1`,
  ],
  [
    "variants expand their arguments",
    r`\tl_set:Nn \l_tmpa_tl {\l_tmpb_tl} \tl_set:Nn \l_tmpb_tl {x} \cs_new:Npn \a:nn #1#2 {\exp_not:n {[#1|#2]}} \cs_generate_variant:Nn \a:nn {Ve, o, fv}`,
    r`\a:Ve \l_tmpa_tl \l_tmpa_tl \a:on \l_tmpa_tl \b \a:fv {\l_tmpa_tl \b} {l_tmpb_tl}`,
    r`[\l_tmpb_tl |x][\l_tmpb_tl |\b ][x\b |x]`,
  ],
  [
    "\\exp_args and \\exp_last_unbraced",
    r`\int_set:Nn \l_tmpa_int {42}`,
    r`\exp_args:NcV \use_ii_i:nn {c_space_tl} \l_tmpa_int \exp_last_unbraced:NV \use_ii_i:nn \l_tmpa_int`,
    "42 24",
  ],
  ["x halves hashes", r`\tl_set:Nx \l_tmpa_tl {## \exp_not:n {#}}`, r`\tl_count:N \l_tmpa_tl`, "2"],
  [
    "a test by name defines nothing",
    "",
    r`\cs_if_exist:cTF {q} TF \if_cs_exist:w q \cs_end: T \else: F \fi: \cs_if_exist_use:cF {c_colon_str} F`,
    "FF:",
  ],
  [
    "a built-in function can be undefined",
    r`\cs_undefine:N \tl_tail:n \group_begin: \cs_set:Npn \str_tail:n {} \group_end:`,
    r`\cs_if_exist:NTF \tl_tail:n TF \str_tail:n {abc}`,
    "Fbc",
  ],
  [
    "conditionals come in four forms",
    r`\prg_new_conditional:Npnn \a:n #1 {p, T, F, TF} {\if:w x#1 \prg_return_true: \else: \prg_return_false: \fi:} \prg_generate_conditional_variant:Nnn \a:n {e} {TF}`,
    r`\a:nT x1 \a:nF x2 \a:nF y3 \a:eTF {\use:n x} 45 \bool_if:nTF {\a_p:n y} 67`,
    "1347",
  ],
  [
    "boolean expressions",
    r`\bool_set:Nn \l_tmpa_bool {\c_true_bool || \c_true_bool && \c_false_bool}`,
    r`\bool_to_str:N \l_tmpa_bool \bool_to_str:n {!(\l_tmpa_bool && \int_compare_p:n {1<2})} \bool_lazy_any:nTF {{\c_false_bool} {!\c_false_bool}} TF`,
    "truefalseT",
  ],
  [
    "recursion ends at a quark",
    r`\cs_new:Npn \a:n #1 {\quark_if_recursion_tail_stop_do:nn {#1} {.} (#1) \a:n}`,
    r`\a:n a{bc} \q_recursion_tail \q_recursion_stop \prg_replicate:nn {1+2} {ab}`,
    "(a)(bc).ababab",
  ],
  [
    "a name splits at its colon",
    "",
    r`\cs_split_function:N \tl_set:Nn \cs_to_str:N \tl_set:Nn`,
    r`{tl_set}{Nn}\c_true_bool tl_set:Nn`,
  ],
  [
    "token lists have items",
    "",
    r`\tl_count:n {a~{bc}d} \tl_head:n {~{ab}c} | \tl_tail:n {a~{b}c} | \tl_item:nn {a{bc}d} {-2} | \tl_reverse:n {a~{bc}} | \tl_reverse_items:n {a~{bc}} | \tl_range:nnn {ab~{c}de} {2} {-2}`,
    "3ab| {b}c|bc|{bc} a|{bc}{a}|b {c}d",
  ],
  [
    "replacing looks at no group",
    r`\tl_set:Nn \l_tmpa_tl {aab{ab}ab} \tl_replace_all:Nnn \l_tmpa_tl {ab} {x} \tl_remove_once:Nn \l_tmpa_tl {x} \tl_put_left:Nn \l_tmpa_tl {<}`,
    r`\l_tmpa_tl`,
    "<a{ab}x",
  ],
  [
    "tests on token lists",
    "",
    r`\tl_if_blank:nTF {~} TF \tl_if_empty:nTF {~} TF \tl_if_single:nTF {{ab}} TF \tl_if_head_is_group:nTF {{a}} TF \tl_if_head_eq_charcode:nNTF {ab} a TF [\tl_trim_spaces:n {~a~b~}]`,
    "TFTTT[a b]",
  ],
  [
    "rescanning changes categories",
    r`\tl_set_rescan:Nnn \l_tmpa_tl {\char_set_catcode_escape:N \!} {~!b~c~}`,
    r`[\tl_to_str:N \l_tmpa_tl]`,
    r`[\b c]`,
  ],
  [
    "a mapping can break, from within another",
    r`\tl_map_inline:nn {abc} {\clist_map_inline:nn {1,2} {\str_if_eq:nnT {#1##1} {b2} {\tl_map_break:n {\tl_put_right:Nn \l_tmpa_tl .}} \tl_put_right:Nn \l_tmpa_tl {#1##1}}}`,
    r`\l_tmpa_tl`,
    "a1a2b1.",
  ],
  [
    "strings",
    r`\str_set:Nn \l_tmpa_str {a~\b c}`,
    r`\str_count:N \l_tmpa_str \str_range:Nnn \l_tmpa_str 3 {-1} \str_uppercase:f {\l_tmpa_str} \str_case:nnTF {b} {{a}{1} {b}{2}} TF \str_case_e:nnF {\c_colon_str} {{;}{1}} F`,
    r`6\b cA \B C2TF`,
  ],
  [
    "sequences split and join",
    r`\seq_set_split:Nnn \l_tmpa_seq {;} {a;~{b}~;;c;a} \seq_remove_duplicates:N \l_tmpa_seq \seq_put_left:Nn \l_tmpa_seq {z}`,
    r`\seq_count:N \l_tmpa_seq \seq_use:Nnnn \l_tmpa_seq {+} {,} {~and~} \seq_item:Nn \l_tmpa_seq {-1}`,
    "5z,a,b, and cc",
  ],
  [
    "sequences are stacks",
    r`\seq_gpush:Nn \g_tmpa_seq {a} {\seq_gpush:Nn \g_tmpa_seq {b}} \seq_gpop:NN \g_tmpa_seq \l_tmpa_tl \seq_pop_right:NN \l_tmpa_seq \l_tmpb_tl`,
    r`\l_tmpa_tl \seq_use:Nn \g_tmpa_seq , \quark_if_no_value:NTF \l_tmpb_tl TF`,
    "baT",
  ],
  [
    "sequences sort and filter",
    r`\seq_set_from_clist:Nn \l_tmpa_seq {3,10,1,8,5} \seq_sort:Nn \l_tmpa_seq {\int_compare:nNnTF {#1} > {#2} \sort_return_swapped: \sort_return_same:} \seq_set_filter:NNn \l_tmpb_seq \l_tmpa_seq {\int_if_odd_p:n {#1}}`,
    r`\seq_use:Nn \l_tmpa_seq , | \seq_map_indexed_function:NN \l_tmpb_seq \use:nn`,
    "1,3,5,8,10|112335",
  ],
  [
    "comma lists drop spaces and empty items",
    r`\clist_set:Nn \l_tmpa_clist {~a~,,{b,c},{d},{}} \clist_put_right:Nn \l_tmpa_clist {e,~f}`,
    r`\l_tmpa_clist | \clist_count:N \l_tmpa_clist \clist_item:nn {x,{y}} 2 \clist_use:Nn \l_tmpa_clist -`,
    "a,{b,c},d,{},e,f|6ya-b,c-d--e-f",
  ],
  [
    "property lists keep their order",
    r`\prop_set_from_keyval:Nn \l_tmpa_prop {a=1, b={2,3}, c=4} \prop_put:Nnn \l_tmpa_prop {a} {5} \prop_pop:NnN \l_tmpa_prop {c} \l_tmpa_tl \prop_get:NnNF \l_tmpa_prop {c} \l_tmpb_tl {\tl_set:Nn \l_tmpb_tl {no}}`,
    r`\prop_map_function:NN \l_tmpa_prop \use:nn \l_tmpa_tl \l_tmpb_tl \prop_item:Nn \l_tmpa_prop {b}`,
    "a5b2,34no2,3",
  ],
  [
    "integers",
    r`\int_new:N \l_a_int \int_set:Nn \l_a_int {2*3} \int_incr:N \l_a_int \int_gsub:Nn \l_a_int {1-2}`,
    r`\int_use:N \l_a_int , \int_mod:nn {-7} 2 , \int_div_truncate:nn {-7} 2 , \int_div_round:nn 7 2 , \int_compare:nTF {1 <= \l_a_int != 9 > 3} TF \int_case:nnF {\l_a_int} {{4+4}{x}} y`,
    "8,-1,-3,4,Tx",
  ],
  [
    "integers in other forms",
    "",
    r`\int_to_alph:n {28} \int_to_Roman:n {14} \int_to_Hex:n {255} \int_to_bin:n 5 , \int_from_roman:n {xiv} \int_from_alph:n {ab} \int_from_hex:n {ff}`,
    "abXIVFF101,1428255",
  ],
  [
    "loops",
    r`\int_step_inline:nnnn 5 {-2} 1 {\tl_put_right:Nn \l_tmpa_tl {#1}} \int_zero:N \l_tmpa_int \int_do_while:nn {\l_tmpa_int < 3} {\int_incr:N \l_tmpa_int}`,
    r`\l_tmpa_tl \int_use:N \l_tmpa_int \int_step_function:nN 3 \use:n`,
    "5313123",
  ],
  [
    "lengths",
    r`\dim_set:Nn \l_tmpa_dim {1in/2} \skip_set:Nn \l_tmpa_skip {1pt plus 1fil + 2pt}`,
    r`\dim_use:N \l_tmpa_dim \dim_to_decimal:n {2pt} \dim_max:nn {1pt} {1mm} \skip_use:N \l_tmpa_skip \dim_compare:nTF {1cm > 1pt} TF \dim_eval:n {10pt * \dim_ratio:nn {1pt} {4pt}}`,
    "36.135pt22.84526pt3.0pt plus 1.0filT2.5pt",
  ],
  [
    "floating point is decimal",
    "",
    r`\fp_eval:n {0.1+0.2}, \fp_eval:n {2/3}, \fp_eval:n {sqrt 2}, \fp_eval:n {-2^2 + 2^-1}, \fp_eval:n {1/2pi}, \fp_eval:n {1e20*3}, \fp_eval:n {1in}`,
    "0.3,0.6666666666666667,1.414213562373095,-3.5,0.1591549430918953,300000000000000000000,72.27",
  ],
  [
    "floating point rounds to even",
    r`\fp_set:Nn \l_tmpa_fp {-2.345} \dim_set:Nn \l_tmpa_dim {1.5pt}`,
    r`\fp_eval:n {round(\l_tmpa_fp, 2)}, \fp_to_int:n {2.5}, \fp_eval:n {floor(\l_tmpa_fp) ceil(0.1)}, \fp_to_dim:n {2\l_tmpa_dim}, \fp_to_tl:n {1e-5}, \fp_to_scientific:n {120}`,
    "-2.34,2,-3,3pt,1e-5,1.200000000000000e2",
  ],
  [
    "floating point compares and chooses",
    "",
    r`\fp_eval:n {1 < 2 <= 2 ? max(1,5,3) : 0}, \fp_eval:n {sind 30 + fact(5)}, \fp_eval:n {round(exp(1) + ln(2), 10)} \fp_compare:nNnTF {1/3} > {0.33} TF \fpeval {!1 || 7}`,
    "5,120.5,3.411429009T7",
  ],
  [
    "keys store values",
    r`\keys_define:nn {m} {a .tl_set:N = \a, a .default:n = d, b .bool_set:N = \b, c .int_set:N = \l_c_int, c .initial:n = 2+3, m .meta:n = {b, a = {<#1>}}} \keys_set:nn {m} {a} \tl_set_eq:NN \l_tmpa_tl \a \keys_set:nn {m} {m = {x,y}}`,
    r`\l_tmpa_tl \a \bool_to_str:N \b \int_use:N \l_c_int`,
    "d<x,y>true5",
  ],
  [
    "keys have choices",
    r`\keys_define:nn {m} {a .choices:nn = {x, y} {\tl_put_right:Nx \l_tmpa_tl {\l_keys_choice_tl \int_use:N \l_keys_choice_int}}, b .multichoice:, b / p .code:n = \tl_put_right:Nn \l_tmpa_tl P, b / unknown .code:n = \tl_put_right:Nn \l_tmpa_tl {?#1}} \keys_set:nn {m} {a = y, b = {p, q}}`,
    r`\l_tmpa_tl`,
    "y2P?q",
  ],
  [
    "unknown keys are kept or handled",
    r`\keys_define:nn {m} {a .code:n = {}} \keys_define:nn {} {n .inherit:n = m} \keys_set_known:nnN {n} {a, b = c, d} \l_tmpa_tl \keys_define:nn {m} {unknown .code:n = \tl_set:Nx \l_tmpb_tl {\l_keys_path_str #1}} \keys_set:nn {m} {z = 1}`,
    r`\l_tmpa_tl | \l_tmpb_tl \keyval_parse:NNn \use:n \use:nn {a, b = {c}}`,
    r`b={c},d|m/z1\use:n {a}\use:nn {b}{c}`,
  ],
  [
    "the kernel declares keys",
    r`\DeclareKeys [f] {a .store = \a, b .if = @tempswa} \DeclareUnknownKeyHandler [f] {\tl_set:Nn \l_tmpa_tl {#1:#2}} \SetKeys [f] {a = 1, b, c = 2}`,
    r`\a \legacy_if:nTF {@tempswa} TF \l_tmpa_tl`,
    "1Tc:2",
  ],
  [
    "tokens have categories",
    "",
    r`\token_if_letter:NTF a TF \token_if_cs:NTF \a TF \token_if_macro:NTF \use:n TF \token_if_eq_catcode:NNTF 1 2 TF \char_generate:nn {65} {12} \char_value_catcode:n {95} \token_case_charcode:Nn b {a 1 b 2}`,
    "TTTTA112",
  ],
  [
    "peeking",
    r`\cs_new_protected:Npn \a:w {\peek_remove_spaces:n {\peek_charcode_remove:NTF * {\tl_put_right:Nn \l_tmpa_tl} {\tl_put_left:Nn \l_tmpa_tl}}} \use:nn \a:w {~*} x \a:w y`,
    r`\l_tmpa_tl`,
    "yx",
  ],
  [
    "text changes case, but not in formulas",
    r`\tl_set:Nn \l_tmpa_tl {ab}`,
    r`\text_uppercase:n {\l_tmpa_tl {c} $x$} \text_titlecase_first:n {hello~wORLD} \text_purify:n {\textbf{a}b}`,
    "AB{C}$x$Hello wORLDab",
  ],
  [
    "patterns extract groups",
    r`\regex_extract_all:nnN {(\d+) (?: - ([a-z]{2,}?) )?} {12-abc~3} \l_tmpa_seq \regex_count:nnN {(?i) a|\bB} {aA~b~cb} \l_tmpa_int`,
    r`\seq_use:Nn \l_tmpa_seq | \int_use:N \l_tmpa_int`,
    "12-ab|12|ab|3|3|3",
  ],
  [
    "patterns see categories",
    r`\tl_set:Nn \l_tmpa_tl {\foo a1{b}\bar} \regex_replace_all:nnN {\c{f.*} | \cL. \K \d} {\c{x}\0} \l_tmpa_tl \regex_replace_once:nnN {\cB. (.*) \cE.} {[\1\ \u{c_colon_str}]} \l_tmpa_tl`,
    r`\tl_to_str:N \l_tmpa_tl`,
    r`\x \foo a\x 1[b :]\bar `,
  ],
  [
    "patterns may match nothing",
    r`\tl_set:Nn \l_tmpa_tl {abc} \regex_replace_all:nnN {b*} {-} \l_tmpa_tl \regex_split:nnN {/|(;)} {a/b;c/} \l_tmpa_seq \regex_split:nnN {} {ab} \l_tmpb_seq`,
    r`\l_tmpa_tl \seq_use:Nn \l_tmpa_seq | \seq_use:Nn \l_tmpb_seq +`,
    "-a--c-a||b|;|c||a+b",
  ],
  [
    "files are written and read back",
    r`\iow_open:Nn \g_tmpa_iow {lines.tmp} \iow_now:Nn \g_tmpa_iow {a~\b} \iow_now:Nx \g_tmpa_iow {\c_percent_str c} \iow_close:N \g_tmpa_iow \ior_open:Nn \g_tmpa_ior {lines.tmp} \ior_str_map_inline:Nn \g_tmpa_ior {\tl_put_right:Nn \l_tmpa_tl {[#1]}}`,
    r`\l_tmpa_tl \sys_if_engine_pdftex:TF TF`,
    r`[a \b][%c]T`,
  ],
  [
    "boxes can be empty",
    r`\box_new:N \l_a_box \hbox_set:Nn \l_a_box {x} \box_set_eq_drop:NN \l_tmpa_box \l_a_box`,
    r`\box_if_empty:NTF \l_a_box TF \box_if_horizontal:NTF \l_tmpa_box TF`,
    "TT",
  ],
  [
    "groups restore flags, but not arrays",
    r`\flag_new:n {f} \intarray_new:Nn \g_a_intarray {3} {\flag_raise:n {f} \intarray_gset:Nnn \g_a_intarray 2 {7}}`,
    r`\flag_height:n {f} \intarray_item:Nn \g_a_intarray 2`,
    "07",
  ],
  [
    "the first pattern that matches chooses the replacement",
    r`\regex_const:Nn \c_digit_regex {(\d)} \tl_set:Nn \l_tmpa_tl {ab1a} \regex_replace_case_all:nN {{ab} {X} {(a)} {<\1>} \c_digit_regex {\1\1}} \l_tmpa_tl`,
    r`\l_tmpa_tl`,
    "X11<a>",
  ],
  [
    "tokens are analysed one by one",
    r`\peek_analysis_map_inline:n {\int_compare:nNnT {#2} = {46} \peek_analysis_map_break: \tl_put_right:Nn \l_tmpa_tl {#2/#3,}} a{\b}.`,
    r`\l_tmpa_tl \int_to_symbols:nnn {5} {2} {{1}{x} {2}{y}}`,
    "97/B,123/1,-1/0,125/2,yx",
  ],
  [
    "copying a variable copies its meaning, also if that is \\relax",
    r`\tl_set:Nn \l_tmpa_tl {x} \tl_set_eq:NN \l_tmpb_tl \l_tmpa_tl \group_begin: \tl_gset_eq:NN \g_tmpa_tl \relax \group_end:`,
    r`\l_tmpb_tl \cs_meaning:N \g_tmpa_tl`,
    r`x\relax`,
  ],
  [
    "a definition by name may expand its body",
    r`\cs_set:cpx {a} #1 {#1 \c_colon_str} \cs_set_eq:cc {b} {a}`,
    r`\cs_meaning:N \b`,
    r`\long macro:#1->#1:`,
  ],
  [
    "an instance sets the keys of its template",
    r`\DeclareObjectType {t} {1} \DeclareTemplateInterface {t} {p} {1} {a : tokenlist = x, b : integer = 1, c : choice {u, v} = u, d : function 1 = <#1>, e : tokenlist = \KeyValue {a}} \DeclareTemplateCode {t} {p} {1} {a = \l_a_tl, b = \l_b_int, c = {u = \tl_set:Nn \l_tmpb_tl U, v = \tl_set:Nn \l_tmpb_tl V}, d = \a, e = \l_e_tl} {\AssignTemplateKeys \tl_set:Nx \l_tmpa_tl {\l_a_tl \int_use:N \l_b_int \l_tmpb_tl \a {#1} \l_e_tl}} \DeclareInstance {t} {i} {p} {b = 2+3, c = v} \UseInstance {t} {i} {y}`,
    r`\l_tmpa_tl`,
    "x5V<y>x",
  ],
];

/** A document that writes the expansion of `expression` to result.txt. */
export function exampleDocument(setup, expression) {
  return r`\documentclass{article}\usepackage{xtemplate}
    \ExplSyntaxOn \iow_new:N \g_result_iow \iow_open:Nn \g_result_iow {result.txt}
    \tl_clear:N \l_tmpa_tl ${setup} \scan_stop: \iow_now:Nx \g_result_iow {${expression}} \iow_close:N \g_result_iow \stop`;
}
