#include "sema/model/dump.h"

#include <bit>

#include "sema/model/tree_walk.h"

namespace wye {

using namespace tree;

namespace {

std::string_view word_if(bool holds, std::string_view word) { return holds ? word : ""; }

std::string with_generics(const Program& program, NameId name, TypeListId generics) {
    std::string text(program.session.names[name]);
    std::string_view separator = "<";
    for (const TypeId argument : program.types[generics])
        text.append(std::exchange(separator, ", ")).append(program.type_name(argument));
    return generics ? text + '>' : text;
}

std::string quoted(std::string_view bytes) {
    std::string text = "\"";
    for (const unsigned char byte : bytes) {
        const bool is_plain = byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
        text += is_plain ? std::string(1, static_cast<char>(byte)) : fmt::format("\\x{:02x}", byte);
    }
    return text + '"';
}

std::string label(TargetId target) { return target ? fmt::format(" '{}", target.index) : ""; }

std::string describe_variant(const Program& program, TypeId type, uint32_t variant) {
    if (program.types.kind(type) != TypeKind::Adt) return "";
    return fmt::format(" {}", program.session.names[program.adts[program.types[type].adt()].variants[variant].name]);
}

template <class Field>
std::string describe_fields(ListView<Field> fields) {
    std::string text;
    for (const Field field : fields) text += fmt::format(" .{}", field.index);
    return text;
}

// A chain is one node, whose children are all its operands.
std::string describe_chain(const Tree& tree, ExprId id) {
    std::vector<BinaryOp> operators;
    for (; tree[id].is<Binary>(); id = tree[id].as<Binary>().left) operators.push_back(tree[id].as<Binary>().op);
    std::string text = "Binary";
    for (; !operators.empty(); operators.pop_back()) text.append(" ").append(spelling(operators.back()));
    return text;
}

std::string describe_format(const Program& program, const Tree& tree, FormatId id) {
    std::string text;
    for (const FormatPiece piece : tree[tree[id].pieces]) {
        text += piece.style == FormatStyle::Text ? ' ' + quoted(program.session.names[piece.text])
                                                 : fmt::format(" {{{}}}", piece.argument);
    }
    return text;
}

std::string_view describe_form(SugarForm form) {
    switch (form) {
    case SugarForm::Shorthand: return "Shorthand";
    case SugarForm::Truthy: return "Truthy";
    case SugarForm::ResultElse: return "ResultElse";
    }
    return "";
}

std::string describe_ladder(const Tree& tree, If ladder) {
    std::string text = "If";
    for (const Clause clause : tree[ladder.clauses]) text += clause.is_const ? " const-clause" : " clause";
    return text.append(word_if(static_cast<bool>(ladder.otherwise), " else"));
}

std::string describe_loop(const ForLoop& loop) {
    constexpr std::string_view sources[] = {"range", "values", "references"};
    return fmt::format("For{} {}{}{}{}", label(loop.target), sources[static_cast<size_t>(loop.source)],
                       word_if(loop.is_inclusive, " inclusive"), word_if(loop.is_reversed, " reversed"),
                       word_if(loop.yields, " yields"));
}

std::string describe_pattern(const Program& program, const Tree& tree, const Pat& pattern) {
    const auto constant = [&](ExprId value) { return value ? describe(program, tree, value) : ""; };
    switch (pattern.kind) {
    case PatKind::Wildcard: return "WildcardPat";
    case PatKind::Binding: {
        constexpr std::string_view modes[] = {"", "ref ", "ref mut "};
        const auto binding = pattern.as<BindingPat>();
        return fmt::format("BindingPat {}{}", modes[static_cast<size_t>(binding.mode)],
                           describe(program, tree, binding.local));
    }
    case PatKind::Value: return "ValuePat " + constant(pattern.as<ValuePat>().value);
    case PatKind::Range: {
        const auto range = pattern.as<RangePat>();
        return fmt::format("RangePat {} {} {}", constant(range.low), range.is_inclusive ? "..=" : "..",
                           constant(range.high));
    }
    case PatKind::Construct: {
        const auto construct = pattern.as<ConstructPat>();
        return "ConstructPat" + describe_variant(program, pattern.type, construct.variant) +
               describe_fields(tree[construct.fields]);
    }
    case PatKind::Deref: return "DerefPat";
    case PatKind::Slice:
        return pattern.as<SlicePat>().rest ? fmt::format("SlicePat rest at {}", pattern.as<SlicePat>().rest_position)
                                           : "SlicePat";
    case PatKind::Or: return "OrPat";
    }
    return "";
}

class TreeDumper {
public:
    TreeDumper(const Program& program, const Tree& tree) : program_(program), tree_(tree) {}

    void write(ExprId id) {
        line(describe(program_, tree_, id), tree_[id].type, tree_[id].span);
        const auto write_child = [&](auto child) { write(child); };
        ++depth_;
        for_each_child(tree_, id, write_child, write_child);
        --depth_;
    }

    void write(PatId id) {
        line(describe_pattern(program_, tree_, tree_[id]), tree_[id].type, tree_[id].span);
        ++depth_;
        for_each_child(tree_, id, [&](PatId child) { write(child); });
        --depth_;
    }

