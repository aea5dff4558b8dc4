#include "sema/model/rule_sets.h"

#include <iterator>

namespace wye {
namespace {

using Then = Rules::ThenForm;
using Block = Rules::BlockForm;
using Let = Rules::LetOperand;
using Question = Rules::ClosingQuestion;

// In the order of RuleSet.
// clang-format off
constexpr Rules table[] = {
//   name        then form           block form            elseif parens let               closing ?                  extended truthy
    {"wye",      Then::Yes,          Block::Yes,           true,  false, Let::Anywhere,    Question::Shorthand,       true,    false},
    {"ori",      Then::Yes,          Block::No,            false, false, Let::No,          Question::Propagates,      false,   false},
    {"aria",     Then::No,           Block::OnlyStatement, false, true,  Let::No,          Question::Propagates,      false,   false},
    {"minoa",    Then::No,           Block::Yes,           false, false, Let::Anywhere,    Question::AlwaysShorthand, true,    false},
    {"luau",     Then::OnlyWithElse, Block::OnlyStatement, true,  false, Let::No,          Question::Propagates,      false,   true},
    {"rust",     Then::No,           Block::Yes,           false, false, Let::OnlyInChain, Question::Propagates,      false,   false},
    {"rust2021", Then::No,           Block::Yes,           false, false, Let::OnlyAlone,   Question::Propagates,      false,   false},
};
// clang-format on

} // namespace

const Rules& rules_of(RuleSet set) { return table[static_cast<size_t>(set)]; }

std::optional<RuleSet> rule_set_named(std::string_view name) {
    for (size_t index = 0; index < std::size(table); ++index) {
        if (table[index].name == name) return static_cast<RuleSet>(index);
    }
    return std::nullopt;
}

RuleSet default_rules(const Session& session, const SourceFile& file) {
    // The parser holds a `let` to its edition.
    if (file.edition != Edition::Wye) return RuleSet::Rust;
    return file.is_prelude || file.is_dependency ? RuleSet::Wye : session.options.rules;
}

} // namespace wye
