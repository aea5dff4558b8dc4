// Finds the functions and constants of `impl` blocks by type and name.
#include "expand/prelude_index.h"
#include "sema/items/items.h"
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

} // namespace

uint64_t Items::member_key(TypeId type, NameId name) const {
    const Type parts = program_.types[type];
    uint64_t head = parts.kind == TypeKind::Param ? 0 : static_cast<uint64_t>(parts.kind);
    if (parts.kind == TypeKind::Adt) head = static_cast<uint64_t>(TypeKind::Infer) + parts.adt().index;
    return head << 32U | name.index;
}

void Items::index_impl(ImplId id) {
    const Impl& impl = signature(id);
    const Type subject = program_.types[impl.subject];
    if (subject.kind == TypeKind::Error) return;
    const bool is_users = !program_.is_prelude(impl);
    if (is_users && (subject.kind != TypeKind::Adt || program_.is_prelude(program_.adts[subject.adt()]))) {
        if (ast_[impl.syntax].has_errors) return;
        report(Code::E0103, ast_[ast_[impl.syntax].type].span,
               "an `impl` must be for a struct or an enum of this program")
            .help(fmt::format("write a free function, or wrap `{}` in a struct", program_.type_name(impl.subject)));
        return;
    }
    if (is_users && ast_[impl.syntax].has_errors) program_.adts[subject.adt()].has_refused_impl = true;
    for (const auto& [name, member] : impl_members_[id.index]) {
        std::vector<Member>& same_name = members_[member_key(impl.subject, name)];
        for (const Member& earlier : same_name) {
            if (!is_users || member.def.kind == DefKind::Error || earlier.def.kind == DefKind::Error ||
                !may_overlap(program_.types, program_.impls[earlier.impl].subject, impl.subject))
                continue;
            report(Code::E0101, member.def.span, "`{}` is defined more than once for `{}`", text(name),
                   program_.type_name(impl.subject))
                .label("defined again here")
                .also(earlier.def.span, "first defined here");
            break;
        }
        same_name.push_back(member);
    }
}

void Items::index_impls() {
    // The cursor moves first: an impl's type may hold a constant that looks up members in turn.
    while (indexed_impls_ < program_.impls.size()) index_impl(ImplId{indexed_impls_++});
}

std::span<const Member> Items::members(TypeId type, NameId name) {
    index_impls();
    const auto found = members_.find(member_key(type, name));
    return found == members_.end() ? std::span<const Member>{} : std::span<const Member>{found->second};
}

std::vector<NameId> Items::member_names(TypeId type) {
    std::vector<NameId> names;
    const bool is_number = is_integer(program_.types.kind(type)) || is_float(program_.types.kind(type));
    for (uint32_t index = 1; index < indexed_impls_; ++index) {
        const uint64_t head = member_key(program_.impls[ImplId{index}].subject, {});
        if (head != member_key(type, {}) && !(is_number && head == 0)) continue;
        const Impl& impl = program_.impls[ImplId{index}];
        if (!program_.is_prelude(impl)) {
            for (const auto& [name, member] : impl_members_[index]) names.push_back(name);
            continue;
        }
        for (const std::string_view name : public_member_names(program_.session.sources.text(ast_[impl.syntax].span))) {
            names.push_back(program_.session.names.intern(name));
        }
    }
    return names;
}

Instance Items::resolve(Instance callee) {
    const Function& function = signature(callee.function);
    const TypeId subject = program_.types.substitute(signature(function.impl).subject, callee.generics);
    Inference inference(program_, {});
    Solver solver(*this, inference);
    // The type's own impls come before the blanket ones.
    for (const TypeId head : {subject, TypeId{}}) {
        for (const Member& member : members(head, function.name)) {
            if (member.impl == function.impl) continue;
            if (const auto arguments = solver.match_impl(member.impl, subject, {})) {
                return {FunctionId{member.def.id}, inference.resolve(program_.types.list(*arguments))};
            }
        }
    }
    return {};
}

AdtId Items::library_type(std::string_view name) {
    return AdtId{scopes_.find_in(scopes_.library(), Namespace::Types, program_.session.names.intern(name)).id};
}

} // namespace wye
