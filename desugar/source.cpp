// Rewrites a copy of the syntax tree in place, from what checking learned, and prints it.
#include "desugar/source.h"

#include <utility>

#include <map>

#include "desugar/shorthand_pattern.h"
#include "grammar/print.h"
#include "grammar/queries.h"
#include "sema/tree_walk.h"

namespace wye {
namespace {

using namespace ast;

class SourceDesugarer {
public:
    SourceDesugarer(Program& program, Evaluator& evaluator)
        : program_(program), evaluator_(evaluator), session_(program.session), original_(program.ast),
          editor_(session_, original_), tree_(editor_.tree) {}

    std::string run() {
        for_each_use(SugarKind::Shorthand, &SourceDesugarer::shorthand);
        for_each_use(SugarKind::Truthy, &SourceDesugarer::note_truthy);
        for (ExprId id{1}; id.index < original_.exprs.size(); ++id.index) {
            if (tree_[id].is<Shorthand>()) propagation(id);
            if (tree_[id].is<If>()) ladder(id);
        }
        for_each_use(SugarKind::Truthy, &SourceDesugarer::truthiness);
        for_each_use(SugarKind::ConstCondition, &SourceDesugarer::constant_condition);
        for (ItemId id = tree_.root; id.index < end_of_own_items(tree_); ++id.index) item(id);
        note_diverging_statements();
        for (BlockId id{1}; id.index < tree_.blocks.size(); ++id.index) block(id);
        for_each_use(SugarKind::Wrapped, &SourceDesugarer::wrap);
        short_types();
        defined_constants();
        for (ExprId id{1}; id.index < original_.exprs.size(); ++id.index) keep_assertion_message(id);
        return print_program(session_, tree_);
    }

private:
    // An expression may be checked more than once. The layers of a wrapping differ in their types.
    void for_each_use(SugarKind kind, void (SourceDesugarer::*rewrite)(const SugarUse&)) {
        std::set<std::pair<uint32_t, uint32_t>> seen;
        for (const SugarUse& use : program_.sugar) {
            if (use.kind != kind || !seen.emplace(use.syntax.index, program_.tree[use.checked].type.index).second)
                continue;
            (this->*rewrite)(use);
        }
    }

    TypeId without_references(TypeId type) const {
        while (program_.types.kind(type) == TypeKind::Ref) type = program_.types[type].element;
        return type;
    }

    void shorthand(const SugarUse& use) {
        const auto checked = program_.tree[use.checked].as<tree::Shorthand>();
        ShorthandUse site;
        site.adt = program_.types[without_references(program_.tree[checked.value].type)].adt();
        site.module = program_.functions[use.function].module;
        tree::for_each_binding(program_.tree, checked.pattern,
                               [&](tree::BindingPat bound) { site.binding = program_.tree[bound.local].name; });
        const Let test{written_out_pattern(program_, editor_, site), tree_[use.syntax].as<Shorthand>().value};
        tree_.exprs[use.syntax].set(test);
        shorthands_[use.syntax.index] = site;
    }

    void note_truthy(const SugarUse& use) { truthy_.insert(use.syntax.index); }

    // Under the default rules, a `?` propagates only where it does not close the operand.
    void propagation(ExprId id) {
        const Try propagated{tree_[id].as<Shorthand>().value};
        if (truthy_.contains(id.index)) return tree_.exprs[id].set(propagated);
        const Binary test{BinaryOp::Eq, editor_.expr(propagated), editor_.expr(Bool{true})};
        tree_.exprs[id].set(test);
    }

    PatId falsy_pattern(TypeId type) {
        const Type parts = program_.types[type];
        const auto is_false = [&] { return editor_.pattern(LiteralPat{editor_.expr(Bool{false})}); };
        if (parts.kind == TypeKind::Bool) return is_false();
        if (parts.kind != TypeKind::Adt || parts.adt() != program_.option) return {};
        const PatId none = editor_.pattern(PathPat{editor_.prelude_path("None")});
        if (program_.types[parts.list][0] != bool_type) return none;
        const PatId alternatives[] = {none, editor_.prelude_variant("Some", is_false())};
        return editor_.pattern(OrPat{tree_.pat_lists.add(alternatives)});
    }

