#include "flow/lifetimes.h"

#include <algorithm>

#include "flow/lifetime_reader.h"

namespace wye::flow {

uint32_t Lifetimes::lifetime_count(AdtId adt) const {
    uint32_t count = 0;
    for (const ast::GenericParam param : program_.ast[program_.ast[program_.adts[adt].syntax].generics.params]) {
        count += param.kind == ast::GenericKind::Lifetime ? 1 : 0;
    }
    return count;
}

// A raw pointer is not checked, and the lifetimes of a `fn` pointer belong to each call.
uint32_t Lifetimes::count_slots(TypeId id) {
    if (id.index >= slot_counts_.size()) slot_counts_.resize(program_.types.size());
    if (slot_counts_[id.index] != 0) return slot_counts_[id.index] - 1;
    const Type type = program_.types[id];
    uint32_t count = type.kind == TypeKind::Ref ? 1 : type.kind == TypeKind::Adt ? lifetime_count(type.adt()) : 0;
    if (type.kind != TypeKind::Pointer && type.kind != TypeKind::Fn) {
        count += slot_count(type.element);
        for (const TypeId part : program_.types[type.list]) count = std::min(count + slot_count(part), max_slots);
    }
    slot_counts_[id.index] = std::min(count, max_slots) + 1;
    return slot_counts_[id.index] - 1;
}

void Lifetimes::mark_invariance(TypeId id, bool is_invariant, std::vector<bool>& slots) {
    if (slot_count(id) == 0) return;
    const Type type = program_.types[id];
    const AdtLifetimes* declared = type.kind == TypeKind::Adt ? &adt(type.adt()) : nullptr;
    if (type.kind == TypeKind::Ref) slots.push_back(is_invariant);
    for (size_t at = 1; declared != nullptr && at < declared->names.size(); ++at) {
        slots.push_back(is_invariant || declared->invariant_lifetimes[at]);
    }
    mark_invariance(type.element, is_invariant || type.is_mut, slots);
    const ListView<TypeId> parts = program_.types[type.list];
    for (uint32_t at = 0; at < parts.size(); ++at) {
        mark_invariance(parts[at], is_invariant || (declared != nullptr && declared->invariant_generics[at]), slots);
    }
}

const std::vector<bool>& Lifetimes::invariance(TypeId type) {
    const auto [entry, is_new] = invariance_.try_emplace(type.index);
    std::vector<bool>& slots = entry->second;
    if (is_new) mark_invariance(type, false, slots);
    return slots;
}

const Signature& Lifetimes::signature(FunctionId id) {
    const auto [entry, is_new] = signatures_.try_emplace(id.index);
    Signature& signature = entry->second;
    if (!is_new) return signature;
    const Function& function = program_.functions[id];
    const ast::Item& item = program_.ast[function.syntax];
    LifetimeReader reader(program_, *this, signature);
    if (function.impl) reader.enter_impl(function.impl);
    reader.declare(item.generics);
    const ListView<TypeId> types = program_.types[function.params];
    for (uint32_t at = 0; at < types.size(); ++at) {
        const bool is_receiver = at == 0 && function.has_receiver;
        signature.params.push_back(reader.read_parameter(program_.ast[item.params][at].type, types[at], is_receiver));
    }
    signature.result = reader.read(item.type, function.result, Elision::FromParameters);
    reader.read_items(item.generics, function.generics, signature.items);
    if (function.impl) {
        reader.read_items(program_.ast[program_.impls[function.impl].syntax].generics, function.generics,
                          signature.items);
    }
    return signature;
}

const AdtLifetimes& Lifetimes::adt(AdtId id) {
    const auto [entry, is_new] = adts_.try_emplace(id.index);
    AdtLifetimes& declared = entry->second;
    if (!is_new) return declared;
    const Adt& adt = program_.on_demand->adt(id);
    LifetimeReader reader(program_, *this, declared);
    reader.enter_adt(adt);
    declared.invariant_lifetimes.resize(declared.names.size());
    declared.invariant_generics.resize(adt.generics.size());
    for (const Variant& variant : adt.variants) {
        declared.fields.emplace_back();
        for (const FieldDef& field : variant.fields) {
            for (const Term term :
                 declared.fields.back().emplace_back(reader.read(field.syntax, field.type, Elision::None))) {
                if (!term.is_invariant) continue;
                (term.is_generic ? declared.invariant_generics : declared.invariant_lifetimes)[term.index] = true;
            }
        }
    }
    return declared;
}

void Lifetimes::check_declarations() {
    for (AdtId id{1}; id.index < program_.adts.size(); ++id.index) {
        if (!program_.is_prelude(program_.adts[id])) adt(id);
    }
    for (FunctionId id{1}; id.index < program_.functions.size(); ++id.index) {
        const Function& function = program_.functions[id];
        if (function.signature != Progress::Done || program_.is_prelude(function)) continue;
        bool has_slots = slot_count(function.result) != 0;
        for (const TypeId param : program_.types[function.params]) has_slots |= slot_count(param) != 0;
        if (has_slots) signature(id);
    }
    const auto check_value = [&](const auto& declaration, ImplId impl) {
        if (slot_count(declaration.type) == 0 || program_.is_prelude(declaration)) return;
        LifetimeScope scope;
        LifetimeReader reader(program_, *this, scope);
        if (impl) reader.enter_impl(impl);
        reader.read(program_.ast[declaration.syntax].type, declaration.type, Elision::Static);
    };
    for (ConstId id{1}; id.index < program_.constants.size(); ++id.index) {
        check_value(program_.constants[id], program_.constants[id].impl);
    }
    for (StaticId id{1}; id.index < program_.statics.size(); ++id.index) check_value(program_.statics[id], {});
}

} // namespace wye::flow
