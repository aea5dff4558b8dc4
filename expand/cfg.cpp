#include "expand/cfg.h"

#include <algorithm>
#include <utility>

#include "lexer/literals.h"

namespace wye {
namespace {

// A predicate's value is the set of the machines on which it holds, one bit for each width and byte order.
using Machines = unsigned;
constexpr Machines all_machines = 0b11'11'11;
constexpr Machines little_endian_machines = 0b01'01'01;

Machines machines_of_width(unsigned bits) { return bits == 16 ? 0b00'00'11 : bits == 32 ? 0b00'11'00 : 0b11'00'00; }
Machines machines_of_order(bool is_big) { return is_big ? little_endian_machines << 1U : little_endian_machines; }
Machines everywhere_if(bool holds) { return holds ? all_machines : 0; }
bool is_uniform(Machines holding, Machines among) { return (holding & among) == 0 || (holding & among) == among; }

class CfgReader {
public:
    CfgReader(Session& session, const CrateSpec& crate, std::span<const Token> group, bool is_test)
        : session_(session), crate_(crate), rest_(group.subspan(1)), is_test_(is_test) {}

    bool read() {
        const Span first = rest_[0].span;
        const Machines holding = predicate();
        const Span span = first.to(last_taken_);
        take(TokenKind::Comma);
        if (rest_.size() > 1) refuse("expected the end of the predicate");
        if (is_malformed_) return false;
        return is_uniform(holding, all_machines) ? holding != 0 : holds_on_target(holding, span);
    }

private:
    bool take(TokenKind kind) {
        if (rest_.size() == 1 || rest_[0].kind != kind) return false;
        last_taken_ = rest_[0].span;
        rest_ = rest_.subspan(1);
        return true;
    }

    Machines refuse(std::string_view expectation) {
        if (!std::exchange(is_malformed_, true)) {
            session_.diagnostics.report(Code::E0016, rest_[0].span, "malformed `cfg`: {}", expectation)
                .help(R"(write `name`, `name = "value"`, `all(...)`, `any(...)` or `not(...)`)");
        }
        return 0;
    }

    Machines predicate() {
        if (take(TokenKind::True)) return all_machines;
        if (take(TokenKind::False)) return 0;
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
            if (!literal) return 0;
            asked.value = session_.names[literal->bytes];
        }
        return machines_with(asked);
    }

    Machines combination(std::string_view name) {
        size_t count = 0;
        Machines holding = everywhere_if(name == "all");
        while (!is_malformed_ && !take(TokenKind::CloseParen)) {
            if (name == "not" && count == 1) return refuse("`not` takes one predicate");
            ++count;
            holding = name == "all" ? holding & predicate() : holding | predicate();
            if (!take(TokenKind::Comma) && rest_[0].kind != TokenKind::CloseParen) return refuse("expected `,`");
        }
        if (name != "not") return holding;
        return count == 1 ? all_machines & ~holding : refuse("`not` takes one predicate");
    }

    // Asks the target for no more than it takes to decide.
    bool holds_on_target(Machines holding, Span span) {
        if (!session_.options.target) {
            report_undecided(holding, span);
            return false;
        }
        const Machines same_width = machines_of_width(session_.options.target->usize_bits);
        const Machines same_order = machines_of_order(session_.options.target->is_big_endian);
        session_.target_use.facts |= is_uniform(holding, same_width) ? TargetFacts{TargetInfo::UsizeWidth}
                                     : is_uniform(holding, same_order)
                                         ? TargetFacts{TargetInfo::ByteOrder}
                                         : TargetFacts{TargetInfo::UsizeWidth | TargetInfo::ByteOrder};
        return (holding & same_width & same_order) != 0;
    }

    // One flag cures them all, so only the first is reported.
    void report_undecided(Machines holding, Span span) {
        if (std::exchange(session_.target_use.has_undecided_cfg, true)) return;
        const bool needs_width =
            !is_uniform(holding, machines_of_order(false)) || !is_uniform(holding, machines_of_order(true));
        session_
            .report_no_target(span, fmt::format("this `cfg` depends on the target's {}",
                                                needs_width ? "pointer width" : "byte order"))
            .note("with no target, one C file serves them all");
    }

    Machines machines_with(const Cfg& asked) const {
        if (asked.name == "target_endian")
            return asked.value == "little" || asked.value == "big" ? machines_of_order(asked.value == "big") : 0;
        if (asked.name != "target_pointer_width") return everywhere_if(is_set(asked));
        for (const unsigned bits : {16U, 32U, 64U}) {
            if (asked.value == std::to_string(bits)) return machines_of_width(bits);
        }
        return 0;
    }

    // Nothing sets `unix`, `target_family`, `target_feature` or `target_has_atomic`, so crates choose their portable
    // code.
    bool is_set(const Cfg& asked) const {
        static const Cfg always[] = {{"wye", {}},          {"debug_assertions", {}}, {"panic", "abort"},
                                     {"target_arch", "c"}, {"target_os", "none"},    {"target_vendor", "unknown"},
                                     {"target_env", ""},   {"target_abi", ""}};
        if (is_test_ && asked == Cfg{"test", {}}) return true;
        if (session_.options.overflow == OverflowMode::Panic && asked == Cfg{"overflow_checks", {}}) return true;
        return std::ranges::count(always, asked) != 0 || std::ranges::count(crate_.cfgs, asked) != 0 ||
               std::ranges::count(session_.options.cfgs, asked) != 0;
    }

    Session& session_;
    const CrateSpec& crate_;
    std::span<const Token> rest_;
    Span last_taken_;
    bool is_test_;
    bool is_malformed_ = false;
};

} // namespace

bool cfg_holds(Session& session, const CrateSpec& crate, std::span<const Token> group, bool is_test) {
    return CfgReader(session, crate, group, is_test).read();
}

} // namespace wye