    void truthiness(const SugarUse& use) {
        const tree::ExprId value = program_.tree[use.checked].as<tree::Truthy>().value;
        const PatId falsy = falsy_pattern(without_references(program_.tree[value].type));
        const Matches test{editor_.move_out(use.syntax), falsy ? falsy : editor_.pattern(WildcardPat{}), {}};
        if (!falsy) return tree_.exprs[use.syntax].set(test);
        const Unary negation{UnaryOp::Not, editor_.expr(test)};
        tree_.exprs[use.syntax].set(negation);
    }

    bool binds_names(ExprId condition) const {
        const Expr& node = tree_[without_parens(tree_, condition)];
        if (!node.is<And>() && !node.is<Or>()) return node.is<Let>();
        for (const ExprId operand : tree_[node.is<And>() ? node.as<And>().operands : node.as<Or>().operands]) {
            if (binds_names(operand)) return true;
        }
        return false;
    }

    // A plain `if` has a smaller budget for calls than a `const if`, so a condition with calls gives way to its value.
    void constant_condition(const SugarUse& use) {
        if (!use.function || !program_.functions[use.function].generics.empty() || binds_names(use.syntax)) return;
        bool has_call = false;
        const auto look = [&](const auto& self, tree::ExprId id) -> void {
            has_call = has_call || program_.tree[id].is<tree::Call>();
            tree::for_each_child(program_.tree, id, [&](tree::ExprId child) { self(self, child); });
        };
        look(look, use.checked);
        if (!has_call) return;
        if (const auto decision = evaluator_.decide(use.checked, {}))
            tree_.exprs[use.syntax].set(Bool{decision->is_taken});
    }

    ExprId as_block(ExprId value) { return is_plain_block(tree_, value) ? value : editor_.block_around(value); }

    Match result_match(const Clause& last, const Ladder& whole) {
        const ExprId operand = without_parens(tree_, last.condition);
        PatId failure = whole.failure;
        if (const auto found = shorthands_.find(operand.index); found != shorthands_.end()) {
            ShorthandUse site = found->second;
            site.is_failure = true;
            site.binding = tree_[failure].is<BindingPat>() ? tree_[failure].as<BindingPat>().name : NameId{};
            failure = written_out_pattern(program_, editor_, site);
        }
        const auto test = tree_[operand].as<Let>();
        const Arm arms[] = {{test.pattern, {}, last.body}, {failure, {}, whole.otherwise}};
        return {test.value, tree_.arms.add(arms)};
    }

    // A `const if` becomes a plain one, which is folded just the same and keeps every branch for inference.
    void ladder(ExprId id) {
        const LadderId row = tree_[id].as<If>().ladder;
        Ladder whole = tree_[row];
        for (uint32_t index = 0; index < whole.clauses.count; ++index) {
            const Clause clause = tree_[whole.clauses][index];
            tree_.clauses.at(whole.clauses, index) = {clause.condition, as_block(clause.body), {}, {}};
        }
        if (whole.failure) {
            const Match match = result_match(tree_[whole.clauses].back(), whole);
            whole.otherwise = editor_.expr(match);
            whole.failure = {};
            if (--whole.clauses.count == 0) tree_.exprs[id].set(match);
        }
        if (whole.otherwise) whole.otherwise = as_block(whole.otherwise);
        const NameId label = std::exchange(whole.label, {});
        tree_.ladders[row] = whole;
        if (!label) return;
        const auto labelled = tree_[editor_.block_around(editor_.move_out(id), label)].as<Block>();
        tree_.exprs[id].set(labelled);
    }

    // What only the sugar needed goes. Spelling it out can draw warnings, which must not stop the build.
    List<Attribute> kept_attributes(List<Attribute> attributes) {
        std::vector<Attribute> kept;
        for (Attribute attribute : tree_[attributes]) {
            const std::string_view name = session_.names[attribute.name.name];
            if (name == "rules" || name == "path" || name == "bind_shorthand") continue;
            if (name == "deny" || name == "forbid") attribute.name.name = session_.names.intern("warn");
            kept.push_back(attribute);
        }
        return tree_.attributes.add(kept);
    }

