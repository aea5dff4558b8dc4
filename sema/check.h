// The entry to sema/: every error and warning after parsing comes from here.
#pragma once

#include <memory>

#include "sema/program.h"

namespace wye {

class Evaluator;

struct Checked {
    Checked();
    Checked(Checked&&) noexcept;
    Checked& operator=(Checked&&) noexcept;
    ~Checked();

    std::unique_ptr<Program> program;
    std::unique_ptr<Evaluator> evaluator;
    std::unique_ptr<OnDemand> checker;
};

// The result may go on to later passes only if `session.diagnostics` holds no error.
Checked check(Session& session, const ast::Ast& ast);

} // namespace wye
