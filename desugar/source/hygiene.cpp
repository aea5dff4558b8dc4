#include "desugar/source/hygiene.h"

#include <algorithm>
#include <map>

namespace wye {
namespace {

using namespace ast;

// Past this many mentions of a name, a variable is renamed to be safe.
constexpr size_t longest_search = 1000;

// A name as written in an expression or a pattern, or captured by a format string.
struct Mention {
    uint32_t offset = 0;
    NameId name;
    ExprId expr; // for a capture, the macro call
    PatId pattern;
    uint64_t variable = 0; // its body and local, if it means one
};

// Finds the innermost of some spans that nest, around an offset.
class Extents {
public:
    void add(Span span) { spans_.push_back(span); }
    void finish() {
        std::ranges::sort(spans_, {}, [](Span span) { return std::pair(span.begin, ~span.end); });
        std::vector<size_t> open;
        for (size_t index = 0; index < spans_.size(); ++index) {
            while (!open.empty() && spans_[open.back()].end <= spans_[index].begin) open.pop_back();
            parents_.push_back(open.empty() ? none : open.back());
            open.push_back(index);
        }
    }
    Span around(uint32_t offset, bool outermost = false) const {
        size_t at =
            static_cast<size_t>(std::ranges::upper_bound(spans_, offset, {}, &Span::begin) - spans_.begin()) - 1;
        while (at != none && (spans_[at].end <= offset || (outermost && parents_[at] != none))) at = parents_[at];
        return at == none || spans_[at].end <= offset ? Span{} : spans_[at];
    }

private:
    static constexpr size_t none = SIZE_MAX;

    std::vector<Span> spans_;
    std::vector<size_t> parents_;
};

class CaptorRenamer {
public:
    CaptorRenamer(Program& program, SyntaxEditor& editor)
        : program_(program), names_(program.session.names), syntax_(program.ast), editor_(editor) {}

    void run() {
        if (!has_marks()) return;
        collect_syntax();
        for (BodyId id{1}; id.index < program_.bodies.size(); ++id.index) collect_variables(program_.bodies[id]);
        for (auto& [text, mentions] : by_text_) {
            std::ranges::stable_sort(mentions, {}, &Mention::offset);
            rename_among(mentions);
        }
        rename_labels();
        spell_out_fields();
    }

private:
    bool has_marks() const {
        NameId name{names_.size()};
        while (--name.index != 0 && !names_.marking(name).mark) {
        }
        return static_cast<bool>(name);
    }

    void mention(Mention added) { by_text_[names_.plain(added.name).index].push_back(added); }

    void collect_syntax() {
        for (ExprId id{1}; id.index < syntax_.exprs.size(); ++id.index) {
            const Expr& node = syntax_[id];
            if (node.is<Name>()) mention({node.span.begin, node.as<Name>().name, id, {}});
            if (node.is<Block>() || node.is<If>() || node.is<While>() || node.is<For>() || node.is<ForYield>())
                scopes_.add(node.span);
            if (const NameId label = label_of(node)) labels_[names_.plain(label).index].insert(label.index);
            if (!node.is<Macro>()) continue;
            for (const ExprId argument : syntax_[node.as<Macro>().args]) {
                if (syntax_[argument].is<String>()) formats_[syntax_[argument].span.end] = {id, argument};
            }
        }
        for (const Arm& arm : syntax_[List<Arm>{0, syntax_.arms.size()}])
            scopes_.add(syntax_[arm.pattern].span.to(syntax_[arm.body].span));
        for (PatId id{1}; id.index < syntax_.pats.size(); ++id.index) {
            const Pat& node = syntax_[id];
            if (node.is<BindingPat>()) mention({node.span.begin, node.as<BindingPat>().name, {}, id});
            patterns_.add(node.span);
        }
        for (ItemId id{1}; id.index < syntax_.items.size(); ++id.index) {
            const Item& item = syntax_[id];
            if (item.kind == ItemKind::Fn) scopes_.add(item.span);
            if (!item.params.empty())
                patterns_.add(syntax_[syntax_[item.params][0].pattern].span.to(
                    syntax_[syntax_[item.params].back().pattern].span));
        }
        scopes_.finish();
        patterns_.finish();
    }

