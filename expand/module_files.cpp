// Finds, reads and parses the files of a program.
#include "expand/module_files.h"

#include <filesystem>
#include <set>

#include "expand/checker_macros.h"
#include "expand/prelude_index.h"
#include "grammar/ast/queries.h"
#include "grammar/build/builder.h"
#include "grammar/build/lint_levels.h"
#include "lexer/tokenize.h"
#include "support/encoding.h"

namespace wye {
namespace {

using namespace ast;
using FilePath = std::filesystem::path;

// Spans are 32 bits wide, and every file stays in memory.
constexpr size_t max_program_bytes = 3 * max_source_bytes;
constexpr uint32_t max_files = 50'000;

class Loader {
public:
    Loader(Session& session, const ParseInput& input)
        : session_(session), read_file_(input.read_file), root_folder_(FilePath(input.path).parent_path()),
          reads_every_module_(input.reads_every_module) {}

    Ast load(ParseInput& input) {
        reserve(input.bytes.size());
        std::vector<FileId> prelude;
        for (const EmbeddedFile& file : input.prelude) {
            const std::string name = fmt::format("prelude/{}", file.name);
            prelude.push_back(add_prelude_file(name, file.text));
        }
        if (input.crates.empty()) input.crates.emplace_back().name = FilePath(input.path).stem().string();
        input.crates.back().root_path = input.path;
        for (const CrateSpec& crate : input.crates) {
            crate_ = &crate;
            is_dependency_ = &crate != &input.crates.back();
            tree_.root = nameless_module();
            const NameId name = session_.names.intern(crate.name);
            Crate& added = tree_.crates.emplace_back(name, session_.names.distinct(name), tree_.root, crate.edition);
            for (const auto& [alias, index] : crate.dependencies)
                added.dependencies.push_back({session_.names.intern(alias), index});
            root_folder_ = FilePath(crate.root_path).parent_path();
            load_file(tree_.root, crate.root_path, FilePath(crate.root_path).filename(),
                      is_dependency_ ? read_file_(crate.root_path).bytes : std::move(input.bytes), {});
        }

        // The program comes first, since its names decide how much of the prelude is needed.
        std::vector<Span> unused;
        if (!input.keeps_whole_prelude) unused = find_unused_prelude(session_, prelude);
        tokens_left_ = max_tokens;
        for (const FileId file : prelude) {
            tree_.prelude.push_back(nameless_module());
            parse(tree_.prelude.back(), file, unused);
        }
        return std::move(tree_);
    }

private:
    // Both are relative to the root source's folder.
    struct Folders {
        FilePath for_names; // where `mod name;` looks
        FilePath for_paths; // where `#[path]` starts
    };

    // Reserves generously: memory that is never touched costs nothing, while growing a table copies it.
    void reserve(size_t source_bytes) {
        const size_t bytes = std::min(source_bytes, max_tokens) + 100'000;
        tree_.exprs.reserve(bytes / 4);
        tree_.expr_lists.reserve(bytes / 16);
        tree_.pats.reserve(bytes / 24);
        tree_.types.reserve(bytes / 32);
        tree_.paths.reserve(bytes / 24);
        tree_.segments.reserve(bytes / 24);
        tree_.blocks.reserve(bytes / 32);
        tree_.statements.reserve(bytes / 48);
        tree_.clauses.reserve(bytes / 64);
        tree_.items.reserve(bytes / 128);
    }

    FileId add_prelude_file(const std::string& name, std::string_view text) {
        SourceFile file;
        file.path = file.relative_path = name;
        file.text = text;
        file.is_prelude = true;
        return session_.sources.add(std::move(file));
    }

    ItemId nameless_module() {
        Item module;
        module.kind = ItemKind::Mod;
        return tree_.items.add(module);
    }

