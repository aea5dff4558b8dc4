// Fields, indices, dereferences and borrows.
#include <charconv>
#include <utility>

#include "sema/infer/context.h"
#include "sema/items/signatures.h"
#include "sema/model/tree_walk.h"

namespace wye {
namespace {

// Puts `replacement` where the chain of fields and indices in `place` ends in `whole`.
void replace_whole(tree::Tree& tree, tree::ExprId place, tree::ExprId whole, tree::ExprId replacement) {
    const auto step = [&](auto access) {
        const tree::ExprId base = std::exchange(access.base, replacement);
        if (base == whole) tree.exprs[place].set(access);
        return base;
    };
    while (place != whole) {
        const tree::Expr& node = tree[place];
        place = node.is<tree::Field>()   ? step(node.as<tree::Field>())
                : node.is<tree::Index>() ? step(node.as<tree::Index>())
                                         : step(node.as<tree::Subslice>());
    }
}

// The strongest way in which a pattern borrows from the matched value itself.
tree::BindingMode borrowing(const tree::Tree& tree, tree::PatId pattern) {
    const tree::Pat& node = tree[pattern];
    tree::BindingMode mode = node.is<tree::BindingPat>() ? node.as<tree::BindingPat>().mode : tree::BindingMode::Copy;
    if (!node.is<tree::DerefPat>())
        tree::for_each_child(tree, pattern, [&](tree::PatId part) { mode = std::max(mode, borrowing(tree, part)); });
    return mode;
}

} // namespace

tree::ExprId BodyChecker::deref(ExprId reference) {
    return add(tree_[reference].span, parts_of(type_of(reference)).element, tree::Deref{reference});
}

tree::ExprId BodyChecker::deref_all(ExprId value) {
    while (types_.kind(known(type_of(value), tree_[value].span)) == TypeKind::Ref) value = deref(value);
    return value;
}

tree::ExprId BodyChecker::part(ExprId base, uint32_t index) {
    return add(tree_[base].span, program_.field_type(type_of(base), 0, index), tree::Field{base, index});
}

tree::LocalId BodyChecker::owner_of(ExprId place) const {
    const tree::Expr& whole = tree_[tree::whole_of(tree_, place)];
    return whole.is<tree::Variable>() ? whole.as<tree::Variable>().local : tree::LocalId{};
}

void BodyChecker::note_borrow(tree::LocalId owner, bool is_mut) {
    if (!owner) return;
    tree::Local& local = tree_.locals[owner];
    local.is_borrowed = true;
    local.is_borrowed_mut = local.is_borrowed_mut || is_mut;
}

bool BodyChecker::is_promotable(ExprId expr) const {
    for (; tree_[expr].is<tree::Binary>(); expr = tree_[expr].as<tree::Binary>().left) {
        if (!is_promotable(tree_[expr].as<tree::Binary>().right)) return false;
    }
    const tree::Expr& node = tree_[expr];
    switch (node.kind) {
    case tree::ExprKind::Int:
    case tree::ExprKind::Float:
    case tree::ExprKind::String:
    case tree::ExprKind::ConstParam:
    case tree::ExprKind::ConstRef:
    case tree::ExprKind::FunctionRef: return true;
    case tree::ExprKind::Borrow: return node.as<tree::Borrow>().is_promoted;
    case tree::ExprKind::Unary: return is_promotable(node.as<tree::Unary>().operand);
    case tree::ExprKind::Cast:
        return kind_of(node.type) <= TypeKind::F64 && kind_of(type_of(node.as<tree::Cast>().value)) != TypeKind::Fn &&
               is_promotable(node.as<tree::Cast>().value);
    case tree::ExprKind::Field: return is_promotable(node.as<tree::Field>().base);
    case tree::ExprKind::Index: {
        const auto element = node.as<tree::Index>();
        if (!tree_[element.index].is<tree::Int>() || kind_of(type_of(element.base)) != TypeKind::Array) return false;
        const Type length = parts_of(parts_of(type_of(element.base)).length);
        return length.kind == TypeKind::Const && tree_[element.index].as<tree::Int>().value.get() < length.value &&
               is_promotable(element.base);
    }
    case tree::ExprKind::Block: {
        const auto block = node.as<tree::Block>();
        return block.statements.empty() && block.tail && is_promotable(block.tail);
    }
    case tree::ExprKind::Unsize: return is_promotable(node.as<tree::Unsize>().value);
    case tree::ExprKind::Repeat: return is_promotable(node.as<tree::Repeat>().value);
    case tree::ExprKind::Array:
        for (const ExprId element : tree_[node.as<tree::Array>().elements]) {
            if (!is_promotable(element)) return false;
        }
        return true;
    case tree::ExprKind::Construct:
        for (const tree::FieldInit& field : tree_[node.as<tree::Construct>().fields]) {
            if (!is_promotable(field.value)) return false;
        }
        return !node.as<tree::Construct>().base || is_promotable(node.as<tree::Construct>().base);
    default: return false;
    }
}

tree::ExprId BodyChecker::add_borrow(tree::Borrow node, Span span, TypeId type) {
    const ExprId whole = tree::whole_of(tree_, node.operand);
    const bool is_empty_array = tree_[whole].is<tree::Array>() && tree_[whole].as<tree::Array>().elements.empty();
    if ((!node.is_mut || is_empty_array) && is_promotable(whole)) {
        node.is_promoted = whole == node.operand;
        // `&TABLE[i]` is `&(*&TABLE)[i]`: a part of constant data, not of a copy.
        if (!node.is_promoted) replace_whole(tree_, node.operand, whole, deref(implicit_borrow(whole, node.is_mut)));
    }
    note_borrow(owner_of(node.operand), node.is_mut);
    return add(span, type, node);
}

tree::ExprId BodyChecker::implicit_borrow(ExprId operand, bool is_mut) {
    const tree::Expr& node = tree_[operand];
    if (!is_mut && node.is<tree::Deref>()) {
        const ExprId reference = node.as<tree::Deref>().operand;
        const Type parts = parts_of(type_of(reference));
        if (parts.kind == TypeKind::Ref && !parts.is_mut) return reference;
    }
    return add_borrow({operand, is_mut, false, true}, node.span, types_.ref(node.type, is_mut));
}

// A `ref` into a constant lives for ever, as a `&` of it does.
tree::ExprId BodyChecker::matched_place(ExprId value, std::span<const PatId> patterns) {
    tree::BindingMode mode = tree::BindingMode::Copy;
    for (const PatId pattern : patterns) mode = std::max(mode, borrowing(tree_, pattern));
    const bool is_promoted = mode == tree::BindingMode::Ref && is_promotable(tree::whole_of(tree_, value));
    return is_promoted ? deref(implicit_borrow(value, false)) : value;
}

tree::ExprId BodyChecker::borrow(const ast::Borrow& syntax, Span span, const Expect& expect) {
    const Type hint = types_[payload_hint(expect)];
    // Taking the address of a `static mut` reads nothing.
    const ast::Expr& written = ast_[without_parens(syntax.operand)];
    const bool was_unsafe = is_unsafe_;
    is_unsafe_ = is_unsafe_ || (syntax.is_raw && (written.is<ast::Name>() || written.is<ast::PathExpr>()));
    const bool has_target = hint.kind == TypeKind::Ref || (hint.kind == TypeKind::Pointer && expect.is_firm);
    const ExprId operand = infer(syntax.operand, Expect::hint(has_target ? hint.element : TypeId{}));
    is_unsafe_ = was_unsafe;
    const TypeId type = type_of(operand);
    if (type == error_type) return failed(span);
    if (!syntax.is_raw) return add_borrow({operand, syntax.is_mut}, span, types_.ref(type, syntax.is_mut));
    if (!tree::is_place(tree_, operand) || is_unsized(types_.kind(type))) {
        report(Code::E0503, span, "a raw borrow needs a variable, a field or an element");
        return failed(span);
    }
    return add_borrow({operand, syntax.is_mut}, span, types_.pointer(type, syntax.is_mut));
}

tree::ExprId BodyChecker::dereference(const ast::Expr& syntax) {
    const ExprId operand = infer(syntax.as<ast::Deref>().operand);
    const TypeId type = known(type_of(operand), tree_[operand].span);
    const TypeKind kind = types_.kind(type);
    if (kind == TypeKind::Pointer) require_unsafe(syntax.span, "dereferencing a raw pointer");
    if (kind == TypeKind::Ref || kind == TypeKind::Pointer)
        return add(syntax.span, types_[type].element, tree::Deref{operand});
    if (kind != TypeKind::Error) {
        report(Code::E0309, syntax.span, "`{}` is not a reference, so it cannot be dereferenced", name_of(type))
            .help("remove the `*`");
    }
    return failed(syntax.span);
}

tree::ExprId BodyChecker::field(const ast::Expr& syntax) {
    const auto access = syntax.as<ast::Field>();
    if (report_dotted_path(access.base, access.field)) return failed(syntax.span);
    const ExprId base = deref_all(infer(access.base));
    const TypeId type = type_of(base);
    const Type parts = types_[type];
    if (parts.kind == TypeKind::Error) return failed(syntax.span);
    const std::string_view name = text(access.field.name);
    uint32_t index = UINT32_MAX;
    if (parts.kind == TypeKind::Adt && !program_.adts[parts.adt()].is_enum) {
        index = find_field(type, 0, access.field);
        if (index == program_.field_count(type, 0)) return failed(syntax.span);
    } else {
        if (parts.kind == TypeKind::Tuple) std::from_chars(name.data(), name.data() + name.size(), index);
        if (index >= types_[parts.list].size()) {
            Diagnostic& error = report(Code::E0107, access.field.span, "`{}` has no field `{}`", name_of(type), name);
            if (find_method(type, access.field.name)) {
                error.help(fmt::format("it is a method: call it with `{}()`", name));
            } else if (parts.kind == TypeKind::Adt) {
                error.help("reach into an enum with `match` or `if let`");
            } else if (parts.kind == TypeKind::Pointer) {
                error.help(fmt::format("dereference the pointer first: `(*{}).{}`", quote(tree_[base].span), name));
            }
            return failed(syntax.span);
        }
    }
    return add(syntax.span, program_.field_type(type, 0, index), tree::Field{base, index});
}

tree::ExprId BodyChecker::subslice(ExprId base, tree::Subslice ends, Span span) {
    const Type parts = parts_of(type_of(base));
    ends.base = base;
    return add(span, parts.kind == TypeKind::Str ? str_type : types_.slice(parts.element), ends);
}

// The range is computed once, into a variable of the body's own, in the first end that is read.
std::optional<tree::Subslice> BodyChecker::ends_of(ExprId range) {
    const TypeId type = type_of(range);
    const Type parts = types_[type];
    if (parts.kind != TypeKind::Adt || !program_.is_prelude(program_.adts[parts.adt()])) return std::nullopt;
    const std::string_view name = text(program_.adts[parts.adt()].name);
    if (!name.starts_with("Range")) return std::nullopt;
    tree::Subslice ends{{}, {}, {}, name.ends_with("Inclusive")};
    if (!parts.list) return ends;
    if (!inference_.unify(types_[parts.list][0], usize_type)) return std::nullopt;
    const Span span = tree_[range].span;
    ExprId store;
    tree::LocalId held = tree_[range].is<tree::Variable>() ? owner_of(range) : tree::LocalId{};
    if (!held) {
        held = add_local(intern("range"), span, type, true);
        tree_.locals[held].is_mut = tree_.locals[held].is_assigned = true;
        hoisted_.push_back(
            add(span, unit_type, tree::Declare{add_pat(span, type, tree::BindingPat{held, {}}), {}, {}}));
        store = add(span, unit_type, tree::Assign{variable(held, span), range});
    }
    const Variant& variant = variant_of(type, 0);
    for (const auto& [end, field_name] : {std::pair{&ends.low, "start"}, std::pair{&ends.high, "end"}}) {
        const uint32_t index = field_index(items_, variant, intern(field_name));
        if (index == variant.fields.size()) continue;
        *end = part(variable(held, span), index);
        if (const ExprId first = std::exchange(store, {})) *end = block_of(span, {&first, 1}, *end);
    }
    return ends;
}

tree::ExprId BodyChecker::index(const ast::Expr& syntax) {
    const auto access = syntax.as<ast::Index>();
    const ExprId base = deref_all(infer(access.base));
    const Type parts = parts_of(type_of(base));
    const bool has_elements = parts.kind == TypeKind::Array || parts.kind == TypeKind::Slice;
    if (!has_elements && parts.kind != TypeKind::Str) {
        infer(access.index);
        if (parts.kind == TypeKind::Error) return failed(syntax.span);
        Diagnostic& error = report(Code::E0309, syntax.span, "`{}` cannot be indexed", name_of(type_of(base)));
        if (parts.kind == TypeKind::Tuple) error.help("a tuple's parts are fields: `.0`, `.1`");
        if (parts.kind == TypeKind::Pointer) error.help("write `*pointer.add(index)`");
        return failed(syntax.span);
    }
    const Expect position = Expect::firm(usize_type);
    if (const ast::Expr& written = ast_[without_parens(access.index)]; written.is<ast::Range>()) {
        const auto range = written.as<ast::Range>();
        const ExprId low = range.low ? check(range.low, position) : ExprId{};
        return subslice(base, {{}, low, range.high ? check(range.high, position) : ExprId{}, range.is_inclusive},
                        syntax.span);
    }
    const ExprId at = infer(access.index, Expect::hint(usize_type));
    if (const auto ends = ends_of(at)) return subslice(base, *ends, syntax.span);
    if (has_elements) return add(syntax.span, parts.element, tree::Index{base, coerce(at, position, access.index)});
    report(Code::E0309, syntax.span, "a string cannot be indexed by a number")
        .help("index its bytes with `.as_bytes()[i]`, or take a range of it");
    return failed(syntax.span);
}

} // namespace wye
