// The state of expansion. Its logic is in the other files of this folder, as free functions by topic.
#pragma once

#include <filesystem>
#include <map>

#include "expand/macro_scopes.h"
#include "expand/program.h"
#include "grammar/landmarks.h"

namespace wye::expand {

// What `#![recursion_limit]` is unless it is given, and the most that it can be.
constexpr uint32_t default_recursion_limit = 128;
constexpr uint32_t max_recursion_limit = 10'000;

using FilePath = std::filesystem::path;

// Both are relative to the folder of the crate's root source.
struct Folders {
    FilePath for_names;             // where `mod name;` looks
    FilePath for_paths;             // where `#[path]` starts
    FileId file;                    // the one that was read for this module, or for one around it
    const Folders* outer = nullptr; // of the module around
    uint32_t depth = 0;
};

// Where some tokens stand in their crate.
struct Place {
    MacroScope scope;
    const Folders* folders = nullptr;
    uint32_t depth = 0; // how many expansions are around them
    bool is_in_block = false;
};

struct Call {
    Passage* passage = nullptr;
    TokenRange range; // what the expansion replaces
    TokenRange path;  // the `!` and the arguments follow
    Syntax syntax = Syntax::Expr;
    Place place;
    TextualScope* reserved = nullptr; // for the macros that it defines, if it has had to wait

    uint32_t opener() const { return path.end + 1; }
};

// The last name of an import's path, which may be that of a macro.
struct ImportEnd {
    Token* token = nullptr;
    MacroScope scope;
    MacroPath path;
};

struct Context {
    Context(Session& shared, const ParseInput& given) : session(shared), input(given) {}

    const CrateSpec& crate() const { return input.crates[tree.crates.size() - 1]; }
    bool is_root_crate() const { return tree.crates.size() == input.crates.size(); }
    bool is_testing() const { return session.options.tests && is_root_crate(); }
    Span span_of(const Call& call) const {
        const std::vector<Token>& tokens = call.passage->tokens.tokens;
        return tokens[call.path.first].span.to(tokens[tokens[call.opener()].value].span);
    }
    void edit(Passage& passage, const Edit& added) {
        passage.edits.push_back(added);
        has_changes = has_changes || added.kind != Edit::Kind::Module;
    }

    Session& session;
    const ParseInput& input;
    Passages passages{session};

    // The files as they were read. If nothing changes them, these are the result.
    ast::Ast tree;
    Diagnostics reports_of_parser;
    bool has_changes = false;
    std::vector<Span> removed; // by `cfg`

    MacroScopes scopes{session.names, tree.crates};
    std::map<std::string_view, macros::Rules> library_macros;
    std::deque<Folders> folders;
    std::vector<Call> waiting;
    std::vector<ImportEnd> import_ends;
    uint32_t recursion_limit = 0;

    size_t files_read = 0;
    size_t tokens_read = 0;
    size_t bytes_read = 0;
};

} // namespace wye::expand
