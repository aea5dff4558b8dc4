// Rewrites a copy of the syntax tree in place, from what checking learned, and prints it.
#include "desugar/source/source.h"

#include <utility>

#include "desugar/source/findings.h"
#include "desugar/source/spent_macros.h"
#include "grammar/ast/queries.h"
#include "grammar/print/print.h"

namespace wye {
namespace {

using namespace ast;

class SourceDesugarer {
public:
    SourceDesugarer(const Program& program, SyntaxEditor editor, Findings found)
        : session_(program.session), original_(program.ast), editor_(std::move(editor)), tree_(editor_.tree),
          found_(std::move(found)) {}

    Ast run() {
        // Operands come first, since the ladder of a result `if` needs its own as a `let`.
        for (ExprId id{1}; id.index < original_.exprs.size(); ++id.index) {
            if (tree_[id].is<Shorthand>()) shorthand(id);
            keep_propagation_in(original_[id]);
        }
        for (ExprId id{1}; id.index < original_.exprs.size(); ++id.index) {
            if (original_[id].is<If>()) ladder(id);
        }
        for (const auto& [index, falsy] : found_.falsy) truthiness(ExprId{index}, falsy);
        for (const auto& [index, is_taken] : found_.decisions) tree_.exprs[ExprId{index}].set(Bool{is_taken});
        for (ItemId id = tree_.root; id.index < end_of_own_items(tree_); ++id.index) item(id);
        for (BlockId id{1}; id.index < tree_.blocks.size(); ++id.index) block(id);
        for (const Wrapping& wrapping : found_.wrappings) wrap(wrapping);
        short_types();
        for (const auto& [index, value] : found_.defined_values) tree_.items[ItemId{index}].value = value;
        for (ExprId id{1}; id.index < original_.exprs.size(); ++id.index) enclose_cast(id);
        for (ExprId id{1}; id.index < original_.exprs.size(); ++id.index) {
            keep_assertion_message(id);
            keep_old_message(id);
        }
        remove_spent_macros(session_, editor_);
        return std::move(tree_);
    }

private:
    void shorthand(ExprId id) {
        const ExprId value = tree_[id].as<Shorthand>().value;
        if (!found_.is_checked(tree_[id].span)) {
            keeps_every_shorthand_ = true;
        } else if (const auto test = found_.shorthands.find(id.index); test != found_.shorthands.end()) {
            if (test->second.success) tree_.exprs[id].set(Let{test->second.success, value});
        } else if (found_.falsy.contains(id.index)) {
            tree_.exprs[id].set(Try{value});
        } else {
            // Under the default rules, a `?` propagates only where it does not close the operand.
            const Binary comparison{BinaryOp::Eq, editor_.expr(Try{value}), editor_.expr(Bool{true})};
            tree_.exprs[id].set(comparison);
        }
    }

    void keep_propagation_in(const Expr& node) {
        if (node.is<While>()) keep_propagation(node.as<While>().condition);
        if (node.is<Matches>()) keep_propagation(node.as<Matches>().guard);
        if (node.is<Match>()) {
            for (const Arm& arm : original_[node.as<Match>().arms]) keep_propagation(arm.guard);
        } else if (node.is<If>()) {
            for (const Clause& clause : original_[original_[node.as<If>().ladder].clauses])
                keep_propagation(clause.condition);
        }
    }

    // A `?` from a `.rs` file would be a shorthand if it closed an operand of the printed condition.
    void keep_propagation(ExprId condition) {
        if (!condition) return;
        const ExprId id = without_parens(original_, condition);
        const Expr& node = original_[id];
        if (node.is<And>() || node.is<Or>()) {
            for (const ExprId operand : original_[node.is<And>() ? node.as<And>().operands : node.as<Or>().operands])
                keep_propagation(operand);
        } else if (node.is<Try>()) {
            const Binary comparison{BinaryOp::Eq, editor_.move_out(id), editor_.expr(Bool{true})};
            tree_.exprs[id].set(comparison);
        }
    }

