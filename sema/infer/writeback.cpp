#include "sema/infer/writeback.h"

#include "sema/infer/builtin_macros/formatting.h"
#include "sema/infer/control_flow/conditions.h"
#include "sema/infer/control_flow/shorthand.h"
#include "sema/infer/deferred.h"
#include "sema/infer/expressions/casts.h"
#include "sema/infer/expressions/literals.h"
#include "sema/infer/expressions/operators.h"
#include "sema/infer/nodes.h"
#include "sema/infer/obligations.h"
#include "sema/model/later_stages.h"

namespace wye::infer {
namespace {

void write_back_generics(Context& cx, TypeListId& arguments, std::span<const GenericParam> params, Span span) {
    arguments = cx.inference.resolve(arguments);
    for (uint32_t at = 0; at < cx.types[arguments].size(); ++at) {
        const TypeId argument = cx.types[arguments][at];
        if (cx.types.has_error(argument)) cx.body.has_errors = true;
        if (!is_unsized(cx.types.kind(argument)) || params[at].may_be_unsized) continue;
        cx.report(Code::E0312, span, "`{}` would be `{}`, which has no fixed size", cx.text(params[at].name.name),
                  cx.name_of(argument))
            .help("pass a reference to the reference");
    }
}

void write_back_expr(Context& cx, ExprId id) {
    tree::Expr& node = cx.tree.exprs[id];
    const auto final_type = [&](ExprId operand) { return cx.inference.resolve(cx.tree[operand].type); };
    const auto write_back_function = [&](auto use) {
        if (!use.generics) return;
        write_back_generics(cx, use.generics, cx.program.functions[use.function].generics, node.span);
        node.set(use);
    };
    switch (node.kind) {
    case tree::ExprKind::Float: return write_back_float(cx, id);
    case tree::ExprKind::Call: return write_back_function(node.as<tree::Call>());
    case tree::ExprKind::FunctionRef: return write_back_function(node.as<tree::FunctionRef>());
    case tree::ExprKind::ConstRef: {
        auto use = node.as<tree::ConstRef>();
        write_back_generics(cx, use.generics, cx.program.impls[cx.program.constants[use.id].impl].generics, node.span);
        return node.set(use);
    }
    case tree::ExprKind::Unary: check_unary_operator(cx, node.as<tree::Unary>().op, node.type, node.span); return;
    case tree::ExprKind::Binary: {
        const auto binary = node.as<tree::Binary>();
        check_binary_operator(cx, binary.op, final_type(binary.left), final_type(binary.right), node.span);
        return;
    }
    case tree::ExprKind::CompoundAssign: {
        const auto assign = node.as<tree::CompoundAssign>();
        check_binary_operator(cx, assign.op, final_type(assign.place), final_type(assign.value), node.span);
        return;
    }
    case tree::ExprKind::Cast: return validate_cast(cx, node);
    case tree::ExprKind::Print: return validate_format(cx, node.as<tree::Print>().format);
    case tree::ExprKind::Panic: return validate_format(cx, node.as<tree::Panic>().format);
    case tree::ExprKind::Sugar:
        if (node.is_sugar(tree::SugarForm::Truthy)) validate_truthy(cx, node);
        return;
    case tree::ExprKind::Error:
    case tree::ExprKind::Int:
    case tree::ExprKind::String:
    case tree::ExprKind::Variable:
    case tree::ExprKind::StaticRef:
    case tree::ExprKind::ConstParam:
    case tree::ExprKind::CallPointer:
    case tree::ExprKind::Construct:
    case tree::ExprKind::Array:
    case tree::ExprKind::Repeat:
    case tree::ExprKind::And:
    case tree::ExprKind::Or:
    case tree::ExprKind::Let:
    case tree::ExprKind::Unsize:
    case tree::ExprKind::Borrow:
    case tree::ExprKind::Deref:
    case tree::ExprKind::Field:
    case tree::ExprKind::Index:
    case tree::ExprKind::Subslice:
    case tree::ExprKind::Assign:
    case tree::ExprKind::Declare:
    case tree::ExprKind::Block:
    case tree::ExprKind::If:
    case tree::ExprKind::Match:
    case tree::ExprKind::Loop:
    case tree::ExprKind::While:
    case tree::ExprKind::For:
    case tree::ExprKind::Break:
    case tree::ExprKind::Continue:
    case tree::ExprKind::Return:
    case tree::ExprKind::Try: return;
    }
}

} // namespace

const Body& finish_body(Context& cx, ExprId value, TypeId default_integer) {
    const Diagnostics& diagnostics = cx.program.session.diagnostics;
    const Span span = cx.tree[value].span;
    cx.body.value = block_expr(cx, span, cx.pending.hoisted, value);
    select_obligations(cx);
    resolve_deferred(cx, true);
    cx.inference.apply_defaults(default_integer);
    select_obligations(cx);
    const std::optional<Span> uninferred = cx.inference.close();

    bool has_error_node = false;
    bool has_huge_type = false;
    for (uint32_t index = 1; index < cx.tree.exprs.size(); ++index) {
        tree::Expr& node = cx.tree.exprs[ExprId{index}];
        has_error_node = has_error_node || cx.types.has_error(node.type);
        node.type = cx.inference.resolve(node.type);
        has_huge_type = has_huge_type || cx.types.weight(node.type) > max_type_size;
        if (cx.types.has_error(node.type)) cx.body.has_errors = true;
        if (!has_huge_type) write_back_expr(cx, ExprId{index});
    }
    const auto write_back_type = [&](TypeId& type) {
        type = cx.inference.resolve(type);
        if (cx.types.has_error(type)) cx.body.has_errors = true;
    };
    for (uint32_t index = 1; index < cx.tree.pats.size(); ++index) write_back_type(cx.tree.pats[PatId{index}].type);
    for (uint32_t index = 1; index < cx.tree.locals.size(); ++index) {
        tree::Local& local = cx.tree.locals[tree::LocalId{index}];
        write_back_type(local.type);
        if (!is_unsized(cx.types.kind(local.type))) continue;
        cx.report(Code::E0312, local.span, "`{}` would be a `{}`, which has no fixed size", cx.text(local.name),
                  cx.name_of(local.type))
            .help("borrow the value with `&`, or bind it with `ref`");
    }
    for (const WideLiteral& literal : cx.pending.literals) check_literal_range(cx, literal);
    for (const Ambiguity& ambiguity : cx.pending.ambiguities) check_ambiguity(cx, ambiguity);

    if (has_huge_type || cx.inference.met_huge_type()) {
        cx.report(Code::E0805, span, "a type in here has more than {} parts", max_type_size);
    } else if (uninferred && diagnostics.error_count() == cx.owner.errors_before &&
               (!has_error_node || cx.owner.errors_before == 0)) {
        cx.report(Code::E0301, *uninferred, "cannot infer a type here")
            .help("write the type on the variable, or give it with `::<...>`");
    }
    cx.body.has_errors = cx.body.has_errors || diagnostics.error_count() != cx.owner.errors_before;
    cx.program.later_stages->desugar(cx.body);
    cx.program.compact(cx.body);
    cx.body.progress = Progress::Done;
    return cx.body;
}

} // namespace wye::infer
