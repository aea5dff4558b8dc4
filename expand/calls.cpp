#include "expand/calls.h"

#include "expand/landmark_walk.h"
#include "expand/macros/fragments.h"
#include "expand/macros/transcriber.h"
#include "expand/module_files.h"
#include "expand/trial_parse.h"
#include "lexer/tokenize.h"
#include "support/spelling.h"

namespace wye::expand {
namespace {

// They are parsed on their first call.
constexpr std::string_view library_macros = R"(
dbg {
    () => { ::std::eprintln!("[{}:{}:{}]", ::core::file!(), ::core::line!(), ::core::column!()) };
    ($value:expr $(,)?) => {
        match $value {
            value => {
                ::std::eprintln!("[{}:{}:{}] {} = {:#?}", ::core::file!(), ::core::line!(), ::core::column!(),
                                 ::core::stringify!($value), &value);
                value
            }
        }
    };
    ($($value:expr),+ $(,)?) => { ($(::std::dbg!($value)),+,) };
}
try {
    ($value:expr $(,)?) => { $value? };
}
)";

const Token& bang_of(const Call& call) { return call.passage->tokens.tokens[call.path.end]; }

// Whether the parser has read its arguments, as those of a macro that the checker implements.
bool is_parsed(const Call& call) {
    return bang_of(call).kind == TokenKind::CheckerBang || bang_of(call).kind == TokenKind::MatchesBang;
}

MacroPath path_of(const Call& call) {
    MacroPath path;
    for (const Token& token : std::span(call.passage->tokens.tokens).subspan(call.path.first, call.path.size())) {
        if (is_invisible(token.kind)) continue;
        if (path.names.empty() && !path.is_rooted) path.edition = token.edition;
        if (token.kind == TokenKind::PathSeparator) {
            path.is_rooted = path.is_rooted || path.names.empty();
        } else {
            path.names.push_back(token.name());
        }
    }
    return path;
}

const Macro* find_macro(Context& cx, const Call& call) {
    const Macro* found = cx.scopes.find(call.place.scope, path_of(call));
    cx.passages.spend(1 + cx.scopes.take_steps() / 8, cx.span_of(call));
    return found;
}

void report_unknown_macro(Context& cx, const Call& call) {
    if (cx.passages.is_stopped()) return;
    Names& names = cx.session.names;
    const MacroPath path = path_of(call);
    const NameId name = names.plain(path.names.back());
    Diagnostic& error =
        cx.session.diagnostics.report(Code::E0100, cx.span_of(call), "unknown macro `{}!`", names[name]);
    if (cx.session.diagnostics.omitted_count() != 0) return;
    if (const Macro* elsewhere = cx.scopes.find_anywhere(name)) {
        error.also(elsewhere->span, "a macro of this name is defined here");
        if (elsewhere->crate + 1 != cx.tree.crates.size()) {
            error.help(fmt::format("if it is exported, import it: `use {}::{};`",
                                   names[cx.tree.crates[elsewhere->crate].name], names[name]));
        } else if (path.names.size() > 1) {
            error.help(fmt::format("to give it a path, put `pub(crate) use {};` after its definition", names[name]));
        } else {
            error.note("a macro is seen from its definition to the end of its block or module")
                .help("move the definition up, or mark its module `#[macro_use]`");
        }
        return;
    }
    std::vector<NameId> candidates = cx.scopes.visible_names(call.place.scope);
    for (const std::string_view builtin : builtin_names()) candidates.push_back(names.intern(builtin));
    suggest_spelling(error, names, name, candidates);
}

// Spells the call so that the parser reads its arguments.
Passage* hand_to_checker(Context& cx, const Call& call, std::string_view name) {
    const TokenList& tokens = call.passage->tokens;
    const TokenTrees trees(cx.session, tokens);
    const TokenRange arguments = trees.inside(call.opener());
    TokenWriter writer(cx.session, tokens.file);
    writer.write(TokenKind::Name, name, {trees.span(trees.peeled(call.path)), {}});
    writer.write(TokenKind::Bang, "!", {bang_of(call).span, {}}).is_resolved = true;
    writer.write(TokenKind::OpenParen, "(", {trees[call.opener()].span, {}});
    writer.copy(tokens, arguments);
    writer.write(TokenKind::CloseParen, ")", {trees[arguments.end].span, {}});
    return cx.passages.add(writer, {cx.span_of(call), {}});
}

Passage* apply_rules(Context& cx, const Call& call, const macros::Rules& rules, NameId definition,
                     NameId dollar_crate) {
    const auto [tokens, opener] = cx.passages.with_docs_as_attributes(call.passage->tokens, call.opener());
    const macros::Arguments arguments{*tokens, opener, cx.span_of(call), cx.session.names[path_of(call).names.back()]};
    const std::optional<macros::Match> match = macros::match(cx.session, cx.passages, rules, arguments);
    return match ? macros::transcribe(cx.session, cx.passages, *match, arguments, definition, dollar_crate) : nullptr;
}

Passage* expansion_of(Context& cx, const Call& call, const Macro* macro) {
    if (macro == nullptr) report_unknown_macro(cx, call);
    if (macro == nullptr || cx.passages.is_stopped()) return nullptr;
    if (call.place.depth >= cx.recursion_limit) {
        cx.session.diagnostics
            .report(Code::E0806, cx.span_of(call), "macros expand more than {} levels deep here", cx.recursion_limit)
            .help(
                cx.recursion_limit < max_recursion_limit
                    ? fmt::format("if this recursion ends, put `#![recursion_limit = \"{}\"]` at the top of the crate",
                                  std::min(std::max(2 * cx.recursion_limit, 2U), max_recursion_limit))
                    : "no `recursion_limit` allows more: use a repetition, `$(...)*`");
        cx.passages.stop();
        return nullptr;
    }
    if (macro->rules)
        return apply_rules(cx, call, *macro->rules, macro->definition, cx.tree.crates[macro->crate].dollar_crate);
    const Builtin* builtin = macro->builtin;
    if (builtin == nullptr) return nullptr;
    if (builtin->expand != nullptr) return builtin->expand(cx, call, builtin->name);
    if (builtin->is_checkers()) return hand_to_checker(cx, call, builtin->name);
    cx.session.diagnostics.report(Code::E0900, cx.span_of(call), "Wye has no `{}!`", builtin->name)
        .help(std::string(builtin->instead))
        .needs_std = builtin->name == "vec" || builtin->name == "format" || builtin->name == "thread_local";
    return nullptr;
}

Fragment fragment_of(Syntax syntax) {
    if (syntax == Syntax::Items) return Fragment::None;
    if (syntax == Syntax::Statements) return Fragment::Statements;
    return syntax == Syntax::Type ? Fragment::Ty : syntax == Syntax::Pattern ? Fragment::Pat : Fragment::Expr;
}

// Parses an expansion as what its call stands for, and expands what is in it.
bool take_expansion(Context& cx, const Call& call, Passage& expansion, MacroScope& scope) {
    const TokenTrees trees(cx.session, expansion.tokens);
    const std::string_view expected = call.syntax == Syntax::Items || call.syntax == Syntax::Statements
                                          ? ""
                                          : macros::describe(fragment_of(call.syntax));
    Trial trial = trial_parse(cx.session, expansion.tokens, call.syntax);
    if (!trial.end) return false;
    const uint32_t end = trees.all().end;
    if (call.syntax == Syntax::Expr && *trial.end + 1 == end && trees.kind(*trial.end) == TokenKind::Semicolon) {
        cx.edit(expansion, {Edit::Kind::Element, {*trial.end, end}});
    } else if (*trial.end != end) {
        Diagnostic& error = cx.session.diagnostics
                                .report(Code::E0018, trees[*trial.end].span, "this macro gives more than {}", expected)
                                .label("this is left over");
        if (call.syntax == Syntax::Expr)
            error.help("for several statements, put a `;` after the call, or a block in the macro: `{{ ... }}`");
        return false;
    }
    Place inside = call.place;
    ++inside.depth;
    if (!expansion.tokens.is_generated)
        inside.folders = folders_of_included_file(cx, *inside.folders, expansion.tokens.file);
    walk(cx, expansion, trial.tree, std::move(trial.landmarks), call.syntax, inside);
    scope.textual = inside.scope.textual;
    return true;
}

// Rust ignores the attributes of a macro call, once `cfg` has been applied.
void remove_attributes(Context& cx, const Call& call) {
    const TokenTrees trees(cx.session, call.passage->tokens);
    for (uint32_t end = call.range.first; end > 0;) {
        const Token& last = trees[end - 1];
        if (last.kind == TokenKind::OpenHidden || last.kind == TokenKind::CloseHidden) {
            --end;
            continue;
        }
        if (last.kind != TokenKind::CloseBracket || last.value == 0 || trees.kind(last.value - 1) != TokenKind::Hash)
            return;
        cx.edit(*call.passage, {Edit::Kind::Element, {last.value - 1, end}});
        end = last.value - 1;
    }
}

void expand(Context& cx, const Call& call, const Macro* macro, MacroScope& scope) {
    const Builtin* builtin = macro != nullptr ? macro->builtin : nullptr;
    if (builtin != nullptr && is_parsed(call) && builtin->name == cx.session.names[path_of(call).names.back()]) {
        call.passage->tokens.tokens[call.path.end].is_resolved = true;
        return;
    }
    if (call.passage->tokens.has_errors) return cx.passages.stop();
    Passage* expansion = expansion_of(cx, call, macro);
    const Fragment fragment = fragment_of(call.syntax);
    if (call.syntax == Syntax::Items || call.syntax == Syntax::Statements) remove_attributes(cx, call);
    if (expansion != nullptr && take_expansion(cx, call, *expansion, scope)) {
        return cx.edit(*call.passage, {Edit::Kind::Element, call.range, expansion, fragment});
    }
    // What it would have declared is missing, so the names in its module or function are not checked.
    if (call.syntax == Syntax::Items) cx.tree.is_incomplete = true;
    const bool may_declare = builtin == nullptr || builtin->name == "include" || builtin->name == "cfg_select";
    cx.edit(*call.passage, {Edit::Kind::Failure, call.range, nullptr, fragment, may_declare});
}

// As `concat!(name!())` does, which cannot wait for `name` once it has begun.
bool may_expand_its_arguments(const Call& call, const Builtin& builtin) {
    const std::vector<Token>& tokens = call.passage->tokens.tokens;
    return builtin.expand != nullptr && call.syntax != Syntax::Items && call.syntax != Syntax::Statements &&
           std::any_of(&tokens[call.opener()], &tokens[tokens[call.opener()].value],
                       [](const Token& token) { return scanned_kind(token.kind) == TokenKind::Bang; });
}

// A built-in macro is taken only once no import could still hide it.
bool try_waiting_call(Context& cx, const Call& call, bool is_stuck) {
    const Macro* macro = find_macro(cx, call);
    if (macro == nullptr) return false;
    if (macro->builtin != nullptr && !is_stuck && call.path.size() == 1 &&
        cx.scopes.may_be_imported(call.place.scope, call.passage->tokens.tokens[call.path.first].name())) {
        return false;
    }
    if (macro->builtin != nullptr && !is_stuck && may_expand_its_arguments(call, *macro->builtin)) return false;
    MacroScope scope = call.place.scope;
    expand(cx, call, macro, scope);
    if (call.reserved != nullptr) call.reserved->earlier = scope.textual;
    return true;
}

} // namespace

