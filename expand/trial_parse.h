// Parsing that only looks: nothing comes of it but where the syntax ends, its landmarks, or a syntax error.
#pragma once

#include <optional>
#include <utility>

#include "grammar/ast/ast.h"
#include "grammar/landmarks.h"
#include "lexer/token.h"
#include "support/session.h"

namespace wye {

// While it lives, the session's reports go to `aside`.
class DivertedReports {
public:
    DivertedReports(Session& session, Diagnostics& aside) : session_(session), aside_(aside) { swap(); }
    DivertedReports(const DivertedReports&) = delete;
    DivertedReports& operator=(const DivertedReports&) = delete;
    ~DivertedReports() { swap(); }

private:
    void swap() { std::swap(session_.diagnostics, aside_); }

    Session& session_;
    Diagnostics& aside_;
};

struct Trial {
    ast::Ast tree;
    std::vector<Landmark> landmarks;
    std::optional<uint32_t> end; // the index after what was parsed; none after a syntax error, which is reported
};

Trial trial_parse(Session& session, const TokenList& tokens, Syntax syntax, uint32_t first = 0);

// Whether it is an error even in code that `cfg` removes.
bool is_syntax_error(const Diagnostic& diagnostic);

} // namespace wye
