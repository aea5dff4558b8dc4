#include "grammar/ast/walk.h"

#include <fmt/format.h>

#include <set>
#include <utility>
#include <variant>

namespace wye::ast {
namespace {

// Each `describe` is the one list of what a kind of node holds.
class Walker {
public:
    Walker(const Session& session, const Ast& tree) : names_(session.names), tree_(tree) {}

    void run(ItemId root, const std::function<void(const NodeDescription&)>& visit) {
        node_.kind = "Root";
        child("", root);
        if (!node_.faults.empty()) visit(node_);
        for (std::vector<Pending> stack = std::exchange(children_, {}); !stack.empty(); children_.clear()) {
            const Pending next = stack.back();
            stack.pop_back();
            node_ = {next.depth, next.role, {}, {}, {}, {}};
            child_depth_ = next.depth + 1;
            std::visit([this](const auto& part) { describe(part); }, next.part);
            visit(node_);
            stack.insert(stack.end(), children_.rbegin(), children_.rend());
        }
    }

private:
    using Part = std::variant<Expr, Pat, TypeExpr, Path, Item, Stmt, Arm, Clause, FieldInit, FieldPat, Ident,
                              GenericArg, PathSegment, Attribute, GenericParam, Bound, Constraint, WherePredicate,
                              Param, FieldDecl, VariantDecl, Import>;
    struct Pending {
        uint32_t depth;
        std::string_view role;
        Part part;
    };

    // ---- The terms of a description ----

    Walker& kind(std::string_view name) {
        node_.kind = name;
        return *this;
    }
    Walker& at(Span span) {
        node_.span = span;
        return *this;
    }
    Walker& flag(std::string_view role, bool is_set) {
        if (is_set) node_.fields.append(" ").append(role);
        return *this;
    }
    template <class Value>
    Walker& field(std::string_view role, const Value& value) {
        return flag(fmt::format("{}={}", role, value), true);
    }
    Walker& optional(std::string_view role, NameId name) {
        if (name.index >= names_.size()) return fault(role, "is out of range");
        return name ? field(role, fmt::format("{:?}", names_[name])) : *this;
    }
    Walker& name(std::string_view role, NameId id) { return id ? optional(role, id) : fault(role, "is missing"); }
    template <class Tag>
    Walker& optional(std::string_view role, Id<Tag> id) {
        return id ? child(role, id) : *this;
    }
    Walker& optional(std::string_view role, const GenericArg& arg) {
        return arg.type || arg.value || arg.lifetime.name ? child(role, arg) : *this;
    }
    template <class Tag>
    Walker& child(std::string_view role, Id<Tag> id) {
        return claim(role, table_of(id), id) ? child(role, tree_[id]) : *this;
    }
    Walker& child(std::string_view role, const Part& part) {
        children_.push_back({child_depth_, role, part});
        return *this;
    }
    template <class Element>
    Walker& list(std::string_view role, const Pool<Element>& pool, List<Element> elements, uint32_t at_least = 0) {
        if (uint64_t{elements.start} + elements.count > pool.size()) return fault(role, "is out of range");
        if (elements.count < at_least) fault(role, fmt::format("is needed {} or more times", at_least));
        for (const Element& element : pool[elements]) child(role, element);
        return *this;
    }
    Walker& list(std::string_view role, List<ExprId> ids, uint32_t at_least = 0) {
        return list(role, tree_.expr_lists, ids, at_least);
    }
    Walker& list(std::string_view role, List<PatId> ids, uint32_t at_least = 0) {
        return list(role, tree_.pat_lists, ids, at_least);
    }
    Walker& attributes(List<Attribute> all) { return list("attribute", tree_.attributes, all); }
    Walker& bounds(List<Bound> all, uint32_t at_least = 0) { return list("bound", tree_.bounds, all, at_least); }
    Walker& binder(List<GenericParam> all) { return list("binder", tree_.generic_params, all); }
    Walker& members(List<ItemId> all) { return list("item", tree_.item_lists, all); }
    Walker& fault(std::string_view role, std::string_view problem) {
        node_.faults.push_back(fmt::format("`{}` {}", role, problem));
        return *this;
    }

