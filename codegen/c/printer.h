// Lays out a tidied C tree as text, and gives its variables and labels their names.
#pragma once

#include <string>
#include <vector>

#include "codegen/c/builder.h"
#include "instances/recursion.h"

namespace wye::codegen {

class Printer {
public:
    Printer(Builder& builder, std::string& out) : builder_(builder), unit_(builder.unit), c_(builder.c), out_(out) {}

    // Starts on `user`, which then uses every symbol that is printed.
    void start(SymbolId user);
    // "int32_t name(uint8_t a)", with no line break.
    void print_signature(std::string_view name, bool is_variadic = false);
    void print_body();
    // The value of a datum, with one element or a few to a line.
    void print_initialiser(c::ExprId value);
    // As an operand that needs no more parentheses.
    void print_operand(c::ExprId value);
    // Starts a line at file scope, which stands for the source at `offset`.
    void begin_definition(uint32_t offset) { begin_line(offset); }

private:
    static constexpr int assignment_precedence = 2;
    static constexpr int unary_precedence = 14;

    // A space where a long line may be broken. The lower the rank, the better the place.
    struct Break {
        size_t at;
        uint32_t rank;
    };
    // A name given in an open scope, and what to restore when that scope closes.
    struct ScopedName {
        NameId wanted;
        NameId name;
        uint32_t attempts;
    };

    void name_variable(c::VariableId id);
    void leave_scope(size_t kept);
    void print_variable(c::VariableId id);
    void print_declaration(c::VariableId id, c::ExprId value);
    void print_label(c::LabelId id);

    void print_line_directive(uint32_t offset);
    void begin_line(uint32_t offset = 0);
    void end_line();
    void allow_break(uint32_t rank);
    void wrap_line();

    void print_statements(c::BlockId block);
    void print_braced(c::BlockId block, uint32_t closing_offset = 0);
    void print_for_effect(c::ExprId id);
    void print_statement(const c::Stmt& stmt);
    void print_if(c::Stmt stmt);
    void print_loop(const c::Stmt& stmt);
    void print_case(const c::Stmt& stmt);

    c::ExprId resolved(c::ExprId id) const;
    static int precedence(const c::Expr& expr);
    void print(c::ExprId id, int least_precedence);
    void print_bare(const c::Expr& expr);
    void print_pointer(const c::Expr& access, int least_precedence);
    void print_unary(const c::Expr& expr);
    void print_binary(const c::Expr& expr);
    void print_conditional(const c::Expr& expr);
    void print_list(List<c::ExprId> list, bool holds_elements = false);
    void print_element(c::ExprId id);
    uint32_t count_scalars(c::ExprId id, uint32_t limit) const;
    void print_braces(const c::Expr& expr);
    void print_statement_expression(const c::Expr& expr);

    Builder& builder_;
    Unit& unit_;
    c::Tree& c_;
    std::string& out_;
    SymbolId user_;
    Recursion recursion_{unit_.instances, unit_.program};

    size_t indent_ = 0;
    size_t line_start_ = 0;
    uint32_t bracket_depth_ = 0;
    std::vector<Break> breaks_;
    c::ExprId case_after_gap_;
    Location mapped_; // the source line that the line starting at `mapped_at_` stands for
    size_t mapped_at_ = 0;

    std::vector<bool> in_scope_;     // by NameId
    std::vector<uint32_t> attempts_; // by the NameId wanted: how many of its choices are taken
    std::vector<ScopedName> scoped_names_;
    std::vector<std::pair<std::string_view, uint32_t>> label_counts_;
};

} // namespace wye::codegen
