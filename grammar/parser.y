// The grammar of Wye, and of Rust in each edition: LALR(1), with no conflicts. The actions only call the builder,
// which refuses the few forms that a rule takes too freely.
%require "3.8"
%expect 0

// The C skeleton, compiled as C++: it moves plain values where the C++ one constructs and destroys symbols.
%define api.pure full
%define api.prefix {wye_}
%define api.token.raw
%define api.token.prefix {TOKEN_}
%define api.value.type {wye::SemanticValue}
%define api.location.type {wye::Span}
%define parse.error custom
%locations
%param {wye::Builder& b}

%code requires {
#include "grammar/build/builder.h"
}

%code {
using namespace wye;
using namespace wye::ast;

#define yyoverflow(message, states, state_bytes, values, value_bytes, spans, span_bytes, capacity) \
    (b.stacks.grow(states, values, spans, capacity) ? void() : yyerror(yylsp, b, message))
#define YYLLOC_DEFAULT(whole, parts, count) \
    ((whole) = Span{(count) ? (parts)[1].begin : (parts)[0].end, (parts)[count].end})

// Makes `token` the next one. Only for a rule that Bison reduces without looking ahead.
#define INSERT(token) (assert(yychar == TOKEN_WYE_EMPTY), yychar = TOKEN_##token)
// Takes only the first character of the token at `span`, and leaves the second as `token`.
#define SPLIT(span, token) (INSERT(token), yylloc.begin = (span).end = (span).begin + 1)

static int yylex(SemanticValue* value, Span* span, Builder& b) { return int(b.cursor().next(*value, *span)); }
static void yyerror(const Span* span, Builder& b, const char*) { b.overflow(*span); }
}

%initial-action { @$ = Span{}; }

// In the order of lexer/tokens.def.
%token End 0
%token <name> Name PathKeyword SelfValue "self" Lifetime
%token Integer Float Char String
%token <token> Attribute InnerAttribute
%token MacroRules FailedMacro Unnamed WeakDyn PubIn Underscore "_"
%token As "as" Async "async" Auto "auto" Await "await" Box "box" Break "break" Const "const" Continue "continue"
%token Default "default" Dyn "dyn" Else "else" Enum "enum" Extern "extern" False "false" Fn "fn" For "for" If "if"
%token Impl "impl" In "in" Let "let" Loop "loop" Macro "macro" Match "match" Mod "mod" Move "move" Mut "mut"
%token <visibility> Pub "pub"
%token Raw "raw" Ref "ref" Reserved Return "return" Safe "safe" Static "static" Struct "struct" Then "then"
%token Trait "trait" True "true" Try "try" Type "type" Union "union" Unsafe "unsafe" Use "use" Where "where"
%token While "while" Yield "yield"
%token OpenHidden OpenExpr OpenBlockLike OpenType OpenPattern OpenPathFragment OpenParen "(" OpenBracket "["
%token OpenBrace "{" FieldBrace CloseParen ")" CloseBracket "]" CloseBrace "}" CloseFragment CloseHidden
%token Comma "," Semicolon ";" Colon ":"
%token PathSeparator "::" Dot "." VariantDot DotDot ".." DotDotEqual "..=" Ellipsis "..." Arrow "->" FatArrow "=>"
%token Hash "#" At "@" Question "?" Bang "!" MacroBang CheckerBang MatchesBang
%token Equal "=" CompoundAssign Walrus ":=" Tilde "~" Dollar "$" Plus "+" Minus "-"
%token Star "*" Slash "/" Percent "%" Caret "^" Ampersand "&" Pipe "|" AndAnd "&&" OrOr "||" ShiftLeft "<<"
%token ShiftOnly EqualEqual "==" NotEqual "!=" Less "<" LessEqual "<=" Greater ">" GreaterBeforeEqual
%token GreaterBeforeGreater GreaterBeforeGreaterEqual
%token StartStatements StartExpr StartType StartPattern StartSinglePattern StartPath StartItem StartStatement

%type <expr> expr head statement_expr atom literal block block_like block_if labelled suffix member condition guard
%type <expr> arm_value arm_block struct_literal struct_base function_body initializer pattern_literal range_bound
%type <pattern> pattern single_pattern tight_pattern immutable_pattern mutable_pattern binding mutable_binding
%type <pattern> failure receiver old_range
%type <type> type plain_type prefixed_type simple_type fn_type annotation result fn_result qualifier subject negated_trait
%type <item> item declaration impl trait
%type <list> exprs elements arguments field_inits field_init bare_field_init closure_bars closure_params closure_param
%type <list> arms alternatives patterns subpatterns slice_patterns field_patterns field_pattern bare_field_pattern
%type <list> types inputs fn_type_params fn_type_param_list fn_type_param generic_arg generic_arg_list term
%type <list> generic_param_list generic_param bare_generic_param lifetime_param binder_params binder_param
%type <list> bound_list bound more_bounds predicate_list predicate
%type <list> attribute attribute_list inner_attribute_list param_list param named_fields named_field
%type <list> let tuple_fields tuple_field variants variant use_tree relative_tree use_trees use_path
%type <path> path type_path bare_type_path applied_type_path call braced_call macro_path
%type <body> statements items
%type <attributes> attributes any_attributes inner_attributes
%type <args> generic_args
%type <bounds> bounds closed_bounds any_bounds
%type <generics> generics binder
%type <closure> closure_head
%type <predicates> where
%type <op> multiply add shift bit_and bit_xor bit_or compare
%type <flag> mut pointer_mut range if_keyword
%type <ident> crate_name name name_or_underscore segment field label
%type <name> lifetime abi variable
%type <visibility> visibility pub
%type <arm> arm_head
%type <fields> fields
%type <qualifiers> fn_keywords async_keywords fn_qualifiers closure_keywords
%type <params> params
%type <clause> clause

// Lowest precedence first. BARE is that of `return`, `break` or `..` alone: any token but `{` may start an operand.
%precedence "return"
%precedence "{"
%precedence BARE
%precedence "then"
%precedence "else"
%right "=" CompoundAssign GreaterBeforeGreaterEqual
%nonassoc ".." "..="
%left "||"
%left "&&"
%precedence "let"
%left "==" "!=" "<" "<=" ">" GreaterBeforeEqual
%left "|"
%left "^"
%left "&"
%left "<<" ShiftOnly GreaterBeforeGreater
%left "+" "-"
%left "*" "/" "%"
%precedence "as"
%precedence PREFIX
%precedence "(" "[" "." VariantDot "?" "!" Lifetime Attribute "#"

%%

start:
  items { b.finish_file($1); }
| StartStatements statements
| StartStatements statements statement_expr
| StartStatements statements attributes statement_expr { b.expr_statement($2, $3, $4, false, @4); }
| fragment { b.end_prefix(@1); YYACCEPT; };

// A fragment ends before the first token that cannot go on with it.
fragment:
  StartExpr expr
