// Behind print.h. Parentheses are nodes of the tree, so the printer adds none for precedence.
#pragma once

#include "grammar/ast.h"
#include "grammar/layout.h"
#include "support/session.h"

namespace wye {

class Printer {
public:
    Printer(const Session& session, const ast::Ast& tree) : session_(session), tree_(tree) {}

    const Layout& layout() const { return out_; }

    void file(const ast::Item& root);
    void print(ast::ExprId id);

private:
    // Tight: `(a, b)`. Spaced: `{ a, b }`. Filled: as many to a line as fit. Tall: one to a line.
    enum class ListStyle : uint8_t { Tight, Spaced, Filled, Tall };

    template <class Element>
    void separated(List<Element> elements, std::string_view separator) {
        for (uint32_t index = 0; index < elements.count; ++index) {
            if (index > 0) out_.text(separator);
            print(tree_[elements][index]);
        }
    }

    // `print_rest` adds a last part, such as `..base`, that takes no comma.
    template <class Element, class PrintRest = std::nullptr_t>
    void bracketed(std::string_view brackets, List<Element> elements, ListStyle style, PrintRest print_rest = nullptr) {
        constexpr bool has_rest = !std::is_null_pointer_v<PrintRest>;
        if (elements.empty() && !has_rest) return out_.text(brackets);
        open_list(brackets.front(), style);
        for (uint32_t index = 0; index < elements.count; ++index) {
            if (index > 0) next_in_list(style);
            print(tree_[elements][index]);
        }
        if constexpr (has_rest) {
            if (!elements.empty()) next_in_list(style);
            print_rest();
        } else {
            out_.trailing_comma();
        }
        close_list(brackets.back(), style);
    }

    template <class Element>
    void tuple(List<Element> elements) {
        if (elements.count != 1) return bracketed("()", elements, ListStyle::Tight);
        around("(", tree_[elements][0], ",)");
    }

    template <class Part>
    void around(std::string_view before, const Part& part, std::string_view after = "") {
        out_.text(before);
        print(part);
        out_.text(after);
    }

    template <class NodeId>
    void if_present(std::string_view before, NodeId id) {
        if (id) around(before, id);
    }

    // print_expressions.cpp
    void literal(const ast::Expr& node);
    void range_end(ast::ExprId high);
    void arguments(List<ast::ExprId> args);
    void array(List<ast::ExprId> elements);
    void struct_literal(const ast::StructLiteral& node);
    void print(const ast::FieldInit& field);
    void operator_chain(ast::ExprId id);
    void logical_chain(List<ast::ExprId> operands, std::string_view joint);
    void postfix_chain(ast::ExprId id);
    void suffix(const ast::Expr& node);
    void label(NameId name);
    void jump(std::string_view keyword, ast::Ident target, ast::ExprId value);
    void block(const ast::BlockBody& body, bool is_tall);
    // As a statement is laid out: a block or an `if` takes several lines even if it is short.
    void tall(ast::ExprId id);
    void branch(ast::ExprId id, bool is_then_form, bool is_tall);
    void statement(const ast::Stmt& statement);
    void leading_expr(ast::ExprId id, bool is_tall);
    void ladder(const ast::Ladder& node, bool is_tall);
    void match(const ast::Match& node);

    // print_patterns.cpp
    void print(NameId name);
    void print(ast::Ident ident) { print(ident.name); }
    void path(ast::PathId id, bool is_type);
    void print(const ast::GenericArg& arg);
    void print(ast::PatId id);
    void print(const ast::FieldPat& field);
    void print(ast::TypeExprId id);
    void tight_type(ast::TypeExprId id, bool precedes_bang);
    void reference(NameId lifetime, bool is_mut);

    // print_items.cpp
    void open_list(char bracket, ListStyle style);
    void next_in_list(ListStyle style);
    void close_list(char bracket, ListStyle style);
    void item(const ast::Item& node);
    void members(const ast::Item& node);
    void container(const ast::Item& node);
    void function(const ast::Item& node);
    void fields(List<ast::FieldDecl> list, ast::Shape shape, ListStyle named_style);
    void imports(const ast::Item& node);
    void docs(std::string_view marker, NameId text);
    void attributes(List<ast::Attribute> list, bool is_inner);
    void attribute(const ast::Attribute& node);
    void visibility(ast::Visibility level);
    void generic_params(const ast::Generics& generics);
    void where_clause(const ast::Generics& generics);
    void print(const ast::GenericParam& param);
    void print(const ast::WherePredicate& predicate);
    void print(const ast::Param& param);
    void print(const ast::FieldDecl& field);
    void print(const ast::VariantDecl& variant);
    void blank_line_as_in_source(Span before, Span after);

    const Session& session_;
    const ast::Ast& tree_;
    Layout out_;
};

} // namespace wye
