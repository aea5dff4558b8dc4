#include "sema/infer/expressions/methods.h"

#include <algorithm>
#include <utility>

#include "sema/infer/coercions/coercion.h"
#include "sema/infer/deferred.h"
#include "sema/infer/expressions/borrows.h"
#include "sema/infer/expressions/calls.h"
#include "sema/infer/expressions/dispatch.h"
#include "sema/infer/nodes.h"
#include "sema/infer/paths/paths.h"
#include "sema/infer/paths/unresolved.h"
#include "sema/items/signatures.h"

namespace wye::infer {
namespace {

bool takes_receiver(Context& cx, const Member& member, TypeId receiver) {
    if (member.def.kind != DefKind::Function) return member.def.kind == DefKind::Error;
    const Function& function = signature_of(cx.items, FunctionId{member.def.id});
    if (!function.has_receiver || !function.params) return false;
    const std::vector<GenericParam>& params = cx.program.impls[member.impl].generics;
    const Inference::Mark before = cx.inference.mark();
    std::vector<TypeId> arguments;
    cx.solver.add_fresh(params, {}, arguments);
    const TypeListId generics = cx.types.list(arguments);
    const bool fits = cx.inference.unify(cx.types.substitute(cx.types[function.params][0], generics), receiver) &&
                      (!cx.program.is_prelude(function) || cx.solver.may_satisfy(params, generics));
    cx.inference.roll_back(before);
    return fits;
}

// `into_iter` on a borrowed array goes through it as a slice. So it does on the array itself before edition 2021.
ExprId iterated_array(Context& cx, ExprId receiver, ast::Ident method) {
    if (cx.kind_of(cx.type_of(receiver)) == TypeKind::Array) {
        if (cx.program.session.sources.edition_at(method.span.begin) >= Edition::Rust2021) return receiver;
        receiver = implicit_borrow(cx, receiver, false);
    }
    while (cx.kind_of(cx.parts_of(cx.type_of(receiver)).element) == TypeKind::Ref) receiver = deref_expr(cx, receiver);
    const Type reference = cx.parts_of(cx.type_of(receiver));
    const TypeId slice = cx.types.slice(cx.parts_of(reference.element).element);
    return coerce(cx, receiver, Expectation::required(cx.types.ref(slice, reference.is_mut)), {});
}

} // namespace

std::optional<MethodPick> find_method(Context& cx, TypeId type, NameId name) {
    std::vector<TypeId> steps{cx.inference.shallow(type)};
    while (cx.types.kind(steps.back()) == TypeKind::Ref)
        steps.push_back(cx.inference.shallow(cx.types[steps.back()].element));
    const auto derefs = static_cast<uint32_t>(steps.size() - 1);
    if (cx.types.kind(steps.back()) == TypeKind::Array) steps.push_back(cx.types.slice(cx.types[steps.back()].element));

    std::vector<Member> candidates;
    const auto add_candidates = [&](TypeId head) {
        for (const Member& member : find_members(cx.items, head, name)) {
            if (cx.owner.in_prelude || member.def.visible_in != cx.scopes.library()) candidates.push_back(member);
        }
    };
    for (const TypeId step : steps) {
        if (cx.types.kind(step) != TypeKind::Param) add_candidates(step);
    }
    add_candidates({});
    if (candidates.empty()) return std::nullopt;

    for (uint32_t step = 0; step < steps.size(); ++step) {
        for (const std::optional<bool> borrow : {std::optional<bool>{}, std::optional{false}, std::optional{true}}) {
            if (!borrow && is_unsized(cx.types.kind(steps[step]))) continue;
            const TypeId adjusted = borrow ? cx.types.ref(steps[step], *borrow) : steps[step];
            const auto chosen = std::find_if(candidates.begin(), candidates.end(), [&](const Member& member) {
                return !member.is_overload && takes_receiver(cx, member, adjusted);
            });
            if (chosen == candidates.end()) continue;
            MethodPick receiver{{*chosen}, std::min(step, derefs), borrow, adjusted};
            for (const Member& member : candidates) {
                // An overload may take by `&mut` what the method takes by `&`: see resolve_deferred_call.
                if (member.is_overload && (member.impl == chosen->impl || takes_receiver(cx, member, adjusted)))
                    receiver.members.push_back(member);
            }
            return receiver;
        }
    }
    return std::nullopt;
}

ExprId call_method(Context& cx, ExprId receiver, ast::PathSegment method, List<ast::ExprId> args, Span span,
                   const Expectation& expect) {
    TypeId core = require_known(cx, cx.type_of(receiver), cx.tree[receiver].span);
    while (cx.types.kind(core) == TypeKind::Ref)
        core = require_known(cx, cx.types[core].element, cx.tree[receiver].span);
    if (core == error_type) return abandon_call(cx, args, span);
    if (core == never_type) return receiver;
    if (cx.types.kind(core) == TypeKind::Array && cx.text(method.ident.name) == "into_iter")
        receiver = iterated_array(cx, receiver, method.ident);
    std::optional<MethodPick> found = find_method(cx, cx.type_of(receiver), method.ident.name);
    if (!found && cx.types.kind(core) == TypeKind::Infer) {
        // Only a number is still open, and a method that only one type has gives it its default type.
        cx.inference.unify(core,
                           cx.inference.is_open(core, Inference::Kind::Integer) ? i32_type : primitive(TypeKind::F64));
        found = find_method(cx, cx.type_of(receiver), method.ident.name);
    }
    if (!found) report_no_member(cx, cx.type_of(receiver), method.ident, "method");
    if (!found || found->members[0].def.kind == DefKind::Error) return abandon_call(cx, args, span);
    check_member_visible(cx, found->members[0].def, method.ident);

    if (found->derefs > 0 && !found->borrow && cx.parts_of(cx.type_of(receiver)).is_mut && !cx.owner.in_prelude &&
        cx.solver.item_of(found->type)) {
        cx.report(Code::E0900, method.ident.span, "Wye cannot adapt an iterator through a `&mut`")
            .help("call `next` in a loop");
    }
    for (uint32_t step = 0; step < found->derefs; ++step) receiver = deref_expr(cx, receiver);
    if (found->borrow) receiver = implicit_borrow(cx, receiver, *found->borrow);
    receiver = coerce(cx, receiver, Expectation::required(found->type), {});
    const PathValue callee{PathValue::Kind::Function, found->members[0].def.id, {}, method, std::move(found->members)};
    return check_function_call(cx, callee, receiver, args, span, expect);
}

ExprId check_method_call(Context& cx, const ast::Expr& syntax, const Expectation& expect) {
    const auto written = syntax.as<ast::MethodCall>();
    const ast::PathSegment method = cx.ast[cx.ast[written.method].segments][0];
    if (report_dotted_path(cx, written.receiver, method.ident)) return abandon_call(cx, written.args, syntax.span);
    return call_method(cx, infer_expr(cx, written.receiver), method, written.args, syntax.span, expect);
}

} // namespace wye::infer
