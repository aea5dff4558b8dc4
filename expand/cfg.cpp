#include "expand/cfg.h"

#include <algorithm>
#include <utility>

#include "lexer/literals.h"

namespace wye {
namespace {

class CfgReader {
public:
    CfgReader(Session& session, const CrateSpec& crate, std::span<const Token> group, bool is_test)
        : session_(session), crate_(crate), rest_(group.subspan(1)), is_test_(is_test) {}

    bool read() {
        const bool holds = predicate();
        take(TokenKind::Comma);
        if (rest_.size() > 1) refuse("expected the end of the predicate");
        return holds && !is_malformed_;
    }

private:
    bool take(TokenKind kind) {
        if (rest_.size() == 1 || rest_[0].kind != kind) return false;
        rest_ = rest_.subspan(1);
        return true;
    }

    bool refuse(std::string_view expectation) {
        if (!std::exchange(is_malformed_, true)) {
            session_.diagnostics.report(Code::E0016, rest_[0].span, "malformed `cfg`: {}", expectation)
                .help(R"(write `name`, `name = "value"`, `all(...)`, `any(...)` or `not(...)`)");
        }
        return false;
    }

    bool predicate() {
        if (take(TokenKind::True)) return true;
        if (take(TokenKind::False)) return false;
        const Token first = rest_[0];
        if (!take(TokenKind::Name)) return refuse("expected a name");
        Cfg asked{std::string(session_.names[first.name()]), {}};
        if (asked.name == "all" || asked.name == "any" || asked.name == "not") {
            if (take(TokenKind::OpenParen)) return combination(asked.name);
        }
        if (take(TokenKind::Equal)) {
            const Span span = rest_[0].span;
            if (!take(TokenKind::String)) return refuse("expected a string");
            const auto literal = read_string(session_, session_.sources.text(span), span);
            if (!literal) return false;
            asked.value = session_.names[literal->bytes];
        }
        return is_set(asked);
    }

    bool combination(std::string_view name) {
        size_t count = 0;
        size_t holding = 0;
        while (!is_malformed_ && !take(TokenKind::CloseParen)) {
            if (name == "not" && count == 1) return refuse("`not` takes one predicate");
            ++count;
            holding += predicate() ? 1 : 0;
            if (!take(TokenKind::Comma) && rest_[0].kind != TokenKind::CloseParen) return refuse("expected `,`");
        }
        if (name == "not") return count == 1 ? holding == 0 : refuse("`not` takes one predicate");
        return name == "all" ? holding == count : holding > 0;
    }

    bool is_set(const Cfg& asked) const {
        const Cfg always[] = {
            {"wye", {}}, {"debug_assertions", {}}, {"target_arch", "c"}, {"target_os", "none"}, {"panic", "abort"}};
        if (is_test_ && asked == Cfg{"test", {}}) return true;
        return std::ranges::count(always, asked) != 0 || std::ranges::count(crate_.cfgs, asked) != 0 ||
               std::ranges::count(session_.options.cfgs, asked) != 0;
    }

    Session& session_;
    const CrateSpec& crate_;
    std::span<const Token> rest_;
    bool is_test_;
    bool is_malformed_ = false;
};

} // namespace

bool cfg_holds(Session& session, const CrateSpec& crate, std::span<const Token> group, bool is_test) {
    return CfgReader(session, crate, group, is_test).read();
}

} // namespace wye