    void truthiness(ExprId operand, PatId falsy) {
        const Matches test{editor_.move_out(operand), falsy ? falsy : editor_.pattern(WildcardPat{}), {}};
        if (!falsy) return tree_.exprs[operand].set(test);
        const Unary negation{UnaryOp::Not, editor_.expr(test)};
        tree_.exprs[operand].set(negation);
    }

    ExprId as_block(ExprId value) { return is_plain_block(tree_, value) ? value : editor_.block_around(value); }

    Match result_match(const Clause& last, const Ladder& whole) {
        const ExprId operand = without_parens(tree_, last.condition);
        const auto patterns = found_.shorthands.find(operand.index);
        const PatId failure = patterns == found_.shorthands.end() ? whole.failure : patterns->second.failure;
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
        if (whole.failure && tree_[without_parens(tree_, tree_[whole.clauses].back().condition)].is<Let>()) {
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

    // Removes the attributes that only the sugar needed. The longer code can draw warnings, so `deny` becomes `warn`.
    List<Attribute> kept_attributes(List<Attribute> attributes, ItemId bearer = {}) {
        std::vector<Attribute> kept;
        for (Attribute attribute : tree_[attributes]) {
            const std::string_view name = session_.names[attribute.name.name];
            if (name == "rules" || (name == "path" && !is_unread_module(original_[bearer]))) continue;
            if (name == "bind_shorthand" && !keeps_every_shorthand_ &&
                !editor_.types_with_shorthand.contains(bearer.index))
                continue;
            if (name == "deny" || name == "forbid") attribute.name.name = session_.names.intern("warn");
            kept.push_back(attribute);
        }
        return tree_.attributes.add(kept);
    }

    void item(ItemId id) {
        Item& node = tree_.items[id];
        const auto expose = [&](auto& declared) {
            if (editor_.exposed_names.contains(declared.name.span.begin)) declared.visibility = Visibility::Crate;
        };
        expose(node);
        for (uint32_t at = 0; at < node.fields.count; ++at) expose(tree_.fields.at(node.fields, at));
        node.attributes = kept_attributes(node.attributes, id);
        if (node.kind == ItemKind::Fn && node.value) node.value = as_block(node.value);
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
            branch.statements =
                tree_.statements.add_one({StmtKind::Expr, true, tree_[value].span, value, {}, {}, {}, {}, {}});
        }
        statement.has_semicolon = found_.diverging_ends.contains(statement.span.begin) || !statement.attributes.empty();
    }

    void block(BlockId id) {
        const BlockBody body = tree_[id];
        if (body.tail) block_of_tail_[body.tail.index] = id;
        if (id.index >= original_.blocks.size()) return;
        for (uint32_t at = 0; at < body.statements.count; ++at) {
            Stmt statement = tree_[body.statements][at];
            move_semicolon_inside(statement);
            // A fragment may end its statement with a brace, which its parentheses now hide.
            if (statement.kind == StmtKind::Expr && tree_[statement.value].is<Paren>()) statement.has_semicolon = true;
            statement.attributes = kept_attributes(statement.attributes);
            tree_.statements.at(body.statements, at) = statement;
        }
    }

    // Finds where to write out the `()` that an expression gives implicitly.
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
            statements.push_back({StmtKind::Expr, false, tree_[body.tail].span, body.tail, {}, {}, {}, {}, {}});
            body.statements = tree_.statements.add(statements);
        }
        return body.tail = editor_.expr(Tuple{});
    }

    void wrap(Wrapping wrapping) {
        ExprId& place = wrapped_at_[wrapping.value.index];
        if (!place) place = place_to_wrap(wrapping.value);
        const ExprId variant = editor_.expr(PathExpr{editor_.prelude_path(wrapping.is_optional ? "Some" : "Ok")});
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
            if (!found_.is_checked(node.span)) continue;
            if (node.is<OptionalType>() && !is_maybe_sized(node.as<OptionalType>().value)) {
                node.set(PathType{editor_.prelude_path("Option", {node.as<OptionalType>().value})});
            } else if (node.is<FallibleType>()) {
                const auto parts = node.as<FallibleType>();
                node.set(PathType{editor_.prelude_path("Result", {parts.value, parts.error})});
            }
        }
    }

