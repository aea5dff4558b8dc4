// What the grammar's actions call to build the syntax tree of one file.
#pragma once

#include <set>

#include "grammar/build/depth_meter.h"
#include "grammar/errors/syntax_error.h"
#include "grammar/errors/wye_forms.h"
#include "grammar/landmarks.h"
#include "grammar/parser_stacks.h"
#include "grammar/token_cursor.h"
#include "support/session.h"

namespace wye {

// The limit on operator and method chains, which do not count towards max_nesting.
constexpr uint32_t max_tree_height = 200'000;

class Builder {
public:
    using ExprId = ast::ExprId;
    using PatId = ast::PatId;
    using TypeExprId = ast::TypeExprId;
    using ItemId = ast::ItemId;
    using Ident = ast::Ident;
    using Attributes = List<ast::Attribute>;
    using Args = List<ast::GenericArg>;
    using Bounds = List<ast::Bound>;
    using Binder = List<ast::GenericParam>;

    Builder(Session& session, ast::Ast& ast, const TokenList& tokens);

    // Parses all the tokens, as the items of `module`. A macro call becomes an error node, or nothing.
    void parse_into(ItemId module);
    // Parses as much as it can of the tokens from `first` on, and gives the index after them, or nothing after a
    // syntax error. The nodes are good for nothing but the landmarks.
    std::optional<uint32_t> parse_prefix(Syntax syntax, uint32_t first);
    // In the order in which they end.
    std::vector<Landmark> take_landmarks() { return std::move(landmarks_); }

    ast::Ast& tree;
    ParserStacks stacks;
    OpenLists<ExprId, PatId, TypeExprId, ItemId, Ident, ast::GenericArg, ast::PathSegment, ast::Attribute,
              ast::FieldInit, ast::FieldPat, ast::Arm, ast::Stmt, ast::GenericParam, ast::Bound, ast::WherePredicate,
              ast::Param, ast::FieldDecl, ast::VariantDecl, ast::Import>
        lists;

    TokenCursor& cursor() { return cursor_; }

    template <class Element>
    OpenList one(const Element& element) {
        return lists.append({}, element);
    }
    template <class Payload>
    ExprId expr(Span span, const Payload& payload) {
        return add_node(tree.exprs, span, payload, nests(Payload::kind));
    }
    template <class Payload>
    PatId pattern(Span span, const Payload& payload) {
        return add_node(tree.pats, span, payload, true);
    }
    template <class Payload>
    TypeExprId type(Span span, const Payload& payload) {
        return add_node(tree.types, span, payload, true);
    }

    // Refuses the form if its token, which starts `span`, is from a .rs file.
    void wye_only(WyeForm form, Span span) {
        if (edition_at(span.begin) != Edition::Wye) refuse_form(form, span);
    }
    // For syntax that stable Rust takes only where `cfg` removes it. It leaves no mark on the tree.
    void unstable(std::string_view feature, Span span);

    // expressions.cpp
    ExprId number(Span span);
    ExprId character(Span span);
    ExprId string(Span span);
    OpenPath rooted_path(Ident first);
    OpenPath segment(OpenPath path, Ident name);
    OpenPath with_args(OpenPath path, Args args, Span args_span);
    ast::PathId close_path(OpenPath path, Span span);
    ExprId path_expr(OpenPath path, Span span);
    ExprId group(OpenList elements, Span span);
    ExprId struct_literal(OpenPath path, Span path_span, OpenList fields, ExprId base, Span span);
    Ident tuple_index(Span span);
    ExprId binary(ExprId left, BinaryOp op, Span op_span, ExprId right, Span span);
    ExprId compound_assign(ExprId place, Span op_span, ExprId value, Span span);
    ExprId range(ExprId low, bool is_inclusive, ExprId high, Span span);
    ast::ClosureId closure_head(Binder binder, FnQualifiers qualifiers, OpenList parameters, Span span);
    ExprId closure(ast::ClosureId head, TypeExprId result, ExprId body, Span span);
    ExprId method_call(ExprId receiver, Ident method, Args generic_args, OpenList args, Span span);
    // Checks and returns the expression before a call, an index, a `.` or a `?`.
    ExprId base(ExprId value);

    // blocks.cpp
    OpenList let(PatId binding, TypeExprId declared, ExprId value, ExprId otherwise, Span span);
    OpenBody statement(OpenBody body, Attributes attributes, OpenList added);
    OpenBody expr_statement(OpenBody body, Attributes attributes, ExprId value, bool has_semicolon, Span span);
    OpenBody item_statement(OpenBody body, Attributes attributes, ItemId id, Span span);
    OpenBody empty_statement(OpenBody body, Span semicolon);
    ExprId block(OpenBody body, Span span);
    ExprId unsafe_block(ExprId inner, Span span);
    ExprId const_block(ExprId inner, Span span);
    ExprId labelled(NameId label, ExprId target, Span span);
    OpenList arm(OpenList arms, Attributes attributes, ast::Arm head, ExprId body);
    ExprId match(ExprId scrutinee, OpenList arms, Span span);