std::optional<Call> call_at(const Context& cx, Passage& passage, uint32_t first, const Place& place) {
    using enum TokenKind;
    const TokenTrees trees(cx.session, passage.tokens);
    uint32_t bang = first;
    bool has_name = false;
    for (; trees.kind(bang) != Bang; ++bang) {
        const TokenKind kind = trees.kind(bang);
        if (kind != Name && kind != PathKeyword && kind != PathSeparator && trees[bang].fragment != Fragment::Path)
            return std::nullopt;
        has_name = has_name || kind == Name || kind == PathKeyword;
    }
    if (!has_name || !trees.is_group(bang + 1)) return std::nullopt;
    return Call{
        &passage, trees.range_of(trees.span({first, trees.after_tree(bang + 1)})), {first, bang}, Syntax::Expr, place};
}

std::optional<Call> call_that_fills(const Context& cx, Passage& passage, TokenRange range, const Place& place) {
    const std::optional<Call> call = range.empty() ? std::nullopt : call_at(cx, passage, range.first, place);
    return call && passage.tokens.tokens[call->opener()].value + 1 == range.end ? call : std::nullopt;
}

void begin_call(Context& cx, Call call, MacroScope& scope) {
    const NameId name = call.passage->tokens.tokens[call.path.first].name();
    if (const Macro* above = call.path.size() == 1 ? cx.scopes.find_textual(scope, name) : nullptr) {
        cx.passages.spend(cx.scopes.take_steps() / 8, cx.span_of(call));
        if (!cx.scopes.is_bound_to_crate(name)) return expand(cx, call, above, scope);
    }
    if (!is_parsed(call) && (call.syntax == Syntax::Items || call.syntax == Syntax::Statements))
        call.reserved = &cx.scopes.reserve(scope);
    cx.waiting.push_back(call);
}

