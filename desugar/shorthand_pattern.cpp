#include "desugar/shorthand_pattern.h"

#include <algorithm>

#include "sema/tree_walk.h"

namespace wye {
namespace {

using namespace ast;

// Copies the pattern with its binding renamed, and with paths that mean the same at the place of use.
class PatternCopier {
public:
    PatternCopier(const Program& program, SyntaxEditor& editor, const ShorthandUse& use)
        : program_(program), editor_(editor), tree_(editor.tree), use_(use), adt_(program.adts[use.adt]) {
        tree::for_each_binding(program.tree, use.is_failure ? adt_.checked_failure : adt_.checked_success,
                               [&](tree::BindingPat bound) { own_binding_ = program.tree[bound.local].name; });
    }

    PatId copy(PatId id) {
        const Pat node = tree_[id];
        switch (node.kind) {
        case PatKind::Error:
        case PatKind::Wildcard:
        case PatKind::Rest:
        case PatKind::Literal: return id;
        case PatKind::Binding: return binding(node.as<BindingPat>());
        case PatKind::Range: {
            const auto range = node.as<RangePat>();
            return editor_.pattern(RangePat{bound(range.low), bound(range.high), range.is_inclusive});
        }
        case PatKind::Path: return editor_.pattern(PathPat{path(node.as<PathPat>().path)});
        case PatKind::TupleStruct: {
            const auto parts = node.as<TupleStructPat>();
            return editor_.pattern(TupleStructPat{path(parts.path), copy(parts.elements)});
        }
        case PatKind::Struct: {
            const auto parts = node.as<StructPat>();
            std::vector<FieldPat> fields;
            for (const FieldPat& field : tree_[parts.fields]) fields.push_back({field.field, copy(field.pattern)});
            return editor_.pattern(StructPat{path(parts.path), tree_.field_pats.add(fields), parts.has_rest});
        }
        case PatKind::Tuple: return editor_.pattern(TuplePat{copy(node.as<TuplePat>().elements)});
        case PatKind::Slice: return editor_.pattern(SlicePat{copy(node.as<SlicePat>().elements)});
        case PatKind::Ref: return editor_.pattern(RefPat{copy(node.as<RefPat>().inner), node.as<RefPat>().is_mut});
        case PatKind::Paren: return editor_.pattern(ParenPat{copy(node.as<ParenPat>().inner)});
        case PatKind::Or: return editor_.pattern(OrPat{copy(node.as<OrPat>().alternatives)});
        }
        return id;
    }

private:
    List<PatId> copy(List<PatId> patterns) {
        std::vector<PatId> copies;
        for (const PatId id : tree_[patterns]) copies.push_back(copy(id));
        return tree_.pat_lists.add(copies);
    }

    PatId binding(BindingPat written) {
        if (written.name != own_binding_) return editor_.pattern(PathPat{path(written.name)});
        if (written.inner) written.inner = copy(written.inner);
        written.name = use_.binding;
        if (written.name) return editor_.pattern(written);
        return written.inner ? written.inner : editor_.pattern(WildcardPat{});
    }

    ExprId bound(ExprId id) {
        if (!id) return id;
        const Expr node = tree_[id];
        if (node.is<Name>()) return editor_.expr(PathExpr{path(node.as<Name>().name)});
        return node.is<PathExpr>() ? editor_.expr(PathExpr{path(node.as<PathExpr>().path)}) : id;
    }

    PathId path(NameId name) { return path(std::vector{PathSegment{{name, {}}, {}}}); }

    PathId path(PathId id) {
        return tree_[id].inferred || tree_[id].qualifier ? id : path(tree_[tree_[id].segments].to_vector());
    }

    PathId path(std::vector<PathSegment> segments) {
        if (word(segments[0]) == "Self") segments[0].ident.name = adt_.name;
        if (is_beside_type() || is_known_everywhere(word(segments[0]))) return editor_.path(segments);
        ModuleId module = adt_.module;
        while (word(segments[0]) == "self" || word(segments[0]) == "super") {
            if (word(segments[0]) == "super") module = program_.modules[module].parent;
            segments.erase(segments.begin());
        }
        for (; module != program_.root; module = program_.modules[module].parent) {
            segments.insert(segments.begin(), PathSegment{{program_.modules[module].name, {}}, {}});
        }
        segments.insert(segments.begin(), editor_.segment("crate"));
        return editor_.path(segments);
    }

    // A type inside a function has no path from outside, and is in scope wherever it is used.
    bool is_beside_type() const {
        for (ModuleId module = adt_.module; module != program_.root; module = program_.modules[module].parent) {
            if (program_.modules[module].is_block) return true;
        }
        return use_.module == adt_.module;
    }

    static bool is_known_everywhere(std::string_view name) {
        for (auto kind = TypeKind::Bool; kind != TypeKind::Tuple; kind = TypeKind(static_cast<uint8_t>(kind) + 1)) {
            if (primitive_name(kind) == name) return true;
        }
        constexpr std::string_view names[] = {"crate", "core", "std", "Option", "Result", "Some", "None", "Ok", "Err"};
        return std::count(std::begin(names), std::end(names), name) != 0;
    }

    std::string_view word(const PathSegment& segment) const { return program_.session.names[segment.ident.name]; }

    const Program& program_;
    SyntaxEditor& editor_;
    Ast& tree_;
    ShorthandUse use_;
    const Adt& adt_;
    NameId own_binding_;
};

} // namespace

ast::PatId written_out_pattern(const Program& program, SyntaxEditor& editor, const ShorthandUse& use) {
    const Adt& adt = program.adts[use.adt];
    if (!program.is_prelude(adt))
        return PatternCopier(program, editor, use).copy(use.is_failure ? adt.failure : adt.success);
    const PatId payload = use.binding ? editor.pattern(BindingPat{use.binding, {}}) : editor.pattern(WildcardPat{});
    return editor.prelude_variant(use.adt == program.option ? "Some" : use.is_failure ? "Err" : "Ok", payload);
}

} // namespace wye