| StartType type
| StartPattern pattern
| StartSinglePattern single_pattern
| StartPath type_path
| StartItem any_attributes item
| StartItem any_attributes item_call
| StartStatement any_attributes statement_fragment;
statement_fragment:
  item
| statement_expr
| block_like
| "let" pattern annotation
| "let" pattern annotation "=" expr
| "let" pattern annotation "=" expr "else" block;

brace: "{" | FieldBrace;
// These may be the first half of a token.
open_angle: "<" | "<<" { SPLIT(@$, Less); };
ampersand: "&" | "&&" { SPLIT(@$, Ampersand); };
close_pipe: "|" | "||" { SPLIT(@$, Pipe); };
close_angle: ">" | GreaterBeforeEqual | GreaterBeforeGreater | GreaterBeforeGreaterEqual;
// With an empty rule for the optional comma, a message could not say that one was expected.
brace_end: "}" | "," "}";
paren_end: ")" | "," ")";
angle_end: close_angle | "," close_angle;
comma: %empty | ",";
mut: %empty { $$ = false; } | "mut" { $$ = true; };
pointer_mut: "const" { $$ = false; } | "mut" { $$ = true; };
name: Name { $$ = {$1, @1}; };
name_or_underscore: name | "_" { $$ = {b.underscore(), @1}; };
variable: Name { $$ = b.with_marks($1, @1); };
segment: name | PathKeyword { $$ = {$1, @1}; };
field: name | Integer { $$ = b.tuple_index(@1); };

// ---- Attributes ----

any_attributes: %empty { $$ = {}; } | attributes;
attributes: attribute_list %prec "return" { $$ = b.lists.close($1, b.tree.attributes); };
attribute_list: attribute | attribute_list attribute { $$ = b.lists.join<Attribute>($1, $2); };
attribute:
  Attribute { $$ = b.attribute($1, @1); }
| "#" "[" name subpatterns "]" { $$ = b.bind_shorthand($name, $subpatterns, @$); };
inner_attributes: inner_attribute_list { $$ = b.lists.close($1, b.tree.attributes); };
inner_attribute_list:
  InnerAttribute { $$ = b.attribute($1, @1); }
| inner_attribute_list InnerAttribute { $$ = b.lists.join<Attribute>($1, b.attribute($2, @2)); };

// ---- Macros ----

// The parser does not look inside these. Each action runs before another token is read.
token_group: "(" { b.cursor().skip_group(); } ")" | "[" { b.cursor().skip_group(); } "]";
braced_group: brace { b.cursor().skip_group(); } "}";
bang: "!" | MacroBang;
call: path bang token_group { $$ = $1; };
braced_call: path bang braced_group { $$ = $1; };
macro_path:
  segment { $$ = b.segment({}, $1); }
| "::" segment { $$ = b.rooted_path($2); }
| macro_path "::" segment { $$ = b.segment($1, $3); };
item_call:
  macro_path bang token_group ";" { b.call($1, Syntax::Items, @$); }
| macro_path bang braced_group { b.call($1, Syntax::Items, @$); };

// ---- Items ----

items:
  %empty { $$ = {}; }
| inner_attributes { $$ = {{}, $1}; }
| items item { $$ = b.member($1, {}, $item, @item); }
| items attributes item { $$ = b.member($1, $attributes, $item, @attributes.to(@item)); }
| items item_call { $$ = $1; }
| items attributes item_call { $$ = $1; b.note_attributes($2, @3, false); }
| items error { $$ = b.recover_item($1, @1.end); @$.end = b.resumed_at(); yyclearin; yyerrok; };

item:
  declaration { $$ = b.declare($1, {}, @$); }
| pub declaration { $$ = b.declare($2, $1, @$); };
pub: "pub" | PubIn type_path ")" { $$ = {Visibility::In, b.close_path($2, @2)}; };

declaration:
  fn_qualifiers name generics params fn_result where function_body
    { $$ = b.function($fn_qualifiers, $name, {$generics, $where}, $params, $fn_result, $function_body); }
| "struct" name generics where ";" { $$ = b.structure($name, {$generics, $where}, {}); }
| "struct" name generics where brace named_fields brace_end
    { $$ = b.structure($name, {$generics, $where}, b.named_fields($named_fields)); }
| "struct" name generics where brace "}" { $$ = b.structure($name, {$generics, $where}, b.named_fields({})); }
| "struct" name generics "(" tuple_fields paren_end where ";"
    { $$ = b.structure($name, {$generics, $where}, b.tuple_fields($tuple_fields)); }
| "struct" name generics "(" ")" where ";" { $$ = b.structure($name, {$generics, $where}, b.tuple_fields({})); }
| "enum" name generics where brace variants brace_end { $$ = b.enumeration($name, {$generics, $where}, $variants); }
| "enum" name generics where brace "}" { $$ = b.enumeration($name, {$generics, $where}, {}); }
| "union" name generics where brace named_fields brace_end
    { $$ = b.union_type($name, {$generics, $where}, $named_fields); }
| "union" name generics where brace "}" { $$ = b.union_type($name, {$generics, $where}, {}); }
| trait
| impl
| "unsafe" trait { $$ = b.unsafe_item($2, @1); }
| "unsafe" impl { $$ = b.unsafe_item($2, @1); }
| "const" name_or_underscore ":" type initializer ";" { $$ = b.value(ItemKind::Const, $2, $type, $initializer); }
| "static" mut name ":" type initializer ";" { $$ = b.variable(false, $mut, $name, $type, $initializer); }
| "safe" "static" mut name ":" type initializer ";" { $$ = b.variable(true, $mut, $name, $type, $initializer); }
| "unsafe" "static" mut name ":" type initializer ";" { $$ = b.variable(false, $mut, $name, $type, $initializer); }
| "type" name generics any_bounds where ";" { $$ = b.type_alias($name, {$generics, $where}, $any_bounds, {}, {}); }
| "type" name generics any_bounds where[early] "=" type where[late] ";"
    { $$ = b.type_alias($name, {$generics, $early}, $any_bounds, $type, $late); }
| "mod" name ";" { $$ = b.file_module($name); }
| "mod" name "{" items "}" { $$ = b.container(ItemKind::Mod, $name, $items, @$); }
| abi "{" items "}" { $$ = b.extern_block($abi, $items, @$); }
| "unsafe" abi "{" items "}" { $$ = b.unsafe_item(b.extern_block($abi, $items, @$), @1); }
| "extern" PathKeyword crate_name ";" { $$ = b.extern_crate({$2, @2}, $3, {}); }
| "extern" PathKeyword crate_name "as" name_or_underscore ";" { $$ = b.extern_crate({$2, @2}, $3, $5); }
| MacroRules "!" name braced_group { $$ = b.macro_definition($name); }
| MacroRules "!" name token_group ";" { $$ = b.macro_definition($name); }
| "default" declaration { $$ = $2; b.unstable("specialization", @1); }
| "macro" name braced_group { $$ = b.unstable_item("a `macro` item", $name, @1); }
| "macro" name token_group braced_group { $$ = b.unstable_item("a `macro` item", $name, @1); }
| "use" { b.begin_use(); } use_tree ";" { $$ = b.use($use_tree); };