    std::string text;

private:
    void line(const std::string& description, TypeId type, Span span) {
        text.append(2 * depth_, ' ').append(description).append(": ").append(program_.type_name(type));
        if (span.begin != 0) {
            const Location place = program_.session.sources.locate(span.begin);
            text += fmt::format(" @{}:{}", place.line, place.column);
        }
        text += '\n';
    }

    const Program& program_;
    const Tree& tree_;
    size_t depth_ = 1;
};

} // namespace

std::string describe(const Program& program, const Tree& tree, LocalId id) {
    return fmt::format("{}#{}", program.session.names[tree[id].name], id.index);
}

std::string describe(const Program& program, const Tree& tree, ExprId id) {
    const Expr& expr = tree[id];
    const auto function = [&](auto use) {
        return with_generics(program, program.functions[use.function].name, use.generics);
    };
    switch (expr.kind) {
    case ExprKind::Error: return "Error";
    case ExprKind::Sugar: return fmt::format("Sugar {}", describe_form(expr.as<Sugar>().form));
    case ExprKind::Int: {
        const uint64_t bits = expr.as<Int>().value.get();
        return is_signed(program.types.kind(expr.type)) ? fmt::format("Int {}", static_cast<int64_t>(bits))
                                                        : fmt::format("Int {}", bits);
    }
    case ExprKind::Float: return fmt::format("Float {}", std::bit_cast<double>(expr.as<Float>().value.get()));
    case ExprKind::String: return "String " + quoted(program.session.names[expr.as<String>().bytes]);
    case ExprKind::Variable: return "Variable " + describe(program, tree, expr.as<Variable>().local);
    case ExprKind::StaticRef:
        return "StaticRef " + with_generics(program, program.statics[expr.as<StaticRef>().id].name, {});
    case ExprKind::ConstRef:
        return "ConstRef " +
               with_generics(program, program.constants[expr.as<ConstRef>().id].name, expr.as<ConstRef>().generics);
    case ExprKind::ConstParam: return fmt::format("ConstParam {}", expr.as<ConstParam>().index);
    case ExprKind::FunctionRef: return "FunctionRef " + function(expr.as<FunctionRef>());
    case ExprKind::Call: return "Call " + function(expr.as<Call>());
    case ExprKind::CallPointer: return "CallPointer";
    case ExprKind::Construct:
        return "Construct" + describe_variant(program, expr.type, expr.as<Construct>().variant) +
               describe_fields(tree[expr.as<Construct>().fields]);
    case ExprKind::Array: return "Array";
    case ExprKind::Repeat: return "Repeat";
    case ExprKind::Unary: return expr.as<Unary>().op == UnaryOp::Not ? "Unary !" : "Unary -";
    case ExprKind::Binary: return describe_chain(tree, id);
    case ExprKind::And: return "And";
    case ExprKind::Or: return "Or";
    case ExprKind::Let: return "Let";
    case ExprKind::Cast: return "Cast";
    case ExprKind::Unsize: return "Unsize";
    case ExprKind::Borrow:
        return fmt::format("Borrow{}{}", word_if(expr.as<Borrow>().is_mut, " mut"),
                           word_if(expr.as<Borrow>().is_promoted, " promoted"));
    case ExprKind::Deref: return "Deref";
    case ExprKind::Field: return fmt::format("Field .{}", expr.as<Field>().index);
    case ExprKind::Index: return "Index";
    case ExprKind::Subslice: {
        const auto range = expr.as<Subslice>();
        return fmt::format("Subslice {}{}{}", range.low ? "low" : "", range.is_inclusive ? "..=" : "..",
                           range.high ? "high" : "");
    }
    case ExprKind::Assign: return "Assign";
    case ExprKind::CompoundAssign: return fmt::format("CompoundAssign {}=", spelling(expr.as<CompoundAssign>().op));
    case ExprKind::Declare: return "Declare";
    case ExprKind::Block:
        return fmt::format("Block{}{}", label(expr.as<Block>().target), expr.as<Block>().tail ? " tail" : "");
    case ExprKind::If: return describe_ladder(tree, expr.as<If>());
    case ExprKind::Match: return expr.as<Match>().is_const ? "Match const" : "Match";
    case ExprKind::Loop: return "Loop" + label(expr.as<Loop>().target);
    case ExprKind::While: return "While" + label(expr.as<While>().target);
    case ExprKind::For: return describe_loop(tree[expr.as<For>().loop]);
    case ExprKind::Break: return "Break" + label(expr.as<Break>().target);
    case ExprKind::Continue: return "Continue" + label(expr.as<Continue>().target);
    case ExprKind::Return: return "Return";
    case ExprKind::Try: return "Try";
    case ExprKind::Print: return "Print" + describe_format(program, tree, expr.as<Print>().format);
    case ExprKind::Panic: return "Panic" + describe_format(program, tree, expr.as<Panic>().format);
    }
    return "";
}

std::string dump(const Program& program, const Body& body, const Tree& tree) {
    TreeDumper dumper(program, tree);
    for (const PatId param : tree[body.params]) dumper.write(param);
    dumper.write(body.value);
    return std::move(dumper.text);
}

} // namespace wye