    // Whether the id names a row that no other node has named. So a cycle cannot trap the walk.
    template <class IdType, class Row>
    bool claim(std::string_view role, const Table<IdType, Row>& table, IdType id) {
        const bool is_in_range = id && id.index < table.size();
        if (is_in_range && claimed_.insert(&table[id]).second) return true;
        fault(role, !id ? "is missing" : is_in_range ? "has a second parent" : "is out of range");
        return false;
    }
    const Table<ExprId, Expr>& table_of(ExprId /*id*/) const { return tree_.exprs; }
    const Table<PatId, Pat>& table_of(PatId /*id*/) const { return tree_.pats; }
    const Table<TypeExprId, TypeExpr>& table_of(TypeExprId /*id*/) const { return tree_.types; }
    const Table<PathId, Path>& table_of(PathId /*id*/) const { return tree_.paths; }
    const Table<ConstraintId, Constraint>& table_of(ConstraintId /*id*/) const { return tree_.constraints; }
    const Table<ItemId, Item>& table_of(ItemId /*id*/) const { return tree_.items; }

    // ---- Expressions ----

    Walker& describe(const Expr& node) {
        at(node.span);
        switch (node.kind) {
        case ExprKind::Error: return kind("Error");
        case ExprKind::Int: return literal(node.as<Int>());
        case ExprKind::WideInt: return kind("WideInt").number(node.as<WideInt>());
        case ExprKind::Float: return kind("Float").number(node.as<Float>());
        case ExprKind::Bool: return kind("Bool").field("value", node.as<Bool>().value);
        case ExprKind::Char: return kind("Char").field("value", node.as<Char>().value);
        case ExprKind::String: return literal(node.as<String>());
        case ExprKind::Name: return kind("Name").name("name", node.as<Name>().name);
        case ExprKind::PathExpr: return kind("PathExpr").child("path", node.as<PathExpr>().path);
        case ExprKind::Underscore: return kind("Underscore");
        case ExprKind::Paren: return kind("Paren").child("inner", node.as<Paren>().inner);
        case ExprKind::Tuple: return kind("Tuple").list("element", node.as<Tuple>().elements);
        case ExprKind::Array: return kind("Array").list("element", node.as<Array>().elements);
        case ExprKind::Repeat:
            return kind("Repeat").child("value", node.as<Repeat>().value).child("count", node.as<Repeat>().count);
        case ExprKind::StructLiteral:
            return kind("StructLiteral")
                .child("path", node.as<StructLiteral>().path)
                .list("field", tree_.field_inits, node.as<StructLiteral>().fields)
                .optional("base", node.as<StructLiteral>().base);
        case ExprKind::Unary:
            return kind("Unary")
                .field("op", node.as<Unary>().op == UnaryOp::Not ? "!" : "-")
                .child("operand", node.as<Unary>().operand);
        case ExprKind::Deref: return kind("Deref").child("operand", node.as<Deref>().operand);
        case ExprKind::Borrow:
            return kind("Borrow")
                .flag("mut", node.as<Borrow>().is_mut)
                .flag("raw", node.as<Borrow>().is_raw)
                .child("operand", node.as<Borrow>().operand);
        case ExprKind::Binary:
            return kind("Binary")
                .field("op", spelling(node.as<Binary>().op))
                .child("left", node.as<Binary>().left)
                .child("right", node.as<Binary>().right);
        case ExprKind::And: return kind("And").list("operand", node.as<And>().operands, 2);
        case ExprKind::Or: return kind("Or").list("operand", node.as<Or>().operands, 2);
        case ExprKind::Let:
            return kind("Let").child("pattern", node.as<Let>().pattern).child("value", node.as<Let>().value);
        case ExprKind::Shorthand:
            return kind("Shorthand")
                .optional("binding", node.as<Shorthand>().binding)
                .child("value", node.as<Shorthand>().value);
        case ExprKind::Assign:
            return kind("Assign").child("place", node.as<Assign>().place).child("value", node.as<Assign>().value);
        case ExprKind::CompoundAssign:
            return kind("CompoundAssign")
                .field("op", spelling(node.as<CompoundAssign>().op))
                .child("place", node.as<CompoundAssign>().place)
                .child("value", node.as<CompoundAssign>().value);
        case ExprKind::Range:
            return kind("Range")
                .flag("inclusive", node.as<Range>().is_inclusive)
                .optional("low", node.as<Range>().low)
                .optional("high", node.as<Range>().high);
        case ExprKind::Cast:
            return kind("Cast").child("value", node.as<Cast>().value).child("type", node.as<Cast>().type);
        case ExprKind::Try: return kind("Try").child("value", node.as<Try>().value);
        case ExprKind::Await: return kind("Await").child("value", node.as<Await>().value);
        case ExprKind::Call:
            return kind("Call").child("callee", node.as<Call>().callee).list("argument", node.as<Call>().args);
        case ExprKind::MethodCall:
            return kind("MethodCall")
                .child("receiver", node.as<MethodCall>().receiver)
                .child("method", node.as<MethodCall>().method)
                .list("argument", node.as<MethodCall>().args);
        case ExprKind::Field:
            return kind("Field").name("field", node.as<Field>().field.name).child("base", node.as<Field>().base);
        case ExprKind::Index:
            return kind("Index").child("base", node.as<Index>().base).child("index", node.as<Index>().index);
        case ExprKind::Macro:
            return kind("Macro").name("name", node.as<Macro>().name).list("argument", node.as<Macro>().args);
        case ExprKind::Matches:
            return kind("Matches")
                .child("value", node.as<Matches>().value)
                .child("pattern", node.as<Matches>().pattern)
                .optional("guard", node.as<Matches>().guard);
        case ExprKind::Closure: return kind("Closure").closure(node.as<Closure>().parts);
        case ExprKind::Async:
            return kind("Async").flag("move", node.as<Async>().is_move).child("body", node.as<Async>().body);
        case ExprKind::Block: return kind("Block").block(node.as<Block>().block);
        case ExprKind::If: return kind("If").ladder(node.as<If>().ladder);
        case ExprKind::Match:
            return kind("Match")
                .child("scrutinee", node.as<Match>().scrutinee)
                .list("arm", tree_.arms, node.as<Match>().arms);
        case ExprKind::Loop:
            return kind("Loop").optional("label", node.as<Loop>().label).child("body", node.as<Loop>().body);
        case ExprKind::While:
            return kind("While")
                .optional("label", node.as<While>().label)
                .child("condition", node.as<While>().condition)
                .child("body", node.as<While>().body);
        case ExprKind::For:
            return kind("For")
                .optional("label", node.as<For>().label)
                .child("pattern", node.as<For>().pattern)
                .child("source", node.as<For>().source)
                .child("body", node.as<For>().body);
        case ExprKind::ForYield:
            return kind("ForYield")
                .child("pattern", node.as<ForYield>().pattern)
                .child("source", node.as<ForYield>().source)
                .child("value", node.as<ForYield>().value);
        case ExprKind::Break:
            return kind("Break")
                .optional("label", node.as<Break>().label.name)
                .optional("value", node.as<Break>().value);
        case ExprKind::Continue: return kind("Continue").optional("label", node.as<Continue>().label.name);
        case ExprKind::Return: return kind("Return").optional("value", node.as<Return>().value);
        }
        return fault("kind", "is out of range");
    }

