// The typed tree: what checking makes of every body, and what all later passes read.
#pragma once

#include "sema/model/tree_expr.h"
#include "sema/model/tree_pattern.h"

namespace wye::tree {

struct Local {
    NameId name;
    Span span;
    TypeId type;
    bool is_mut = false;
    bool is_synthetic = false; // made by the compiler or by a bare `x?`: draws no warnings
    bool is_assigned = false;  // it or a part of it is the place of an Assign or a CompoundAssign
    bool is_borrowed = false;  // it or a part of it is borrowed, by a Borrow or a `ref` binding
    bool is_borrowed_mut = false;
};

// What a `break` or `continue` names: a loop or a labelled block. A labelled `if` is such a block around an If.
struct Target {
    NameId label; // with its quote; none if unlabelled
    bool has_break = false;
    bool has_continue = false;
};

enum class ForSource : uint8_t {
    Range,  // integers or chars from `first` to `last`; with no `last`, until overflow
    Values, // copies of the elements of `first`: an array as it is at the start, or a reference to an array or slice
    References, // references to the elements of `first`, a reference to an array or slice, as mutable as it is
};

// The adapters apply in this order: rev, step_by, enumerate.
struct ForLoop {
    ForSource source = ForSource::Range;
    bool is_inclusive = false;
    bool is_reversed = false;
    bool counts_down = false; // `enumerate().rev()` on elements: reversed, no step, and the counter is the index
    bool yields = false;      // the For is an array of the body's values; then there is no `target`
    ExprId first;
    ExprId last;
    ExprId step;   // a usize; zero panics
    PatId counter; // with `enumerate`: a usize
    PatId pattern;
    ExprId body;
    TargetId target;
};

enum class FormatStyle : uint8_t { Text, Display, Debug, LowerHex, UpperHex, Binary, Octal, LowerExp, UpperExp };
enum class Align : uint8_t { Default, Left, Center, Right };

struct FormatCount {
    enum class Kind : uint8_t { None, Literal, Argument };
    Kind kind = Kind::None;
    uint32_t value = 0; // the count, or the index of a usize argument
};

struct FormatPiece {
    FormatStyle style = FormatStyle::Text;
    NameId text;           // for Text
    uint32_t argument = 0; // for the rest
    uint32_t fill = ' ';
    Align align = Align::Default;
    bool plus = false;
    bool alternate = false;
    bool zero_pad = false;
    uint8_t debug_hex = 0; // 'x' or 'X' for `{:x?}`
    FormatCount width;
    FormatCount precision;
};

// All arguments are evaluated, in order, before anything is written. Each is sized; references print as their target.
struct Format {
    List<FormatPiece> pieces;
    List<ExprId> args;
};

struct Tree {
    Table<ExprId, Expr> exprs;
    Table<PatId, Pat> pats;
    Table<LocalId, Local> locals;
    Table<TargetId, Target> targets;
    Table<ForId, ForLoop> loops;
    Table<FormatId, Format> formats;

    Pool<ExprId> expr_lists;
    Pool<PatId> pat_lists;
    Pool<FieldInit> field_inits;
    Pool<FieldPat> field_pats;
    Pool<Arm> arms;
    Pool<Clause> clauses;
    Pool<FormatPiece> format_pieces;

    template <class Payload>
    ExprId add_expr(Span span, TypeId type, const Payload& payload) {
        return exprs.add(node<Expr>(span, type, payload));
    }
    template <class Payload>
    PatId add_pat(Span span, TypeId type, const Payload& payload) {
        return pats.add(node<Pat>(span, type, payload));
    }

    // Keeps the memory.
    void clear();
    // For a pass that is about to walk it: loading the tables side by side is much faster than node by node.
    void prefetch() const;

    const Expr& operator[](ExprId id) const { return exprs[id]; }
    const Pat& operator[](PatId id) const { return pats[id]; }
    const Local& operator[](LocalId id) const { return locals[id]; }
    const Target& operator[](TargetId id) const { return targets[id]; }
    const ForLoop& operator[](ForId id) const { return loops[id]; }
    const Format& operator[](FormatId id) const { return formats[id]; }
    ListView<ExprId> operator[](List<ExprId> list) const { return expr_lists[list]; }
    ListView<PatId> operator[](List<PatId> list) const { return pat_lists[list]; }
    ListView<FieldInit> operator[](List<FieldInit> list) const { return field_inits[list]; }
    ListView<FieldPat> operator[](List<FieldPat> list) const { return field_pats[list]; }
    ListView<Arm> operator[](List<Arm> list) const { return arms[list]; }
    ListView<Clause> operator[](List<Clause> list) const { return clauses[list]; }
    ListView<FormatPiece> operator[](List<FormatPiece> list) const { return format_pieces[list]; }

private:
    template <class NodeType, class Payload>
    static NodeType node(Span span, TypeId type, const Payload& payload) {
        NodeType made;
        made.span = span;
        made.type = type;
        made.set(payload);
        return made;
    }
};

// What is left of the expression without its outer Field, Index and Subslice nodes.
ExprId whole_of(const Tree& tree, ExprId expr);
// Whether the expression names memory: a Variable, StaticRef or Deref, or a part of one.
bool is_place(const Tree& tree, ExprId expr);
// Whether it is a variable or a static, then only fields and dereferences. Rust follows these after an index on them.
bool is_path(const Tree& tree, ExprId expr);

// What a tree has anywhere in it, so that a pass can skip the many bodies that give it nothing to do.
struct Contents {
    bool sugar = false;
    bool borrows = false;        // a Borrow that is not promoted, or a binding by reference
    bool late_variables = false; // a Declare with no value
    bool const_conditions = false;
};
Contents contents_of(const Tree& tree);

} // namespace wye::tree
