// Implements print.h. Parentheses are nodes of the tree, so the printer adds none for precedence.
#pragma once

#include "grammar/ast/ast.h"
#include "grammar/print/as_written.h"
#include "grammar/print/comments.h"
#include "grammar/print/line_breaker.h"
#include "support/session.h"

namespace wye {

class Printer {
public:
    Printer(const Session& session, const ast::Ast& tree) : session_(session), tree_(tree) {}

    const LineBreaker& output() const { return out_; }

    void file(Session& session, const ast::Ast* in_tests);
    void print(ast::ExprId id);
    void keep_as_written() { as_written_.emplace(session_.sources, tree_); }

private:
    // Tight: `(a, b)`. Spaced: `{ a, b }`. Filled: as many to a line as fit. Tall: one to a line.
    // Added: as Tight, in brackets that the source does not have.
    enum class ListStyle : uint8_t { Tight, Spaced, Filled, Tall, Added };
    // Whether a blank line comes first.
    enum class Spacing : uint8_t { Close, AsWritten, Apart };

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
        open_list(brackets.front());
        uint32_t last = 0;
        for (uint32_t index = 0; index < elements.count; ++index) {
            if (index > 0) out_.text(",");
            start_element(last = position_of(tree_[elements][index]), style, index == 0);
            print(tree_[elements][index]);
        }
        if constexpr (has_rest) {
            if (!elements.empty()) out_.text(",");
            start_element(0, style, elements.empty());
            print_rest();
        } else {
            out_.trailing_comma();
        }
        close_list(brackets.back(), style, style == ListStyle::Added ? 0 : comments_.closer_after(last));
    }

    // Where an element starts in the source. A pattern may be a copy from elsewhere, so it takes no comments.
    uint32_t position_of(ast::ExprId id) const { return tree_[id].span.begin; }
    uint32_t position_of(ast::TypeExprId id) const { return tree_[id].span.begin; }
    uint32_t position_of(const ast::Param& param) const {
        return std::min(tree_[param.pattern].span.begin, tree_[param.type].span.begin);
    }
    static uint32_t position_of(const ast::FieldInit& field) { return field.field.span.begin; }
    static uint32_t position_of(const ast::FieldDecl& field) { return field.name.span.begin; }
    static uint32_t position_of(const ast::VariantDecl& variant) { return variant.name.span.begin; }
    static uint32_t position_of(ast::PatId /*id*/) { return 0; }
    static uint32_t position_of(const ast::FieldPat& /*field*/) { return 0; }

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

    // expressions.cpp
    bool print_unexpanded(ast::ExprId id);
    void literal(const ast::Expr& node);
    void range_end(ast::ExprId high);
    void arguments(List<ast::ExprId> args, ListStyle style = ListStyle::Tight);
    void array(List<ast::ExprId> elements);
    void struct_literal(const ast::StructLiteral& node);
    void print(const ast::FieldInit& field);
    void operator_chain(ast::ExprId id);
    void logical_chain(List<ast::ExprId> operands, std::string_view separator);
    void postfix_chain(ast::ExprId id);
    void suffix(const ast::Expr& node);
    void closure(const ast::ClosureParts& node);
    void label(NameId name);
    void jump(std::string_view keyword, ast::Ident target, ast::ExprId value);
    void block(ast::ExprId id, bool is_tall);
    // Prints it in statement style: a block or an `if` takes several lines even if it is short.
    void tall(ast::ExprId id);
    void branch(ast::ExprId id, bool is_then_form, bool is_tall);
    void statement(const ast::Stmt& statement);
    void leading_expr(ast::ExprId id, bool is_tall);
    void ladder(const ast::Ladder& node, bool is_tall);
    void match(const ast::Match& node, Span span);

    // patterns.cpp
    void print(NameId name);
    void print(ast::Ident ident) { print(ident.name); }
    void path(ast::PathId id, bool is_type);
    void print(ast::PatId id);
    void print(const ast::FieldPat& field);

    // types.cpp
    void print(ast::TypeExprId id);
    void fn_pointer(const ast::FnPointer& node);
    void result(ast::TypeExprId id);
    void abi(NameId name);
    void tight_type(ast::TypeExprId id, bool precedes_bang);
    void reference(NameId lifetime, bool is_mut);
    void segment(const ast::PathSegment& node, bool is_type);
    void print(const ast::GenericArg& arg);
    void print(const ast::Bound& bound);
    void bounds(std::string_view before, List<ast::Bound> list);
    void binder(List<ast::GenericParam> lifetimes);
    void generic_params(const ast::Generics& generics);
    void where_clause(const ast::Generics& generics);
    void print(const ast::GenericParam& param);
    void print(const ast::WherePredicate& predicate);

    // items.cpp
    void open_list(char bracket);
    // `closer` is the place of the bracket in the source, if that is known.
    void close_list(char bracket, ListStyle style, uint32_t closer);
    void item(const ast::Item& node);
    void members(const ast::Item& node);
    bool differs_in_tests(ast::ItemId id) const;
    void item_for_each_build(ast::ItemId id);
    void container(const ast::Item& node);
    void function(const ast::Item& node);
    void fields(List<ast::FieldDecl> list, ast::Shape shape, ListStyle named_style);
    void imports(const ast::Item& node);
    void attributes(List<ast::Attribute> list);
    void attribute(const ast::Attribute& node);
    void visibility(ast::Visibility level, ast::PathId within);
    void print(const ast::Param& param);
    void print(const ast::FieldDecl& field);
    void print(const ast::VariantDecl& variant);

    // comment_placement.cpp
    bool comment_lines(std::span<const Comment> comments, uint32_t next, Spacing spacing);
    // These two give whether the line must end.
    bool comments_before(uint32_t position, Spacing spacing = Spacing::Close);
    bool comments_until(uint32_t end);
    // The comments and the break before an element of a list.
    void start_element(uint32_t position, ListStyle style, bool is_first);

    const Session& session_;
    const ast::Ast& tree_;
    const ast::Ast* in_tests_ = nullptr;
    Session* comment_source_ = nullptr; // none where comments are not wanted
    Comments comments_;                 // of the file that is being printed
    std::optional<AsWritten> as_written_;
    LineBreaker out_;
};

} // namespace wye