trait:
  "trait" name generics any_bounds where "{" items "}"
    { $$ = b.trait($name, {$generics, $where}, $any_bounds, $items, @$); }
| "trait" name generics "=" closed_bounds where ";" { $$ = b.unstable_item("a trait alias", $name, @1); }
| "auto" trait { $$ = $2; b.unstable("an `auto trait`", @1); };
impl:
  "impl" generics type where "{" items "}" { $$ = b.impl({$generics, $where}, {}, $type, $items, @$); }
| "impl" generics plain_type "for" type where "{" items "}"
    { $$ = b.impl({$generics, $where}, $plain_type, $type, $items, @$); }
| "impl" generics negated_trait "for" type where "{" items "}"
    { $$ = b.impl({$generics, $where}, $negated_trait, $type, $items, @$); };
negated_trait: "!" type_path { $$ = b.path_type($2, @2); b.unstable("a negative `impl`", @1); };

initializer: %empty { $$ = {}; } | "=" expr { $$ = $2; };
crate_name: name | "self" { $$ = {$1, @1}; };
abi: "extern" { $$ = b.abi({}); } | "extern" String { $$ = b.abi(@2); };

fn_keywords:
  "fn" { $$ = {}; }
| abi "fn" { $$ = {.abi = $1}; }
| "unsafe" "fn" { $$ = {.is_unsafe = true}; }
| "unsafe" abi "fn" { $$ = {.abi = $2, .is_unsafe = true}; };
async_keywords: fn_keywords | "async" fn_keywords { $$ = $2; $$.is_async = true; };
fn_qualifiers:
  async_keywords
| "const" async_keywords { $$ = $2; $$.is_const = true; }
| "safe" "fn" { $$ = {.is_safe = true}; };
function_body: block | "=" expr ";" { $$ = $2; b.wye_only(WyeForm::ExpressionBody, @1); } | ";" { $$ = {}; };
result: %empty { $$ = {}; } | "->" plain_type { $$ = $2; };
fn_result: %empty { $$ = {}; } | "->" type { $$ = $2; };

// In Rust 2015 a parameter may be a type alone, which only a look at all its tokens can tell from a pattern.
params:
  param_open ")" { $$ = {}; }
| param_open param_list ")" { $$ = b.params($2); }
| param_open param_list param_comma ")" { $$ = b.params($2); };
param_open: "(" { if (b.cursor().is_before_unnamed_param()) INSERT(Unnamed); };
param_comma: "," { if (b.cursor().is_before_unnamed_param()) INSERT(Unnamed); };
param_list: param | param_list param_comma param { $$ = b.lists.join<Param>($1, $3); };
param:
  any_attributes single_pattern ":" type { $$ = b.param($1, $2, $type, @$); }
| Unnamed any_attributes type { $$ = b.unnamed_param($2, $type, @type); }
| any_attributes single_pattern ":" "..." { $$ = b.variadic_param($1, @4); }
| any_attributes "..." { $$ = b.variadic_param($1, @2); }
| any_attributes receiver ":" type { $$ = b.param($1, $2, $type, @$); }
| any_attributes receiver { $$ = b.param($1, $2, b.self_type(@2), @$); }
| any_attributes ampersand "self" { $$ = b.borrowed_receiver($1, {}, false, @2.to(@3), @3); }
| any_attributes ampersand "mut" "self" { $$ = b.borrowed_receiver($1, {}, true, @2.to(@4), @4); }
| any_attributes ampersand Lifetime mut "self" { $$ = b.borrowed_receiver($1, $Lifetime, $mut, @2.to(@5), @5); };
receiver:
  "self" { $$ = b.pattern(@$, BindingPat{b.with_marks($1, @1), {}}); }
| "mut" "self" { $$ = b.pattern(@$, BindingPat{b.with_marks($2, @2), {}, false, true}); };

visibility: %empty { $$ = {}; } | pub;
named_fields: named_field | named_fields "," named_field { $$ = b.lists.join<FieldDecl>($1, $3); };
named_field: any_attributes visibility name ":" type { $$ = b.field($1, $visibility, $name, $type, @$); };
tuple_fields: tuple_field | tuple_fields "," tuple_field { $$ = b.lists.join<FieldDecl>($1, $3); };
tuple_field: any_attributes visibility type { $$ = b.field($1, $visibility, {{}, @type}, $type, @$); };
fields:
  %empty { $$ = {}; }
| "(" ")" { $$ = b.tuple_fields({}); }
| "(" tuple_fields paren_end { $$ = b.tuple_fields($2); }
| brace "}" { $$ = b.named_fields({}); }
| brace named_fields brace_end { $$ = b.named_fields($2); };
variants: variant | variants "," variant { $$ = b.lists.join<VariantDecl>($1, $3); };
variant: any_attributes name fields initializer { $$ = b.variant($1, $name, $fields, $initializer, @$); };

use_path:
  segment { $$ = b.one($1); }
| "self" { $$ = b.one(Ident{$1, @1}); }
| use_path "::" segment { $$ = b.lists.append($1, $3); };
use_tree: relative_tree | "::" relative_tree { $$ = b.rooted_imports($2, @1); };
relative_tree:
  use_path { $$ = b.import($1, {}, false, @$); }
| use_path "as" name_or_underscore { $$ = b.import($1, $3, false, @$); }
| use_path "::" "*" { $$ = b.import($1, {}, true, @$); }
| use_path "::" brace use_trees brace_end { $$ = b.end_use_group($1, $use_trees); }
| use_path "::" brace "}" { $$ = b.end_use_group($1, {}); }
| "*" { $$ = b.import({}, {}, true, @$); }
| brace use_trees brace_end { $$ = $2; }
| brace "}" { $$ = {}; };
use_trees: use_tree | use_trees "," use_tree { $$ = b.lists.join<Import>($1, $3); };

// ---- Generics ----

// `impl <` opens parameters, not a qualified path.
generics:
  %empty %prec "return" { $$ = {}; }
| "<" close_angle { $$ = {}; }
| "<" generic_param_list angle_end { $$ = b.lists.close($2, b.tree.generic_params); };
generic_param_list: generic_param | generic_param_list "," generic_param { $$ = b.lists.join<GenericParam>($1, $3); };
generic_param: bare_generic_param | attributes bare_generic_param { $$ = $2; b.only_lints($1, @$); };
bare_generic_param:
  lifetime_param
| name any_bounds { $$ = b.generic_param(GenericKind::Type, $1, $2, {}, {}); }
| name any_bounds "=" term { $$ = b.generic_param(GenericKind::Type, $1, $2, {}, $4); }
| "const" name ":" type { $$ = b.generic_param(GenericKind::Const, $2, {}, $4, {}); }
| "const" name ":" type "=" term { $$ = b.generic_param(GenericKind::Const, $2, {}, $4, $6); };
lifetime_param: Lifetime any_bounds { $$ = b.generic_param(GenericKind::Lifetime, {$1, @1}, $2, {}, {}); };

