#include "expand/builtin_macros.h"

#include <cstdlib>

#include "expand/attributes.h"
#include "expand/calls.h"
#include "expand/macros/fragments.h"
#include "expand/module_files.h"
#include "expand/stringify.h"
#include "lexer/literals.h"
#include "support/encoding.h"

namespace wye {
namespace expand {
namespace {

// One call of a built-in macro.
class BuiltinCall {
public:
    BuiltinCall(Context& cx, const Call& call, std::string_view name)
        : trees(cx.session, call.passage->tokens), inside(trees.inside(call.opener())), cx_(cx), call_(call),
          name_(name), source_{cx.span_of(call), {}}, writer_(cx.session, call.passage->tokens.file) {}

    Span span() const { return source_.span; }

    Diagnostic& refuse(Span span, std::string message) const {
        return cx_.session.diagnostics.add(Code::E0019, span, std::move(message));
    }

    BuiltinCall& write(TokenKind kind, std::string_view text) {
        writer_.write(kind, text, source_);
        return *this;
    }
    BuiltinCall& write_path(std::initializer_list<std::string_view> names) {
        for (const std::string_view name : names) write(TokenKind::PathSeparator, "::").write(TokenKind::Name, name);
        return *this;
    }
    Passage* finish() { return cx_.passages.add(writer_, source_); }
    Passage* finish_with(TokenRange tokens) {
        writer_.copy(trees.list, tokens);
        return finish();
    }
    Passage* finish_with_string(std::string_view text) {
        return write(TokenKind::String, quoted_literal(text)).finish();
    }

    bool has_no_arguments() const {
        if (!inside.empty()) refuse(trees.span(inside), fmt::format("`{}!` takes no arguments", name_));
        return inside.empty();
    }

    // The text of one literal, which a macro call may give.
    std::optional<std::string> text_of(TokenRange argument, bool must_be_string) const {
        Passage* passage = call_.passage;
        Place place = call_.place;
        while (std::optional<Call> inner = call_that_fills(cx_, *passage, argument, place)) {
            passage = expand_at_once(cx_, *inner);
            if (passage == nullptr) return std::nullopt;
            const TokenTrees expansion(cx_.session, passage->tokens);
            argument = expansion.all();
            if (!argument.empty() && expansion.kind(argument.end - 1) == TokenKind::Semicolon) --argument.end;
            argument = expansion.peeled(argument);
            ++place.depth;
        }
        const TokenTrees found(cx_.session, passage->tokens);
        const std::optional<std::string> text = literal_text(found, argument, must_be_string);
        if (text) return text;
        refuse(argument.empty() ? found[argument.first].span : found.span(argument),
               fmt::format("`{}!` needs a {}literal here", name_, must_be_string ? "string " : ""));
        return std::nullopt;
    }

    // The first argument, of at most `most`.
    std::optional<std::string> string_argument(size_t most = 1) const {
        const std::vector<TokenRange> arguments = trees.split_at_commas(inside);
        if (!arguments.empty() && arguments.size() <= most) return text_of(arguments[0], true);
        refuse(span(),
               fmt::format("`{}!` takes one string literal{}", name_, most > 1 ? ", and perhaps a message" : ""));
        return std::nullopt;
    }

    Location location() const { return cx_.session.sources.locate(span().begin); }

    const TokenTrees trees;
    const TokenRange inside;

private:
    std::optional<std::string> literal_text(const TokenTrees& found, TokenRange range, bool must_be_string) const {
        const bool is_negative = range.size() > 1 && found.kind(range.first) == TokenKind::Minus;
        if (is_negative) range = found.peeled({range.first + 1, range.end});
        const TokenKind kind = found.kind(range.first);
        const bool is_number = kind == TokenKind::Integer || kind == TokenKind::Float;
        if (range.size() != 1 || (is_negative && !is_number) || (must_be_string && kind != TokenKind::String))
            return std::nullopt;
        const std::string_view text = found.text(range.first);
        const Span span = found[range.first].span;
        Session& session = cx_.session;
        if (kind == TokenKind::True || kind == TokenKind::False) return std::string(text);
        if (is_number) {
            const NumberLiteral number = read_number(session, text, span).value_or(NumberLiteral{});
            const NameId digits = number.float_digits ? number.float_digits : number.wide_digits;
            return (is_negative ? "-" : "") +
                   (digits ? std::string(session.names[digits]) : std::to_string(number.value));
        }
        if (text.starts_with('b') || text.starts_with('c')) return std::nullopt;
        std::string value;
        if (kind == TokenKind::String)
            return value.assign(session.names[read_string(session, text, span).value_or(StringLiteral{}).bytes]);
        if (kind != TokenKind::Char) return std::nullopt;
        append_utf8(value, read_char(session, text, span).value_or(CharLiteral{}).value);
        return value;
    }

