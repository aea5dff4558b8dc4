#include "expand/passages.h"

#include <utility>

namespace wye {
namespace {

// A step is about one token matched, written or parsed.
constexpr size_t max_expansion_steps = 30'000'000;
constexpr size_t steps_per_passage = 60;

std::string raw_literal(std::string_view contents) {
    size_t hashes = 0;
    for (size_t at = contents.find('"'); at != std::string_view::npos; at = contents.find('"', at + 1))
        hashes = std::max(hashes, std::min(contents.find_first_not_of('#', at + 1), contents.size()) - at);
    return fmt::format("r{0}\"{1}\"{0}", std::string(hashes, '#'), contents);
}

} // namespace

Passage& Passages::add(TokenList tokens) {
    classify_calls(session_.names, tokens.tokens, shadowed);
    return passages_.emplace_back(Passage{std::move(tokens), {}});
}

Passage* Passages::add(TokenWriter& writer, Spelling source) {
    if (!spend(writer.cost() + writer.token_count() + steps_per_passage, source.span)) return nullptr;
    std::optional<TokenList> tokens = writer.finish(source);
    if (tokens) return &add(std::move(*tokens));
    stop();
    return nullptr;
}

std::pair<const TokenList*, uint32_t> Passages::with_docs_as_attributes(const TokenList& list, uint32_t opener) {
    using enum TokenKind;
    const uint32_t closer = list.tokens[opener].value;
    const Span group = list.tokens[opener].span.to(list.tokens[closer].span);
    auto doc =
        std::ranges::partition_point(list.docs, [&](const DocComment& one) { return one.before <= group.begin; });
    if (doc == list.docs.end() || doc->before >= group.end) return {&list, opener};
    TokenWriter writer(session_, list.file);
    uint32_t next = opener;
    for (; doc != list.docs.end() && doc->before < group.end; ++doc) {
        const uint32_t first = std::exchange(next, index_at(list.tokens, doc->before));
        writer.copy(list, {first, next});
        const Spelling source{doc->text, {}};
        writer.write(Hash, "#", source);
        if (doc->is_inner) writer.write(Bang, "!", source);
        writer.write(OpenBracket, "[", source);
        writer.write(Name, "doc", source);
        writer.write(Equal, "=", source);
        writer.write(String, raw_literal(session_.sources.text(doc->text)), source);
        writer.write(CloseBracket, "]", source);
    }
    writer.copy(list, {next, closer + 1});
    const Passage* written = add(writer, {group, {}});
    return written != nullptr ? std::pair(&written->tokens, 0U) : std::pair(&list, opener);
}

bool Passages::can_afford(size_t cost, Span call) {
    if (is_stopped_) return false;
    if (spent_ + cost <= max_expansion_steps) return true;
    session_.diagnostics.report(Code::E0806, call, "this macro expands to too much")
        .note(fmt::format("the macros of a program may take {} steps, at about one for each token read or written",
                          max_expansion_steps));
    stop();
    return false;
}

bool Passages::spend(size_t cost, Span call) {
    if (!can_afford(cost, call)) return false;
    spent_ += cost;
    return true;
}

} // namespace wye