binder:
  "for" open_angle close_angle { $$ = {}; }
| "for" open_angle binder_params angle_end { $$ = b.lists.close($3, b.tree.generic_params); };
binder_params: binder_param | binder_params "," binder_param { $$ = b.lists.join<GenericParam>($1, $3); };
binder_param: lifetime_param | attributes lifetime_param { $$ = $2; b.only_lints($1, @$); };

any_bounds: %empty { $$ = {}; } | bounds;
bounds: ":" closed_bounds { $$ = $2; };
closed_bounds: more_bounds { $$ = b.lists.close($1, b.tree.bounds); };
more_bounds: %empty { $$ = {}; } | bound_list | bound_list "+";
bound_list: bound | bound_list "+" bound { $$ = b.lists.join<Bound>($1, $3); };
bound:
  type_path { $$ = b.trait_bound({}, false, $1, @1, @$); }
| "?" type_path { $$ = b.trait_bound({}, true, $2, @2, @$); }
| binder type_path { $$ = b.trait_bound($1, false, $2, @2, @$); }
| "(" bound ")" { $$ = $2; }
| OpenType type CloseFragment { $$ = b.bound_fragment($2); }
| Lifetime { $$ = b.lifetime_bound({$1, @1}); }
| "use" generic_args { $$ = b.use_bound($2, @$); };

where:
  %empty { $$ = {}; }
| "where" { $$ = {}; }
| "where" predicate_list comma { $$ = b.lists.close($2, b.tree.predicates); };
predicate_list: predicate | predicate_list "," predicate { $$ = b.lists.join<WherePredicate>($1, $3); };
predicate:
  Lifetime bounds { $$ = b.one(WherePredicate{{}, {.lifetime = {$1, @1}}, $2}); }
| subject bounds { $$ = b.one(WherePredicate{{}, {.type = $1}, $2}); }
| binder subject bounds { $$ = b.one(WherePredicate{$1, {.type = $2}, $3}); };
subject: simple_type | simple_type "+" more_bounds { $$ = b.sum_type($1, $3, @$); };

generic_args:
  open_angle close_angle { $$ = {}; }
| open_angle generic_arg_list angle_end { $$ = b.lists.close($2, b.tree.generic_args); };
generic_arg_list: generic_arg | generic_arg_list "," generic_arg { $$ = b.lists.join<GenericArg>($1, $3); };
generic_arg:
  term
| Lifetime { $$ = b.one(GenericArg{.lifetime = {$1, @1}}); }
| type_path "=" term { $$ = b.constraint($1, b.take_arg($3), {}, @$); }
| type_path bounds { $$ = b.constraint($1, {}, $2, @$); };
term:
  type { $$ = b.one(GenericArg{.type = $1}); }
| pattern_literal { $$ = b.one(GenericArg{.value = $1}); }
| block { $$ = b.one(GenericArg{.value = $1}); };

// ---- Types ----

// From the loosest to the tightest. A `+` after a plain type belongs to what is around it.
type:
  plain_type
| plain_type "+" more_bounds { $$ = b.sum_type($1, $3, @$); }
| Lifetime "+" more_bounds { $$ = b.sum_type({$1, @1}, $3, @$); };
plain_type:
  prefixed_type %prec "return"
| prefixed_type "!" plain_type { $$ = b.type(@$, FallibleType{$1, $3}); b.wye_only(WyeForm::FallibleType, @2); };
prefixed_type:
  simple_type
| binder fn_type { $$ = b.bound_fn_type($1, $2, @$); }
| binder type_path { $$ = b.object_type(b.trait_bound($1, false, $2, @2, @$), false, @$); };
simple_type:
  type_path { $$ = b.path_type($1, @1); }
| bare_type_path MacroBang token_group { b.call($1, Syntax::Type, @$); $$ = b.type(@$, ErrorType{}); }
| bare_type_path MacroBang braced_group { b.call($1, Syntax::Type, @$); $$ = b.type(@$, ErrorType{}); }
| FailedMacro { $$ = b.type(@$, ErrorType{}); }
| OpenType type CloseFragment { $$ = $2; }
| fn_type
| "_" { $$ = b.type(@$, InferType{}); }
| "!" { $$ = b.type(@$, NeverType{}); }
| "(" ")" { $$ = b.type(@$, TupleType{}); }
| "(" types ")" { $$ = b.group_type($2, @$); }
| "(" types "," ")" { $$ = b.type(@$, TupleType{b.lists.close($2, b.tree.type_lists)}); }
| "[" type "]" { $$ = b.type(@$, SliceType{$2}); }
| "[" type ";" expr "]" { $$ = b.type(@$, ArrayType{$2, $4}); }
| "?" prefixed_type { $$ = b.type(@$, OptionalType{$2}); b.wye_only(WyeForm::OptionalType, @1); }
| ampersand lifetime mut prefixed_type { $$ = b.type(@$, RefType{$4, $2, $3}); }
| "*" pointer_mut prefixed_type { $$ = b.type(@$, PointerType{$3, $2}); }
| dyn bound { $$ = b.object_type($2, true, @$); }
| "impl" bound { $$ = b.type(@$, ImplType{b.lists.close($2, b.tree.bounds)}); };
dyn: "dyn" | WeakDyn;
lifetime: %empty { $$ = {}; } | Lifetime;
types: type { $$ = b.one($1); } | types "," type { $$ = b.lists.append($1, $3); };

fn_type: fn_keywords "(" fn_type_params ")" result { $$ = b.fn_type($1, $3, $result, @$); };
fn_type_params: %empty { $$ = {}; } | fn_type_param_list comma { $$ = $1; };
fn_type_param_list: fn_type_param | fn_type_param_list "," fn_type_param { $$ = b.lists.join<Param>($1, $3); };
fn_type_param:
  any_attributes type { $$ = b.param($1, {}, $type, @$); }
| any_attributes name_or_underscore ":" type { $$ = b.param($1, {}, $type, @$); }
| any_attributes "..." { $$ = b.variadic_param($1, @2); }
| any_attributes name_or_underscore ":" "..." { $$ = b.variadic_param($1, @4); };

type_path:
  bare_type_path %prec "return"
| applied_type_path
| OpenPathFragment type_path CloseFragment { $$ = $2; }
| bare_type_path inputs result { $$ = b.with_inputs($1, $inputs, @inputs, $result); }
| bare_type_path "::" inputs result { $$ = b.with_inputs($1, $inputs, @inputs, $result); };
applied_type_path:
  bare_type_path generic_args { $$ = b.with_args($1, $2, @2); }
| bare_type_path "::" generic_args { $$ = b.with_args($1, $3, @3); };
bare_type_path:
  segment { $$ = b.segment({}, $1); }
