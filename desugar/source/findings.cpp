#include "desugar/source/findings.h"

#include <algorithm>

#include "desugar/source/hygiene.h"
#include "desugar/source/shorthand_pattern.h"
#include "grammar/ast/queries.h"
#include "sema/model/later_stages.h"
#include "sema/model/tree_walk.h"

namespace wye {
namespace {

using namespace ast;

class Finder {
public:
    Finder(Program& program, Scopes& scopes, SyntaxEditor& editor)
        : program_(program), evaluator_(*program.later_stages), scopes_(scopes), syntax_(program_.ast),
          editor_(editor) {}

    Findings run() {
        rename_captors(program_, editor_);
        for (LadderId id{1}; id.index < syntax_.ladders.size(); ++id.index) {
            const Ladder& ladder = syntax_[id];
            if (ladder.failure)
                failures_[without_parens(syntax_, syntax_[ladder.clauses].back().condition).index] = ladder.failure;
        }
        // An expression may be checked more than once. The layers of a wrapping differ in their types.
        std::set<std::tuple<SugarKind, uint32_t, uint32_t>> seen;
        for (const SugarUse& use : std::vector(program_.sugar)) {
            if (seen.emplace(use.kind, use.syntax.index, nodes_of(use)[use.checked].type.index).second) note(use);
        }
        for (const Import& import : scopes_.imports_of_macros()) editor_.macro_imports.insert(import.alias.span.begin);
        note_defined_values();
        note_diverging_ends();
        note_unchecked();
        return std::move(found_);
    }

private:
    const tree::Tree& nodes_of(const SugarUse& use) const { return program_.bodies[use.body].as_written(); }

    void note(const SugarUse& use) {
        const tree::Expr checked = nodes_of(use)[use.checked];
        switch (use.kind) {
        case SugarKind::Wrapped:
            return found_.wrappings.push_back({use.syntax, program_.types[checked.type].adt() == program_.option});
        case SugarKind::Shorthand: return shorthand(use, checked.as<tree::Sugar>());
        case SugarKind::Truthy:
            found_.falsy[use.syntax.index] = falsy_pattern(tested_type(use, checked.as<tree::Sugar>().operand));
            return;
        case SugarKind::ConstCondition: return constant_condition(use);
        }
    }

    Type tested_type(const SugarUse& use, tree::ExprId value) const {
        TypeId type = nodes_of(use)[value].type;
        while (program_.types.kind(type) == TypeKind::Ref) type = program_.types[type].element;
        return program_.types[type];
    }

    // As it will be printed.
    NameId bound_name(ExprId shorthand) const {
        const Ast& tree = editor_.tree;
        const auto written = tree[shorthand].as<Shorthand>();
        return written.binding ? tree[written.binding].as<BindingPat>().name
                               : tree[without_parens(tree, written.value)].as<Name>().name;
    }

    void shorthand(const SugarUse& use, tree::Sugar checked) {
        ShorthandUse site{tested_type(use, checked.operand).adt(), use.module, {}};
        tree::for_each_binding(nodes_of(use), checked.pattern,
                               [&](tree::BindingPat) { site.binding = bound_name(use.syntax); });
        const WrittenPattern success = written_out_pattern(program_, scopes_, editor_, site);
        WrittenPattern failure = success;
        if (const auto written = failures_.find(use.syntax.index); written != failures_.end()) {
            const Pat& name = editor_.tree[written->second];
            site.binding = name.is<BindingPat>() ? name.as<BindingPat>().name : NameId{};
            site.is_failure = true;
            failure = written_out_pattern(program_, scopes_, editor_, site);
        }
        ShorthandPatterns& patterns = found_.shorthands[use.syntax.index];
        if (!success.pattern || !failure.pattern) {
            editor_.types_with_shorthand.insert(program_.adts[site.adt].syntax.index);
            return;
        }
        patterns = {success.pattern, failure.pattern};
        for (const Span name : success.to_expose) editor_.exposed_names.insert(name.begin);
        for (const Span name : failure.to_expose) editor_.exposed_names.insert(name.begin);
    }

    PatId falsy_pattern(const Type& type) {
        const auto is_false = [&] { return editor_.pattern(LiteralPat{editor_.expr(Bool{false})}); };
        if (type.kind == TypeKind::Bool) return is_false();
        if (type.kind != TypeKind::Adt || type.adt() != program_.option) return {};
        const PatId none = editor_.pattern(PathPat{editor_.prelude_path("None")});
        if (program_.types[type.list][0] != bool_type) return none;
        const PatId alternatives[] = {none, editor_.prelude_variant("Some", is_false())};
        return editor_.pattern(OrPat{editor_.tree.pat_lists.add(alternatives)});
    }

    bool binds_names(ExprId condition) const {
        const Expr& node = syntax_[without_parens(syntax_, condition)];
        if (node.is<Shorthand>()) return found_.shorthands.contains(without_parens(syntax_, condition).index);
        if (!node.is<And>() && !node.is<Or>()) return node.is<Let>();
        for (const ExprId operand : syntax_[node.is<And>() ? node.as<And>().operands : node.as<Or>().operands]) {
            if (binds_names(operand)) return true;
        }
        return false;
    }

    // A plain `if` evaluates calls on a smaller budget than a `const if`, so a condition with calls is printed as its
    // value.
    void constant_condition(const SugarUse& use) {
        if (!use.function || !program_.functions[use.function].generics.empty() || binds_names(use.syntax)) return;
        bool has_call = false;
        const auto look = [&](const auto& self, tree::ExprId id) -> void {
            has_call = has_call || nodes_of(use)[id].is<tree::Call>();
            tree::for_each_child(nodes_of(use), id, [&](tree::ExprId child) { self(self, child); });
        };
        look(look, use.checked);
        if (!has_call) return;
        if (const std::optional<bool> outcome = evaluator_.outcome(program_.bodies[use.body], use.checked))
            found_.decisions[use.syntax.index] = *outcome;
    }