    // A macro can write `x as $t < y`, whose `<` would open generic arguments once the type is spelled out.
    void enclose_cast(ExprId id) {
        if (!original_[id].is<Binary>() || original_[id].as<Binary>().op != BinaryOp::Lt) return;
        ExprId last = original_[id].as<Binary>().left;
        while (tree_[last].is<Binary>()) last = tree_[last].as<Binary>().right;
        if (!tree_[last].is<Cast>()) return;
        const Paren enclosed{editor_.move_out(last)};
        tree_.exprs[last].set(enclosed);
    }

    // Before Rust 2021, a panic's message is no format string if it stands alone.
    void keep_old_message(ExprId id) {
        if (!original_[id].is<Macro>() || session_.sources.edition_at(original_[id].span.begin) >= Edition::Rust2021)
            return;
        const auto call = original_[id].as<Macro>();
        const std::string_view name = session_.names[call.name];
        const bool has_condition = name == "assert" || name == "debug_assert";
        if ((!has_condition && name != "panic" && name != "unreachable") || call.args.count != (has_condition ? 2 : 1))
            return;
        std::vector<ExprId> args = tree_[call.args].to_vector();
        const Expr message = tree_[args.back()];
        if (!message.is<String>()) {
            args.insert(args.end() - 1, editor_.expr(String{session_.names.intern("{}")}));
        } else {
            args.back() = format_of(session_.names[message.as<String>().bytes]);
        }
        tree_.exprs[id].set(Macro{call.name, tree_.expr_lists.add(args)});
    }

    ExprId format_of(std::string_view text) {
        std::string format;
        for (const char letter : text) format.append(letter == '{' || letter == '}' ? 2 : 1, letter);
        return editor_.expr(String{session_.names.intern(format)});
    }

    // A failed assertion quotes its condition, so one that was rewritten gets the old text as its message.
    void keep_assertion_message(ExprId id) {
        if (!original_[id].is<Macro>()) return;
        const auto call = original_[id].as<Macro>();
        const std::string_view name = session_.names[call.name];
        if (call.args.count != 1 || (name != "assert" && name != "debug_assert") || !tree_[id].is<Macro>()) return;
        const ExprId test = original_[call.args][0];
        const std::string before = print_as_written(session_, original_, test);
        if (before == print_on_one_line(session_, tree_, test)) return;
        const ExprId args[] = {test, format_of("assertion failed: " + before)};
        tree_.exprs[id].set(Macro{call.name, tree_.expr_lists.add(args)});
    }

    Session& session_;
    const Ast& original_;
    SyntaxEditor editor_;
    Ast& tree_;
    Findings found_;
    bool keeps_every_shorthand_ = false; // one was not checked, so its type is not known
    // These are keyed by the index of an expression.
    std::map<uint32_t, BlockId> block_of_tail_;
    std::map<uint32_t, ExprId> wrapped_at_;
};

} // namespace

std::string desugared_source(const Program& program, SyntaxEditor editor, const Findings& own,
                             const std::optional<Findings>& other) {
    Session& session = program.session;
    if (!other) return print_program(session, SourceDesugarer(program, std::move(editor), own).run());

    // The same sugar may mean one thing in each build, so each gets a tree.
    const auto tree_for = [&](Findings first, const Findings& second) {
        first.complete_from(second, program.ast);
        return SourceDesugarer(program, editor, std::move(first)).run();
    };
    const Ast own_tree = tree_for(own, *other);
    const Ast other_tree = tree_for(*other, own);
    return session.options.tests ? print_program(session, other_tree, &own_tree)
                                 : print_program(session, own_tree, &other_tree);
}

} // namespace wye