    void item(ItemId id) {
        Item& node = tree_.items[id];
        // The pattern is written out where it is used, which may be another module.
        for (const Attribute& attribute : tree_[node.attributes]) {
            if (attribute.patterns.empty()) continue;
            for (uint32_t at = 0; at < node.fields.count; ++at)
                tree_.fields.at(node.fields, at).visibility = Visibility::Public;
        }
        node.attributes = kept_attributes(node.attributes);
        if (node.kind == ItemKind::Fn && node.value) node.value = as_block(node.value);
        std::vector<ItemId> members = tree_[node.items].to_vector();
        std::erase_if(members, [&](ItemId member) { return !is_compiled(session_, tree_, tree_[member].attributes); });
        node.items = tree_.item_lists.add(members);
    }

    void note_diverging_statements() {
        for (tree::ExprId id{1}; id.index < program_.tree.exprs.size(); ++id.index) {
            const tree::Expr& node = program_.tree[id];
            if (!node.is<tree::Block>() || node.type != never_type || node.as<tree::Block>().statements.empty())
                continue;
            ends_diverging_block_.insert(
                program_.tree[program_.tree[node.as<tree::Block>().statements].back()].span.begin);
        }
    }

    // `if a then f();` reads better as `if a { f(); }`. A block that never finishes keeps its last `;`, and its type.
    void move_semicolon_inside(Stmt& statement) {
        if (statement.kind != StmtKind::Expr || !original_[statement.value].is<If>()) return;
        const LadderId row = original_[statement.value].as<If>().ladder;
        if (original_[row].otherwise || !original_[original_[row].clauses][0].is_then_form) return;
        for (const Clause& clause : tree_[tree_[row].clauses]) {
            if (clause.body.index < original_.exprs.size()) continue;
            BlockBody& branch = tree_.blocks[tree_[clause.body].as<Block>().block];
            const ExprId value = std::exchange(branch.tail, {});
            branch.statements = tree_.statements.add_one({StmtKind::Expr, true, {}, value, {}, {}, {}, {}, {}});
        }
        statement.has_semicolon = ends_diverging_block_.contains(statement.span.begin);
    }

    void block(BlockId id) {
        const BlockBody body = tree_[id];
        if (body.tail) block_of_tail_[body.tail.index] = id;
        uint32_t kept = 0;
        if (id.index >= original_.blocks.size()) return;
        for (Stmt statement : tree_[body.statements]) {
            if (!is_compiled(session_, tree_, statement.item ? tree_[statement.item].attributes : statement.attributes))
                continue;
            move_semicolon_inside(statement);
            statement.attributes = kept_attributes(statement.attributes);
            tree_.statements.at(body.statements, kept++) = statement;
        }
        tree_.blocks[id].statements.count = kept;
    }

    // Where the `()` that an expression gives without saying so can be written out.
    ExprId place_to_wrap(ExprId id) {
        const Expr node = tree_[id];
        const auto with_value = [&](auto jump) {
            if (!jump.value) jump.value = editor_.expr(Tuple{});
            tree_.exprs[id].set(jump);
            return jump.value;
        };
        if (node.is<Return>()) return with_value(node.as<Return>());
        if (node.is<Break>()) return with_value(node.as<Break>());
        if (!has_implied_value(original_, id)) return id;
        const auto parent = block_of_tail_.find(id.index);
        BlockId row = original_[id].is<Block>() ? node.as<Block>().block : BlockId{};
        if (!row && parent != block_of_tail_.end()) row = parent->second;
        if (!row) {
            row = tree_[editor_.block_around(editor_.move_out(id))].as<Block>().block;
            tree_.exprs[id].set(Block{row});
        }
        BlockBody& body = tree_.blocks[row];
        if (body.tail) {
            std::vector<Stmt> statements = tree_[body.statements].to_vector();
            statements.push_back({StmtKind::Expr, false, node.span, body.tail, {}, {}, {}, {}, {}});
            body.statements = tree_.statements.add(statements);
        }
        return body.tail = editor_.expr(Tuple{});
    }