void finish_calls(Context& cx) {
    for (bool is_stuck = false; !cx.waiting.empty() && !cx.passages.is_stopped();) {
        bool has_progress = false;
        // The calls in an expansion are taken before those after it, which may need what they define.
        std::vector<Call> pending(cx.waiting.rbegin(), cx.waiting.rend());
        std::vector<Call> unresolved;
        cx.waiting.clear();
        while (!pending.empty() && !cx.passages.is_stopped()) {
            const Call call = pending.back();
            pending.pop_back();
            if (try_waiting_call(cx, call, is_stuck)) {
                has_progress = true;
            } else {
                unresolved.push_back(call);
            }
            pending.insert(pending.end(), cx.waiting.rbegin(), cx.waiting.rend());
            cx.waiting.clear();
        }
        if (is_stuck && !has_progress) {
            // They may be macros that a failed call would have defined.
            if (cx.tree.is_incomplete) return cx.passages.stop();
            for (Call& call : unresolved) expand(cx, call, nullptr, call.place.scope);
            return;
        }
        is_stuck = !has_progress;
        cx.waiting = std::move(unresolved);
    }
}

Passage* expand_at_once(Context& cx, const Call& call) {
    Call inner = call;
    ++inner.place.depth;
    return expansion_of(cx, inner, find_macro(cx, inner));
}

Passage* expand_library_macro(Context& cx, const Call& call, std::string_view name) {
    if (cx.library_macros.empty()) {
        SourceFile source;
        source.path = source.relative_path = "prelude/macros.wye";
        source.text = library_macros;
        source.is_prelude = source.is_dependency = true;
        source.edition = Edition::Rust2024;
        const TokenList& tokens =
            cx.passages.add(tokenize(cx.session, cx.session.sources.add(std::move(source))).value_or(TokenList{}))
                .tokens;
        const TokenTrees trees(cx.session, tokens);
        for (uint32_t at = 0; at < trees.all().end; at = trees.after_tree(at + 1)) {
            cx.library_macros[trees.text(at)] =
                macros::read_rules(cx.session, cx.passages, tokens, at + 1).value_or(macros::Rules{});
        }
    }
    return apply_rules(cx, call, cx.library_macros[name], {}, {});
}

} // namespace wye::expand
