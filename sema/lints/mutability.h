// Only what is mutable may be assigned or borrowed mutably.
#pragma once

#include <optional>

#include "sema/model/program.h"

namespace wye::lints {

class Mutability {
public:
    Mutability(Program& program, const tree::Tree& tree) : program_(program), tree_(tree) {}

    void check_assignment(tree::ExprId place, Span span);
    void check_borrow(tree::ExprId place, Span span);
    // Of the `ref mut` bindings in a pattern that is matched against `value`, which may be none.
    void check_bindings(tree::PatId pattern, tree::ExprId value);
    // The shorthand has no place for a `mut`, so its variables need other advice.
    void note_shorthand(tree::LocalId local) { shorthand_locals_.push_back(local); }

private:
    // Why a place cannot be changed.
    struct Obstacle {
        enum class Kind : uint8_t { Variable, Static, SharedReference, ConstPointer };
        Kind kind = Kind::Variable;
        tree::ExprId culprit; // the variable, static, reference or pointer; none for a reference in a pattern
    };

    std::optional<Obstacle> obstacle(tree::ExprId place) const;
    static std::optional<Obstacle> through(Type pointer, tree::ExprId culprit, std::optional<Obstacle> outer);
    void check_bindings(tree::PatId pattern, tree::ExprId value, std::optional<Obstacle> found);
    void report(Code code, Span span, tree::ExprId place, Obstacle found);
    void explain_reference(Diagnostic& error, tree::ExprId reference) const;

    Program& program_;
    const tree::Tree& tree_;
    std::vector<tree::LocalId> shorthand_locals_;
};

} // namespace wye::lints
