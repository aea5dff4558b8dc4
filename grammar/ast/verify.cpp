#include "grammar/ast/verify.h"

#include "grammar/ast/walk.h"

namespace wye {
namespace {

// What a node requires of its children.
struct ChildRules {
    std::optional<Span> bounds;
    bool is_in_condition = false;
};

class SyntaxVerifier {
public:
    explicit SyntaxVerifier(const Session& session) : session_(session) {}

    void check(const ast::NodeDescription& node) {
        ancestors_.resize(node.depth);
        const ChildRules parent = ancestors_.empty() ? ChildRules{} : ancestors_.back();
        const bool has_place = node.span && ast::is_in_a_file(session_.sources, *node.span);
        const std::optional<Span> place = has_place ? node.span : parent.bounds;
        const auto fault = [&](std::string_view problem) { report(node.kind, place, problem); };
        const bool has_errors = session_.diagnostics.error_count() != 0;

        for (const std::string& problem : node.faults) fault(problem);
        if (node.kind == "Error" && !has_errors) fault("no error was reported");
        // The root has no span if its file was too large to read.
        if (node.span && !has_place && !(node.depth == 0 && has_errors)) fault("its span is not in one file");
        if (has_place && parent.bounds && !may_lie_outside(node, *parent.bounds) &&
            (node.span->begin < parent.bounds->begin || node.span->end > parent.bounds->end)) {
            fault("its span is not inside its parent's");
        }

        const bool is_in_condition = parent.is_in_condition || node.role == "condition" || node.role == "guard";
        if ((node.kind == "Let" || node.kind == "Shorthand") && !is_in_condition) fault("it is not in a condition");
        const bool joins_operands = node.kind == "And" || node.kind == "Or" || node.kind == "Paren";
        // These spans cover a name without its generic arguments.
        const bool spans_only_name = node.kind == "PathSegment" || node.role == "method";
        ancestors_.push_back({spans_only_name ? parent.bounds : place, is_in_condition && joins_operands});
    }

    std::vector<std::string> take_faults() { return std::move(faults_); }

private:
    // An outer attribute comes before what it is on, and a module's items may be in a file of their own.
    bool may_lie_outside(const ast::NodeDescription& node, Span bounds) const {
        const Sources& sources = session_.sources;
        return node.role == "attribute" ||
               (node.role == "item" && sources.file_at(node.span->begin) != sources.file_at(bounds.begin));
    }

    void report(std::string_view kind, std::optional<Span> place, std::string_view problem) {
        std::string where;
        if (place) {
            const Location start = session_.sources.locate(place->begin);
            where = fmt::format("{}:{}:{}: ", session_.sources[start.file].path, start.line, start.column);
        }
        faults_.push_back(fmt::format("{}{}: {}", where, kind, problem));
    }

    const Session& session_;
    std::vector<ChildRules> ancestors_; // by depth
    std::vector<std::string> faults_;
};

} // namespace

std::vector<std::string> verify(const Session& session, const ast::Ast& tree) {
    SyntaxVerifier verifier(session);
    const auto check = [&](const ast::NodeDescription& node) { verifier.check(node); };
    ast::walk(session, tree, tree.root, check);
    for (const ast::ItemId module : tree.prelude) ast::walk(session, tree, module, check);
    return verifier.take_faults();
}

} // namespace wye