    void wrap(const SugarUse& use) {
        ExprId& place = wrapped_at_[use.syntax.index];
        if (!place) place = place_to_wrap(use.syntax);
        const bool is_optional = program_.types[program_.tree[use.checked].type].adt() == program_.option;
        const ExprId variant = editor_.expr(PathExpr{editor_.prelude_path(is_optional ? "Some" : "Ok")});
        const Call call{variant, tree_.expr_lists.add_one(editor_.move_out(place))};
        tree_.exprs[place].set(call);
    }

    bool is_maybe_sized(TypeExprId id) const {
        if (!tree_[id].is<PathType>()) return false;
        return session_.names[tree_[tree_[tree_[id].as<PathType>().path].segments].back().ident.name] == "Sized";
    }

    void short_types() {
        for (TypeExprId id{1}; id.index < tree_.types.size(); ++id.index) {
            TypeExpr& node = tree_.types[id];
            if (node.is<OptionalType>() && !is_maybe_sized(node.as<OptionalType>().value)) {
                node.set(PathType{editor_.prelude_path("Option", {node.as<OptionalType>().value})});
            } else if (node.is<FallibleType>()) {
                const auto parts = node.as<FallibleType>();
                node.set(PathType{editor_.prelude_path("Result", {parts.value, parts.error})});
            }
        }
    }

    ExprId literal_of(Value value, TypeExprId declared) {
        const Type type = program_.types[value.type];
        if (value.kind == ValueKind::String) return editor_.expr(String{value.text()});
        if (type.kind == TypeKind::Bool) return editor_.expr(Bool{value.is_true()});
        if (type.kind == TypeKind::Adt) {
            std::vector<PathSegment> segments = tree_[tree_[tree_[declared].as<PathType>().path].segments].to_vector();
            segments.push_back({{program_.adts[type.adt()].variants[evaluator_.values().variant(value)].name, {}}, {}});
            segments.end()[-2].args = {};
            return editor_.expr(PathExpr{editor_.path(segments)});
        }
        const bool is_negative = is_signed(type.kind) && static_cast<int64_t>(value.bits) < 0;
        const ExprId magnitude = editor_.expr(Int{Bits64::of(is_negative ? 0 - value.bits : value.bits), {}});
        return is_negative ? editor_.expr(Unary{UnaryOp::Negate, magnitude}) : magnitude;
    }

    void defined_constants() {
        for (ConstId id{1}; id.index < program_.constants.size(); ++id.index) {
            const std::optional<Value> value = evaluator_.defined_value(id);
            if (!value) continue;
            Item& node = tree_.items[program_.constants[id].syntax];
            node.value = literal_of(*value, node.type);
        }
    }

    // A failed assertion quotes its condition, so one that was rewritten gets the old text as its message.
    void keep_assertion_message(ExprId id) {
        if (!original_[id].is<Macro>()) return;
        const auto call = original_[id].as<Macro>();
        const std::string_view name = session_.names[call.name];
        if (call.args.count != 1 || (name != "assert" && name != "debug_assert") || !tree_[id].is<Macro>()) return;
        const ExprId test = original_[call.args][0];
        const std::string before = print_on_one_line(session_, original_, test);
        if (before == print_on_one_line(session_, tree_, test)) return;
        std::string message = "assertion failed: ";
        for (const char letter : before) message.append(letter == '{' || letter == '}' ? 2 : 1, letter);
        const ExprId args[] = {test, editor_.expr(String{session_.names.intern(message)})};
        tree_.exprs[id].set(Macro{call.name, tree_.expr_lists.add(args)});
    }

    Program& program_;
    Evaluator& evaluator_;
    Session& session_;
    const Ast& original_;
    SyntaxEditor editor_;
    Ast& tree_;
    std::set<uint32_t> ends_diverging_block_; // where each such statement begins
    // These are keyed by the index of an expression.
    std::map<uint32_t, ShorthandUse> shorthands_;
    std::set<uint32_t> truthy_;
    std::map<uint32_t, BlockId> block_of_tail_;
    std::map<uint32_t, ExprId> wrapped_at_;
};

} // namespace

std::string desugared_source(Program& program, Evaluator& evaluator) {
    return SourceDesugarer(program, evaluator).run();
}

} // namespace wye