    std::vector<ItemId> parse(ItemId module, FileId file, std::span<const Span> skipped = {}) {
        const uint32_t base = session_.sources[file].base;
        const Span whole_file{base, base + static_cast<uint32_t>(session_.sources[file].text.size()) + 1};
        for (const ItemId outer : enclosing_) set_lint_levels(session_, tree_, tree_[outer].attributes, whole_file);
        Item& item = tree_.items[module];
        item.file = file;
        if (!item.name.name) item.span = {base, whole_file.end - 1};
        std::optional<TokenList> tokens = tokenize(session_, file, tokens_left_, skipped);
        tokens_left_ -= std::min(tokens_left_, tokens ? tokens->tokens.size() : session_.sources[file].text.size());
        if (!tokens) {
            item.has_errors = true;
            is_stopped_ = tokens_left_ == 0;
            return {};
        }
        ShadowedMacros shadowed;
        classify_calls(session_.names, tokens->tokens, shadowed);
        const uint32_t first = tree_.items.size();
        Builder builder(session_, tree_, *tokens);
        builder.parse_into(module);
        for (const Landmark& landmark : builder.take_landmarks()) {
            if (landmark.kind != Landmark::Kind::Call) continue;
            uint32_t bang = index_at(tokens->tokens, landmark.span.begin) + 1;
            if (tokens->tokens[bang].kind == TokenKind::CheckerBang ||
                tokens->tokens[bang].kind == TokenKind::MatchesBang)
                continue;
            session_.diagnostics.report(Code::E0900, landmark.span, "Wye has no such macro");
        }
        std::vector<ItemId> modules;
        for (ItemId id{first}; id.index < tree_.items.size(); ++id.index) {
            if (tree_[id].has_own_file) modules.push_back(id);
        }
        return modules;
    }

    void load_file(ItemId module, const std::string& path, const FilePath& relative, std::string bytes,
                   const FilePath& own_folder) {
        if (bytes.size() > max_source_bytes || bytes.size() > bytes_left_) {
            session_.diagnostics.report(Code::E0800, tree_[module].span, "`{}` is too large", path)
                .note(fmt::format("the limit is {} MiB for a file, and {} MiB for a program", max_source_bytes >> 20U,
                                  max_program_bytes >> 20U));
            tree_.items[module].has_errors = is_stopped_ = true;
            return;
        }
        std::string text = decode_source(std::move(bytes));
        bytes_left_ -= std::min(bytes_left_, text.size());
        enclosing_.push_back(module);
        open_files_.push_back(relative.lexically_normal());
        std::set<uint32_t> waiting;
        SourceFile source;
        source.path = path;
        source.relative_path = (crate_->shown_folder / open_files_.back()).generic_string();
        source.text = std::move(text);
        source.crate = static_cast<uint32_t>(tree_.crates.size() - 1);
        source.edition = path.ends_with(".rs") ? crate_->edition : Edition::Wye;
        source.is_dependency = is_dependency_;
        const FileId file = session_.sources.add(std::move(source));
        for (const ItemId id : parse(module, file)) waiting.insert(id.index);
        load_children(module, {relative.parent_path() / own_folder, relative.parent_path()}, waiting, true);
        for (const uint32_t index : waiting) {
            fail(ItemId{index}, "a module inside a function cannot have a file of its own")
                .help("move it out of the function");
        }
        open_files_.pop_back();
        enclosing_.pop_back();
    }

    // Loads the file of each `mod name;` below `parent`, and removes its id from `waiting`.
    void load_children(ItemId parent, const Folders& folders, std::set<uint32_t>& waiting, bool is_parent_needed) {
        for (const ItemId id : tree_[tree_[parent].items]) {
            if (waiting.empty()) return;
            if (tree_[id].kind != ItemKind::Mod) continue;
            const bool is_needed = is_parent_needed && is_compiled(session_, tree_, tree_[id].attributes);
            if (waiting.erase(id.index) == 0) {
                const NameId path = path_attribute(id);
                const FilePath folder = path ? folders.for_paths / session_.names[path]
                                             : folders.for_names / session_.names[tree_[id].name.name];
                enclosing_.push_back(id);
                load_children(id, {folder, folder}, waiting, is_needed);
                enclosing_.pop_back();
            } else if (is_needed || reads_every_module_) {
                if (!is_stopped_) load_module(id, folders);
                if (tree_[id].has_errors || !tree_[id].file) tree_.items[id].kind = ItemKind::Error;
            }
        }
    }

