#include "sema/items/bodies.h"

#include <utility>

#include "sema/infer/check_body.h"
#include "sema/items/signatures.h"

namespace wye {
namespace {

// Gives the item its body, and runs `check` on it if there is one to check. Only the first call does anything.
template <class Item, class Check>
const Body& check_once(Program& program, Item& item, bool needs_value, Check check) {
    if (item.body) return program.bodies[item.body];
    Body& body = program.add_body();
    item.body = body.id;
    const ast::Item& syntax = program.ast[item.syntax];
    if (needs_value && syntax.value && !syntax.has_errors && !program.unsupported.touches(syntax.span)) {
        check(body);
    } else {
        program.compact(body);
        body.progress = Progress::Done;
        body.has_errors = needs_value;
    }
    return body;
}

} // namespace

const Body& body_of(Items& items, FunctionId id) {
    Function& function = items.program.functions[id];
    signature_of(items, id);
    return check_once(items.program, function, function.intrinsic == Intrinsic::None && !function.is_foreign,
                      [&](Body& body) { infer::check_function(items, body, id); });
}

const Body& body_of(Items& items, ConstId id) {
    Constant& constant = items.program.constants[id];
    signature_of(items, id);
    return check_once(items.program, constant, constant.intrinsic == Intrinsic::None, [&](Body& body) {
        const TypeScope scope = scope_of(items, constant, constant.impl, items.program.impls[constant.impl].generics);
        infer::check_initialiser(items, body, scope, constant, constant.type);
    });
}

const Body& body_of(Items& items, StaticId id) {
    Static& variable = items.program.statics[id];
    signature_of(items, id);
    return check_once(items.program, variable, !variable.is_foreign, [&](Body& body) {
        infer::check_initialiser(items, body, scope_of(items, variable, {}, {}), variable, variable.type);
    });
}

void check_shorthand_once(Items& items, AdtId id) {
    if (!std::exchange(items.state_of(id).is_shorthand_checked, true)) infer::check_shorthand_patterns(items, id);
}

} // namespace wye