    // conditions.cpp
    ExprId logical(ExprId left, bool is_and, ExprId right, Span span);
    ExprId let_operand(PatId binding, ExprId value, Span span);
    ExprId condition(ExprId written) { return regroup(written, LetPlace::Free, LetPlace::InChain); }
    ExprId guard(ExprId written) { return regroup(written, LetPlace::Free, LetPlace::Free); }
    ExprId bare_struct_literal(OpenPath path, OpenList fields, Span span);
    ExprId ladder(ClauseHead head, ExprId body, bool is_then_form, Span else_keyword, ExprId otherwise, Span span);
    ExprId result_if(ClauseHead head, ExprId body, Span else_keyword, PatId failure, ExprId otherwise, Span span);

    // patterns.cpp
    PatId path_pattern(OpenPath path, Span span);
    PatId binding_at(PatId binding, PatId inner, Span span);
    PatId alternatives(OpenList patterns, Span span);
    PatId group_pattern(OpenList elements, Span span);
    PatId struct_pattern(OpenPath path, Span path_span, OpenList fields, bool has_rest, Span span);
    OpenList shorthand_field(PatId binding);
    PatId old_range(ExprId low, Span dots, ExprId high, Span span);

    // types.cpp
    TypeExprId path_type(OpenPath path, Span span);
    TypeExprId self_type(Span span);
    TypeExprId group_type(OpenList elements, Span span);
    TypeExprId fn_type(FnQualifiers qualifiers, OpenList parameters, TypeExprId result, Span span);
    TypeExprId bound_fn_type(Binder binder, TypeExprId pointer, Span span);
    TypeExprId object_type(OpenList bound, bool has_keyword, Span span);
    TypeExprId sum_type(TypeExprId first, OpenList rest, Span span);
    TypeExprId sum_type(Ident lifetime, OpenList rest, Span span);
    OpenPath with_inputs(OpenPath path, OpenList inputs, Span inputs_span, TypeExprId result);
    OpenList trait_bound(Binder binder, bool is_maybe, OpenPath path, Span path_span, Span span);
    OpenList lifetime_bound(Ident lifetime);
    OpenList use_bound(Args captures, Span span);
    OpenList constraint(OpenPath member, ast::GenericArg value, Bounds bounds, Span span);
    OpenList generic_param(ast::GenericKind kind, Ident name, Bounds bounds, TypeExprId declared, OpenList fallback);
    ast::GenericArg take_arg(OpenList list);

    // items.cpp
    NameId underscore() { return session_.names.intern("_"); }
    ItemId declare(ItemId id, Reach reach, Span span);
    OpenBody member(OpenBody body, Attributes attributes, ItemId id, Span span);
    ItemId function(FnQualifiers qualifiers, Ident name, ast::Generics generics, Params parameters, TypeExprId result,
                    ExprId body);
    Params params(OpenList list);
    OpenList param(Attributes attributes, PatId binding, TypeExprId declared, Span span);
    OpenList borrowed_receiver(Attributes attributes, NameId lifetime, bool is_mut, Span span, Span self_span);
    OpenList unnamed_param(Attributes attributes, TypeExprId declared, Span span);
    OpenList variadic_param(Attributes attributes, Span dots);
    ItemId structure(Ident name, ast::Generics generics, Fields fields);
    ItemId union_type(Ident name, ast::Generics generics, OpenList fields);
    OpenList field(Attributes attributes, Reach reach, Ident name, TypeExprId declared, Span span);
    Fields named_fields(OpenList list);
    Fields tuple_fields(OpenList list);
    ItemId enumeration(Ident name, ast::Generics generics, OpenList variants);
    OpenList variant(Attributes attributes, Ident name, Fields fields, ExprId discriminant, Span span);
    ItemId value(ast::ItemKind kind, Ident name, TypeExprId declared, ExprId initializer);
    ItemId variable(bool is_safe, bool is_mut, Ident name, TypeExprId declared, ExprId initializer);
    ItemId type_alias(Ident name, ast::Generics generics, Bounds bounds, TypeExprId aliased,
                      List<ast::WherePredicate> late);
    ItemId container(ast::ItemKind kind, Ident name, OpenBody body, Span span);
    ItemId trait(Ident name, ast::Generics generics, Bounds supertraits, OpenBody body, Span span);
    ItemId impl(ast::Generics generics, TypeExprId implemented, TypeExprId subject, OpenBody body, Span span);
    ItemId extern_block(NameId convention, OpenBody body, Span span);
    ItemId unsafe_item(ItemId id, Span keyword);
    ItemId unstable_item(std::string_view feature, Ident name, Span keyword);
    ItemId file_module(Ident name);
    ItemId extern_crate(Ident keyword, Ident name, Ident alias);
    // `span` is that of the string after `extern`, if there is one.
    NameId abi(Span span);
    void begin_use();
    OpenList import(OpenList own_segments, Ident alias, bool is_glob, Span span);
    OpenList rooted_imports(OpenList imports, Span separator);
    OpenList end_use_group(OpenList prefix, OpenList imports);
    ItemId use(OpenList imports);
    void finish_file(OpenBody body);

