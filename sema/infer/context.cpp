#include "sema/infer/context.h"

#include "sema/infer/control_flow/jumps.h"
#include "sema/infer/control_flow/shorthand.h"
#include "sema/infer/deferred.h"
#include "sema/infer/expressions/literals.h"
#include "sema/infer/obligations.h"

namespace wye::infer {

Context::Context(Items& all_items, Body& checked, const TypeScope& outer)
    : items(all_items), program(items.program), ast(program.ast), types(program.types), scopes(items.scopes),
      names(items.locals), body(checked), tree(body.tree), inference(program, outer.generics),
      solver(items, inference), scope{outer.module, outer.generics, outer.self_type,
                                      &inference,   names.mark(),   outer.blocks},
      outer_names(outer.inference != nullptr ? outer.first_name : names.mark()),
      is_unsafe(program.modules[outer.module].is_prelude) {
    owner.in_prelude = program.modules[outer.module].is_prelude;
    owner.errors_before = program.session.diagnostics.error_count();
}

Context::~Context() { names.pop_to(scope.first_name); }

} // namespace wye::infer
