#include "grammar/build/lint_levels.h"

#include <algorithm>

namespace wye {
namespace {

struct RustLint {
    std::string_view name;
    Code warning;
};

constexpr RustLint rust_lints[] = {
    {"unused_variables", Code::UnusedVariable},
    {"unreachable_code", Code::DeadCode},
    {"unreachable_patterns", Code::UnreachablePattern},
    {"irrefutable_let_patterns", Code::IrrefutableLet},
    {"clippy::ifs_same_cond", Code::DuplicateCondition},
    {"unused", Code::UnusedVariable},
    {"unused", Code::DeadCode},
    {"unused", Code::UnreachablePattern},
};

std::optional<LintLevel> level_named(std::string_view name) {
    if (name == "allow" || name == "expect") return LintLevel::Allow;
    if (name == "warn") return LintLevel::Warn;
    if (name == "deny" || name == "forbid") return LintLevel::Deny;
    return std::nullopt;
}

std::vector<Code> warnings_named(std::string_view name) {
    std::string own_name(name);
    std::replace(own_name.begin(), own_name.end(), '_', '-');
    std::vector<Code> warnings;
    for (const Code code : all_codes()) {
        if (is_warning(code) && code_name(code) == own_name) warnings.push_back(code);
    }
    for (const RustLint& lint : rust_lints) {
        if (lint.name == name) warnings.push_back(lint.warning);
    }
    return warnings;
}

} // namespace

bool is_lint_attribute(std::string_view name) { return level_named(name).has_value(); }

void set_lint_levels(Session& session, const ast::Ast& tree, List<ast::Attribute> attributes, Span scope) {
    for (const ast::Attribute& attribute : tree[attributes]) {
        const std::optional<LintLevel> level = level_named(session.names[attribute.name.name]);
        if (!level) continue;
        for (const ast::Ident& word : tree[attribute.words]) {
            const std::string_view name = session.names[word.name];
            if (name == "warnings") session.diagnostics.set_level_of_warnings(scope, *level);
            for (const Code warning : warnings_named(name)) session.diagnostics.set_level(scope, warning, *level);
        }
    }
}

} // namespace wye
