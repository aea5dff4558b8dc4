#include "expand/trial_parse.h"

#include "grammar/build/builder.h"

namespace wye {

Trial trial_parse(Session& session, const TokenList& tokens, Syntax syntax, uint32_t first) {
    Trial trial;
    Diagnostics aside;
    {
        const DivertedReports diverted(session, aside);
        Builder builder(session, trial.tree, tokens);
        trial.end = builder.parse_prefix(syntax, first);
        trial.landmarks = builder.take_landmarks();
    }
    // Any other error is found again when the tokens are parsed in their place, if they are.
    if (!trial.end)
        session.diagnostics.take_from(aside, [](const Diagnostic& found) { return found.code != Code::E0016; });
    return trial;
}

bool is_syntax_error(const Diagnostic& diagnostic) {
    const Code code = diagnostic.code;
    return code == Code::E0010 || code == Code::E0012 || code == Code::E0014 || code == Code::E0020 ||
           code == Code::E0204;
}

} // namespace wye