    void load_module(ItemId id, const Folders& folders) {
        if (enclosing_.size() > max_nesting || session_.sources.count() >= max_files) {
            session_.diagnostics.report(Code::E0801, tree_[id].span, "there are too many modules here")
                .note(fmt::format("they nest at most {} deep, in at most {} files", max_nesting, max_files));
            is_stopped_ = true;
            return;
        }
        if (const NameId path = path_attribute(id)) {
            const FilePath named = folders.for_paths / session_.names[path];
            return enter(id, named, read(named), {});
        }
        const std::string name(session_.names[tree_[id].name.name]);
        const std::string ending = open_files_.back().extension() == ".rs" ? ".rs" : ".wye";
        const FilePath beside = folders.for_names / (name + ending);
        const FilePath inside = folders.for_names / name / ("mod" + ending);
        FileContents first = read(beside);
        FileContents second = read(inside);
        const bool has_first = first.status != FileContents::Status::Missing;
        if (has_first && second.status == FileContents::Status::Read) {
            fail(id, fmt::format("module `{}` has two files", name))
                .help(fmt::format("remove `{}` or `{}`", as_given(beside), as_given(inside)));
        } else if (has_first) {
            enter(id, beside, std::move(first), name);
        } else if (second.status != FileContents::Status::Missing) {
            enter(id, inside, std::move(second), {});
        } else {
            fail(id, fmt::format("module `{}` has no file", name))
                .help(fmt::format("create `{}` or `{}`", as_given(beside), as_given(inside)));
        }
    }

    void enter(ItemId id, const FilePath& relative, FileContents contents, const FilePath& own_folder) {
        const std::string path = as_given(relative);
        if (contents.status == FileContents::Status::Missing) {
            fail(id, fmt::format("the module file `{}` does not exist", path));
        } else if (contents.status == FileContents::Status::Failed) {
            fail(id, fmt::format("cannot read `{}`: {}", path, contents.failure));
        } else if (std::count(open_files_.begin(), open_files_.end(), relative.lexically_normal()) != 0) {
            fail(id, fmt::format("the module file `{}` includes itself", path)).label("this closes the cycle");
        } else {
            load_file(id, path, relative, std::move(contents.bytes), own_folder);
        }
    }

    std::string as_given(const FilePath& relative) const { return (root_folder_ / relative).string(); }

    FileContents read(const FilePath& relative) const {
        const std::string path = as_given(relative);
        return read_file_ && path.find('\0') == std::string::npos ? read_file_(path) : FileContents{};
    }

    Diagnostic& fail(ItemId id, std::string message) {
        tree_.items[id].kind = ItemKind::Error;
        return session_.diagnostics.add(Code::E0104, tree_[id].span, std::move(message));
    }

    NameId path_attribute(ItemId id) const {
        for (const Attribute& attribute : tree_[tree_[id].attributes]) {
            if (session_.names[attribute.name.name] == "path") return attribute.text;
        }
        return {};
    }

    Session& session_;
    FileReader read_file_;
    FilePath root_folder_;
    bool reads_every_module_;
    const CrateSpec* crate_ = nullptr;
    bool is_dependency_ = false;
    Ast tree_;
    std::vector<ItemId> enclosing_; // the modules around the file being read, whose lint levels it inherits
    std::vector<FilePath> open_files_;
    size_t tokens_left_ = max_tokens;
    size_t bytes_left_ = max_program_bytes;
    bool is_stopped_ = false; // a limit was met, so no more files are read
};

} // namespace

ast::Ast parse_program(Session& session, ParseInput input) { return Loader(session, input).load(input); }

} // namespace wye
