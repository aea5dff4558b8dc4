#include "expand/checker_macros.h"

namespace wye {
namespace {

std::optional<size_t> checker_macro_named(const Names& names, const Token& token) {
    if (token.kind != TokenKind::Name) return std::nullopt;
    const auto* found = std::ranges::find(checker_macros, names[token.name()]);
    if (found == std::end(checker_macros)) return std::nullopt;
    return found - std::begin(checker_macros);
}

// `macro_rules! name`, or the `as name` of an import.
void note_shadowed(const Names& names, const std::vector<Token>& tokens, ShadowedMacros& shadowed) {
    for (size_t index = 0; index + 2 < tokens.size(); ++index) {
        const TokenKind kind = tokens[index].kind;
        if (kind != TokenKind::MacroRules && kind != TokenKind::As) continue;
        if (const auto own = checker_macro_named(names, tokens[index + (kind == TokenKind::As ? 1 : 2)]))
            shadowed.set(*own);
    }
}

} // namespace

void classify_calls(const Names& names, std::vector<Token>& tokens, ShadowedMacros& shadowed) {
    using enum TokenKind;
    note_shadowed(names, tokens, shadowed);
    for (size_t index = 1; index < tokens.size(); ++index) {
        Token& bang = tokens[index];
        if (bang.kind != Bang) continue;
        const Token& name = tokens[index - 1];
        const TokenKind next = tokens[index + 1].kind;
        if ((name.kind != Name && name.fragment != Fragment::Path) || !is_opener(next) || is_invisible(next)) continue;
        const auto known = checker_macro_named(names, name);
        const bool is_bare = index == 1 || tokens[index - 2].kind != PathSeparator;
        if (known && (bang.is_resolved || (next == OpenParen && is_bare && !shadowed[*known]))) {
            bang.kind = checker_macros[*known] == "matches" ? MatchesBang : CheckerBang;
        } else if (bang.edition != Edition::Wye || is_open_brace(next)) {
            bang.kind = MacroBang;
        }
    }
}

} // namespace wye
