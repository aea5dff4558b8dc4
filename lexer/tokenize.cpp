#include "lexer/tokenize.h"

#include <algorithm>

#include "lexer/brackets.h"
#include "lexer/scanner.h"
#include "lexer/token_filter.h"

namespace wye {

void place_docs(TokenList& list) {
    auto next = list.tokens.begin();
    for (DocComment& doc : list.docs) {
        while (next->span.begin < doc.text.end) ++next;
        doc.before = next->span.begin;
    }
}

std::optional<TokenList> tokenize(Session& session, FileId file, size_t token_budget, std::span<const Span> skipped) {
    TokenList list;
    list.file = file;
    list.tokens.reserve(std::min(session.sources[file].text.size() / 2, token_budget) + 2);
    Scanner scanner(session, file, list.docs);
    TokenFilter filter(session, list);
    do {
        Token& token = list.tokens.emplace_back();
        scanner.scan(token);
        for (; !skipped.empty() && skipped.front().begin <= token.span.begin; skipped = skipped.subspan(1)) {
            if (skipped.front().end <= token.span.begin) continue;
            scanner.resume_at(skipped.front().end);
            scanner.scan(token = {});
        }
        if (list.tokens.size() > token_budget) {
            session.diagnostics.report(Code::E0800, list.tokens.back().span, "the program is too large")
                .note(fmt::format("the limit is {} tokens in all its files", max_tokens));
            return std::nullopt;
        }
        filter.adjust_newest();
    } while (list.tokens.back().kind != TokenKind::End);
    if (scanner.gave_up() || !balance_brackets(session, list)) return std::nullopt;
    place_docs(list);
    return list;
}

} // namespace wye
