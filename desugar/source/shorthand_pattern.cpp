#include "desugar/source/shorthand_pattern.h"

#include <map>

#include "lexer/characters.h"
#include "sema/model/tree_walk.h"

namespace wye {
namespace {

using namespace ast;

// Copies the pattern with its binding renamed, and with paths that mean the same at the place of use.
class PatternCopier {
public:
    PatternCopier(const Program& program, Scopes& scopes, SyntaxEditor& editor, const ShorthandUse& use)
        : program_(program), scopes_(scopes), editor_(editor), tree_(editor.tree), use_(use),
          adt_(program.adts[use.adt]), checked_(program.bodies[adt_.checked_shorthand]) {}

    WrittenPattern run() {
        if (adt_.checked_shorthand) note_targets(checked_.tree[checked_.params][use_.is_failure ? 1 : 0]);
        const PatId copied = copy(use_.is_failure ? adt_.failure : adt_.success);
        return {is_stuck_ ? PatId{} : copied, std::move(to_expose_)};
    }

private:
    using Segments = std::vector<PathSegment>;

    // What a path stands for: a constant, or else a struct or a variant.
    struct Target {
        ConstId constant;
        AdtId adt;
        uint32_t variant = 0;
    };

    void note_targets(tree::PatId id) {
        const tree::Pat& node = checked_.tree[id];
        const auto note_constant = [&](tree::ExprId value) {
            const tree::Expr& named = checked_.tree[value];
            if (value && named.is<tree::ConstRef>())
                targets_[named.span.begin].constant = named.as<tree::ConstRef>().id;
        };
        if (node.is<tree::BindingPat>()) own_binding_ = checked_.tree[node.as<tree::BindingPat>().local].name;
        if (node.is<tree::ValuePat>()) note_constant(node.as<tree::ValuePat>().value);
        if (node.is<tree::RangePat>()) {
            note_constant(node.as<tree::RangePat>().low);
            note_constant(node.as<tree::RangePat>().high);
        }
        if (node.is<tree::ConstructPat>() && program_.types.kind(node.type) == TypeKind::Adt) {
            const Target target{{}, program_.types[node.type].adt(), node.as<tree::ConstructPat>().variant};
            targets_[node.span.begin] = target;
            for (const tree::FieldPat& named : checked_.tree[node.as<tree::ConstructPat>().fields]) {
                const FieldDef& field = program_.adts[target.adt].variants[target.variant].fields[named.index];
                expose(field.visible_in, field.span);
            }
        }
        tree::for_each_child(checked_.tree, id, [&](tree::PatId inner) { note_targets(inner); });
    }

    PatId copy(PatId id) {
        const Pat node = tree_[id];
        switch (node.kind) {
        case PatKind::Error:
        case PatKind::Wildcard:
        case PatKind::Rest:
        case PatKind::Literal: return id;
        case PatKind::Binding: return binding(node.as<BindingPat>(), node.span);
        case PatKind::Range: {
            const auto range = node.as<RangePat>();
            return editor_.pattern(RangePat{bound(range.low), bound(range.high), range.is_inclusive});
        }
        case PatKind::Path: return editor_.pattern(PathPat{path(node.as<PathPat>().path, node.span)});
        case PatKind::TupleStruct: {
            const auto parts = node.as<TupleStructPat>();
            return editor_.pattern(TupleStructPat{path(parts.path, node.span), copy(parts.elements)});
        }
        case PatKind::Struct: {
            const auto parts = node.as<StructPat>();
            std::vector<FieldPat> fields;
            for (const FieldPat& field : tree_[parts.fields]) fields.push_back({field.field, copy(field.pattern)});
            const PathId named = path(parts.path, node.span, Namespace::Types);
            return editor_.pattern(StructPat{named, tree_.field_pats.add(fields), parts.has_rest});
        }
        case PatKind::Tuple: return editor_.pattern(TuplePat{copy(node.as<TuplePat>().elements)});
        case PatKind::Slice: return editor_.pattern(SlicePat{copy(node.as<SlicePat>().elements)});
        case PatKind::Ref: return editor_.pattern(RefPat{copy(node.as<RefPat>().inner), node.as<RefPat>().is_mut});
        case PatKind::Paren: return editor_.pattern(ParenPat{copy(node.as<ParenPat>().inner)});
        case PatKind::Or: return editor_.pattern(OrPat{copy(node.as<OrPat>().alternatives)});
        }
        return id;
    }

    List<PatId> copy(List<PatId> patterns) {
        std::vector<PatId> copies;
        for (const PatId id : tree_[patterns]) copies.push_back(copy(id));
        return tree_.pat_lists.add(copies);
    }

    PatId binding(BindingPat written, Span span) {
        if (written.name != own_binding_) return editor_.pattern(PathPat{path(lone(written.name), span)});
        if (written.inner) written.inner = copy(written.inner);
        written.name = use_.binding;
        return editor_.binding(written);
    }

    ExprId bound(ExprId id) {
        if (!id) return id;
        const Expr node = tree_[id];
        if (!node.is<Name>() && !node.is<PathExpr>()) return id;
        const PathId written = node.is<Name>() ? lone(node.as<Name>().name) : node.as<PathExpr>().path;
        return editor_.expr(PathExpr{path(written, node.span)});
    }

    static PathSegment segment(NameId name) { return {{name, {}}, {}}; }
    PathId lone(NameId name) { return editor_.path(Segments{segment(name)}); }