| "::" segment { $$ = b.rooted_path($2); }
| qualifier "::" name { $$ = b.segment({{}, $1}, $name); }
| bare_type_path "::" segment { $$ = b.segment($1, $3); }
| applied_type_path "::" segment { $$ = b.segment($1, $3); };
inputs: "(" ")" { $$ = {}; } | "(" types paren_end { $$ = $2; };
qualifier:
  open_angle type close_angle { $$ = $2; }
| open_angle type "as" type_path close_angle { $$ = b.type(@$, AsTraitType{$2, b.close_path($4, @4)}); };

// ---- Paths in expressions and patterns ----

path:
  Name { $$ = b.segment({}, {$1, @1}); }
| PathKeyword { $$ = b.segment({}, {$1, @1}); }
| "::" segment { $$ = b.rooted_path($2); }
| OpenPathFragment type_path CloseFragment { $$ = $2; }
| VariantDot name { $$ = b.segment({{}, {}, true}, $2); }
| qualifier "::" name { $$ = b.segment({{}, $1}, $name); }
| path "::" segment { $$ = b.segment($1, $3); }
| path "::" generic_args { $$ = b.with_args($1, $3, @3); };

// ---- Patterns ----

pattern:
  single_pattern
| alternatives { $$ = b.alternatives($1, @$); };
alternatives:
  "|" single_pattern { $$ = b.one($2); }
| single_pattern "|" single_pattern { $$ = b.lists.append(b.one($1), $3); }
| alternatives "|" single_pattern { $$ = b.lists.append($1, $3); };
single_pattern:
  tight_pattern
| range_bound range range_bound { $$ = b.pattern(@$, RangePat{$1, $3, $2}); }
| old_range
| "box" tight_pattern { $$ = $2; b.unstable("a `box` pattern", @1); }
| range_bound ".." { $$ = b.pattern(@$, RangePat{$1, {}, false}); }
| range range_bound { $$ = b.pattern(@$, RangePat{{}, $2, $1}); };
old_range: range_bound "..." range_bound { $$ = b.old_range($1, @2, $3, @$); };
range_bound: pattern_literal | path { $$ = b.path_expr($1, @$); };
pattern_literal:
  literal
| "-" literal { $$ = b.expr(@$, Unary{UnaryOp::Negate, $2}); }
| OpenExpr expr CloseFragment { $$ = b.constant_fragment($2); };

// After `&`, a `mut` belongs to the reference.
tight_pattern: immutable_pattern | mutable_pattern;
mutable_pattern: mutable_binding | mutable_binding "@" single_pattern { $$ = b.binding_at($1, $3, @$); };
immutable_pattern:
  path { $$ = b.path_pattern($1, @$); }
| binding
| path "@" { $<pattern>$ = b.path_pattern($1, @1); }[name] single_pattern { $$ = b.binding_at($<pattern>name, $4, @$); }
| binding "@" single_pattern { $$ = b.binding_at($1, $3, @$); }
| "_" { $$ = b.pattern(@$, WildcardPat{}); }
| ".." { $$ = b.pattern(@$, RestPat{}); }
| pattern_literal { $$ = b.literal_pattern($1, @$); }
| call { b.call($1, Syntax::Pattern, @$); $$ = b.pattern(@$, ErrorPat{}); }
| braced_call { b.call($1, Syntax::Pattern, @$); $$ = b.pattern(@$, ErrorPat{}); }
| FailedMacro { $$ = b.pattern(@$, ErrorPat{}); }
| OpenPattern pattern CloseFragment { $$ = b.pattern_fragment($2, @$); }
| ampersand immutable_pattern { $$ = b.pattern(@$, RefPat{$2, false}); }
| ampersand old_range { $$ = b.pattern(@$, RefPat{$2, false}); }
| ampersand "mut" tight_pattern { $$ = b.pattern(@$, RefPat{$3, true}); }
| "(" ")" { $$ = b.pattern(@$, TuplePat{}); }
| "(" patterns ")" { $$ = b.group_pattern($2, @$); }
| "(" patterns "," ")" { $$ = b.pattern(@$, TuplePat{b.lists.close($2, b.tree.pat_lists)}); }
| slice_patterns { $$ = b.pattern(@$, SlicePat{b.lists.close($1, b.tree.pat_lists)}); }
| path subpatterns { $$ = b.pattern(@$, TupleStructPat{b.close_path($1, @1), b.lists.close($2, b.tree.pat_lists)}); }
| path brace "}" { $$ = b.struct_pattern($1, @1, {}, false, @$); }
| path brace rest "}" { $$ = b.struct_pattern($1, @1, {}, true, @$); }
| path brace field_patterns brace_end { $$ = b.struct_pattern($1, @1, $3, false, @$); }
| path brace field_patterns "," rest "}" { $$ = b.struct_pattern($1, @1, $3, true, @$); };
binding: "ref" mut variable { $$ = b.pattern(@$, BindingPat{$3, {}, true, $2}); };
mutable_binding: "mut" variable { $$ = b.pattern(@$, BindingPat{$2, {}, false, true}); };
patterns: pattern { $$ = b.one($1); } | patterns "," pattern { $$ = b.lists.append($1, $3); };
subpatterns: "(" ")" { $$ = {}; } | "(" patterns paren_end { $$ = $2; };
slice_patterns: "[" "]" { $$ = {}; } | "[" patterns "]" { $$ = $2; } | "[" patterns "," "]" { $$ = $2; };
rest: ".." | attributes ".." { b.only_lints($1, @$); };
field_patterns: field_pattern | field_patterns "," field_pattern { $$ = b.lists.join<FieldPat>($1, $3); };
field_pattern: bare_field_pattern | attributes bare_field_pattern { $$ = $2; b.only_lints($1, @$); };
bare_field_pattern:
  field ":" pattern { $$ = b.one(FieldPat{$1, $3}); }
| variable { $$ = b.shorthand_field(b.pattern(@$, BindingPat{$1, {}})); }
| binding { $$ = b.shorthand_field($1); }
| mutable_binding { $$ = b.shorthand_field($1); };

// ---- Blocks and statements ----

block:
  "{" statements "}" { $$ = b.block($2, @$); }
| "{" statements statement_expr "}" { $$ = b.block(b.expr_statement($2, {}, $3, false, @3), @$); }
| "{" statements attributes statement_expr "}" { $$ = b.block(b.expr_statement($2, $3, $4, false, @4), @$); };

statements:
  %empty { $$ = {}; }
| inner_attributes { $$ = {{}, $1}; }
| statements ";" { $$ = b.empty_statement($1, @2); }
| statements statement_expr ";" { $$ = b.expr_statement($1, {}, $2, true, @2.to(@3)); }
| statements attributes statement_expr ";" { $$ = b.expr_statement($1, $2, $3, true, @3.to(@4)); }
| statements block_like { $$ = b.expr_statement($1, {}, $2, false, @2); }
| statements attributes block_like { $$ = b.expr_statement($1, $2, $3, false, @3); }
| statements let { $$ = b.statement($1, {}, $let); }
| statements attributes let { $$ = b.statement($1, $2, $let); }
| statements item { $$ = b.item_statement($1, {}, $item, @item); }
| statements attributes item { $$ = b.item_statement($1, $2, $item, @2.to(@item)); }
| statements error { $$ = $1; b.recover(ListKind::Statements, @1.end); @$.end = b.resumed_at(); yyclearin; yyerrok; };

