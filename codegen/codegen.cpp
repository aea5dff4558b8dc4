#include "codegen/codegen.h"

#include "codegen/quirks/padded_results.h"
#include "codegen/quirks/source_text.h"
#include "codegen/unit/entry_points.h"
#include "codegen/unit/files.h"

namespace wye::codegen {

GeneratedC generate_c(Program& program, const InstanceGraph& instances, Evaluator& evaluator,
                      std::string_view header_name) {
    Unit unit(program, instances, evaluator);
    Builder builder(unit);
    Signatures signatures(unit);
    Constants constants(builder, signatures);

    const EntryPoints entries = use_entry_points(unit, signatures, constants);
    WrittenSymbols written = write_used_symbols(builder, signatures, constants, entries.main);

    GeneratedC generated;
    for (const TypeId type : program.measured_as_unions) {
        if (unit.types.initialised_variants(type).size() <= 1) continue;
        program.session.target_use.side_by_side.push_back(program.type_name(type));
        generated.is_stale = true;
    }
    generated.tree_dump = std::move(written.tree_dump);
    if (!header_name.empty()) generated.header = header_file(unit, constants, written, entries.exports, header_name);
    pad_small_results(unit);
    generated.source = source_file(unit, std::move(written), !entries.exports.empty());
    quirks::move_question_mark(generated.source, program.session.options);
    return generated;
}

} // namespace wye::codegen