    void collect_variables(const Body& body) {
        const tree::Tree& nodes = body.as_written();
        const auto key = [&](tree::LocalId local) { return uint64_t{body.id.index} << 32U | local.index; };
        for (tree::PatId id{1}; id.index < nodes.pats.size(); ++id.index) {
            if (!nodes[id].is<tree::BindingPat>()) continue;
            const tree::LocalId local = nodes[id].as<tree::BindingPat>().local;
            variables_.try_emplace({nodes[id].span.begin, names_.plain(nodes[local].name).index}, key(local));
            variables_.try_emplace({nodes[local].span.begin, names_.plain(nodes[local].name).index}, key(local));
        }
        for (tree::ExprId id{1}; id.index < nodes.exprs.size(); ++id.index) {
            if (!nodes[id].is<tree::Variable>()) continue;
            const tree::LocalId local = nodes[id].as<tree::Variable>().local;
            const uint32_t offset = nodes[id].span.begin;
            const NameId plain = names_.plain(nodes[local].name);
            uint64_t& variable = variables_[{offset, plain.index}];
            // A bare `x?` binds the name that it reads.
            if (variable > key(local)) rebound_[variable] = key(local);
            variable = key(local);
            const auto format = formats_.upper_bound(offset);
            if (format == formats_.end() || syntax_[format->second.second].span.begin > offset) continue;
            mention({offset,
                     names_.marked_like(plain, syntax_[format->second.second].as<String>().marks),
                     format->second.first,
                     {}});
        }
    }

    bool would_capture(std::span<const Mention> mentions, size_t binder) const {
        const Mention& own = mentions[binder];
        const Span pattern = patterns_.around(own.offset, true);
        for (size_t at = binder; at-- > 0 && pattern.begin != 0 && mentions[at].offset >= pattern.begin;) {
            if (mentions[at].name != own.name) return true;
        }
        const uint32_t end = scopes_.around(own.offset).end;
        // The variables that are bound later hide this one in the printed program too.
        std::set<uint64_t> later{own.variable};
        for (size_t at = binder + 1; at < mentions.size() && mentions[at].offset < end; ++at) {
            const Mention& other = mentions[at];
            if (other.pattern && other.variable != 0) later.insert(other.variable);
            if (at - binder > longest_search || (other.name != own.name && !later.contains(other.variable)))
                return true;
        }
        return false;
    }

    void rename_among(std::vector<Mention>& mentions) {
        const NameId plain = names_.plain(mentions[0].name);
        const auto is_like_first = [&](const Mention& one) { return one.name == mentions[0].name; };
        if (names_[plain] == "self" || std::ranges::all_of(mentions, is_like_first)) return;
        for (Mention& one : mentions) {
            const auto found = variables_.find({one.offset, plain.index});
            if (found != variables_.end()) one.variable = found->second;
            while (rebound_.contains(one.variable)) one.variable = rebound_[one.variable];
        }
        std::map<uint64_t, NameId> renamed;
        for (size_t at = 0; at < mentions.size(); ++at) {
            const Mention& one = mentions[at];
            if (!one.pattern || one.variable == 0 || renamed.contains(one.variable) || !would_capture(mentions, at))
                continue;
            renamed[one.variable] = editor_.new_name(one.offset, plain, scopes_.around(one.offset, true));
        }
        for (const Mention& one : mentions) {
            if (const auto found = renamed.find(one.variable); found != renamed.end()) respell(one, found->second);
        }
    }

