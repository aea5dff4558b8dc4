// The typed code of one function, constant, static, array length or discriminant.
#pragma once

#include <memory>
#include <vector>

#include "sema/model/tree.h"

namespace wye {

// Signatures and bodies are checked on first use, since types can depend on constants and constants on functions.
enum class Progress : uint8_t { NotStarted, Running, Done };

// How long a value that is borrowed, or matched in place, keeps its storage if it is not a place.
struct TemporaryScope {
    enum class Kind : uint8_t {
        Body,      // to the end of a function, or for ever in a constant or a static
        Statement, // to the end of `owner`
        Block,     // a `let` extends it to the end of `owner`
        Iteration, // to the end of one pass of the loop `owner`
    };
    Kind kind = Kind::Body;
    tree::ExprId owner;
};

struct Temporary {
    tree::ExprId value;
    TemporaryScope scope;
};

// The first statement of a block that can never run, and the expression before it that never finishes.
struct DeadStatement {
    tree::ExprId statement;
    tree::ExprId cause;
};

// A body owns its nodes, so the ids of expressions, patterns and locals mean nothing outside it.
struct Body {
    BodyId id;
    tree::Tree tree; // desugared, once the body is Done
    // The tree as it was typed, if desugaring changed it. Its ids mean the same in both.
    std::unique_ptr<tree::Tree> with_sugar;
    tree::ExprId value; // none for an intrinsic or a foreign item
    List<tree::PatId> params;
    tree::Contents contents;
    std::vector<DeadStatement> dead_code; // in the tree as it was typed
    std::vector<Temporary> temporaries;   // those that a reference may point into, by the id of their value
    Progress progress = Progress::NotStarted;
    bool has_errors = false; // later passes skip it in silence

    const tree::Tree& as_written() const { return with_sugar ? *with_sugar : tree; }
    bool is_sound() const { return progress == Progress::Done && value && !has_errors; }
};

} // namespace wye
