// What each of the source designs allows in a conditional.
#pragma once

#include <optional>
#include <string_view>

#include "support/session.h"

namespace wye {

struct Rules {
    enum class ThenForm : uint8_t { Yes, No, OnlyWithElse };
    enum class BlockForm : uint8_t { Yes, No, OnlyStatement };
    enum class LetOperand : uint8_t { Anywhere, OnlyInChain, OnlyAlone, No };
    enum class ClosingQuestion : uint8_t { Shorthand, AlwaysShorthand, Propagates };

    std::string_view name;
    ThenForm then_form;
    BlockForm block_form;
    bool has_elseif;
    bool needs_parentheses;
    LetOperand let_operand;
    ClosingQuestion closing_question;
    bool has_extended_if; // result `if`, `const if` and labelled `if`
    bool is_truthy;
};

const Rules& rules_of(RuleSet set);
std::optional<RuleSet> rule_set_named(std::string_view name);
// Those of a file with no `#![rules]`.
RuleSet default_rules(const Session& session, const SourceFile& file);

} // namespace wye