    ExprId literal_of(Value value, TypeExprId declared) {
        const Type type = program_.types[value.type];
        if (value.kind == ValueKind::String) return editor_.expr(String{value.text()});
        if (type.kind == TypeKind::Bool) return editor_.expr(Bool{value.is_true()});
        if (type.kind == TypeKind::Adt) {
            const Path& named = syntax_[syntax_[declared].as<PathType>().path];
            std::vector<PathSegment> segments = syntax_[named.segments].to_vector();
            segments.back().args = {};
            segments.push_back({{program_.adts[type.adt()].variants[evaluator_.values().variant(value)].name, {}}, {}});
            return editor_.expr(PathExpr{editor_.path(segments)});
        }
        const bool is_negative = is_signed(type.kind) && static_cast<int64_t>(value.bits) < 0;
        const ExprId magnitude = editor_.expr(Int{Bits64::of(is_negative ? 0 - value.bits : value.bits), {}});
        return is_negative ? editor_.expr(Unary{UnaryOp::Negate, magnitude}) : magnitude;
    }

    void note_defined_values() {
        for (ConstId id{1}; id.index < program_.constants.size(); ++id.index) {
            const ItemId item = program_.constants[id].syntax;
            if (const std::optional<Value> value = evaluator_.defined_value(id))
                found_.defined_values[item.index] = literal_of(*value, syntax_[item].type);
        }
    }

    void note_diverging_ends() {
        for_each_node<tree::Block>(program_, [&](const tree::Tree& nodes, const tree::Expr& block) {
            const ListView<tree::ExprId> statements = nodes[block.as<tree::Block>().statements];
            if (block.type == never_type && !statements.empty())
                found_.diverging_ends.insert(nodes[statements.back()].span.begin);
        });
    }

    void leave_out(const Item& item) {
        found_.unchecked.push_back(item.span);
        if (item.file) {
            const SourceFile& file = program_.session.sources[item.file];
            found_.unchecked.push_back({file.base, file.base + static_cast<uint32_t>(file.text.size())});
        }
        for (const ItemId member : syntax_[item.items]) {
            if (syntax_[member].kind == ItemKind::Mod) leave_out(syntax_[member]);
        }
    }

    void note_unchecked() {
        const auto is_left_out = [&](List<Attribute> list) { return !is_compiled(program_.session, syntax_, list); };
        std::vector<Span>& spans = found_.unchecked;
        for (ItemId id = syntax_.root; id.index < end_of_own_items(syntax_); ++id.index) {
            if (is_left_out(syntax_[id].attributes)) leave_out(syntax_[id]);
            for (const VariantDecl& variant : syntax_[syntax_[id].variants]) {
                if (variant.discriminant && is_left_out(variant.attributes))
                    spans.push_back(syntax_[variant.discriminant].span);
            }
        }
        for (BlockId id{1}; id.index < syntax_.blocks.size(); ++id.index) {
            for (const Stmt& statement : syntax_[syntax_[id].statements]) {
                if (is_left_out(statement.attributes)) spans.push_back(statement.span);
            }
        }
        std::sort(spans.begin(), spans.end(), [](Span left, Span right) {
            return left.begin != right.begin ? left.begin < right.begin : left.end > right.end;
        });
        size_t kept = 0;
        for (const Span span : spans) {
            if (kept == 0 || span.end > spans[kept - 1].end) spans[kept++] = span;
        }
        spans.resize(kept);
    }

    Program& program_;
    LaterStages& evaluator_;
    Scopes& scopes_;
    const Ast& syntax_;
    SyntaxEditor& editor_;
    std::map<uint32_t, PatId> failures_; // the `else (name)` that goes with an operand
    Findings found_;
};

} // namespace

bool Findings::is_checked(Span span) const {
    const auto next =
        std::partition_point(unchecked.begin(), unchecked.end(), [&](Span part) { return part.end <= span.begin; });
    return next == unchecked.end() || span.begin < next->begin;
}

void Findings::complete_from(const Findings& other, const Ast& tree) {
    const auto take = [&](auto& own, const auto& others) {
        for (const auto& entry : others) {
            if (!is_checked(tree[ExprId{entry.first}].span)) own.insert(entry);
        }
    };
    take(shorthands, other.shorthands);
    take(falsy, other.falsy);
    take(decisions, other.decisions);
    for (const Wrapping& wrapping : other.wrappings) {
        if (!is_checked(tree[wrapping.value].span)) wrappings.push_back(wrapping);
    }
    defined_values.insert(other.defined_values.begin(), other.defined_values.end());
    diverging_ends.insert(other.diverging_ends.begin(), other.diverging_ends.end());

    std::vector<Span> in_neither;
    for (const Span span : unchecked) {
        if (!other.is_checked(span)) in_neither.push_back(span);
    }
    for (const Span span : other.unchecked) {
        if (!is_checked(span) && !std::count(in_neither.begin(), in_neither.end(), span)) in_neither.push_back(span);
    }
    std::sort(in_neither.begin(), in_neither.end(), [](Span left, Span right) { return left.begin < right.begin; });
    unchecked = std::move(in_neither);
}

Findings findings_of(Program& program, Scopes& scopes, SyntaxEditor& editor) {
    return Finder(program, scopes, editor).run();
}

} // namespace wye
