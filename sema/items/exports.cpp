#include "sema/items/exports.h"

#include <unordered_map>

namespace wye {
namespace {

std::string own_name(const Program& program, const Function& function) {
    const Names& names = program.session.names;
    std::string name(names[function.exported_as ? function.exported_as : function.name]);
    if (!function.impl || function.is_no_mangle) return name;
    const Type subject = program.types[program.impls[function.impl].subject];
    return subject.kind == TypeKind::Adt ? fmt::format("{}_{}", names[program.adts[subject.adt()].name], name) : name;
}

} // namespace

std::string module_prefix(const Program& program, ModuleId module) {
    std::string prefix;
    NameId inner;
    for (; module; module = program.modules[module].parent) {
        const Module& outer = program.modules[module];
        // Nested blocks all have their function's name.
        if (outer.name && !outer.is_prelude && !(outer.is_block && outer.name == inner))
            prefix.insert(0, fmt::format("{}_", program.session.names[outer.name]));
        inner = outer.name;
    }
    return prefix;
}

std::string crate_prefix(const Program& program, const Declaration& item) {
    return program.is_dependency(item) ? program.crates[program.modules[item.module].crate].prefix : "";
}

std::vector<LinkedName> linked_names(const Program& program) {
    const Names& names = program.session.names;
    std::vector<LinkedName> linked;
    std::unordered_map<std::string, uint32_t> takers;
    for (const FunctionId id : program.exports) {
        linked.push_back({own_name(program, program.functions[id]), id, {}});
        ++takers[linked.back().name];
    }
    for (LinkedName& item : linked) {
        const Function& function = program.functions[item.function];
        if (takers[item.name] > 1 && !function.is_no_mangle)
            item.name.insert(0, crate_prefix(program, function) + module_prefix(program, function.module));
    }
    for (const bool foreign : {false, true}) {
        for (StaticId id{1}; id.index < program.statics.size(); ++id.index) {
            const Static& variable = program.statics[id];
            if (foreign ? variable.is_foreign : variable.is_no_mangle && !variable.is_foreign)
                linked.push_back({std::string(names[variable.name]), {}, id});
        }
    }
    for (FunctionId id{1}; id.index < program.functions.size(); ++id.index)
        if (program.functions[id].is_foreign)
            linked.push_back({std::string(names[program.functions[id].name]), id, {}});
    return linked;
}

} // namespace wye
