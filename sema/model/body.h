// The typed code of one function, constant, static, array length or discriminant.
#pragma once

#include <memory>

#include "sema/model/tree.h"

namespace wye {

// Signatures and bodies are checked on first use, since types can depend on constants and constants on functions.
enum class Progress : uint8_t { NotStarted, Running, Done };

// A body owns its nodes, so the ids of expressions, patterns and locals mean nothing outside it.
struct Body {
    BodyId id;
    tree::Tree tree; // desugared, once the body is Done
    // The tree as it was typed, if desugaring changed it. Its ids mean the same in both.
    std::unique_ptr<tree::Tree> with_sugar;
    tree::ExprId value; // none for an intrinsic or a foreign item
    List<tree::PatId> params;
    Progress progress = Progress::NotStarted;
    bool has_errors = false; // later passes skip it in silence

    const tree::Tree& as_written() const { return with_sugar ? *with_sugar : tree; }
    bool is_sound() const { return progress == Progress::Done && value && !has_errors; }
};

} // namespace wye