    Walker& literal(const Int& node) {
        return kind("Int").field("value", node.value.get()).optional("suffix", node.suffix).flag("byte", node.is_byte);
    }
    Walker& literal(const String& node) {
        return kind("String").name("value", node.bytes).flag("bytes", node.is_bytes).flag("c", node.is_c);
    }
    template <class Number>
    Walker& number(const Number& node) {
        return name("digits", node.digits).optional("suffix", node.suffix);
    }

    Walker& block(BlockId id) {
        if (!claim("block", tree_.blocks, id)) return *this;
        const BlockBody& body = tree_[id];
        optional("label", body.label).flag("unsafe", body.is_unsafe).flag("const", body.is_const);
        return list("statement", tree_.statements, body.statements).optional("tail", body.tail);
    }
    Walker& closure(ClosureId id) {
        if (!claim("parts", tree_.closures, id)) return *this;
        const ClosureParts& node = tree_[id];
        flag("async", node.is_async).flag("move", node.is_move).binder(node.binder);
        return list("parameter", tree_.params, node.params).optional("result", node.result).child("body", node.body);
    }
    Walker& ladder(LadderId id) {
        if (!claim("ladder", tree_.ladders, id)) return *this;
        const Ladder& node = tree_[id];
        optional("label", node.label).list("clause", tree_.clauses, node.clauses, 1);
        return optional("failure", node.failure).optional("otherwise", node.otherwise);
    }
    Walker& describe(const Clause& node) {
        kind("Clause").flag("const", node.is_const).flag("then", node.is_then_form).flag("elseif", node.is_elseif);
        return child("condition", node.condition).child("body", node.body);
    }
    Walker& describe(const Arm& node) {
        return kind("Arm").child("pattern", node.pattern).optional("guard", node.guard).child("body", node.body);
    }
    Walker& describe(const FieldInit& node) {
        return kind("FieldInit").name("name", node.field.name).child("value", node.value);
    }
    Walker& describe(const Stmt& node) {
        at(node.span).attributes(node.attributes);
        switch (node.kind) {
        case StmtKind::Let:
            kind("LetStmt").child("pattern", node.pattern).optional("type", node.type);
            return optional("value", node.value).optional("otherwise", node.otherwise);
        case StmtKind::Expr: return kind("ExprStmt").flag("semicolon", node.has_semicolon).child("value", node.value);
        case StmtKind::Item: return kind("ItemStmt").child("item", node.item);
        }
        return fault("kind", "is out of range");
    }

