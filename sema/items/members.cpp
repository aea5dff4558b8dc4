#include "sema/items/members.h"

#include "expand/prelude_index.h"
#include "sema/items/signatures.h"
#include "sema/traits/solver.h"

namespace wye {
namespace {

// Whether some type is an instance of both.
bool may_overlap(const Types& types, TypeId left, TypeId right) {
    if (left == right || types.kind(left) == TypeKind::Param || types.kind(right) == TypeKind::Param) return true;
    const Type one = types[left];
    const Type other = types[right];
    if (one.kind != other.kind || one.value != other.value || one.is_mut != other.is_mut ||
        types[one.list].size() != types[other.list].size()) {
        return false;
    }
    for (uint32_t at = 0; at < types[one.list].size(); ++at) {
        if (!may_overlap(types, types[one.list][at], types[other.list][at])) return false;
    }
    return may_overlap(types, one.element, other.element) && may_overlap(types, one.length, other.length);
}

uint64_t member_key(const Items& items, TypeId type, NameId name) {
    const Type parts = items.program.types[type];
    uint64_t head = parts.kind == TypeKind::Param ? 0 : static_cast<uint64_t>(parts.kind);
    if (parts.kind == TypeKind::Adt) head = static_cast<uint64_t>(TypeKind::Infer) + parts.adt().index;
    return head << 32U | name.index;
}

// Whether an `impl` of the user's is for a type of its own crate.
bool check_subject(Items& items, const Impl& impl) {
    Program& program = items.program;
    const Type subject = program.types[impl.subject];
    Adt* adt = subject.kind == TypeKind::Adt && !program.is_prelude(program.adts[subject.adt()])
                   ? &program.adts[subject.adt()]
                   : nullptr;
    const bool is_own = adt != nullptr && !program.is_outside_of(program.modules[impl.module].crate, *adt);
    if (!is_own && !items.ast[impl.syntax].has_errors) {
        items
            .report(Code::E0103, items.ast[items.ast[impl.syntax].type].span,
                    "an `impl` must be for a struct or an enum of this {}", adt != nullptr ? "crate" : "program")
            .help(fmt::format("write a free function, or wrap `{}` in a struct", program.type_name(impl.subject)));
    }
    return is_own;
}

void index_impl(Items& items, ImplId id) {
    const Impl& impl = signature_of(items, id);
    const bool is_users = !items.program.is_prelude(impl);
    if (items.program.types.kind(impl.subject) == TypeKind::Error || (is_users && !check_subject(items, impl))) return;
    for (const auto& [name, member] : items.members->by_impl[id.index]) {
        std::vector<Member>& same_name = items.members->by_key[member_key(items, impl.subject, name)];
        for (const Member& earlier : same_name) {
            if (!is_users || member.def.kind == DefKind::Error || earlier.def.kind == DefKind::Error ||
                !may_overlap(items.program.types, items.program.impls[earlier.impl].subject, impl.subject))
                continue;
            items
                .report(Code::E0101, member.def.span, "`{}` is defined more than once for `{}`", items.text(name),
                        items.program.type_name(impl.subject))
                .label("defined again here")
                .also(earlier.def.span, "first defined here");
            break;
        }
        same_name.push_back(member);
    }
}

} // namespace

void index_impls(Items& items) {
    // The cursor moves first: an impl's type may hold a constant that looks up members in turn.
    while (items.members->indexed_impls < items.program.impls.size())
        index_impl(items, ImplId{items.members->indexed_impls++});
}

std::span<const Member> find_members(Items& items, TypeId type, NameId name) {
    index_impls(items);
    const auto found = items.members->by_key.find(member_key(items, type, items.program.session.names.plain(name)));
    return found == items.members->by_key.end() ? std::span<const Member>{} : std::span<const Member>{found->second};
}

std::vector<NameId> member_names(Items& items, TypeId type) {
    std::vector<NameId> names;
    const bool is_number = is_integer(items.program.types.kind(type)) || is_float(items.program.types.kind(type));
    for (uint32_t index = 1; index < items.members->indexed_impls; ++index) {
        const uint64_t head = member_key(items, items.program.impls[ImplId{index}].subject, {});
        if (head != member_key(items, type, {}) && !(is_number && head == 0)) continue;
        const Impl& impl = items.program.impls[ImplId{index}];
        if (!items.program.is_prelude(impl)) {
            for (const auto& [name, member] : items.members->by_impl[index]) names.push_back(name);
            continue;
        }
        for (const std::string_view name :
             public_member_names(items.program.session.sources.text(items.ast[impl.syntax].span))) {
            names.push_back(items.program.session.names.intern(name));
        }
    }
    return names;
}

Instance resolve_dispatch(Items& items, Instance callee) {
    const Function& function = signature_of(items, callee.function);
    const TypeId subject = items.program.types.substitute(signature_of(items, function.impl).subject, callee.generics);
    Inference inference(items.program, {});
    Solver solver(items, inference);
    // The type's own impls come before the blanket ones.
    for (const TypeId head : {subject, TypeId{}}) {
        for (const Member& member : find_members(items, head, function.name)) {
            if (member.impl == function.impl) continue;
            if (const auto arguments = solver.match_impl(member.impl, subject, {})) {
                return {FunctionId{member.def.id}, inference.resolve(items.program.types.list(*arguments))};
            }
        }
    }
    return {};
}

AdtId library_type(Items& items, std::string_view name) {
    return AdtId{
        items.scopes.find_in(items.scopes.library(), Namespace::Types, items.program.session.names.intern(name)).id};
}

} // namespace wye