let:
  "let" pattern annotation ";" { $$ = b.let($2, $3, {}, {}, @$); }
| "let" pattern annotation "=" expr ";" { $$ = b.let($2, $3, $expr, {}, @$); }
| "let" pattern annotation "=" expr "else" block ";" { $$ = b.let($2, $3, $expr, $block, @$); };
annotation: %empty { $$ = {}; } | ":" type { $$ = $2; };

// These end a statement or an arm with no `;` or `,`.
block_like:
  labelled
| Lifetime ":" labelled { $$ = b.labelled($1, $3, @$); }
| braced_call { b.call($1, Syntax::Expr, @$); $$ = b.expr(@$, Error{}); }
| OpenBlockLike expr CloseFragment { $$ = b.expr_fragment($2, @$); }
| "unsafe" block { $$ = b.unsafe_block($2, @$); }
| "const" block { $$ = b.const_block($2, @$); }
| "try" block { $$ = $2; b.unstable("a `try` block", @1); }
| "match" head "{" arms "}" { $$ = b.match($2, $arms, @$); }
| "match" head "{" arms any_attributes arm_head arm_value "}"
    { $$ = b.match($2, b.arm($arms, $any_attributes, $arm_head, $arm_value), @$); };
labelled:
  block
| block_if
| "loop" block { $$ = b.expr(@$, Loop{{}, $2}); }
| "while" condition block { $$ = b.expr(@$, While{{}, $2, $3}); }
| "for" pattern "in" head block { $$ = b.expr(@$, For{{}, $2, $4, $5}); };

arms:
  %empty { $$ = {}; }
| inner_attributes { $$ = {}; b.only_lints($1, b.cursor().group_at(@0)); }
| arms any_attributes arm_head arm_value "," { $$ = b.arm($1, $2, $3, $4); }
| arms any_attributes arm_head arm_block { $$ = b.arm($1, $2, $3, $4); }
| arms any_attributes arm_head arm_block "," { $$ = b.arm($1, $2, $3, $4); }
| arms error { $$ = $1; b.recover(ListKind::Arms, @1.end); @$.end = b.resumed_at(); yyclearin; yyerrok; };
arm_head: pattern guard "=>" { $$ = {$1, $2, {}}; };
arm_value: statement_expr | attributes statement_expr { $$ = $2; b.only_lints($1, @2); };
arm_block: block_like | attributes block_like { $$ = $2; b.only_lints($1, @2); };
guard: %empty { $$ = {}; } | "if" expr { $$ = b.guard($2); };

// ---- Conditionals ----

// Both forms rank below `else`, so the nearest `if` takes it. The `then` form is among the operators.
block_if:
  clause block %prec "then" { $$ = b.ladder($1, $2, false, {}, {}, @$); }
| clause block "else" block { $$ = b.ladder($1, $2, false, @3, $4, @$); }
| clause block "else" block_if { $$ = b.ladder($1, $2, false, @3, $4, @$); }
| clause block "else" "(" failure ")" block { $$ = b.result_if($1, $2, @3, $failure, $7, @$); };
clause: if_keyword condition { $$ = {$2, @1, $1}; };
if_keyword: "if" { $$ = false; } | "const" "if" { $$ = true; b.wye_only(WyeForm::ConstIf, @$); };
condition: head { $$ = b.condition($1); };
failure: variable { $$ = b.pattern(@$, BindingPat{$1, {}}); } | "_" { $$ = b.pattern(@$, WildcardPat{}); };

// ---- Expressions ----

literal:
  Integer { $$ = b.number(@1); }
| Float { $$ = b.number(@1); }
| Char { $$ = b.character(@1); }
| String { $$ = b.string(@1); }
| "true" { $$ = b.expr(@$, Bool{true}); }
| "false" { $$ = b.expr(@$, Bool{false}); };

atom:
  literal
| "self" { $$ = b.expr(@$, Name{b.with_marks($1, @1)}); }
| "_" { $$ = b.expr(@$, Underscore{}); }
| "continue" label { $$ = b.expr(@$, Continue{$2}); }
| "async" block { $$ = b.expr(@$, Async{$2, false}); }
| "async" "move" block { $$ = b.expr(@$, Async{$3, true}); }
| closure_head "->" type block { $$ = b.closure($1, $type, $block, @$); }
| "(" ")" { $$ = b.expr(@$, Tuple{}); }
| "(" exprs ")" { $$ = b.group($2, @$); }
| "(" exprs "," ")" { $$ = b.expr(@$, Tuple{b.lists.close($2, b.tree.expr_lists)}); }
| elements { $$ = b.expr(@$, Array{b.lists.close($1, b.tree.expr_lists)}); }
| "[" expr ";" expr "]" { $$ = b.expr(@$, Repeat{$2, $4}); }
| call { b.call($1, Syntax::Expr, @$); $$ = b.expr(@$, Error{}); }
| FailedMacro { $$ = b.expr(@$, Error{}); }
| OpenExpr expr CloseFragment { $$ = b.expr_fragment($2, @$); }
| path CheckerBang { b.begin_checker_call(@1.to(@2)); } arguments { $$ = b.checker_call($1, $arguments, @$); }
| path MatchesBang { b.begin_checker_call(@1.to(@2)); } "(" expr "," pattern guard paren_end
    { $$ = b.matches($1, $expr, $pattern, $guard, @$); };
yield: "yield" { b.wye_only(WyeForm::ForYield, @1); };
label: %empty %prec "return" { $$ = {}; } | Lifetime { $$ = {b.with_marks($1, @1), @1}; };
exprs: expr { $$ = b.one($1); } | exprs "," expr { $$ = b.lists.append($1, $3); };
arguments: "(" ")" { $$ = {}; } | "(" exprs paren_end { $$ = $2; };
elements: "[" "]" { $$ = {}; } | "[" exprs "]" { $$ = $2; } | "[" exprs "," "]" { $$ = $2; };

closure_head:
  closure_bars { $$ = b.closure_head({}, {}, $1, @$); }
| closure_keywords closure_bars { $$ = b.closure_head({}, $1, $2, @$); }
| binder closure_bars { $$ = b.closure_head($1, {}, $2, @$); }
| binder closure_keywords closure_bars { $$ = b.closure_head($1, $2, $3, @$); };
closure_keywords:
  "move" { $$ = {.is_move = true}; }
| "async" { $$ = {.is_async = true}; }
| "async" "move" { $$ = {.is_async = true, .is_move = true}; };
closure_bars: "||" { $$ = {}; } | "|" close_pipe { $$ = {}; } | "|" closure_params comma close_pipe { $$ = $2; };
closure_params: closure_param | closure_params "," closure_param { $$ = b.lists.join<Param>($1, $3); };
closure_param: any_attributes single_pattern annotation { $$ = b.param($1, $2, $3, @$); };