    void respell(const Mention& one, NameId name) {
        Ast& tree = editor_.tree;
        if (one.pattern) {
            auto binding = tree[one.pattern].as<BindingPat>();
            binding.name = name;
            tree.pats[one.pattern].set(binding);
        } else if (tree[one.expr].is<Name>()) {
            tree.exprs[one.expr].set(Name{name});
        } else if (editor_.named_captures.emplace(one.expr.index, name.index).second) {
            // `{x}` goes on reading as it did, and is given the variable as a named argument.
            const Macro call = syntax_[one.expr].as<Macro>();
            std::vector<ExprId> args = tree[tree[one.expr].as<Macro>().args].to_vector();
            args.push_back(editor_.expr(Assign{editor_.expr(Name{names_.plain(one.name)}), editor_.expr(Name{name})}));
            tree.exprs[one.expr].set(Macro{call.name, tree.expr_lists.add(args)});
        }
    }

    // `Point { x }` is short for `x: x` only while the variable reads as the field does.
    void spell_out_fields() {
        Ast& tree = editor_.tree;
        for (const FieldInit& field : tree[List<FieldInit>{0, tree.field_inits.size()}]) {
            if (tree[field.value].is<Name>())
                tree.exprs[field.value].set(Name{names_.plain(tree[field.value].as<Name>().name)});
        }
        for (uint32_t index = 0; index < tree.field_pats.size(); ++index) {
            FieldPat& field = tree.field_pats.at({}, index);
            field.is_shorthand =
                field.is_shorthand && names_.plain(tree[field.pattern].as<BindingPat>().name) == field.field.name;
        }
    }

    NameId label_of(const Expr& node) const {
        if (node.is<Block>()) return syntax_[node.as<Block>().block].label;
        if (node.is<If>()) return syntax_[node.as<If>().ladder].label;
        if (node.is<Loop>()) return node.as<Loop>().label;
        return node.is<While>() ? node.as<While>().label : node.is<For>() ? node.as<For>().label : NameId{};
    }

    // Only a macro's own label changes, and only if another reads the same.
    void rename_labels() {
        std::map<uint32_t, NameId> renamed;
        const auto respelled = [&](NameId label, uint32_t offset) {
            const std::set<uint32_t>& alike = labels_[names_.plain(label).index];
            if (!names_.marking(label).mark || alike.size() < 2 || !alike.contains(label.index)) return label;
            NameId& name = renamed[label.index];
            return name ? name : name = editor_.new_name(offset, names_.plain(label), scopes_.around(offset, true));
        };
        Ast& tree = editor_.tree;
        for (ExprId id{1}; id.index < syntax_.exprs.size(); ++id.index) {
            const Expr& node = syntax_[id];
            const auto set_label = [&](auto payload, auto label_in) {
                label_in(payload) = respelled(label_in(payload), node.span.begin);
                tree.exprs[id].set(payload);
            };
            const auto of_loop = [](auto& loop) -> NameId& { return loop.label; };
            const auto of_jump = [](auto& jump) -> NameId& { return jump.label.name; };
            if (node.is<Block>())
                tree.blocks[node.as<Block>().block].label = respelled(label_of(node), node.span.begin);
            if (node.is<If>()) tree.ladders[node.as<If>().ladder].label = respelled(label_of(node), node.span.begin);
            if (node.is<Loop>()) set_label(node.as<Loop>(), of_loop);
            if (node.is<While>()) set_label(node.as<While>(), of_loop);
            if (node.is<For>()) set_label(node.as<For>(), of_loop);
            if (node.is<Break>()) set_label(node.as<Break>(), of_jump);
            if (node.is<Continue>()) set_label(node.as<Continue>(), of_jump);
        }
    }

    Program& program_;
    Names& names_;
    const Ast& syntax_;
    SyntaxEditor& editor_;
    std::map<uint32_t, std::vector<Mention>> by_text_;
    std::map<std::pair<uint32_t, uint32_t>, uint64_t> variables_; // by offset and text
    std::map<uint32_t, std::pair<ExprId, ExprId>> formats_;       // a call and its string, by the string's end
    std::map<uint32_t, std::set<uint32_t>> labels_;               // by text
    std::map<uint64_t, uint64_t> rebound_;
    Extents scopes_;
    Extents patterns_; // a function's parameters count as one
};

} // namespace

void rename_captors(Program& program, SyntaxEditor& editor) { CaptorRenamer(program, editor).run(); }

} // namespace wye
