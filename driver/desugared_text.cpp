#include "driver/desugared_text.h"

#include "desugar/source/source.h"

namespace wye {
namespace {

bool has_two_builds(const Session& session, const ast::Ast& tree) {
    for (const ast::Attribute& attribute : tree[List<ast::Attribute>{0, tree.attributes.size()}]) {
        const std::string_view name = session.names[attribute.name.name];
        if (name == "test" || name == "cfg") return true;
    }
    return false;
}

// Of the build with tests if this one has none, and the other way round. Nothing if it has errors.
std::optional<Findings> findings_of_other_build(const Program& program, SyntaxEditor& editor) {
    Session& session = program.session;
    if (!has_two_builds(session, program.ast)) return std::nullopt;
    session.options.tests = !session.options.tests;
    const Checked other = check(session, program.ast);
    std::optional<Findings> found;
    if (session.diagnostics.error_count() == 0) found = findings_of(*other.program, *other.scopes, editor);
    session.options.tests = !session.options.tests;
    return found;
}

std::string text_of_both_builds(const Checked& checked) {
    Program& program = *checked.program;
    SyntaxEditor editor(program.session, program.ast);
    const Findings own = findings_of(program, *checked.scopes, editor);
    const std::optional<Findings> other = findings_of_other_build(program, editor);
    return desugared_source(program, std::move(editor), own, other);
}

} // namespace

// What only the other build has is printed too, so it is read now. If it has errors, it is printed as it stands.
std::string desugared_text(const Checked& checked, const ParseInput& input) {
    const Sources& sources = checked.program->session.sources;
    if (!sources[FileId{sources.count()}].is_generated()) return text_of_both_builds(checked);
    for (const OtherBuild other_build : {OtherBuild::Expanded, OtherBuild::Untouched}) {
        Session wider;
        wider.options = checked.program->session.options;
        ParseInput again = input;
        again.other_build = other_build;
        const ast::Ast whole = parse_program(wider, std::move(again));
        if (wider.diagnostics.error_count() != 0) continue;
        const Checked both = check(wider, whole, input.crates);
        if (wider.diagnostics.error_count() == 0) return text_of_both_builds(both);
    }
    return text_of_both_builds(checked);
}

} // namespace wye