struct_literal:
  path brace "}" { $$ = b.struct_literal($1, @1, {}, {}, @$); }
| path brace field_inits brace_end { $$ = b.struct_literal($1, @1, $3, {}, @$); }
| path brace struct_base "}" { $$ = b.struct_literal($1, @1, {}, $3, @$); }
| path brace field_inits "," struct_base "}" { $$ = b.struct_literal($1, @1, $3, $5, @$); };
struct_base: ".." expr { $$ = $2; } | ".." { $$ = b.range({}, false, {}, @$); };
field_inits: field_init | field_inits "," field_init { $$ = b.lists.join<FieldInit>($1, $3); };
field_init: bare_field_init | attributes bare_field_init { $$ = $2; b.only_lints($1, @$); };
bare_field_init:
  field ":" expr { $$ = b.one(FieldInit{$1, $3}); }
| name { $$ = b.one(FieldInit{$1, b.expr(@$, Name{b.with_marks($1.name, @1)})}); };

// A suffix applies to the expression just below it on the stack, which is $0.
suffix:
  member
| arguments { $$ = b.expr(@0.to(@$), Call{b.base($<expr>0), b.lists.close($1, b.tree.expr_lists)}); }
| "[" expr "]" { $$ = b.expr(@0.to(@$), Index{b.base($<expr>0), $2}); }
| VariantDot Name %prec PREFIX { $$ = b.expr(@0.to(@$), Field{b.base($<expr>0), {$2, @2}}); }
| VariantDot Name arguments { $$ = b.method_call($<expr>0, {$2, @2}, {}, $3, @0.to(@$)); };
member:
  "?" { $$ = b.expr(@0.to(@$), Try{b.base($<expr>0)}); }
| "." "await" { $$ = b.expr(@0.to(@$), Await{b.base($<expr>0)}); }
| "." Integer { $$ = b.expr(@0.to(@$), Field{b.base($<expr>0), b.tuple_index(@2)}); }
| "." Name %prec PREFIX { $$ = b.expr(@0.to(@$), Field{b.base($<expr>0), {$2, @2}}); }
| "." Name arguments { $$ = b.method_call($<expr>0, {$2, @2}, {}, $3, @0.to(@$)); }
| "." Name "::" generic_args arguments { $$ = b.method_call($<expr>0, {$2, @2}, $4, $5, @0.to(@$)); };

multiply: "*" { $$ = BinaryOp::Mul; } | "/" { $$ = BinaryOp::Div; } | "%" { $$ = BinaryOp::Rem; };
add: "+" { $$ = BinaryOp::Add; } | "-" { $$ = BinaryOp::Sub; };
shift:
  "<<" { $$ = BinaryOp::Shl; } | ShiftOnly { $$ = BinaryOp::Shl; }
| GreaterBeforeGreater ">" { $$ = BinaryOp::Shr; };
bit_and: "&" { $$ = BinaryOp::BitAnd; };
bit_xor: "^" { $$ = BinaryOp::BitXor; };
bit_or: "|" { $$ = BinaryOp::BitOr; };
compare:
  "==" { $$ = BinaryOp::Eq; } | "!=" { $$ = BinaryOp::Ne; }
| "<" { $$ = BinaryOp::Lt; } | "<=" { $$ = BinaryOp::Le; }
| ">" { $$ = BinaryOp::Gt; } | GreaterBeforeEqual "=" { $$ = BinaryOp::Ge; };
compound: CompoundAssign | GreaterBeforeGreaterEqual GreaterBeforeEqual "=";
range: ".." { $$ = false; } | "..=" { $$ = true; };

// To stay LALR(1), the operator rules are repeated for three contexts. This first one has no restrictions.
expr:
  atom
| block_like
| struct_literal
| path { $$ = b.path_expr($1, @$); }
| expr suffix { $$ = $2; }
| "-" expr %prec PREFIX { $$ = b.expr(@$, Unary{UnaryOp::Negate, $2}); }
| "!" expr %prec PREFIX { $$ = b.expr(@$, Unary{UnaryOp::Not, $2}); }
| "*" expr %prec PREFIX { $$ = b.expr(@$, Deref{$2}); }
| ampersand mut expr %prec PREFIX { $$ = b.expr(@$, Borrow{$3, $2}); }
| ampersand "raw" pointer_mut expr %prec PREFIX { $$ = b.expr(@$, Borrow{$4, $3, true}); }
| expr "as" plain_type { $$ = b.expr(@$, Cast{$1, $3}); }
| expr multiply expr %prec "*" { $$ = b.binary($1, $2, @2, $3, @$); }
| expr add expr %prec "+" { $$ = b.binary($1, $2, @2, $3, @$); }
| expr shift expr %prec "<<" { $$ = b.binary($1, $2, @2, $3, @$); }
| expr bit_and expr %prec "&" { $$ = b.binary($1, $2, @2, $3, @$); }
| expr bit_xor expr %prec "^" { $$ = b.binary($1, $2, @2, $3, @$); }
| expr bit_or expr %prec "|" { $$ = b.binary($1, $2, @2, $3, @$); }
| expr compare expr %prec "==" { $$ = b.binary($1, $2, @2, $3, @$); }
| "let" pattern "=" expr %prec "let" { $$ = b.let_operand($2, $4, @$); }
| attributes expr %prec PREFIX { $$ = $2; b.only_lints($1, @2); }
| expr "&&" expr { $$ = b.logical($1, true, $3, @$); }
| expr "||" expr { $$ = b.logical($1, false, $3, @$); }
| expr range expr %prec ".." { $$ = b.range($1, $2, $3, @$); }
| expr range %prec BARE { $$ = b.range($1, $2, {}, @$); }
| range expr %prec ".." { $$ = b.range({}, $1, $2, @$); }
| range %prec BARE { $$ = b.range({}, $1, {}, @$); }
| expr "=" expr { $$ = b.expr(@$, Assign{$1, $3}); }
| expr compound expr %prec "=" { $$ = b.compound_assign($1, @2, $3, @$); }
| clause "then" expr { $$ = b.ladder($1, $3, true, {}, {}, @$); }
| clause "then" expr "else" expr { $$ = b.ladder($1, $3, true, @4, $5, @$); }
| "for" pattern "in" head yield expr %prec "return" { $$ = b.expr(@$, ForYield{$2, $4, $6}); }
| closure_head expr %prec "return" { $$ = b.closure($1, {}, $2, @$); }
| "return" { $$ = b.expr(@$, Return{}); }
| "return" expr { $$ = b.expr(@$, Return{$2}); }
| "break" label %prec BARE { $$ = b.expr(@$, Break{$2, {}}); }
| "break" label expr %prec "return" { $$ = b.expr(@$, Break{$2, $3}); }
;

// Before a block: after `if`, `while`, `match` and `in`. There a `{` does not open a struct literal.
head:
  atom