    // ---- Patterns, types and paths ----

    Walker& describe(const Pat& node) {
        at(node.span);
        switch (node.kind) {
        case PatKind::Error: return kind("Error");
        case PatKind::Wildcard: return kind("WildcardPat");
        case PatKind::Rest: return kind("RestPat");
        case PatKind::Binding:
            return kind("BindingPat")
                .name("name", node.as<BindingPat>().name)
                .flag("ref", node.as<BindingPat>().is_ref)
                .flag("mut", node.as<BindingPat>().is_mut)
                .optional("inner", node.as<BindingPat>().inner);
        case PatKind::Literal: return kind("LiteralPat").child("value", node.as<LiteralPat>().value);
        case PatKind::Range:
            return kind("RangePat")
                .flag("inclusive", node.as<RangePat>().is_inclusive)
                .optional("low", node.as<RangePat>().low)
                .optional("high", node.as<RangePat>().high);
        case PatKind::Path: return kind("PathPat").child("path", node.as<PathPat>().path);
        case PatKind::TupleStruct:
            return kind("TupleStructPat")
                .child("path", node.as<TupleStructPat>().path)
                .list("element", node.as<TupleStructPat>().elements);
        case PatKind::Struct:
            return kind("StructPat")
                .flag("rest", node.as<StructPat>().has_rest)
                .child("path", node.as<StructPat>().path)
                .list("field", tree_.field_pats, node.as<StructPat>().fields);
        case PatKind::Tuple: return kind("TuplePat").list("element", node.as<TuplePat>().elements);
        case PatKind::Slice: return kind("SlicePat").list("element", node.as<SlicePat>().elements);
        case PatKind::Ref:
            return kind("RefPat").flag("mut", node.as<RefPat>().is_mut).child("inner", node.as<RefPat>().inner);
        case PatKind::Paren: return kind("ParenPat").child("inner", node.as<ParenPat>().inner);
        case PatKind::Or: return kind("OrPat").list("alternative", node.as<OrPat>().alternatives, 2);
        }
        return fault("kind", "is out of range");
    }
    Walker& describe(const FieldPat& node) {
        return kind("FieldPat")
            .name("name", node.field.name)
            .flag("shorthand", node.is_shorthand)
            .child("pattern", node.pattern);
    }

