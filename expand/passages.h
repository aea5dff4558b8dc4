// The tokens of files and of expansions, with the changes that `cfg` and macros make to them.
#pragma once

#include <deque>

#include "expand/checker_macros.h"
#include "expand/token_trees.h"

namespace wye {

struct Passage;

struct Edit {
    enum class Kind : uint8_t {
        Attribute, // doc comments before it stay
        Element,   // a macro call, or what `cfg` removes
        Failure,   // a call whose error was reported
        Module,    // changes nothing: the name in a `mod name;`, whose file is `passage`
    };

    Kind kind = Kind::Element;
    TokenRange range;
    const Passage* passage = nullptr;   // what takes its place, if anything
    Fragment fragment = Fragment::None; // what that is, if it needs invisible brackets; or what failed
    bool may_declare = false;           // a failed call: it might have bound variables
};

struct Passage {
    TokenList tokens;
    std::vector<Edit> edits;
};

// Owns the passages of a program, and holds expansion to its budget.
class Passages {
public:
    explicit Passages(Session& session) : session_(session) {}

    Passage& add(TokenList tokens);
    // Nothing, after an error at `source`, if it is past a limit.
    Passage* add(TokenWriter& writer, Spelling source);
    // The group that starts at `opener`, with an attribute for each doc comment, as macros see them.
    std::pair<const TokenList*, uint32_t> with_docs_as_attributes(const TokenList& list, uint32_t opener);

    // False, after an error at `call`, if `cost` more is past the budget.
    bool can_afford(size_t cost, Span call);
    bool spend(size_t cost, Span call);
    // After an error about a limit, nothing more is expanded.
    void stop() { is_stopped_ = true; }
    bool is_stopped() const { return is_stopped_; }

    ShadowedMacros shadowed;

private:
    Session& session_;
    std::deque<Passage> passages_;
    size_t spent_ = 0;
    bool is_stopped_ = false;
};

} // namespace wye
