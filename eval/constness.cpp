#include "eval/constness.h"

#include <unordered_set>

#include "sema/model/tree_walk.h"

namespace wye::eval {

using namespace tree;

namespace {

class ConstnessChecker {
public:
    ConstnessChecker(Program& program, const Tree& tree, ConstContext context)
        : program_(program), tree_(tree), context_(context) {}

    bool check(ExprId expr) {
        visit(expr);
        return is_constant_;
    }

private:
    void visit(ExprId id) {
        // A condition gets one error at most, and no error is reported inside another.
        if ((context_ == ConstContext::Condition && !is_constant_) || !is_allowed(tree_[id])) return;
        for_each_child(
            tree_, id, [&](ExprId child) { visit(child); },
            [&](PatId pattern) {
                for_each_binding(tree_, pattern, [&](BindingPat binding) { own_locals_.insert(binding.local.index); });
            });
    }

    bool is_allowed(const Expr& expr) {
        switch (expr.kind) {
        case ExprKind::Error: return is_constant_ = false;
        case ExprKind::Variable: {
            const LocalId local = expr.as<Variable>().local;
            if (context_ == ConstContext::Function || own_locals_.contains(local.index)) return true;
            return refuse(expr, fmt::format("`{}` is a variable", name(tree_[local].name)));
        }
        case ExprKind::StaticRef:
            return context_ != ConstContext::Condition ||
                   refuse(expr, fmt::format("`{}` is a static", name(program_.statics[expr.as<StaticRef>().id].name)));
        case ExprKind::Call: {
            const Function& callee = program_.functions[expr.as<Call>().function];
            return callee.is_const || refuse(expr, fmt::format("`{}` is not a `const fn`", name(callee.name)));
        }
        case ExprKind::CallPointer: return refuse(expr, "a function pointer is called");
        case ExprKind::Cast: {
            const TypeKind from = program_.types.kind(tree_[expr.as<Cast>().value].type);
            const bool is_address = from == TypeKind::Pointer || from == TypeKind::Fn;
            return !is_address || !is_integer(program_.types.kind(expr.type)) ||
                   refuse(expr, "an address is cast to a number");
        }
        case ExprKind::Return: return context_ == ConstContext::Function || refuse(expr, "`return` leaves it");
        case ExprKind::Try: return refuse(expr, "`?` propagates only at run time");
        case ExprKind::Print: return refuse(expr, "printing happens only at run time");
        case ExprKind::Panic:
            for (const ExprId arg : tree_[tree_[expr.as<Panic>().format].args]) {
                if (tree_[arg].type != str_ref_type)
                    return refuse(expr, "a panic can format only a `&str` at compile time");
            }
            return true;
        case ExprKind::Sugar:
        case ExprKind::Int:
        case ExprKind::Float:
        case ExprKind::String:
        case ExprKind::ConstRef:
        case ExprKind::ConstParam:
        case ExprKind::FunctionRef:
        case ExprKind::Construct:
        case ExprKind::Array:
        case ExprKind::Repeat:
        case ExprKind::Unary:
        case ExprKind::Binary:
        case ExprKind::And:
        case ExprKind::Or:
        case ExprKind::Let:
        case ExprKind::Unsize:
        case ExprKind::Borrow:
        case ExprKind::Deref:
        case ExprKind::Field:
        case ExprKind::Index:
        case ExprKind::Subslice:
        case ExprKind::Assign:
        case ExprKind::CompoundAssign:
        case ExprKind::Declare:
        case ExprKind::Block:
        case ExprKind::If:
        case ExprKind::Match:
        case ExprKind::Loop:
        case ExprKind::While:
        case ExprKind::For:
        case ExprKind::Break:
        case ExprKind::Continue: break;
        }
        return true;
    }

    bool refuse(const Expr& expr, const std::string& reason) {
        Diagnostics& diagnostics = program_.session.diagnostics;
        switch (context_) {
        case ConstContext::Value:
            diagnostics.report(Code::E0600, expr.span, "this value must be known at compile time, but {}", reason);
            break;
        case ConstContext::Function:
            diagnostics.report(Code::E0600, expr.span, "a `const fn` must be able to run at compile time, but {}",
                               reason);
            break;
        case ConstContext::Condition:
            diagnostics.report(Code::E0213, expr.span, "a `const if` condition must be known at compile time")
                .label(reason)
                .note("it may use constants, const generic parameters and `const fn` calls")
                .help("remove `const` to test it at run time");
            break;
        }
        return is_constant_ = false;
    }

    std::string_view name(NameId id) const { return program_.session.names[id]; }

    Program& program_;
    const Tree& tree_;
    ConstContext context_;
    std::unordered_set<uint32_t> own_locals_;
    bool is_constant_ = true;
};

} // namespace

bool check_constness(Program& program, const Tree& tree, ExprId expr, ConstContext context) {
    return ConstnessChecker(program, tree, context).check(expr);
}

} // namespace wye::eval
