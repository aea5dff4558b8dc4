#include "expand/attributes.h"

#include "expand/cfg.h"
#include "lexer/literals.h"

namespace wye::expand {
namespace {

using Kind = TokenKind;

// The call in `name = call!()`.
std::optional<TokenRange> call_in_value(const TokenTrees& trees, TokenRange contents) {
    if (contents.size() < 3 || trees.kind(contents.first + 1) != Kind::Equal) return std::nullopt;
    const TokenRange value = trees.peeled({contents.first + 2, contents.end});
    return value.empty() || !is_closer(trees.kind(value.end - 1)) ? std::nullopt : std::optional(value);
}

} // namespace

bool predicate_holds(Context& cx, const TokenList& tokens, TokenRange predicate, bool is_test) {
    const std::span<const Token> all = tokens.tokens;
    std::vector<Token> group = visible_tokens(all.subspan(predicate.first, predicate.size()));
    group.insert(group.begin(), all[predicate.first - 1]);
    group.push_back(all[predicate.end]);
    const uint32_t errors = cx.session.diagnostics.error_count();
    const bool holds = cfg_holds(cx.session, cx.crate(), group, is_test);
    if (cx.session.diagnostics.error_count() != errors) cx.tree.is_incomplete = true;
    return holds;
}

Attributes::Attributes(Context& cx, Passage& passage, uint32_t first, bool may_stay)
    : cx_(cx), passage_(passage), trees_(cx.session, passage.tokens), end_(first),
      may_stay_(may_stay && cx.input.other_build != OtherBuild::Removed && cx.is_root_crate()) {
    for (uint32_t at = first;; end_ = at) {
        while (trees_.kind(at) == Kind::OpenHidden || trees_.kind(at) == Kind::CloseHidden) ++at;
        if (trees_.kind(at) != Kind::Hash) return;
        const bool is_inner = trees_.kind(at + 1) == Kind::Bang;
        const uint32_t opener = at + (is_inner ? 2 : 1);
        if (trees_.kind(opener) != Kind::OpenBracket || (!written_.empty() && is_inner != are_inner_)) return;
        are_inner_ = is_inner;
        Written& written = written_.emplace_back();
        written.whole = {at, trees_.after_tree(opener)};
        at = written.whole.end;
        if (!removes_) read(trees_.peeled(trees_.inside(opener)), written);
    }
}

bool Attributes::holds(TokenRange predicate, bool is_test) {
    return predicate_holds(cx_, passage_.tokens, predicate, is_test);
}

void Attributes::read(TokenRange contents, Written& written) {
    const std::string_view name = contents.empty() ? "" : trees_.text(contents.first);
    if (name == "test" && contents.size() == 1 && !cx_.is_testing()) (may_stay_ ? is_of_other_build_ : removes_) = true;
    if (name != "cfg" && name != "cfg_attr") return written.in_force.push_back(contents);
    written.is_changed = true;
    const uint32_t opener = contents.first + 1;
    std::vector<TokenRange> parts;
    if (trees_.kind(opener) == Kind::OpenParen && trees_.after_tree(opener) == contents.end) {
        parts = trees_.split_at_commas(trees_.inside(opener));
    }
    if (parts.empty() || (name == "cfg" && parts.size() > 1)) {
        cx_.session.diagnostics.report(Code::E0016, trees_.span(contents), "malformed `{}`", name)
            .help(name == "cfg" ? "write `#[cfg(predicate)]`, and join several with `all(...)` or `any(...)`"
                                : "write `#[cfg_attr(predicate, attribute)]`");
        cx_.tree.is_incomplete = true;
        return;
    }
    const bool is_true = holds(parts[0], cx_.is_testing());
    if (name == "cfg_attr") {
        for (size_t index = 1; is_true && index < parts.size(); ++index) read(parts[index], written);
    } else if (may_stay_ && is_true != holds(parts[0], !cx_.is_testing())) {
        written.stays_for_tests = is_true == cx_.is_testing();
        is_of_other_build_ = is_of_other_build_ || !is_true;
    } else if (!is_true) {
        removes_ = true;
    }
}

std::optional<TokenRange> Attributes::find(std::string_view name) const {
    for (const Written& written : written_) {
        for (const TokenRange contents : written.in_force) {
            if (!contents.empty() && trees_.text(contents.first) == name)
                return TokenRange{contents.first + 1, contents.end};
        }
    }
    return std::nullopt;
}

NameId Attributes::text_of(std::string_view name) const {
    const std::optional<TokenRange> rest = find(name);
    if (!rest || trees_.kind(rest->first) != Kind::Equal) return {};
    const uint32_t value = trees_.peeled({rest->first + 1, rest->end}).first;
    if (trees_.kind(value) != Kind::String) return {};
    return read_string(cx_.session, trees_.text(value), trees_[value].span).value_or(StringLiteral{}).bytes;
}

Passage* Attributes::write(const Written& written) {
    TokenWriter writer(cx_.session, passage_.tokens.file);
    const Spelling source{trees_.span(written.whole), {}};
    const auto attribute = [&](const auto& write_contents) {
        writer.copy(passage_.tokens, {written.whole.first, written.whole.first + (are_inner_ ? 3 : 2)});
        write_contents();
        writer.copy(passage_.tokens, {written.whole.end - 1, written.whole.end});
    };
    for (const TokenRange contents : written.in_force) attribute([&] { writer.copy(passage_.tokens, contents); });
    if (written.stays_for_tests) {
        attribute([&] {
            const size_t depth = *written.stays_for_tests ? 1 : 2;
            for (size_t level = 0; level < depth; ++level) {
                writer.write(Kind::Name, level == 0 ? "cfg" : "not", source);
                writer.write(Kind::OpenParen, "(", source);
            }
            writer.write(Kind::Name, "test", source);
            for (size_t level = 0; level < depth; ++level) writer.write(Kind::CloseParen, ")", source);
        });
    }
    return writer.token_count() == 0 ? nullptr : cx_.passages.add(writer, source);
}

std::vector<std::pair<Passage*, TokenRange>> Attributes::rewrite() {
    std::vector<std::pair<Passage*, TokenRange>> calls;
    for (const Written& written : written_) {
        if (!written.is_changed) {
            if (const auto call = call_in_value(trees_, written.in_force[0])) calls.emplace_back(&passage_, *call);
            continue;
        }
        const std::string_view spelled = cx_.session.sources.text(trees_.span(written.whole));
        if (written.stays_for_tests && (spelled == "#[cfg(test)]" || spelled == "#[cfg(not(test))]")) continue;
        Passage* replacement = write(written);
        cx_.edit(passage_, {Edit::Kind::Attribute, written.whole, replacement});
        if (replacement == nullptr || written.stays_for_tests) continue;
        std::ranges::copy(Attributes(cx_, *replacement, 0).rewrite(), std::back_inserter(calls));
    }
    return calls;
}

} // namespace wye::expand
