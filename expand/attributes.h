// Attributes as tokens: `cfg`, `cfg_attr` and `test`, and those that tell the expander what to do.
#pragma once

#include "expand/context.h"

namespace wye::expand {

// The attributes that start at some token: all outer, or all inner.
class Attributes {
public:
    // `may_stay` says that the checker could decide a `cfg(test)` here.
    Attributes(Context& cx, Passage& passage, uint32_t first, bool may_stay = false);

    bool are_inner() const { return are_inner_; }
    // The index after the last.
    uint32_t end() const { return end_; }
    bool remove_their_bearer() const { return removes_; }
    // Whether the bearer stays only because `wye desugar` prints both builds.
    bool is_of_other_build() const { return is_of_other_build_; }
    // What follows the name of the first one in force with that name.
    std::optional<TokenRange> find(std::string_view name) const;
    // The text of `name = "text"`.
    NameId text_of(std::string_view name) const;

    // Leaves only those in force, and gives each `name = call!()` among them.
    std::vector<std::pair<Passage*, TokenRange>> rewrite();

private:
    struct Written {
        TokenRange whole;
        std::vector<TokenRange> in_force; // the contents of each attribute that it stands for
        bool is_changed = false;
        std::optional<bool> stays_for_tests; // `cfg(test)` or `cfg(not(test))` is left for the checker
    };

    void read(TokenRange contents, Written& written);
    bool holds(TokenRange predicate, bool is_test);
    Passage* write(const Written& written);

    Context& cx_;
    Passage& passage_;
    TokenTrees trees_;
    std::vector<Written> written_;
    uint32_t end_;
    bool may_stay_;
    bool are_inner_ = false;
    bool removes_ = false;
    bool is_of_other_build_ = false;
};

// Reports a wrong predicate, after which the program is not checked.
bool predicate_holds(Context& cx, const TokenList& tokens, TokenRange predicate, bool is_test);

} // namespace wye::expand
