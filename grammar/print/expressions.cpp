#include <algorithm>

#include <utility>

#include "grammar/print/print.h"
#include "grammar/print/printer.h"

namespace wye {

using namespace ast;

namespace {

// What a call, an index, a `.` or a `?` applies to.
ExprId postfix_operand(const Expr& node) {
    if (node.is<Call>()) return node.as<Call>().callee;
    if (node.is<MethodCall>()) return node.as<MethodCall>().receiver;
    if (node.is<Field>()) return node.as<Field>().base;
    if (node.is<Index>()) return node.as<Index>().base;
    if (node.is<Await>()) return node.as<Await>().value;
    return node.is<Try>() ? node.as<Try>().value : ExprId{};
}

// The part that an expression starts with, if that is an expression too.
ExprId left_operand(const Ast& tree, const Expr& node) {
    if (node.is<Binary>()) return node.as<Binary>().left;
    if (node.is<And>()) return tree[node.as<And>().operands][0];
    if (node.is<Or>()) return tree[node.as<Or>().operands][0];
    if (node.is<Assign>()) return node.as<Assign>().place;
    if (node.is<CompoundAssign>()) return node.as<CompoundAssign>().place;
    if (node.is<Range>()) return node.as<Range>().low;
    if (node.is<Cast>()) return node.as<Cast>().value;
    return postfix_operand(node);
}

bool is_block_like(const Ast& tree, const Expr& node) {
    if (node.is<If>()) return !tree[tree[node.as<If>().ladder].clauses][0].is_then_form;
    return node.is<Block>() || node.is<Match>() || node.is<Loop>() || node.is<While>() || node.is<For>();
}

// At the start of a statement or an arm, a block-like operand would end it.
bool starts_with_block(const Ast& tree, ExprId id) {
    for (ExprId left = left_operand(tree, tree[id]); left; id = left, left = left_operand(tree, tree[id])) {
        const Expr& parent = tree[id];
        if (is_block_like(tree, tree[left]))
            return !parent.is<Field>() && !parent.is<MethodCall>() && !parent.is<Try>() && !parent.is<Await>();
    }
    return false;
}

// Operators of one level share a group, so a long sum breaks before it breaks a product.
int level_of(BinaryOp op) {
    if (op == BinaryOp::Sub) return level_of(BinaryOp::Add);
    return static_cast<int>(op == BinaryOp::Div || op == BinaryOp::Rem ? BinaryOp::Mul : op);
}

bool is_short(const Ast& tree, const Expr& node) {
    if (node.is<Unary>()) return is_short(tree, tree[node.as<Unary>().operand]);
    return node.is<Int>() || node.is<Float>() || node.is<Bool>() || node.is<Char>() || node.is<Name>();
}

std::string string_literal(std::string_view bytes) {
    std::string literal = "\"";
    for (const char byte : bytes) {
        if (byte == '\n') {
            literal += "\\n";
        } else if (static_cast<unsigned char>(byte) < ' ') {
            literal += fmt::format("\\x{:02X}", static_cast<int>(byte));
        } else {
            if (byte == '"' || byte == '\\') literal += '\\';
            literal += byte;
        }
    }
    return literal + '"';
}

} // namespace

std::string print_on_one_line(const Session& session, const Ast& tree, ExprId expr) {
    Printer printer(session, tree);
    printer.print(expr);
    return printer.output().render_on_one_line();
}

std::string print_as_written(const Session& session, const Ast& tree, ExprId expr) {
    Printer printer(session, tree);
    printer.keep_as_written();
    printer.print(expr);
    return printer.output().render_on_one_line();
}

// Gives whether it has printed anything.
bool Printer::print_unexpanded(ExprId id) {
    if (!as_written_) return false;
    if (const std::string call = as_written_->call_of(id); !call.empty()) {
        out_.text(call);
    } else if (as_written_->is_spare_paren(id)) {
        print(tree_[id].as<Paren>().inner);
    } else {
        for (ExprId left = id; left; left = left_operand(tree_, tree_[left])) as_written_->note_operands(left);
        return false;
    }
    return true;
}

// A literal keeps its spelling. One that has no place in the source is an integer or a plain string.
void Printer::literal(const Expr& node) {
    if (node.span.begin != 0) return out_.text(session_.sources.text(node.span));
    out_.text(node.is<Int>() ? std::to_string(node.as<Int>().value.get())
                             : string_literal(session_.names[node.as<String>().bytes]));
}

void Printer::print(ExprId id) {
    if (print_unexpanded(id)) return;
    const Expr& node = tree_[id];
    switch (node.kind) {
    case ExprKind::Error:
    case ExprKind::Underscore: return out_.text("_");
    case ExprKind::Int:
    case ExprKind::WideInt:
    case ExprKind::Float:
    case ExprKind::Char:
    case ExprKind::String: return literal(node);
    case ExprKind::Bool: return out_.text(node.as<Bool>().value ? "true" : "false");
    case ExprKind::Name: return print(node.as<Name>().name);
    case ExprKind::PathExpr: return path(node.as<PathExpr>().path, false);
    case ExprKind::Paren: return around("(", node.as<Paren>().inner, ")");
    case ExprKind::Tuple: return tuple(node.as<Tuple>().elements);
    case ExprKind::Array: return array(node.as<Array>().elements);
    case ExprKind::Repeat: around("[", node.as<Repeat>().value); return around("; ", node.as<Repeat>().count, "]");
    case ExprKind::StructLiteral: return struct_literal(node.as<StructLiteral>());
    case ExprKind::Unary: return around(node.as<Unary>().op == UnaryOp::Not ? "!" : "-", node.as<Unary>().operand);
    case ExprKind::Deref: return around("*", node.as<Deref>().operand);
    case ExprKind::Borrow: {
        const auto borrow = node.as<Borrow>();
        out_.text(borrow.is_raw ? "&raw " : "&");
        return around(borrow.is_mut ? "mut " : borrow.is_raw ? "const " : "", borrow.operand);
    }
    case ExprKind::Binary: return operator_chain(id);
    case ExprKind::And: return logical_chain(node.as<And>().operands, "&& ");
    case ExprKind::Or: return logical_chain(node.as<Or>().operands, "|| ");
    case ExprKind::Let: around("let ", node.as<Let>().pattern, " = "); return print(node.as<Let>().value);
    case ExprKind::Shorthand:
        if (node.as<Shorthand>().binding) around("", node.as<Shorthand>().binding, " = ");
        return around("", node.as<Shorthand>().value, "?");
    case ExprKind::Assign: print(node.as<Assign>().place); return around(" = ", node.as<Assign>().value);
    case ExprKind::CompoundAssign:
        print(node.as<CompoundAssign>().place);
        return around(fmt::format(" {}= ", spelling(node.as<CompoundAssign>().op)), node.as<CompoundAssign>().value);
    case ExprKind::Range:
        if_present("", node.as<Range>().low);
        out_.text(node.as<Range>().is_inclusive ? "..=" : "..");
        return range_end(node.as<Range>().high);
    case ExprKind::Cast: print(node.as<Cast>().value); return around(" as ", node.as<Cast>().type);
    case ExprKind::Try:
    case ExprKind::Await:
    case ExprKind::Call:
    case ExprKind::MethodCall:
    case ExprKind::Field:
    case ExprKind::Index: return postfix_chain(id);
    case ExprKind::Macro: around("", node.as<Macro>().name, "!"); return arguments(node.as<Macro>().args);
    case ExprKind::Matches:
        around("matches!(", node.as<Matches>().value, ", ");
        print(node.as<Matches>().pattern);
        if_present(" if ", node.as<Matches>().guard);
        return out_.text(")");
    case ExprKind::Closure: return closure(tree_[node.as<Closure>().parts]);
    case ExprKind::Async: return around(node.as<Async>().is_move ? "async move " : "async ", node.as<Async>().body);
    case ExprKind::Block:
        out_.begin_group();
        block(id, false);
        return out_.end_group();
    case ExprKind::If: return ladder(tree_[node.as<If>().ladder], false);
    case ExprKind::Match: return match(node.as<Match>(), node.span);
    case ExprKind::Loop:
        label(node.as<Loop>().label);
        out_.text("loop ");
        return tall(node.as<Loop>().body);
    case ExprKind::While:
        label(node.as<While>().label);
        around("while ", node.as<While>().condition, " ");
        return tall(node.as<While>().body);
    case ExprKind::For:
        label(node.as<For>().label);
        around("for ", node.as<For>().pattern);
        around(" in ", node.as<For>().source, " ");
        return tall(node.as<For>().body);
    case ExprKind::ForYield:
        around("for ", node.as<ForYield>().pattern);
        around(" in ", node.as<ForYield>().source);
        return around(" yield ", node.as<ForYield>().value);
    case ExprKind::Break: return jump("break", node.as<Break>().label, node.as<Break>().value);
    case ExprKind::Continue: return jump("continue", node.as<Continue>().label, {});
    case ExprKind::Return: return jump("return", {}, node.as<Return>().value);
    }
}

// `.. .Last` must not run together.
void Printer::range_end(ExprId high) {
    if (!high) return;
    const bool starts_with_dot =
        tree_[high].span.begin != 0 && session_.sources.text(tree_[high].span).starts_with('.');
    around(starts_with_dot ? " " : "", high);
}

// A lone argument that has brackets of its own breaks inside those.
void Printer::arguments(List<ExprId> args, ListStyle style) {
    if (args.count == 1) {
        const Expr& only = tree_[tree_[args][0]];
        if (is_block_like(tree_, only) || only.is<StructLiteral>() || only.is<Array>() || only.is<Tuple>() ||
            only.is<Call>() || is_short(tree_, only)) {
            return around("(", tree_[args][0], ")");
        }
    }
    bracketed("()", args, style);
}

void Printer::array(List<ExprId> elements) {
    bool all_short = true;
    for (const ExprId element : tree_[elements]) all_short = all_short && is_short(tree_, tree_[element]);
    bracketed("[]", elements, all_short ? ListStyle::Filled : ListStyle::Tight);
}

void Printer::struct_literal(const StructLiteral& node) {
    path(node.path, false);
    out_.text(" ");
    if (!node.base) return bracketed("{}", node.fields, ListStyle::Spaced);
    bracketed("{}", node.fields, ListStyle::Spaced, [&] {
        out_.text("..");
        if (!tree_[node.base].is<Range>()) range_end(node.base);
    });
}

void Printer::print(const FieldInit& field) {
    const Expr& value = tree_[field.value];
    if (!value.is<Name>() || value.as<Name>().name != field.field.name) around("", field.field, ": ");
    print(field.value);
}

void Printer::operator_chain(ExprId id) {
    const int level = level_of(tree_[id].as<Binary>().op);
    std::vector<Binary> links;
    for (; tree_[id].is<Binary>() && level_of(tree_[id].as<Binary>().op) == level; id = links.back().left) {
        links.push_back(tree_[id].as<Binary>());
    }
    if (links.size() == 1 && is_block_like(tree_, tree_[links[0].right])) {
        print(id);
        return around(fmt::format(" {} ", spelling(links[0].op)), links[0].right);
    }
    out_.begin_group();
    print(id);
    out_.indent();
    for (auto link = links.rbegin(); link != links.rend(); ++link) {
        comments_before(position_of(link->right)) ? out_.hard_break() : out_.soft_break();
        out_.text(spelling(link->op));
        around(" ", link->right);
    }
    out_.dedent();
    out_.end_group();
}

void Printer::logical_chain(List<ExprId> operands, std::string_view separator) {
    out_.begin_group();
    print(tree_[operands][0]);
    out_.indent();
    for (uint32_t index = 1; index < operands.count; ++index) {
        comments_before(position_of(tree_[operands][index])) ? out_.hard_break() : out_.soft_break();
        around(separator, tree_[operands][index]);
    }
    out_.dedent();
    out_.end_group();
}

// Three or more method calls may take a line each.
void Printer::postfix_chain(ExprId id) {
    std::vector<const Expr*> suffixes;
    for (; postfix_operand(tree_[id]) && (!as_written_ || as_written_->call_of(id).empty());
         id = postfix_operand(tree_[id])) {
        suffixes.push_back(&tree_[id]);
    }
    const bool may_break =
        std::count_if(suffixes.begin(), suffixes.end(), [](const Expr* node) { return node->is<MethodCall>(); }) >= 3;
    print(id);
    if (may_break) {
        out_.begin_group();
        out_.indent();
    }
    for (auto node = suffixes.rbegin(); node != suffixes.rend(); ++node) {
        if (may_break && (*node)->is<MethodCall>()) {
            comments_before(tree_[(*node)->as<MethodCall>().method].span.begin) ? out_.hard_break()
                                                                                : out_.soft_break("");
        }
        suffix(**node);
    }
    if (may_break) {
        out_.dedent();
        out_.end_group();
    }
}

void Printer::suffix(const Expr& node) {
    if (node.is<Call>()) {
        const auto call = node.as<Call>();
        return arguments(call.args, position_of(call.callee) == 0 ? ListStyle::Added : ListStyle::Tight);
    }
    if (node.is<Field>()) return around(".", node.as<Field>().field);
    if (node.is<Index>()) return around("[", node.as<Index>().index, "]");
    if (node.is<Try>()) return out_.text("?");
    if (node.is<Await>()) return out_.text(".await");
    out_.text(".");
    path(node.as<MethodCall>().method, false);
    arguments(node.as<MethodCall>().args);
}

void Printer::closure(const ClosureParts& node) {
    binder(node.binder);
    if (node.is_async) out_.text("async ");
    out_.text(node.is_move ? "move |" : "|");
    separated(node.params, ", ");
    out_.text("|");
    if_present(" -> ", node.result);
    around(" ", node.body);
}

void Printer::label(NameId name) {
    if (name) around("", name, ": ");
}

void Printer::jump(std::string_view keyword, Ident target, ExprId value) {
    out_.text(keyword);
    if_present(" ", target.name);
    if_present(" ", value);
}

// The group around it decides whether a block that holds only a value stays on one line.
void Printer::block(ExprId id, bool is_tall) {
    const BlockBody& body = tree_[tree_[id].as<Block>().block];
    label(body.label);
    out_.text(body.is_unsafe ? "unsafe {" : body.is_const ? "const {" : "{");
    out_.indent();
    is_tall = is_tall || !body.statements.empty();
    Spacing spacing = Spacing::Close;
    const auto start_line = [&](uint32_t position) {
        const bool ends_line = comments_before(position, std::exchange(spacing, Spacing::AsWritten));
        is_tall = is_tall || ends_line;
        is_tall ? out_.hard_break() : out_.soft_break();
    };
    for (const Stmt& next : tree_[body.statements]) {
        start_line(next.span.begin);
        statement(next);
    }
    if (body.tail) {
        start_line(position_of(body.tail));
        leading_expr(body.tail, is_tall);
    }
    const bool ends_line = comments_until(tree_[id].span.end);
    out_.dedent();
    if (ends_line) {
        out_.hard_break();
    } else if (!body.statements.empty() || body.tail) {
        out_.soft_break();
    }
    out_.text("}");
}

void Printer::tall(ExprId id) {
    if (tree_[id].is<If>()) return ladder(tree_[tree_[id].as<If>().ladder], true);
    if (!tree_[id].is<Block>()) return print(id);
    out_.begin_group();
    block(id, true);
    out_.end_group();
}

void Printer::statement(const Stmt& statement) {
    if (statement.kind == StmtKind::Item) return item(tree_[statement.item]);
    attributes(statement.attributes);
    if (statement.kind == StmtKind::Expr) {
        leading_expr(statement.value, true);
    } else {
        around("let ", statement.pattern);
        if_present(": ", statement.type);
        if_present(" = ", statement.value);
        if_present(" else ", statement.otherwise);
    }
    if (statement.has_semicolon) out_.text(";");
}

void Printer::leading_expr(ExprId id, bool is_tall) {
    if (starts_with_block(tree_, id)) return around("(", id, ")");
    const bool is_unsafe_value = tree_[id].is<Block>() && tree_[tree_[id].as<Block>().block].is_unsafe;
    is_tall && !is_unsafe_value ? tall(id) : print(id);
}

void Printer::branch(ExprId id, bool is_then_form, bool is_tall) {
    if (is_then_form || !tree_[id].is<Block>()) return print(id);
    block(id, is_tall);
}

void Printer::ladder(const Ladder& node, bool is_tall) {
    is_tall = is_tall || node.clauses.count > 1;
    out_.begin_group();
    label(node.label);
    std::string_view separator;
    for (const Clause& clause : tree_[node.clauses]) {
        out_.text(clause.is_elseif ? " else" : std::exchange(separator, " else "));
        around(clause.is_const ? "const if " : "if ", clause.condition, clause.is_then_form ? " then " : " ");
        branch(clause.body, clause.is_then_form, is_tall);
    }
    if (node.otherwise) {
        out_.text(" else ");
        if (node.failure) around("(", node.failure, ") ");
        branch(node.otherwise, tree_[node.clauses].back().is_then_form, is_tall);
    }
    out_.end_group();
}

void Printer::match(const Match& node, Span span) {
    around("match ", node.scrutinee, node.arms.empty() ? " {}" : " ");
    if (node.arms.empty()) return;
    open_list('{');
    for (uint32_t index = 0; index < node.arms.count; ++index) {
        const Arm arm = tree_[node.arms][index];
        start_element(tree_[arm.pattern].span.begin, ListStyle::Tall, index == 0);
        print(arm.pattern);
        if_present(" if ", arm.guard);
        out_.text(" => ");
        leading_expr(arm.body, false);
        if (!tree_[arm.body].is<Block>()) out_.text(",");
    }
    close_list('}', ListStyle::Tall, span.end);
}

} // namespace wye