    PathId path(PathId id, Span span, Namespace space = Namespace::Values) {
        const Path written = tree_[id];
        if (written.inferred) return id;
        const Target target = targets_[span.begin];
        if (!target.constant && !target.adt) return or_stuck({});
        Segments segments = tree_[written.segments].to_vector();
        bool is_plain = !written.qualifier;
        // The matched value gives a struct or a variant its generic arguments.
        for (PathSegment& step : segments) {
            is_plain = is_plain && (step.args.empty() || !target.constant);
            step.args = {};
        }
        const Constant& constant = program_.constants[target.constant];
        if (constant.impl) expose(constant.visible_in, constant.span);
        const NameId first = segments[0].ident.name;
        if (is_plain && written.is_rooted && (first == scopes_.keywords().core || first == scopes_.keywords().std))
            return editor_.path(segments, true);
        if (is_plain && !written.is_rooted && means_the_same(segments, space)) return editor_.path(segments);
        if (target.constant) return or_stuck(constant_path(constant));
        const Adt& adt = program_.adts[target.adt];
        return adt.is_enum ? variant_path(target) : or_stuck(path_to(adt.module, space, adt.name));
    }

    PathId or_stuck(const Segments& segments) {
        is_stuck_ = is_stuck_ || segments.empty();
        return editor_.path(segments);
    }

    bool means_the_same(const Segments& segments, Namespace space) {
        const Keywords& words = scopes_.keywords();
        const NameId first = segments[0].ident.name;
        const ModuleId home = scopes_.enclosing_mod(adt_.module);
        const bool sees_as_much = scopes_.is_visible(home, use_.module);
        if (first == words.crate) return sees_as_much;
        if (first == words.self_value || first == words.super) return home == scopes_.enclosing_mod(use_.module);
        if (segments.size() > 1) space = Namespace::Types;
        const Def def = scopes_.find(adt_.module, space, first);
        const bool may_hide = def.kind == DefKind::Module && !program_.modules[ModuleId{def.id}].is_prelude;
        return names(first, space, def) && (sees_as_much || !may_hide);
    }

    // Whether the bare name means `def` at the place of use.
    bool names(NameId name, Namespace space, const Def& def) {
        return def && !editor_.is_generic_param(name) && scopes_.find(use_.module, space, name).is_same(def);
    }

    void expose(ModuleId visible_in, Span name) {
        if (scopes_.is_visible(visible_in, use_.module)) return;
        // A dependency is not printed, so nothing of it can be made public.
        is_stuck_ = is_stuck_ || program_.modules[visible_in].is_dependency;
        to_expose_.push_back(name);
    }

    // Empty if no path names the item, as when its module `home` is a block.
    Segments path_to(ModuleId home, Namespace space, NameId name) {
        const Def def = scopes_.find_in(home, space, name);
        if (names(name, space, def)) return {segment(name)};
        const Module& module = program_.modules[home];
        if (module.is_block || module.is_prelude) return {};
        if (editor_.has_module_glob() && !scopes_.is_visible(def.visible_in, use_.module)) return {};
        expose(def.visible_in, def.span);
        if (home == program_.root) return {segment(scopes_.keywords().crate), segment(name)};
        if (!module.parent) {
            const NameId crate = scopes_.name_of_crate(use_.module, module.crate);
            return names(crate, Namespace::Types, module_def(home)) ? Segments{segment(crate), segment(name)}
                                                                    : Segments{};
        }
        return extended(path_to(module.parent, Namespace::Types, module.name), name);
    }

    static Segments extended(Segments path, NameId name) {
        if (!path.empty()) path.push_back(segment(name));
        return path;
    }

    Segments constant_path(const Constant& constant) {
        if (!constant.impl) return path_to(constant.module, Namespace::Values, constant.name);
        const Type subject = program_.types[program_.impls[constant.impl].subject];
        if (subject.kind != TypeKind::Adt || !program_.adts[subject.adt()].generics.empty()) return {};
        const Adt& owner = program_.adts[subject.adt()];
        return extended(path_to(owner.module, Namespace::Types, owner.name), constant.name);
    }

    // `.Variant` serves where the enum is out of reach.
    PathId variant_path(const Target& target) {
        const Adt& adt = program_.adts[target.adt];
        const NameId name = adt.variants[target.variant].name;
        const std::string_view word = program_.session.names[name];
        const size_t exposed = to_expose_.size();
        const Segments whole = extended(path_to(adt.module, Namespace::Types, adt.name), name);
        if ((!whole.empty() && exposed == to_expose_.size()) || !is_capital(first_character(word)))
            return or_stuck(whole);
        to_expose_.resize(exposed);
        const PathId inferred = lone(name);
        tree_.paths[inferred].inferred = true;
        return inferred;
    }

    const Program& program_;
    Scopes& scopes_;
    SyntaxEditor& editor_;
    Ast& tree_;
    ShorthandUse use_;
    const Adt& adt_;
    const Body& checked_;
    NameId own_binding_;
    std::map<uint32_t, Target> targets_; // by where the path begins
    std::vector<Span> to_expose_;
    bool is_stuck_ = false;
};

} // namespace

WrittenPattern written_out_pattern(const Program& program, Scopes& scopes, SyntaxEditor& editor,
                                   const ShorthandUse& use) {
    if (!program.is_prelude(program.adts[use.adt])) return PatternCopier(program, scopes, editor, use).run();
    const std::string_view variant = use.adt == program.option ? "Some" : use.is_failure ? "Err" : "Ok";
    return {editor.prelude_variant(variant, editor.binding({use.binding, {}})), {}};
}

} // namespace wye
