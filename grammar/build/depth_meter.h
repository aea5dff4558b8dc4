// Tracks the tree's depth while it is built, so that too deep a tree is refused before any pass recurses over it.
#pragma once

#include <algorithm>
#include <cstdint>

#include "grammar/ast/expr.h"

namespace wye {

// Whether it counts towards the limit on nesting. Brackets are counted apart, and the passes walk chains in loops.
constexpr bool nests(ast::ExprKind kind) {
    using enum ast::ExprKind;
    switch (kind) {
    case Unary:
    case Deref:
    case Borrow:
    case Let:
    case Range:
    case Closure:
    case If:
    case Match:
    case Loop:
    case While:
    case For:
    case ForYield:
    case Break:
    case Continue:
    case Return: return true;
    case Error:
    case Int:
    case WideInt:
    case Float:
    case Bool:
    case Char:
    case String:
    case Name:
    case PathExpr:
    case Underscore:
    case Paren:
    case Tuple:
    case Array:
    case Repeat:
    case StructLiteral:
    case Binary:
    case And:
    case Or:
    case Shorthand:
    case Assign:
    case CompoundAssign:
    case Cast:
    case Try:
    case Await:
    case Async:
    case Call:
    case MethodCall:
    case Field:
    case Index:
    case Macro:
    case Matches:
    case Block: break;
    }
    return false;
}

// Nodes arrive children first, so a node's children are the latest ones that begin inside it.
class DepthMeter {
public:
    struct Depth {
        uint32_t begin = 0;
        uint32_t height = 0;  // of all nodes, chains included
        uint32_t nesting = 0; // of those that count as nesting
    };

    Depth add(uint32_t begin, bool is_nesting) {
        Depth added{begin, 0, 0};
        uint32_t kept = open_.size();
        for (; kept > 1 && open_[{kept - 1}].begin >= begin; --kept) {
            added.height = std::max(added.height, open_[{kept - 1}].height + 1);
            added.nesting = std::max(added.nesting, open_[{kept - 1}].nesting + (is_nesting ? 1 : 0));
        }
        open_.truncate(kept);
        open_.add(added);
        return added;
    }

    // The latest node now starts at `begin`, and has the nodes from there on as more children.
    Depth widen_latest(uint32_t begin) {
        const Depth before = latest();
        open_.truncate(open_.size() - 1);
        const Depth added = add(begin, true);
        return latest() = {begin, std::max(before.height, added.height), std::max(before.nesting, added.nesting)};
    }

    // The latest node was replaced by an error node, which has no children.
    void cut_latest() { latest().height = latest().nesting = 0; }

private:
    Depth& latest() { return open_[{open_.size() - 1}]; }

    Table<Id<Depth>, Depth> open_;
};

} // namespace wye