    Walker& describe(const TypeExpr& node) {
        at(node.span);
        switch (node.kind) {
        case TypeExprKind::Error: return kind("Error");
        case TypeExprKind::Infer: return kind("InferType");
        case TypeExprKind::Never: return kind("NeverType");
        case TypeExprKind::Path: return kind("PathType").child("path", node.as<PathType>().path);
        case TypeExprKind::Tuple:
            return kind("TupleType").list("element", tree_.type_lists, node.as<TupleType>().elements);
        case TypeExprKind::Array:
            return kind("ArrayType")
                .child("element", node.as<ArrayType>().element)
                .child("length", node.as<ArrayType>().length);
        case TypeExprKind::Slice: return kind("SliceType").child("element", node.as<SliceType>().element);
        case TypeExprKind::Ref:
            return kind("RefType")
                .optional("lifetime", node.as<RefType>().lifetime)
                .flag("mut", node.as<RefType>().is_mut)
                .child("target", node.as<RefType>().target);
        case TypeExprKind::Pointer:
            return kind("PointerType")
                .flag("mut", node.as<PointerType>().is_mut)
                .child("target", node.as<PointerType>().target);
        case TypeExprKind::Fn: return kind("FnType").fn_pointer(node.as<FnType>().parts);
        case TypeExprKind::Dyn:
            return kind("DynType").flag("bare", !node.as<DynType>().has_keyword).bounds(node.as<DynType>().bounds, 1);
        case TypeExprKind::Impl: return kind("ImplType").bounds(node.as<ImplType>().bounds, 1);
        case TypeExprKind::AsTrait:
            return kind("AsTraitType")
                .child("subject", node.as<AsTraitType>().subject)
                .child("trait", node.as<AsTraitType>().trait);
        case TypeExprKind::Optional: return kind("OptionalType").child("value", node.as<OptionalType>().value);
        case TypeExprKind::Fallible:
            return kind("FallibleType")
                .child("error", node.as<FallibleType>().error)
                .child("value", node.as<FallibleType>().value);
        }
        return fault("kind", "is out of range");
    }
    Walker& fn_pointer(FnPointerId id) {
        if (!claim("parts", tree_.fn_pointers, id)) return *this;
        const FnPointer& node = tree_[id];
        flag("unsafe", node.is_unsafe).optional("abi", node.abi).flag("variadic", node.is_variadic).binder(node.binder);
        return list("parameter", tree_.params, node.params).optional("result", node.result);
    }

    Walker& describe(const Path& node) {
        kind("Path").at(node.span).flag("inferred", node.inferred).optional("qualifier", node.qualifier);
        return list("segment", tree_.segments, node.segments, 1);
    }
    Walker& describe(const PathSegment& node) {
        kind("PathSegment")
            .at(node.ident.span)
            .name("name", node.ident.name)
            .flag("parenthesized", node.is_parenthesized);
        return list("argument", tree_.generic_args, node.args);
    }
    Walker& describe(const GenericArg& node) {
        if ((node.type ? 1 : 0) + (node.value ? 1 : 0) + (node.lifetime.name ? 1 : 0) + (node.constraint ? 1 : 0) != 1)
            fault("type", "or `value`, `lifetime` or `constraint` must be set alone");
        return kind("GenericArg")
            .optional("lifetime", node.lifetime.name)
            .optional("type", node.type)
            .optional("value", node.value)
            .optional("constraint", node.constraint);
    }
    Walker& describe(const Constraint& node) {
        return kind("Constraint")
            .at(node.span)
            .child("member", node.member)
            .optional("value", node.value)
            .bounds(node.bounds);
    }
    Walker& describe(const Bound& node) {
        at(node.span);
        switch (node.kind) {
        case BoundKind::Error: return kind("Error");
        case BoundKind::Trait:
            return kind("TraitBound").flag("maybe", node.is_maybe).binder(node.binder).child("trait", node.trait);
        case BoundKind::Lifetime: return kind("LifetimeBound").name("name", node.lifetime.name);
        case BoundKind::Use: return kind("UseBound").list("capture", tree_.generic_args, node.captures);
        }
        return fault("kind", "is out of range");
    }
    Walker& describe(const Ident& node) { return kind("Ident").at(node.span).name("name", node.name); }

    // ---- Items ----