| block_like
| path { $$ = b.path_expr($1, @$); }
| path FieldBrace field_inits brace_end { $$ = b.bare_struct_literal($1, $3, @$); }
| path FieldBrace field_inits "," struct_base "}" { $$ = b.bare_struct_literal($1, $3, @$); }
| head suffix { $$ = $2; }
| "-" head %prec PREFIX { $$ = b.expr(@$, Unary{UnaryOp::Negate, $2}); }
| "!" head %prec PREFIX { $$ = b.expr(@$, Unary{UnaryOp::Not, $2}); }
| "*" head %prec PREFIX { $$ = b.expr(@$, Deref{$2}); }
| ampersand mut head %prec PREFIX { $$ = b.expr(@$, Borrow{$3, $2}); }
| ampersand "raw" pointer_mut head %prec PREFIX { $$ = b.expr(@$, Borrow{$4, $3, true}); }
| head "as" plain_type { $$ = b.expr(@$, Cast{$1, $3}); }
| head multiply head %prec "*" { $$ = b.binary($1, $2, @2, $3, @$); }
| head add head %prec "+" { $$ = b.binary($1, $2, @2, $3, @$); }
| head shift head %prec "<<" { $$ = b.binary($1, $2, @2, $3, @$); }
| head bit_and head %prec "&" { $$ = b.binary($1, $2, @2, $3, @$); }
| head bit_xor head %prec "^" { $$ = b.binary($1, $2, @2, $3, @$); }
| head bit_or head %prec "|" { $$ = b.binary($1, $2, @2, $3, @$); }
| head compare head %prec "==" { $$ = b.binary($1, $2, @2, $3, @$); }
| "let" pattern "=" head %prec "let" { $$ = b.let_operand($2, $4, @$); }
| attributes head %prec PREFIX { $$ = $2; b.only_lints($1, @2); }
| head "&&" head { $$ = b.logical($1, true, $3, @$); }
| head "||" head { $$ = b.logical($1, false, $3, @$); }
| head range head %prec ".." { $$ = b.range($1, $2, $3, @$); }
| head range %prec BARE { $$ = b.range($1, $2, {}, @$); }
| range head %prec ".." { $$ = b.range({}, $1, $2, @$); }
| range %prec BARE { $$ = b.range({}, $1, {}, @$); }
| head "=" head { $$ = b.expr(@$, Assign{$1, $3}); }
| head compound head %prec "=" { $$ = b.compound_assign($1, @2, $3, @$); }
| clause "then" head { $$ = b.ladder($1, $3, true, {}, {}, @$); }
| clause "then" head "else" head { $$ = b.ladder($1, $3, true, @4, $5, @$); }
| "for" pattern "in" head yield head %prec "return" { $$ = b.expr(@$, ForYield{$2, $4, $6}); }
| closure_head head %prec "return" { $$ = b.closure($1, {}, $2, @$); }
| "return" { $$ = b.expr(@$, Return{}); }
| "return" head { $$ = b.expr(@$, Return{$2}); }
| "break" label %prec BARE { $$ = b.expr(@$, Break{$2, {}}); }
| "break" label head %prec "return" { $$ = b.expr(@$, Break{$2, $3}); }
;

// At the start of a statement or an arm. There a block-like form goes on only with `.name` or `?`.
statement_expr:
  atom
| block_like member { $$ = $2; }
| struct_literal
| path { $$ = b.path_expr($1, @$); }
| statement_expr suffix { $$ = $2; }
| "-" expr %prec PREFIX { $$ = b.expr(@$, Unary{UnaryOp::Negate, $2}); }
| "!" expr %prec PREFIX { $$ = b.expr(@$, Unary{UnaryOp::Not, $2}); }
| "*" expr %prec PREFIX { $$ = b.expr(@$, Deref{$2}); }
| ampersand mut expr %prec PREFIX { $$ = b.expr(@$, Borrow{$3, $2}); }
| ampersand "raw" pointer_mut expr %prec PREFIX { $$ = b.expr(@$, Borrow{$4, $3, true}); }
| statement_expr "as" plain_type { $$ = b.expr(@$, Cast{$1, $3}); }
| statement_expr multiply expr %prec "*" { $$ = b.binary($1, $2, @2, $3, @$); }
| statement_expr add expr %prec "+" { $$ = b.binary($1, $2, @2, $3, @$); }
| statement_expr shift expr %prec "<<" { $$ = b.binary($1, $2, @2, $3, @$); }
| statement_expr bit_and expr %prec "&" { $$ = b.binary($1, $2, @2, $3, @$); }
| statement_expr bit_xor expr %prec "^" { $$ = b.binary($1, $2, @2, $3, @$); }
| statement_expr bit_or expr %prec "|" { $$ = b.binary($1, $2, @2, $3, @$); }
| statement_expr compare expr %prec "==" { $$ = b.binary($1, $2, @2, $3, @$); }
| statement_expr "&&" expr { $$ = b.logical($1, true, $3, @$); }
| statement_expr "||" expr { $$ = b.logical($1, false, $3, @$); }
| statement_expr range expr %prec ".." { $$ = b.range($1, $2, $3, @$); }
| statement_expr range %prec BARE { $$ = b.range($1, $2, {}, @$); }
| range expr %prec ".." { $$ = b.range({}, $1, $2, @$); }
| range %prec BARE { $$ = b.range({}, $1, {}, @$); }
| statement_expr "=" expr { $$ = b.expr(@$, Assign{$1, $3}); }
| statement_expr compound expr %prec "=" { $$ = b.compound_assign($1, @2, $3, @$); }
| clause "then" expr { $$ = b.ladder($1, $3, true, {}, {}, @$); }
| clause "then" expr "else" expr { $$ = b.ladder($1, $3, true, @4, $5, @$); }
| "for" pattern "in" head yield expr %prec "return" { $$ = b.expr(@$, ForYield{$2, $4, $6}); }
| closure_head expr %prec "return" { $$ = b.closure($1, {}, $2, @$); }
| "return" { $$ = b.expr(@$, Return{}); }
| "return" expr { $$ = b.expr(@$, Return{$2}); }
| "break" label %prec BARE { $$ = b.expr(@$, Break{$2, {}}); }
| "break" label expr %prec "return" { $$ = b.expr(@$, Break{$2, $3}); }
;

%%

static int yyreport_syntax_error(const yypcontext_t* context, Builder& b) {
    yysymbol_kind_t kinds[YYNTOKENS];
    const int count = yypcontext_expected_tokens(context, kinds, YYNTOKENS);
    TokenSet expected;
    for (int index = 0; index < count; ++index) expected.set(static_cast<size_t>(kinds[index]));
    b.note_syntax_error(expected);
    return 0;
}

constexpr int TOKEN_Error = TOKEN_WYE_error;
constexpr int TOKEN_Invalid = TOKEN_WYE_UNDEF;
#define WYE_TOKEN(kind, description) static_assert(TOKEN_##kind == int(TokenKind::kind));
#include "lexer/tokens.def"
