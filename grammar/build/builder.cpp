#include "grammar/build/builder.h"

#include <utility>

#include "grammar/parser.gen.h"
#include "lexer/brackets.h"

namespace wye {

Builder::Builder(Session& session, ast::Ast& ast, const TokenList& tokens)
    : tree(ast), session_(session), file_(session.sources[tokens.file]), tokens_(tokens),
      cursor_(tokens, session.names) {}

std::optional<uint32_t> Builder::parse_prefix(Syntax syntax, uint32_t first) {
    if (syntax != Syntax::Items) {
        const auto start = static_cast<uint8_t>(TokenKind::StartStatements) + static_cast<uint8_t>(syntax) -
                           static_cast<uint8_t>(Syntax::Statements);
        cursor_.start(static_cast<TokenKind>(start), first);
    }
    prefix_end_ = tokens_.tokens.back().span.end;
    if (wye_parse(*this) != 0) {
        const ListKind list = syntax == Syntax::Item ? ListKind::Items : ListKind::Statements;
        if (has_syntax_error_)
            report_syntax_error({session_, tokens_.tokens, list, first, cursor_.latest(), expected_});
        return std::nullopt;
    }
    if (has_syntax_error_) return std::nullopt;
    uint32_t end = cursor_.index_at(prefix_end_);
    while (tokens_.tokens[end].kind == TokenKind::CloseHidden && tokens_.tokens[end].value >= first) ++end;
    return end;
}

void Builder::parse_into(ItemId module) {
    module_ = module;
    const uint32_t first_item = tree.items.size();
    const uint32_t first_ladder = tree.ladders.size();
    if (wye_parse(*this) != 0) {
        tree.items[module].has_errors = true;
        return;
    }
    finish_chains();
    finish_ladders(first_ladder);
    if (tokens_.has_errors) {
        for (const Token& token : tokens_.tokens) {
            if (token.has_error) error_spans_.push_back(token.span);
        }
    }
    refuse_misplaced_lets();
    refuse_unnamed_params();
    mark_items_with_errors(first_item);
}

Diagnostic& Builder::refuse(Code code, Span span, std::string message) {
    error_spans_.push_back(span);
    return session_.diagnostics.add(code, span, std::move(message));
}

void Builder::refuse_form(WyeForm form, Span span) {
    error_spans_.push_back(span);
    report_wye_form(session_.diagnostics, form, span);
}

void Builder::unstable(std::string_view feature, Span span) {
    refuse(Code::E0900, span, fmt::format("{} is unstable Rust, which Wye does not have", feature))
        .help("turn off the feature that asks for a nightly compiler");
}

bool Builder::refuse_depth(DepthMeter::Depth depth, Span span) {
    depth_.cut_latest();
    error_spans_.push_back(span);
    if (std::exchange(reported_depth_, true)) return false;
    const Span start{span.begin, span.begin + 1};
    if (depth.nesting > max_nesting) {
        report_nesting(session_.diagnostics, start);
    } else {
        session_.diagnostics.report(Code::E0801, start, "this chain has more than {} links", max_tree_height)
            .help("split it into several statements");
    }
    return false;
}

// A module or an `impl` is not marked for the faults of its members, which are checked one by one.
void Builder::mark_items_with_errors(uint32_t first_item) {
    if (error_spans_.empty()) return;
    std::sort(error_spans_.begin(), error_spans_.end(), [](Span left, Span right) { return left.begin < right.begin; });
    for (uint32_t index = first_item; index < tree.items.size(); ++index) {
        ast::Item& item = tree.items[ItemId{index}];
        if (!item.items.empty()) continue;
        const auto next = std::partition_point(error_spans_.begin(), error_spans_.end(),
                                               [&](Span span) { return span.begin < item.span.begin; });
        if (next != error_spans_.end() && next->begin < item.span.end) item.has_errors = true;
    }
}

} // namespace wye