    Walker& describe(const Item& node) {
        at(node.span)
            .optional("name", node.name.name)
            .visibility(node.visibility, node.visible_in)
            .optional("docs", node.docs);
        flag("unsafe", node.is_unsafe)
            .optional("abi", node.abi)
            .flag("has_errors", node.has_errors)
            .attributes(node.attributes);
        list("generic", tree_.generic_params, node.generics.params)
            .list("where", tree_.predicates, node.generics.predicates);
        switch (node.kind) {
        case ItemKind::Error: return kind("Error");
        case ItemKind::Fn:
            kind("Fn").flag("const", node.is_const).flag("async", node.is_async).flag("safe", node.is_safe);
            flag("variadic", node.is_variadic).flag("method", node.has_receiver);
            return list("parameter", tree_.params, node.params)
                .optional("result", node.type)
                .optional("body", node.value);
        case ItemKind::Struct: return kind("Struct").fields(node.shape, node.fields);
        case ItemKind::Enum: return kind("Enum").list("variant", tree_.variants, node.variants);
        case ItemKind::Union: return kind("Union").list("field", tree_.fields, node.fields);
        case ItemKind::Trait: return kind("Trait").bounds(node.bounds).members(node.items);
        case ItemKind::Impl:
            return kind("Impl").optional("trait", node.trait).child("type", node.type).members(node.items);
        case ItemKind::Const: return kind("Const").child("type", node.type).optional("value", node.value);
        case ItemKind::Static:
            kind("Static").flag("mut", node.is_mut).flag("safe", node.is_safe);
            return child("type", node.type).optional("value", node.value);
        case ItemKind::TypeAlias: return kind("TypeAlias").bounds(node.bounds).optional("type", node.type);
        case ItemKind::Mod: return kind("Mod").members(node.items);
        case ItemKind::Use: return kind("Use").list("import", tree_.imports, node.imports);
        case ItemKind::ExternBlock: return kind("ExternBlock").members(node.items);
        case ItemKind::ExternCrate: return kind("ExternCrate").list("import", tree_.imports, node.imports);
        case ItemKind::Macro: return kind("Macro");
        }
        return fault("kind", "is out of range");
    }
    Walker& visibility(Visibility level, PathId within) {
        if (level == Visibility::In) return child("visible_in", within);
        return flag("pub", level == Visibility::Public)
            .flag("pub(crate)", level == Visibility::Crate)
            .flag("pub(super)", level == Visibility::Super);
    }
    Walker& fields(Shape shape, List<FieldDecl> all) {
        return flag("tuple", shape == Shape::Tuple).flag("unit", shape == Shape::Unit).list("field", tree_.fields, all);
    }
    Walker& describe(const Attribute& node) {
        kind("Attribute")
            .at(node.span)
            .optional("name", node.name.name)
            .optional("text", node.text)
            .flag("inner", node.is_inner);
        return list("word", tree_.idents, node.words).list("pattern", node.patterns);
    }
    Walker& describe(const GenericParam& node) {
        kind("GenericParam").name("name", node.name.name).flag("const", node.kind == GenericKind::Const);
        return bounds(node.bounds).optional("type", node.type).optional("default", node.default_value);
    }
    Walker& describe(const WherePredicate& node) {
        return kind("WherePredicate").binder(node.binder).child("subject", node.subject).bounds(node.bounds);
    }
    Walker& describe(const Param& node) {
        if (!node.pattern && !node.type) fault("type", "is missing");
        return kind("Param").optional("pattern", node.pattern).optional("type", node.type);
    }
    Walker& describe(const FieldDecl& node) {
        return kind("FieldDecl")
            .name("name", node.name.name)
            .visibility(node.visibility, node.visible_in)
            .optional("docs", node.docs)
            .child("type", node.type);
    }
    Walker& describe(const VariantDecl& node) {
        kind("VariantDecl").name("name", node.name.name).optional("docs", node.docs).attributes(node.attributes);
        return fields(node.shape, node.fields).optional("discriminant", node.discriminant);
    }
    Walker& describe(const Import& node) {
        return kind("Import")
            .optional("alias", node.alias.name)
            .flag("glob", !node.alias.name)
            .list("segment", tree_.idents, node.path, 1);
    }

    const Names& names_;
    const Ast& tree_;
    NodeDescription node_;
    std::vector<Pending> children_; // of node_
    uint32_t child_depth_ = 0;
    std::set<const void*> claimed_;
};

} // namespace

bool is_in_a_file(const Sources& sources, Span span) {
    if (span.begin == 0 || span.begin > span.end || sources.count() == 0) return false;
    const SourceFile& file = sources[sources.file_at(span.begin)];
    return span.end <= file.base + file.text.size();
}

void walk(const Session& session, const Ast& tree, ItemId root,
          const std::function<void(const NodeDescription&)>& visit) {
    Walker(session, tree).run(root, visit);
}

} // namespace wye::ast
