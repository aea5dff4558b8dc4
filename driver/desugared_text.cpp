#include "driver/desugared_text.h"

#include "desugar/source/source.h"
#include "driver/input_files.h"
#include "expand/module_files.h"
#include "grammar/ast/queries.h"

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

// Modules that only the other build has are printed too, so they are read now. Their errors stop nothing.
std::string desugared_text(const Checked& checked) {
    const Session& session = checked.program->session;
    const ast::Ast& ast = checked.program->ast;
    for (ast::ItemId id = ast.root; id.index < end_of_own_items(ast); ++id.index) {
        if (!is_unread_module(session, ast[id])) continue;
        const SourceFile& root = session.sources[ast[ast.root].file];
        Session wider;
        wider.options = session.options;
        const ast::Ast whole = parse_program(wider, {.path = root.path,
                                                     .bytes = root.text,
                                                     .prelude = embedded_prelude(),
                                                     .read_file = read_module,
                                                     .reads_every_module = true});
        if (wider.diagnostics.error_count() != 0) break;
        const Checked again = check(wider, whole);
        return text_of_both_builds(wider.diagnostics.error_count() == 0 ? again : checked);
    }
    return text_of_both_builds(checked);
}

} // namespace wye