    Context& cx_;
    const Call& call_;
    std::string_view name_;
    Spelling source_;
    TokenWriter writer_;
};

Passage* expand_concat(Context& cx, const Call& written, std::string_view name) {
    BuiltinCall call(cx, written, name);
    std::string joined;
    for (const TokenRange argument : call.trees.split_at_commas(call.inside)) {
        const std::optional<std::string> text = call.text_of(argument, false);
        if (!text) return nullptr;
        joined += *text;
    }
    return call.finish_with_string(joined);
}

Passage* expand_stringify(Context& cx, const Call& written, std::string_view name) {
    BuiltinCall call(cx, written, name);
    const auto [tokens, opener] = cx.passages.with_docs_as_attributes(written.passage->tokens, written.opener());
    const TokenTrees trees(cx.session, *tokens);
    return call.finish_with_string(stringified(cx.session.sources, trees, trees.inside(opener)));
}

Passage* expand_cfg(Context& cx, const Call& written, std::string_view name) {
    BuiltinCall call(cx, written, name);
    const bool holds = predicate_holds(cx, written.passage->tokens, call.inside, cx.is_testing());
    return (holds ? call.write(TokenKind::True, "true") : call.write(TokenKind::False, "false")).finish();
}

// Its arms are `predicate => { tokens }` or `predicate => expression,`, and the first that holds is taken.
Passage* expand_cfg_select(Context& cx, const Call& written, std::string_view name) {
    using enum TokenKind;
    BuiltinCall call(cx, written, name);
    const TokenTrees& trees = call.trees;
    for (uint32_t at = call.inside.first; at < call.inside.end;) {
        uint32_t arrow = at;
        while (arrow < call.inside.end && trees.kind(arrow) != FatArrow) arrow = trees.after_tree(arrow);
        if (arrow == call.inside.end) {
            call.refuse(trees.span({at, arrow}), "an arm of `cfg_select!` is `predicate => { ... }`");
            return nullptr;
        }
        const bool is_braced = trees.kind(arrow + 1) == OpenBrace;
        const std::optional<uint32_t> end =
            is_braced ? trees.after_tree(arrow + 1)
                      : macros::end_of_fragment(cx.session, {.fragment = Fragment::Expr}, trees, arrow + 1);
        if (!end) return nullptr;
        if ((trees.kind(at) == Underscore && at + 1 == arrow) ||
            predicate_holds(cx, trees.list, {at, arrow}, cx.is_testing())) {
            return call.finish_with(is_braced ? trees.inside(arrow + 1) : TokenRange{arrow + 1, *end});
        }
        at = *end + (trees.kind(*end) == Comma ? 1 : 0);
    }
    if (!cx.tree.is_incomplete)
        call.refuse(call.span(), "no arm of this `cfg_select!` holds").help("add `_ => { ... }`");
    return nullptr;
}

Passage* expand_position(Context& cx, const Call& written, std::string_view name) {
    BuiltinCall call(cx, written, name);
    if (!call.has_no_arguments()) return nullptr;
    if (name == "module_path") return call.finish_with_string(cx.scopes.module_path(written.place.scope.module));
    const Location place = call.location();
    if (name == "file") return call.finish_with_string(cx.session.sources[place.file].relative_path);
    return call.write(TokenKind::Integer, fmt::format("{}u32", name == "line" ? place.line : place.column)).finish();
}

Passage* expand_compile_error(Context& cx, const Call& written, std::string_view name) {
    const BuiltinCall call(cx, written, name);
    if (std::optional<std::string> message = call.string_argument()) call.refuse(call.span(), std::move(*message));
    return nullptr;
}

Passage* expand_env(Context& cx, const Call& written, std::string_view name) {
    using enum TokenKind;
    BuiltinCall call(cx, written, name);
    const std::optional<std::string> variable = call.string_argument(name == "env" ? 2 : 1);
    if (!variable) return nullptr;
    const auto of_package = cx.crate().environment.find(*variable);
    const char* value =
        of_package != cx.crate().environment.end() ? of_package->second.c_str() : std::getenv(variable->c_str());
    if (name == "option_env") {
        call.write_path({"core", "option", "Option", value == nullptr ? "None" : "Some"});
        if (value != nullptr)
            return call.write(OpenParen, "(").write(String, quoted_literal(value)).write(CloseParen, ")").finish();
        return call.write(PathSeparator, "::")
            .write(Less, "<")
            .write(Ampersand, "&")
            .write(Name, "str")
            .write(Greater, ">")
            .finish();
    }
    if (value != nullptr) return call.finish_with_string(value);
    const std::vector<TokenRange> arguments = call.trees.split_at_commas(call.inside);
    std::optional<std::string> message = fmt::format("the environment variable `{}` is not set", *variable);
    if (arguments.size() == 2) message = call.text_of(arguments[1], true);
    if (message) call.refuse(call.span(), std::move(*message));
    return nullptr;
}

Passage* expand_include(Context& cx, const Call& written, std::string_view name) {
    BuiltinCall call(cx, written, name);
    const std::optional<std::string> path = call.string_argument();
    if (!path) return nullptr;
    if (name == "include") return include_tokens(cx, call.location().file, *path, call.span());
    const std::optional<std::string> bytes = include_data(cx, call.location().file, *path, call.span());
    if (!bytes || !cx.passages.can_afford(bytes->size() / 2, call.span())) return nullptr;
    const bool is_bytes = name == "include_bytes";
    for (std::string_view rest = *bytes; !is_bytes && !rest.empty(); rest.remove_prefix(first_character(rest).length)) {
        if (!first_character(rest).is_stray) continue;
        call.refuse(call.span(), fmt::format("`{}` is not UTF-8 text", *path)).help("use `include_bytes!`");
        return nullptr;
    }
    return call.write(TokenKind::String, quoted_literal(*bytes, is_bytes)).finish();
}

constexpr std::string_view needs_trait = "it needs a user trait: print with `print!`, or fill an array of bytes";
constexpr std::string_view write_it_in_c = "write it in C, and call it through `extern \"C\"`";

// Those that the checker implements are in checker_macros.h.
constexpr Builtin other_builtins[] = {
    {"concat", "core", expand_concat},
    {"stringify", "core", expand_stringify},
    {"cfg", "core", expand_cfg},
    {"cfg_select", "core", expand_cfg_select},
    {"line", "core", expand_position},
    {"column", "core", expand_position},
    {"file", "core", expand_position},
    {"module_path", "core", expand_position},
    {"compile_error", "core", expand_compile_error},
    {"env", "core", expand_env},
    {"option_env", "core", expand_env},
    {"include", "core", expand_include},
    {"include_str", "core", expand_include},
    {"include_bytes", "core", expand_include},
    {"dbg", "core", expand_library_macro},
    {"try", "core", expand_library_macro},
    {"vec", "core", nullptr, "it needs the heap: write an array, `[...]`"},
    {"format", "core", nullptr, "it needs the heap: print with `print!`, or fill an array of bytes"},
    {"format_args", "core", nullptr, needs_trait},
    {"write", "core", nullptr, needs_trait},
    {"writeln", "core", nullptr, needs_trait},
    {"thread_local", "core", nullptr, write_it_in_c},
    {"asm", "arch", nullptr, write_it_in_c},
    {"global_asm", "arch", nullptr, write_it_in_c},
    {"naked_asm", "arch", nullptr, write_it_in_c},
    {"is_x86_feature_detected", "core", nullptr, write_it_in_c},
    {"offset_of", "mem", nullptr, "use `offsetof` in C"},
    {"pin", "pin", nullptr, "take a plain `&mut`"},
    {"ready", "task", nullptr, "write a `match`"},
};

const std::vector<Builtin>& all_builtins() {
    static const std::vector<Builtin> all = [] {
        std::vector<Builtin> list;
        for (const std::string_view name : checker_macros)
            list.push_back({name, name.starts_with("addr_of") ? "ptr" : "core"});
        list.insert(list.end(), std::begin(other_builtins), std::end(other_builtins));
        return list;
    }();
    return all;
}

} // namespace
} // namespace expand

const Builtin* find_builtin(std::string_view name) {
    const auto found = std::ranges::find(expand::all_builtins(), name, &Builtin::name);
    return found == expand::all_builtins().end() ? nullptr : &*found;
}

std::vector<std::string_view> builtin_names() {
    std::vector<std::string_view> names;
    for (const Builtin& builtin : expand::all_builtins()) {
        if (builtin.instead.empty()) names.push_back(builtin.name);
    }
    return names;
}

} // namespace wye