    // macros.cpp
    // For a variable or a label, which is the token at the start of `span`. No other name has marks.
    NameId with_marks(NameId name, Span span) const;
    void call(OpenPath path, Syntax syntax, Span span);
    void begin_checker_call(Span path_and_bang);
    ExprId checker_call(OpenPath path, OpenList args, Span span);
    ExprId matches(OpenPath path, ExprId value, PatId tested, ExprId guard, Span span);
    ItemId macro_definition(Ident name);
    ExprId expr_fragment(ExprId inner, Span span);
    PatId pattern_fragment(PatId inner, Span span);
    OpenList bound_fragment(TypeExprId inner);
    ExprId constant_fragment(ExprId inner);
    PatId literal_pattern(ExprId value, Span span);
    void note_attributes(Attributes attributes, Span scope, bool may_reach_checker);
    void end_prefix(Span span) { prefix_end_ = span.end; }

    // attributes.cpp
    OpenList attribute(uint32_t hash_token, Span span);
    OpenList bind_shorthand(Ident name, OpenList patterns, Span span);
    // For the places where only lint attributes mean anything.
    void only_lints(Attributes attributes, Span scope);

    // grammar/errors/recovery.cpp
    void note_syntax_error(const TokenSet& expected) {
        expected_ = expected;
        has_syntax_error_ = true;
    }
    // Each reports the noted error, and skips the broken item, statement or arm, which starts at or after `offset`.
    void recover(ListKind kind, uint32_t offset);
    OpenBody recover_item(OpenBody body, uint32_t offset);
    uint32_t resumed_at() const { return skipped_.end; }
    void overflow(Span span);

private:
    struct PendingLet {
        ExprId id;
        bool is_in_condition = false;
    };
    struct ChainLink;
    // Rust has a `let` in a chain since 2024, and never under `||` or in parentheses.
    enum class LetPlace : uint8_t { Free, InChain, Nested };

    template <class NodeId, class NodeType, class Payload>
    NodeId add_node(Table<NodeId, NodeType>& table, Span span, const Payload& payload, bool is_nesting) {
        NodeType node;
        node.span = span;
        if (fits(depth_.add(span.begin, is_nesting), span)) node.set(payload);
        return table.add(node);
    }
    bool fits(DepthMeter::Depth depth, Span span) {
        return (depth.nesting <= max_nesting && depth.height <= max_tree_height) || refuse_depth(depth, span);
    }
    bool refuse_depth(DepthMeter::Depth depth, Span span);

    // Reports an error, and marks the item around it so that its body is not type-checked.
    Diagnostic& refuse(Code code, Span span, std::string message);
    void refuse_form(WyeForm form, Span span);
    Edition edition_at(uint32_t offset) const {
        return tokens_.is_generated ? cursor_.tokens()[cursor_.index_at(offset)].edition : file_.edition;
    }
    std::string_view text(Span span) const {
        return {file_.text.data() + (span.begin - file_.base), span.end - span.begin};
    }
    bool is_plain_name(OpenPath path);
    // Takes the path out of a PathType.
    ast::PathId take_path(TypeExprId id);
    OpenPath reopen_path(ast::PathId id);
    Bounds close_bounds(const ast::Bound& first, OpenList rest);
    Params close_params(OpenList list);
    void refuse_unnamed_params();
    NameId docs_for(Attributes attributes, Span span, bool is_inner = false);
    void attach(Attributes attributes, ItemId id, Span span);
    void apply_lints(Attributes attributes, Span scope);
    void note_block(Span span);
    void note_item(ItemId id, Span span);
    void mark_items_with_errors(uint32_t first_item);

    std::vector<ChainLink> flatten(ExprId chain);
    ExprId join_operands(std::vector<ExprId>& operands, bool is_and);
    ExprId regroup(ExprId written, LetPlace alone, LetPlace chained);
    ExprId operand(ExprId written, LetPlace place);
    ExprId assignment_operand(ExprId place, ExprId value);
    ExprId refuse_assignment(ExprId place, ExprId value, bool is_compound);
    void finish_chains();
    void finish_ladders(uint32_t first_ladder);
    void refuse_misplaced_lets();

    Session& session_;
    const SourceFile& file_;
    const TokenList& tokens_;
    TokenCursor cursor_;
    DepthMeter depth_;
    TokenSet expected_;
    ItemId module_;
    uint32_t use_root_ = 0;             // where the path of the current `use` starts on the stack of Idents
    std::vector<ExprId> logical_pairs_; // And and Or nodes, still with two operands each
    std::vector<PendingLet> lets_;
    std::vector<PatId> unnamed_params_; // but for those of the methods of traits
    std::vector<Landmark> landmarks_;
    std::set<uint32_t> recovered_bodies_; // the closing braces of bodies that were parsed without their `if`
    std::vector<Span> error_spans_;
    Span skipped_; // by the latest recovery
    uint32_t latest_bare_struct_ = 0;
    uint32_t latest_call_ = 0;
    uint32_t latest_landmark_item_ = 0;
    uint32_t prefix_end_ = 0;
    bool has_syntax_error_ = false;
    bool reported_depth_ = false;
};

} // namespace wye
