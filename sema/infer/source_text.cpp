#include "sema/infer/source_text.h"

namespace wye::infer {
namespace {

constexpr size_t longest_quote = 40;

} // namespace

ast::ExprId without_parens(const Context& cx, ast::ExprId syntax) {
    while (cx.ast[syntax].is<ast::Paren>()) syntax = cx.ast[syntax].as<ast::Paren>().inner;
    return syntax;
}

std::string quote(const Context& cx, Span span, std::string_view stand_in) {
    const std::string_view source = cx.program.session.sources.text(span);
    return std::string(source.size() > longest_quote || source.find('\n') != std::string_view::npos ? stand_in
                                                                                                    : source);
}

bool is_in_users_source(const Context& cx, Span span) {
    const Sources& sources = cx.program.session.sources;
    return span.begin != 0 && !sources[sources.file_at(span.begin)].is_prelude;
}

} // namespace wye::infer
