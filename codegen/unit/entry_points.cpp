#include "codegen/unit/entry_points.h"

#include "codegen/runtime/operations.h"

namespace wye::codegen {
namespace {

std::vector<SymbolId> use_exports(Unit& unit, Signatures& signatures, Constants& constants) {
    Program& program = unit.program;
    std::vector<SymbolId> exports;
    for (const FunctionId function : program.exports) exports.push_back(unit.function({function, {}}));
    for (StaticId id{1}; id.index < program.statics.size(); ++id.index) {
        const Static& variable = program.statics[id];
        if (variable.is_no_mangle && !variable.is_foreign && !unit.types.is_empty(variable.type))
            exports.push_back(constants.symbol_of(id));
    }
    for (const SymbolId id : exports) {
        unit.use(id, {});
        if (!unit[id].is_function()) {
            unit.types.note_exported(constants[id].type);
            continue;
        }
        const Signature signature = signatures.of(unit.instance_of(id));
        for (const TypeId param : program.types[signature.params]) unit.types.note_exported(param);
        unit.types.note_exported(signature.result);
    }
    return exports;
}

// Nothing may call C's `main`, and it has no Result to give.
bool can_be_c_main(const Unit& unit, const Signatures& signatures) {
    const Program& program = unit.program;
    if (unit.instances.is_used(unit.instances.at({program.main, {}}))) return false;
    const TypeId result = program.functions[program.main].result;
    return (result == unit_type || result == never_type) && !signatures.is_exported(program.main);
}

// C's `main`, where it cannot be the program's own: it runs the tests, or calls that and reports an `Err`.
void define_c_main(Builder& builder, Signatures& signatures) {
    Unit& unit = builder.unit;
    Program& program = unit.program;
    builder.result = i32_type;
    builder.spelled_result = "int";
    if (unit.options.tests) return emit_test_main(builder);
    c::Tree& c = builder.c;
    const Signature signature = signatures.of({program.main, {}});
    const c::ExprId callee = c.symbol(unit.function({program.main, {}}));
    const c::ExprId outcome = builder.variable("outcome", signature.result);
    if (unit.types.has_out_pointer(signature.result, signature.convention)) {
        const c::ExprId out = c.address_of(outcome);
        builder.discard(c.call(callee, {&out, 1}, signature.effects));
    } else {
        builder.assign(outcome, c.call(callee, {}, signature.effects));
    }
    if (outcome) {
        builder.emit_if(builder.is_variant(outcome, signature.result, 1), builder.collect([&] {
            emit_main_failure(builder, builder.field(outcome, signature.result, 1, 0),
                              program.field_type(signature.result, 1, 0));
        }));
    }
    emit_main_success(builder);
}

SymbolId use_c_main(Unit& unit, Signatures& signatures) {
    SymbolId id;
    if (!unit.options.tests && can_be_c_main(unit, signatures)) {
        id = unit.function({unit.program.main, {}});
    } else {
        id = unit.helper("entry", {}, [&signatures](Builder& builder) { define_c_main(builder, signatures); });
        unit[id].order = UINT32_MAX;
    }
    unit[id].name = "main";
    unit.use(id, {});
    return id;
}

} // namespace

EntryPoints use_entry_points(Unit& unit, Signatures& signatures, Constants& constants) {
    EntryPoints entries;
    entries.exports = use_exports(unit, signatures, constants);
    if (unit.options.tests || unit.program.main) entries.main = use_c_main(unit, signatures);
    return entries;
}

} // namespace wye::codegen
